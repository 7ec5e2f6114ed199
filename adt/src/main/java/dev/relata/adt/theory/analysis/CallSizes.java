package dev.relata.adt.theory.analysis;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.analysis.SizeChange.Graph;
import dev.relata.adt.theory.flow.FlowStep;
import dev.relata.adt.theory.flow.Flowchart;
import dev.relata.adt.theory.flow.Slot;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds how the arguments of an operation's recursive calls compare with its own, by following its flowchart. Besides
 * the parts of patterns it knows {@code pre}, {@code -}, {@code /} and {@code mod} on {@code Nat}, and which numbers the
 * patterns and comparisons on a path have shown to be positive. A value's size is its number of generators; an
 * {@code Int} has none.
 *
 * <p>This is the quick first look, which settles most groups. What it accepts must not change: the translation of a TIP
 * file depends on it, and stored certificates on that.
 */
final class CallSizes {
    /** What is known of a value. */
    private static final class Fact {
        /** How it compares with each of the operation's arguments. */
        final byte[] changes;
        /** A lower bound, if it is a natural number. */
        final long least;
        /** The comparison of natural numbers whose outcome it is, if any. */
        final @Nullable Compound<?> test;

        Fact(byte[] changes, long least, @Nullable Compound<?> test) {
            this.changes = changes;
            this.least = least;
            this.test = test;
        }

        Fact below(boolean strictly, long newLeast) {
            byte[] lower = changes.clone();
            for (int i = 0; i < lower.length && strictly; i++) {
                lower[i] = lower[i] == SizeChange.UNKNOWN ? lower[i] : SizeChange.SMALLER;
            }
            return new Fact(lower, newLeast, null);
        }

        Fact atLeast(long bound) {
            return new Fact(changes, Math.max(least, bound), test);
        }

        Fact or(Fact other) {
            byte[] weaker = new byte[changes.length];
            for (int i = 0; i < weaker.length; i++) {
                weaker[i] = (byte) Math.min(changes[i], other.changes[i]);
            }
            return new Fact(weaker, Math.min(least, other.least), test == other.test ? test : null);
        }
    }

    /** The operation itself or an unnamed part of it, with what is known of the arguments. */
    private record Part(Op op, List<Fact> arguments) {}

    private final Op op;
    private final Set<Op> group;
    private final Fact nothing;
    private final Set<Graph> graphs = new HashSet<>();
    private final Deque<Part> parts = new ArrayDeque<>();

    private CallSizes(Op op, Set<Op> group) {
        this.op = op;
        this.group = group;
        this.nothing = new Fact(new byte[op.arity()], 0, null);
    }

    /** Whether the arguments themselves are seen to get smaller, so that the group terminates. */
    static boolean shrink(Set<Op> group) {
        return SizeChange.suspect(
                        group.stream().flatMap(op -> of(op, group).stream()).toList())
                == null;
    }

    private static Set<Graph> of(Op op, Set<Op> group) {
        CallSizes sizes = new CallSizes(op, group);
        List<Fact> arguments = new ArrayList<>();
        for (int i = 0; i < op.arity(); i++) {
            arguments.add(new Fact(new byte[op.arity()], 0, null));
            arguments.get(i).changes[i] = SizeChange.NO_LARGER;
        }
        sizes.parts.add(new Part(op, arguments));
        while (!sizes.parts.isEmpty()) {
            sizes.follow(sizes.parts.remove());
        }
        return sizes.graphs;
    }

    private void follow(Part part) {
        Flowchart chart = Flowchart.of(part.op);
        Map<Integer, Fact[]> arriving = new HashMap<>();
        BiConsumer<Integer, Fact[]> reach = (place, facts) -> arriving.merge(place, facts, (known, added) -> {
            Arrays.setAll(known, i -> known[i] == added[i] ? known[i] : known[i].or(added[i]));
            return known;
        });
        reach.accept(
                0,
                IntStream.range(0, chart.slots)
                        .mapToObj(i -> i < part.op.arity() ? part.arguments.get(i) : nothing)
                        .toArray(Fact[]::new));
        for (int place = 0; place < chart.steps.length; place++) {
            Fact[] facts = arriving.remove(place);
            FlowStep step = chart.steps[place];
            if (facts == null) {
                continue;
            } else if (step instanceof FlowStep.Switch branch) {
                branch.cases()
                        .forEach((key, target) -> reach.accept(target.place(), inCase(branch, key, facts.clone())));
                reach.accept(branch.otherwise().place(), inNoCase(branch, facts));
            } else if (step instanceof FlowStep.Below test) {
                reach.accept(test.below().place(), facts.clone());
                raise(facts, test.operand(), test.bound().longValue());
            } else if (step instanceof FlowStep.Let let) {
                note(let.call(), facts);
                facts[let.slot().index] = resultOf(let.call(), facts);
            } else if (step instanceof FlowStep.TailCall tail) {
                note(tail.call(), facts);
            }
            if (step instanceof FlowStep.Below || step instanceof FlowStep.Let || step instanceof FlowStep.Commit) {
                reach.accept(place + 1, facts);
            }
        }
    }

