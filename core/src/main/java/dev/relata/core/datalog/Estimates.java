package dev.relata.core.datalog;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Guesses how many rows a call gives, and how much work it takes, from the sizes of the data. */
final class Estimates {
    /** What recursion is taken to multiply the rows and the work of a call by. */
    private static final double RECURSION = 4;

    private static final double USUAL_FAN_OUT = 4;
    private static final double WORK_OF_A_LOOK_UP = 200;
    private static final Estimate NONE = new Estimate(0, 0);

    /** The work is infinite if the call leaves a variable of some rule without a value. */
    record Estimate(double rows, double work) {
        static final Estimate IMPOSSIBLE = new Estimate(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

        boolean isPossible() {
            return work < Double.POSITIVE_INFINITY;
        }

        Estimate plus(Estimate other) {
            return new Estimate(rows + other.rows, work + other.work);
        }
    }

    private final DataProfile profile;
    private final Map<List<Object>, Estimate> known = new HashMap<>();

    Estimates(DataProfile profile) {
        this.profile = profile;
    }

    /** A call that has values for some columns. */
    Estimate ofCall(FlatRelation relation, long columns) {
        return relation.hasRows() ? ofRows(relation, columns) : ofRules(relation, columns, true);
    }

    /** A call from a rule of the relation's own cycle, whose rules cannot be planned until this is known. */
    Estimate ofRecursiveCall(FlatRelation relation, long columns, boolean isLikeCaller) {
        Estimate first = ofRules(relation, columns, false);
        return new Estimate(first.rows, 1 + first.rows + (isLikeCaller && first.isPossible() ? 0 : first.work));
    }

    /** A look into a table that is filled in any case. */
    Estimate ofLookUp(FlatRelation relation, long columns) {
        Estimate call = ofCall(relation, columns);
        double rows = call.isPossible() ? call.rows : columns == 0 ? profile.largestSize() : USUAL_FAN_OUT;
        return new Estimate(rows, 1 + rows);
    }

    /** Takes the columns to be independent, but expects a key that comes from other rows to be there. */
    private Estimate ofRows(FlatRelation relation, long columns) {
        double size = profile.size(relation.source);
        if (profile.isInStore(relation)) {
            double found = columns == 0 ? size : columns == Slots.first(relation.arity) ? 0.5 : USUAL_FAN_OUT;
            return new Estimate(found, WORK_OF_A_LOOK_UP + found);
        }
        double rows = size;
        for (int column : Slots.listOf(columns)) {
            rows *= profile.fanOut(relation.source, column) / size;
        }
        rows = columns == Slots.first(relation.arity) ? Math.max(0.1, Math.min(0.5, rows)) : Math.max(1, rows);
        return new Estimate(rows, 1 + rows);
    }

    private Estimate ofRules(FlatRelation relation, long columns, boolean countsRecursiveRules) {
        List<Object> key = List.of(relation, columns, countsRecursiveRules);
        Estimate estimate = known.get(key);
        if (estimate == null) {
            estimate = sumOfRules(relation, columns, countsRecursiveRules);
            known.put(key, estimate);
        }
        return estimate;
    }

    private Estimate sumOfRules(FlatRelation relation, long columns, boolean countsRecursiveRules) {
        long inputs = columns & relation.inputs();
        Estimate sum = NONE;
        for (FlatRule rule : relation.rules) {
            boolean recurses = rule.recursesWith(relation);
            if (countsRecursiveRules || !recurses) {
                Estimate own = new Ordering(this, rule, relation, inputs, Set.of())
                        .best()
                        .estimate();
                sum = sum.plus(recurses ? new Estimate(0, own.work) : own);
            }
        }
        if (!sum.isPossible()) {
            return Estimate.IMPOSSIBLE;
        }
        double rows = sum.rows;
        double work = 1 + sum.work;
        if (relation.cycle != null) {
            // Rules without premises say little of how far the others spread.
            rows = RECURSION * Math.max(rows, inputs == 0 ? profile.largestSize() : 1);
            work = RECURSION * Math.max(work, inputs == 0 ? rows : 1);
        }
        double most = columns == Slots.first(relation.arity) ? 0.5 : inputs == relation.inputs() ? 1 : rows;
        return new Estimate(Math.min(rows, most), work);
    }
}
