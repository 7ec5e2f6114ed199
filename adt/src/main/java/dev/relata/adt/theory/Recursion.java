package dev.relata.adt.theory;

import java.util.Collections;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Operations that call each other, directly or not, and whether all their calls end.
 *
 * @param doubtful the operations, in this group or called from it, whose own recursion is not shown to end
 * @param isRecursive whether its members call each other, or have native code
 * @param isStructural whether it does not recurse, or only on arguments that are plainly smaller
 * @param doubt why its own recursion is not shown to end, if it is not
 */
public record Recursion(
        Set<Op> members,
        Set<Op> doubtful,
        boolean isRecursive,
        boolean isStructural,
        @Nullable String doubt) {
    public Recursion {
        members = Collections.unmodifiableSet(members);
        doubtful = Collections.unmodifiableSet(doubtful);
    }

    /** Whether evaluating any call is shown to end, with a value or as undefined. */
    public boolean terminates() {
        return doubtful.isEmpty();
    }

    /** Whether the operation is in this group. */
    public boolean contains(Op op) {
        return members.contains(op.owner);
    }
}