    private Fact factOf(Term<?> operand, Fact[] facts) {
        if (operand instanceof Numeral<?> numeral && numeral.signum() > 0) {
            return nothing.atLeast(numeral.fitsLong() ? Math.min(numeral.longValue(), 1 << 20) : 1 << 20);
        }
        return operand instanceof Slot slot ? facts[slot.index] : nothing;
    }

    private static void raise(Fact[] facts, Term<?> operand, long least) {
        if (operand instanceof Slot slot) {
            facts[slot.index] = facts[slot.index].atLeast(least);
        }
    }

    private Fact[] inCase(FlowStep.Switch branch, Object key, Fact[] facts) {
        Fact whole = factOf(branch.operand(), facts);
        if (key instanceof Functor cell) {
            Arrays.fill(facts, branch.firstField(), branch.firstField() + cell.arity(), whole.below(true, 0));
            learn(whole.test, cell == ((Compound<?>) Natives.TRUE).functor(), facts);
        }
        return facts;
    }

    private Fact[] inNoCase(FlowStep.Switch branch, Fact[] facts) {
        if (Prelude.NAT_SORT.equals(branch.sort())) {
            long least = factOf(branch.operand(), facts).least;
            while (branch.cases().containsKey(Numeral.unbounded(least))) {
                least++;
            }
            raise(facts, branch.operand(), least);
        } else if (branch.cases().size() == 1) {
            learn(
                    factOf(branch.operand(), facts).test,
                    !branch.cases().containsKey(((Compound<?>) Natives.TRUE).functor()),
                    facts);
        }
        return facts;
    }

    private void learn(@Nullable Compound<?> test, boolean holds, Fact[] facts) {
        if (test == null) {
            return;
        }
        Intrinsic kind = ((Op) test.functor()).intrinsic;
        if (kind == Intrinsic.EQUAL) {
            // On an Int this bound is wrong, but nothing uses the bound of an Int.
            for (int side = 0; side < 2 && !holds; side++) {
                long least = factOf(test.argument(side), facts).least;
                raise(
                        facts,
                        test.argument(side),
                        Numeral.unbounded(least).equals(test.argument(1 - side)) ? least + 1 : 0);
            }
            return;
        }
        boolean secondIsLarger = (kind == Intrinsic.LESS || kind == Intrinsic.ATMOST) == holds;
        boolean isStrict = (kind == Intrinsic.LESS || kind == Intrinsic.GREATER) == holds;
        long smaller = factOf(test.argument(secondIsLarger ? 0 : 1), facts).least;
        raise(facts, test.argument(secondIsLarger ? 1 : 0), smaller + (isStrict ? 1 : 0));
    }

    private Fact resultOf(Compound<?> call, Fact[] facts) {
        if (!(call.functor() instanceof Op callee) || callee.intrinsic == null) {
            return nothing;
        } else if (callee.intrinsic != Intrinsic.EQUAL
                && !Prelude.NAT_SORT.equals(callee.declaration.parameters.get(0))) {
            return nothing;
        }
        Fact first = factOf(call.first(), facts);
        Fact second = factOf(call.second(), facts);
        return switch (callee.intrinsic) {
            case LESS, GREATER, ATMOST, ATLEAST, EQUAL -> new Fact(nothing.changes, 0, call);
            case SUCC -> nothing.atLeast(first.least + 1);
            case PRE -> first.below(first.least > 0, 0);
            case MONUS, PEEL -> first.below(first.least > 0 && second.least > 0, 0);
            // Proofs give a division by zero an arbitrary value, so nothing may rest on its being undefined.
            case QUOTIENT -> second.least > 0 ? first.below(first.least > 0 && second.least > 1, 0) : nothing;
            case REMAINDER -> second.least > 0 ? second.below(true, 0) : nothing;
            default -> nothing;
        };
    }

    private void note(Compound<?> call, Fact[] facts) {
        Functor head = call.functor() instanceof Closure function ? function.cases.op : call.functor();
        if (!(head instanceof Op callee) || !group.contains(callee.owner)) {
            return;
        }
        // A comparison speaks of this flowchart's slots, so it does not pass into another.
        // A function may be given any argument.
        List<Fact> arguments = Stream.concat(call.arguments().stream(), Stream.of(Natives.TRUE))
                .limit(callee.arity())
                .map(operand -> factOf(operand, facts))
                .map(fact -> fact.below(false, fact.least))
                .toList();
        if (callee.owner != callee || Lifted.behind(callee) != null) {
            parts.add(new Part(callee, arguments));
            return;
        }
        byte[] changes = new byte[op.arity() * callee.arity()];
        for (int i = 0; i < changes.length; i++) {
            changes[i] = arguments.get(i % callee.arity()).changes[i / callee.arity()];
        }
        graphs.add(new Graph(op, callee, op.arity(), callee.arity(), ByteBuffer.wrap(changes)));
    }
}
