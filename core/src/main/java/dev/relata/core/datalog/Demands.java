package dev.relata.core.datalog;

import static java.util.Objects.requireNonNull;

import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the program for a call, so that it derives only what the call needs (magic sets). A relation gets a table for
 * each set of columns that its calls have values for, and a second table of those values, which guards its rules. A rule
 * is cut before each such call: what it has joined so far goes into a table, from which the callee's demands come.
 *
 * <p>A relation of which all rows are wanted has one table, for all its calls. A negation, an aggregate or a best value
 * needs a relation's final rows, so it asks a program of its own, and no demand crosses a stratum.
 */
final class Demands {
    /** A rule that is expected to make no more calls than this makes them "alone", as {@link DataProfile} has it. */
    private static final double FEW_CALLS = 8;

    /** The tables of a relation for one kind of call. */
    private record Version(
            FlatRelation relation,
            long inputs,
            boolean isAlone,
            Program.@Nullable Heading demands,
            Program.Heading rows) {}

    private final Compilation compilation;
    private final Set<FlatRelation> whole;
    private final Program program;
    private final Map<List<Object>, Version> versions = new HashMap<>();
    private final Deque<Version> unwritten = new ArrayDeque<>();

    private Demands(Compilation compilation, Program program, Set<FlatRelation> whole) {
        this.compilation = compilation;
        this.whole = whole;
        this.program = program;
    }

    /** Starts again whenever a relation turns out to be wanted whole, since its other tables are then not needed. */
    static Program programFor(
            Compilation compilation, FlatRelation relation, long inputs, boolean isAlone, boolean isDeriving) {
        Set<FlatRelation> whole = new HashSet<>();
        while (true) {
            int before = whole.size();
            Demands demands = new Demands(compilation, new Program(relation, isDeriving), whole);
            Version entry = demands.versionOf(relation, inputs, isAlone);
            while (!demands.unwritten.isEmpty()) {
                demands.write(demands.unwritten.remove());
            }
            if (whole.size() == before) {
                demands.program.inputs = entry.inputs;
                demands.program.demands = entry.demands;
                demands.program.results = entry.rows;
                return demands.program;
            }
        }
    }

    private Version versionOf(FlatRelation relation, long known, boolean mayBeAlone) {
        long inputs = whole.contains(relation) ? 0 : known & relation.inputs();
        if (inputs == 0) {
            whole.add(relation);
        }
        boolean isAlone = relation.cycle == null
                ? inputs == 0 || mayBeAlone
                : inputs != 0 && mayBeAlone && !program.isDeriving && passesAnswersOn(relation, inputs);
        List<Object> key = List.of(relation, inputs, isAlone);
        Version version = versions.get(key);
        if (version == null) {
            Program.Heading demands =
                    inputs == 0 ? null : program.newTable("wanted " + relation.name, Long.bitCount(inputs), null);
            version = new Version(
                    relation, inputs, isAlone, demands, program.newTable(relation.name, relation.arity, relation));
            versions.put(key, version);
            unwritten.add(version);
        }
        return version;
    }

    private void write(Version version) {
        if (version.isAlone && version.relation.cycle != null) {
            writeAsReach(version);
            return;
        }
        for (FlatRule rule : version.relation.rules) {
            Ordering ordering = orderingOf(rule, version.relation, version.inputs);
            RuleCuts cuts = new RuleCuts(version, rule, ordering, rule.head());
            if (version.demands != null) {
                cuts.joined.add(new Program.Reads(version.demands, Slots.at(rule.head(), version.inputs)));
            }
            cuts.write(possible(ordering.best()), version.rows);
        }
    }

    private Ordering orderingOf(FlatRule rule, FlatRelation owner, long inputs) {
        return new Ordering(compilation.estimates, rule, owner, inputs, whole);
    }

    private static Ordering.Order possible(Ordering.Order order) {
        if (!order.estimate().isPossible()) {
            throw new Unsuited("a variable gets no value from the rows");
        }
        return order;
    }

    /**
     * Whether each recursive rule only leads from one call to another, whose answers are its own, as {@code path(x, z)
     * when edge(x, y) and path(y, z)} does if it is given x. A table for each call would then be quadratic in size.
     */
    private boolean passesAnswersOn(FlatRelation relation, long inputs) {
        long outputs = Slots.first(relation.arity) & ~inputs;
        boolean passes = outputs != 0 && relation.preference == 0;
        for (FlatRule rule : relation.rules) {
            passes &= rule.slots().size() + relation.arity <= FlatRule.MOST_SLOTS;
            if (passes && rule.recursesWith(relation)) {
                FlatRule step = stepOf(rule, relation, inputs);
                passes = step != null
                        && orderingOf(step, relation, Slots.first(Long.bitCount(inputs)))
                                .best()
                                .estimate()
                                .isPossible();
            }
        }
        return passes;
    }

