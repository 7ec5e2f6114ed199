package dev.relata.core.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A relation that holds of exactly what its rules derive. As a procedure it is where a call enters the rules from outside,
 * and gives each answer once. Immutable, but for what it has worked out; a race only works that out twice.
 */
public final class RuleSet implements Procedure {
    /** Which values of the last column it keeps, for each value of the others. */
    public enum Keep {
        ALL,
        LEAST,
        GREATEST
    }

    private final String name;
    private final int arity;
    private final Keep keep;
    private final List<RuleForm> rules;

    /** By the {@link Spread}s of the rows that it rests on. */
    private final Map<List<Long>, Plans> plans = new ConcurrentHashMap<>();

    volatile @Nullable Group group;
    private volatile @Nullable Plans plansWithoutRows;

    /** Without, and then with, a last argument for the derivation. */
    private final AtomicReferenceArray<Flattener.@Nullable Entrance> entrances = new AtomicReferenceArray<>(2);

    public RuleSet(String name, int arity, Keep keep, List<RuleForm> rules) {
        this.name = name;
        this.arity = arity;
        this.keep = keep;
        this.rules = List.copyOf(rules);
    }

    /** The rules of a relation, if it is made of rules. */
    public static @Nullable RuleSet behind(Definition relation) {
        return relation.body() instanceof Form.Native code && code.procedure() instanceof RuleSet rules ? rules : null;
    }

    /** Empty for the relation of a planned goal. */
    public String name() {
        return name;
    }

    public int arity() {
        return arity;
    }

    public Keep keep() {
        return keep;
    }

    public List<RuleForm> rules() {
        return rules;
    }

    /**
     * The relations that it is mutually recursive with.
     *
     * @throws UnsupportedGoalException if one that it rests on depends on its own negation or aggregate
     */
    public Group group() {
        if (group == null) {
            GroupFinder.assignGroups(this);
        }
        return requireNonNull(group);
    }

    /** The goal that it holds of these terms. */
    public Goal goalOver(List<? extends Term<?>> arguments) {
        return new Form.Native(this, List.copyOf(arguments));
    }

    /** The same, with one derivation for each answer. */
    public Goal derivingOver(List<? extends Term<?>> arguments, Term<?> derivation) {
        List<Term<?>> terms = new ArrayList<>(arguments);
        terms.add(derivation);
        return new Form.Native(
                (machine, values) -> plansIn(machine).dispatch.enter(machine, values, Site.OUTSIDE), terms);
    }

    @Override
    public Block enter(Machine machine, Term<?>[] arguments) {
        return plansIn(machine).dispatch.enter(machine, arguments, Site.OUTSIDE);
    }

    @Override
    public boolean isTracedInside() {
        return true;
    }

    /** Answers a call a set at a time; null if the rules, the call or the data do not allow that. */
    @Nullable
    Block enterAsSet(Machine machine, Term<?>[] arguments) {
        int extra = arguments.length - arity;
        Flattener.Entrance known = entrances.get(extra);
        if (known == null) {
            known = Flattener.entranceTo(this, extra == 1);
            entrances.set(extra, known);
        }
        return known.enter(machine, arguments);
    }

    Plans plansIn(Machine machine) {
        Plans known = plansWithoutRows;
        if (known != null) {
            return known;
        }
        Map<RuleSet, Plans> chosen = machine.service(Chosen.class, unused -> new Chosen()).byRelation;
        known = chosen.get(this);
        if (known == null) {
            known = plansFor(rows -> Spread.of(rows, machine));
            chosen.put(this, known);
        }
        return known;
    }

    /** The plans that one search has taken. Its data does not change, so their figures are sampled once. */
    private static final class Chosen {
        final Map<RuleSet, Plans> byRelation = new IdentityHashMap<>();
    }

    /** Plans depend on the data through these figures alone, so the order of answers never depends on earlier searches. */
    Plans plansFor(ToLongFunction<RowSource> spreadOf) {
        List<RowSource> sources = group().rows();
        List<Long> spreads = new ArrayList<>(sources.size());
        for (RowSource rows : sources) {
            spreads.add(spreadOf.applyAsLong(rows));
        }
        Plans found = plans.computeIfAbsent(spreads, unused -> new Plans(this, spreads));
        if (sources.isEmpty()) {
            plansWithoutRows = found;
        }
        return found;
    }

    @Override
    public String toString() {
        return name;
    }
}
