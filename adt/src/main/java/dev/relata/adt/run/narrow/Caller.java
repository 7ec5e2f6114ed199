package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.analysis.CallGraph;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The nearest call above this one that was split.
 *
 * @param op its operation, or null if there was none
 * @param result its result at that time, if that was ground; for a merge, the size of all that was ground
 * @param isSameCall whether that call has not reached an equation yet, and is the one that this is the origin of
 * @param isPassive whether this only checks an invariant, and so waits for its arguments rather than split them
 * @param isRecursive whether this call comes straight from one that it may call in turn
 */
record Caller(@Nullable Op op, @Nullable Term<?> result, boolean isSameCall, boolean isPassive, boolean isRecursive) {
    static final Caller QUERY = new Caller(null, null, false, false, false);
    static final Caller INVARIANT = new Caller(null, null, false, true, false);

    /** The origin of a call that one with this origin makes. */
    Caller forCallee(Op caller, Op callee) {
        boolean recurs = callee.isNamed()
                && caller.owner.isNamed()
                && CallGraph.recursionOf(caller).contains(callee);
        return new Caller(op, result, false, isPassive, recurs);
    }

    /** The origin after a split in an unnamed part of an operation, which then counts as split itself. */
    Caller afterSplitIn(Op part) {
        boolean isCounted = !part.owner.isNamed()
                || (op != null && CallGraph.recursionOf(op).contains(part));
        return isCounted ? this : new Caller(part.owner, null, false, false, false);
    }

    /** Whether a call of this operation is a recursion of the one that was split. */
    boolean isRepeatedBy(Op callee) {
        return op != null
                && !isSameCall
                && callee.owner == callee
                && CallGraph.recursionOf(op).contains(callee);
    }
}