    /** Such a rule without its recursive call. Its head has the inputs of the first call, and then of the second. */
    private static @Nullable FlatRule stepOf(FlatRule rule, FlatRelation relation, long inputs) {
        List<Conjunct> others = new ArrayList<>();
        Conjunct.Holds recursion = null;
        long elsewhere = rule.constants() | Slots.setOf(Slots.at(rule.head(), inputs));
        for (Conjunct conjunct : rule.body()) {
            if (conjunct instanceof Conjunct.Holds call && call.relation().isInCycleWith(relation)) {
                if (recursion != null || call.relation() != relation) {
                    return null;
                }
                recursion = call;
            } else {
                others.add(conjunct);
                elsewhere |= Slots.setOf(conjunct.slots());
            }
        }
        List<Integer> next = Slots.at(requireNonNull(recursion).slots(), inputs);
        List<Integer> passed = Slots.at(rule.head(), ~inputs);
        boolean areOnlyPassed = passed.equals(Slots.at(recursion.slots(), ~inputs))
                && Long.bitCount(Slots.setOf(passed) & ~elsewhere & ~Slots.setOf(next)) == passed.size();
        return areOnlyPassed
                ? new FlatRule(rule.name(), rule.slots(), Slots.joined(Slots.at(rule.head(), inputs), next), others)
                : null;
    }

    /** Keeps the calls that each first call leads to, and gives their answers to that one alone. */
    private void writeAsReach(Version version) {
        FlatRelation relation = version.relation;
        int count = Long.bitCount(version.inputs);
        Program.Heading reached = program.newTable("reached " + relation.name, 2 * count, null);
        for (int number = 0; number < relation.rules.size(); number++) {
            FlatRule written = relation.rules.get(number);
            FlatRule step = written.recursesWith(relation) ? stepOf(written, relation, version.inputs) : null;
            List<Term<?>> slots = new ArrayList<>(written.slots());
            List<Integer> origin = new ArrayList<>();
            List<Integer> answer = new ArrayList<>(written.head());
            for (int column : Slots.listOf(version.inputs)) {
                answer.set(column, slots.size());
                origin.add(slots.size());
                slots.add(Var.named("start"));
            }
            FlatRule own = step == null ? written : step;
            FlatRule rule = new FlatRule(own.name(), slots, own.head(), own.body());
            if (number == 0) {
                List<Conjunct> wanted = List.of(new Program.Reads(requireNonNull(version.demands), origin));
                add(
                        orderingOf(rule, relation, 0),
                        new Program.Production(rule, reached, Slots.joined(origin, origin), wanted));
            }
            Ordering ordering = orderingOf(rule, relation, step == null ? version.inputs : Slots.first(count));
            List<Integer> head =
                    step == null ? answer : Slots.joined(origin, step.head().subList(count, 2 * count));
            RuleCuts cuts = new RuleCuts(version, rule, ordering, head);
            cuts.joined.add(new Program.Reads(reached, Slots.joined(origin, Slots.at(written.head(), version.inputs))));
            cuts.write(possible(ordering.best()), step == null ? version.rows : reached);
        }
    }

    private void add(Ordering ordering, Program.Production production) {
        long constants = production.rule.constants();
        for (int i = 0; i < production.body.size(); i++) {
            if (production.body.get(i) instanceof Program.Reads first) {
                List<Conjunct> others = new ArrayList<>(production.body);
                others.remove(i);
                List<Conjunct> order = new ArrayList<>(List.of(first));
                order.addAll(possible(ordering.best(others, constants | Slots.setOf(first.slots())))
                        .conjuncts());
                production.plans.add(JoinPlan.of(production, order, true, compilation.profile));
            }
        }
        if (production.plans.isEmpty()) {
            production.plans.add(JoinPlan.of(production, production.body, false, compilation.profile));
        }
        program.add(production);
    }

    /** Turns one rule into productions. */
    private final class RuleCuts {
        final Version version;
        final FlatRule rule;
        final Ordering ordering;
        final List<Integer> head;

        /** What has been joined since the last cut. */
        final List<Conjunct> joined = new ArrayList<>();

        long known;

        /** The slots whose values may be in no row, nor in the first call. */
        long invented;

        RuleCuts(Version version, FlatRule rule, Ordering ordering, List<Integer> head) {
            this.version = version;
            this.rule = rule;
            this.ordering = ordering;
            this.head = head;
        }

