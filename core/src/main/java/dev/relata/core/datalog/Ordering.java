package dev.relata.core.datalog;

import dev.relata.core.datalog.Estimates.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Orders conjuncts by their estimates. It tries each call as the first, and goes on with whatever leaves the fewest rows
 * for the least work. The written order does not count, even between equally good ones.
 */
final class Ordering {
    /** A table is read again for each new row of another, so one that shares no value with it comes late. */
    private static final double UNRELATED_TABLE = 1e4;

    private static final Estimate TEST = new Estimate(0.5, 1);
    private static final Estimate FUNCTION = new Estimate(1, 1);

    /** Keeps sums of estimates finite, since infinity says that there is no order. */
    private static final double HUGE = 1e100;

    /**
     * An order, with what it is expected to give and take for each solution of what comes before it.
     *
     * @param rowsAfter the rows that are expected after each conjunct
     */
    record Order(List<Conjunct> conjuncts, List<Double> rowsAfter, Estimate estimate) {}

    private static final Order NO_ORDER = new Order(List.of(), List.of(), Estimate.IMPOSSIBLE);

    private final Estimates estimates;
    private final FlatRule rule;
    private final FlatRelation owner;
    private final long inputs;
    private final Set<FlatRelation> whole;

    /**
     * For a rule of the owner, in a call that has values for the input columns.
     *
     * @param whole the relations of which all rows are derived in any case
     */
    Ordering(Estimates estimates, FlatRule rule, FlatRelation owner, long inputs, Set<FlatRelation> whole) {
        this.estimates = estimates;
        this.rule = rule;
        this.owner = owner;
        this.inputs = inputs;
        this.whole = whole;
    }

    /** The slots that have values when the rule starts. */
    long knownAtStart() {
        return rule.constants() | Slots.setOf(Slots.at(rule.head(), inputs));
    }

    /** The best order of the rule's body. */
    Order best() {
        Order best = best(rule.body(), knownAtStart());
        long known = knownAtStart();
        for (Conjunct conjunct : best.conjuncts) {
            known |= Slots.setOf(conjunct.slots());
        }
        return Slots.covers(known, Slots.setOf(rule.head())) ? best : NO_ORDER;
    }

    /** The best order of some conjuncts, once some slots have values. */
    Order best(List<Conjunct> conjuncts, long known) {
        TreeMap<String, Conjunct> bySpelling = new TreeMap<>();
        for (Conjunct conjunct : conjuncts) {
            bySpelling.put(JoinPlan.spell(rule, conjunct) + " " + bySpelling.size(), conjunct);
        }
        List<Conjunct> sorted = new ArrayList<>(bySpelling.values());
        Order best = greedily(sorted, known, null);
        for (Conjunct first : sorted) {
            if (first instanceof Conjunct.Holds && sorted.size() > 1) {
                Order other = greedily(sorted, known, first);
                best = other.estimate.work() < best.estimate.work() ? other : best;
            }
        }
        return best;
    }

    /** The favourite, if there is one, comes before all else that gives more than one row. */
    private Order greedily(List<Conjunct> conjuncts, long knownAtFirst, @Nullable Conjunct favourite) {
        List<Conjunct> left = new ArrayList<>(conjuncts);
        List<Conjunct> order = new ArrayList<>();
        List<Double> rowsAfter = new ArrayList<>();
        long known = knownAtFirst;
        double rows = 1;
        double work = 0;
        while (!left.isEmpty()) {
            int next = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int i = 0; i < left.size(); i++) {
                Estimate estimate = estimate(left.get(i), known);
                double score = estimate.rows() + estimate.work() / 16;
                score = left.get(i) == favourite && estimate.isPossible() ? Math.min(score, 1) : score;
                next = score < least ? i : next;
                least = Math.min(least, score);
            }
            Conjunct chosen = left.remove(next);
            Estimate estimate = estimate(chosen, known);
            if (!estimate.isPossible()) {
                return NO_ORDER;
            }
            work = Math.min(HUGE, work + rows * estimate.work());
            rows = Math.min(HUGE, rows * estimate.rows());
            known |= Slots.setOf(chosen.slots());
            order.add(chosen);
            rowsAfter.add(rows);
        }
        return new Order(order, rowsAfter, new Estimate(rows, work));
    }

    /** What a conjunct gives and takes each time that it runs. */
    Estimate estimate(Conjunct conjunct, long known) {
        long columns = Slots.columnsIn(conjunct.slots(), known);
        long unknown = Slots.first(conjunct.slots().size()) & ~columns;
        if (conjunct instanceof Conjunct.Holds call) {
            return ofCall(call.relation(), columns);
        } else if (conjunct instanceof Program.Reads reads) {
            FlatRelation relation = reads.table().relation;
            double rows = unknown == 0 ? 0.5 : columns == 0 ? UNRELATED_TABLE : 1;
            return relation == null ? new Estimate(rows, 1 + rows) : estimates.ofLookUp(relation, columns);
        } else if (conjunct instanceof Program.Asks asks) {
            return Slots.covers(columns, asks.program().inputs)
                    ? estimates.ofLookUp(asks.program().relation, columns)
                    : Estimate.IMPOSSIBLE;
        } else if (conjunct instanceof Conjunct.Lacks lacks) {
            return unknown == 0 ? new Estimate(0.5, ofInner(lacks.denied(), known)) : Estimate.IMPOSSIBLE;
        } else if (conjunct instanceof Conjunct.Summary summary) {
            return Slots.covers(known, Slots.setOf(summary.inputs()))
                    ? new Estimate(unknown == 0 ? 0.5 : 1, ofInner(summary.source(), summary.given(rule)))
                    : Estimate.IMPOSSIBLE;
        } else if (unknown == 0) {
            return TEST;
        } else if (conjunct instanceof Conjunct.Built built) {
            return Slots.has(known, built.whole()) || Slots.covers(known, Slots.setOf(built.parts()))
                    ? FUNCTION
                    : Estimate.IMPOSSIBLE;
        }
        return conjunct instanceof Conjunct.Calculated calculated
                        && Long.bitCount(unknown) == 1
                        && Slots.covers(calculated.solvable(), unknown)
                ? FUNCTION
                : Estimate.IMPOSSIBLE;
    }

    /** The work for the relation inside a negation or an aggregate, whose tables are never this program's. */
    private double ofInner(Conjunct inner, long known) {
        return inner instanceof Conjunct.Holds call
                ? estimates
                        .ofCall(call.relation(), Slots.columnsIn(call.slots(), known))
                        .work()
                : estimate(inner, known).work();
    }

    private Estimate ofCall(FlatRelation callee, long columns) {
        if (whole.contains(callee)) {
            return estimates.ofLookUp(callee, columns);
        }
        return callee.isInCycleWith(owner)
                ? estimates.ofRecursiveCall(callee, columns, callee == owner && (columns & callee.inputs()) == inputs)
                : estimates.ofCall(callee, columns);
    }
}
