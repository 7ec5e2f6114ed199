package dev.relata.adt.theory.sizes;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Op;
import dev.relata.core.machine.Components;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The laws that one search has asked for. {@code reverse} with an accumulator, for example, has the law that its result
 * is as long as its arguments together.
 *
 * <p>The {@link PathFinder} lists the ways through an operation's flowchart, a {@link SizeClause} measures each, and the
 * {@link LawSearch} guesses inequalities and checks them by induction. A law says nothing of a call without a value, so
 * it needs no proof of termination. That sets it apart from the bounds of the termination analysis, which must hold of
 * undefined calls too.
 */
public final class SizeLaws {
    /** What is found for a group of callees is kept with those of them that are plain operations. */
    private record Group(Map<Callee, Map<Scale, SizeLaw>> laws) {}

    private final Map<Callee, Map<Scale, SizeLaw>> known = new HashMap<>();
    private final Runnable poll;

    /** {@code poll} is run between pieces of work, and may throw to stop it. */
    public SizeLaws(Runnable poll) {
        this.poll = poll;
    }

    /** Gives forms that are not negative if the operation has this result on these arguments. */
    public void apply(
            Op op, List<Term<?>> arguments, Term<?> result, Measurer measurer, Consumer<SizeForm> notNegative) {
        for (SizeLaw law : of(Callee.of(List.of(op), arguments, measurer::look)).values()) {
            List<SizeForm> sizes = new ArrayList<>();
            for (Scale.Dimension each : law.dimensions()) {
                sizes.add(each.in(arguments, result, measurer));
            }
            for (long[] inequality :
                    law.given(measurer.look(result) instanceof Compound<?> cell ? cell.functor() : null)) {
                SizeForm form = new SizeForm().plus(inequality[0]);
                for (int i = 0; i < sizes.size(); i++) {
                    form.plus(inequality[i + 1], sizes.get(i));
                }
                notNegative.accept(form);
            }
        }
    }

    private Map<Scale, SizeLaw> of(Callee root) {
        if (!known.containsKey(root)) {
            Map<Callee, PathFinder> unsolved = new HashMap<>();
            for (List<Callee> members : Components.of(List.of(root), callee -> read(callee, unsolved))) {
                Map<Callee, PathFinder> group = new LinkedHashMap<>();
                for (Callee member : members) {
                    PathFinder finder = unsolved.get(member);
                    if (finder != null && !known.containsKey(member)) {
                        group.put(member, finder);
                    }
                }
                solve(group);
            }
        }
        return known.getOrDefault(root, Map.of());
    }

    /** Finds the paths of a callee whose laws are not known, and gives their callees. */
    private Set<Callee> read(Callee callee, Map<Callee, PathFinder> unsolved) {
        Group kept = callee.isPlain() ? callee.ops().get(0).derived.get(Group.class) : null;
        if (kept != null) {
            known.putAll(kept.laws);
        }
        Set<Callee> callees = new LinkedHashSet<>();
        PathFinder finder = known.containsKey(callee) ? null : paths(callee);
        if (finder == null) {
            known.putIfAbsent(callee, Map.of());
        } else {
            unsolved.put(callee, finder);
            finder.endings.forEach(ending -> ending.path().calls().forEach(call -> callees.add(call.callee())));
        }
        return callees;
    }

    /** Null if its result has no size, or if it has too many paths. */
    private @Nullable PathFinder paths(Callee callee) {
        poll.run();
        if (callee.ops().get(0).family.keepsStuckCalls
                || Scale.WEIGHT.dimensions(callee.sorts()).isEmpty()) {
            return null;
        }
        for (boolean unfoldsNamed : new boolean[] {true, false}) {
            try {
                return new PathFinder(callee, unfoldsNamed);
            } catch (Allowance.Exceeded | ArithmeticException tooHard) {
                // Less unfolding makes fewer paths, and no law at all is true too.
            }
        }
        return null;
    }

    private void solve(Map<Callee, PathFinder> group) {
        Map<Callee, Map<Scale, SizeLaw>> found = new HashMap<>();
        group.keySet().forEach(member -> found.put(member, new EnumMap<>(Scale.class)));
        for (Scale scale : Scale.values()) {
            poll.run();
            Map<Callee, SizeLaw> laws = LawSearch.find(
                    group, scale, callee -> known.getOrDefault(callee, Map.of()).get(scale));
            laws.forEach((member, law) -> requireNonNull(found.get(member)).put(scale, law));
        }
        known.putAll(found);
        for (Callee member : group.keySet()) {
            if (member.isPlain()) {
                member.ops().get(0).derived.keep(Group.class, new Group(found));
            }
        }
    }
}