        void write(Ordering.Order order, Program.Heading table) {
            known = rule.constants()
                    | (joined.isEmpty() ? 0 : Slots.setOf(joined.get(0).slots()));
            List<Conjunct> conjuncts = order.conjuncts();
            IdentityHashMap<Conjunct, Conjunct> written = new IdentityHashMap<>();
            for (int i = 0; i < conjuncts.size(); i++) {
                Conjunct conjunct = conjuncts.get(i);
                double calls = i == 0 ? 1 : order.rowsAfter().get(i - 1);
                boolean isAlone = version.isAlone && version.relation.cycle == null && calls <= FEW_CALLS;
                noteInventions(conjunct);
                if (conjunct instanceof Conjunct.Holds call && isReadAsItGrows(call.relation())) {
                    read(call, conjuncts.subList(i, conjuncts.size()), calls, isAlone);
                } else {
                    joined.add(asking(conjunct, known, isAlone, program.isDeriving));
                }
                written.put(conjunct, joined.get(joined.size() - 1));
                known |= Slots.setOf(conjunct.slots());
            }
            boolean mayFeedItself =
                    version.relation.cycle != null && (version.inputs != 0 || rule.recursesWith(version.relation));
            long keys = version.relation.preference == 0 ? -1 : version.relation.inputs();
            compilation.mayNotEnd |= mayFeedItself && (invented & Slots.setOf(Slots.at(head, keys))) != 0;
            Program.Production last = new Program.Production(rule, table, head, joined);
            for (Conjunct conjunct : rule.body()) {
                if (conjunct instanceof Conjunct.Holds) {
                    last.premises.add(requireNonNull(written.get(conjunct)));
                }
            }
            add(ordering, last);
        }

        private boolean isReadAsItGrows(FlatRelation callee) {
            return !callee.hasRows() && (callee.preference == 0 || callee.isInCycleWith(version.relation));
        }

        private void noteInventions(Conjunct conjunct) {
            long found = Slots.setOf(conjunct.slots()) & ~known;
            if (!(conjunct instanceof Conjunct.Holds call)) {
                invented |= found;
            } else if (call.relation().isInCycleWith(version.relation)) {
                long inputs = call.relation().inputs();
                compilation.mayNotEnd |= (invented & Slots.setOf(Slots.at(call.slots(), inputs))) != 0;
                invented |= found & Slots.setOf(Slots.at(call.slots(), ~inputs));
            } else if (call.relation().hasRows() || !compilation.invents(call.relation())) {
                invented &= ~Slots.setOf(call.slots());
            } else {
                invented |= found;
            }
        }

        /** The conjunct, with a program of its own for a relation that has rules. */
        private Conjunct asking(Conjunct conjunct, long given, boolean isAlone, boolean isDeriving) {
            if (conjunct instanceof Conjunct.Holds call && !call.relation().hasRows()) {
                long inputs = Slots.columnsIn(call.slots(), given);
                return new Program.Asks(
                        compilation.programFor(call.relation(), inputs, isAlone, isDeriving), call.slots());
            } else if (conjunct instanceof Conjunct.Lacks lacks) {
                return new Conjunct.Lacks(asking(lacks.denied(), given, isAlone, false));
            } else if (conjunct instanceof Conjunct.Summary it) {
                Conjunct source = asking(it.source(), it.given(rule), isAlone, false);
                return new Conjunct.Summary(it.aggregate(), source, it.inputs(), it.parts(), it.result());
            }
            return conjunct;
        }

        private void read(Conjunct.Holds call, List<Conjunct> rest, double calls, boolean isAlone) {
            Version callee = versionOf(call.relation(), Slots.columnsIn(call.slots(), known), isAlone);
            boolean isOneTable = joined.size() == 1 && joined.get(0) instanceof Program.Reads;
            if (!joined.isEmpty() && !isOneTable && (callee.demands != null || isWorthKeeping(calls))) {
                cut(rest);
            }
            List<Integer> wanted = Slots.at(call.slots(), callee.inputs);
            boolean isOwnCall = isOneTable
                    && joined.get(0) instanceof Program.Reads guard
                    && guard.table() == callee.demands
                    && guard.slots().equals(wanted);
            if (callee.demands != null && !isOwnCall) {
                add(ordering, new Program.Production(rule, callee.demands, wanted, joined));
            }
            joined.add(new Program.Reads(callee.rows, call.slots()));
        }

        /**
         * Whether the join so far is hardly larger than the table in it. Keeping it spares the next table's new rows a
         * walk back through that one, of which little may fit.
         */
        private boolean isWorthKeeping(double rows) {
            double largest = 0;
            for (Conjunct conjunct : joined) {
                if (conjunct instanceof Program.Reads) {
                    largest = Math.max(largest, ordering.estimate(conjunct, 0).rows());
                }
            }
            return rows <= 2 * largest;
        }

        private void cut(List<Conjunct> rest) {
            long needed = program.isDeriving ? -1 : Slots.setOf(head);
            for (Conjunct conjunct : rest) {
                needed |= Slots.setOf(conjunct.slots());
            }
            List<Integer> kept = Slots.listOf(known & needed & ~rule.constants());
            Program.Heading part = program.newTable("part", kept.size(), null);
            add(ordering, new Program.Production(rule, part, kept, joined));
            joined.clear();
            joined.add(new Program.Reads(part, kept));
        }
    }
}
