package dev.relata.cli.rel;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Bool;
import dev.relata.adt.access.Handles;
import dev.relata.adt.text.Position;
import dev.relata.cli.console.Ending;
import dev.relata.cli.console.Json;
import dev.relata.cli.console.Status;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * A condition whose answers are asked for, and what the end of their search means.
 *
 * @param size the bound on its variables' values, or -1
 * @param at its position, if it stands in a file
 */
record Asked(
        Bool condition, long limit, long size, @Nullable Position at) {
    boolean hasVariables() {
        return !condition.toTerm().isGround();
    }

    Term<?> asWritten() {
        return Handles.open(condition).asWritten();
    }

    boolean isBounded() {
        return size >= 0 && hasVariables();
    }

    Goal goal() {
        return isBounded() ? condition.upToSize(size) : condition;
    }

    private boolean endsAtSize(Ending ending) {
        return ending.reason() == StopReason.COMPLETE && isBounded();
    }

    String summaryOf(Ending ending) {
        return ending.summaryUpTo(isBounded() ? size : -1);
    }

    /** The last line for a statement of a file. */
    String jsonOf(Ending ending) {
        return Json.object(
                "line",
                String.valueOf(requireNonNull(at).line()),
                "answers",
                String.valueOf(ending.answers()),
                "status",
                endsAtSize(ending) ? Json.string("size") : Json.word(ending.reason()));
    }

    Status statusOf(Ending ending) {
        if (ending.answers() > 0) {
            return ending.isAsAsked() ? Status.YES : Status.UNKNOWN;
        }
        return ending.reason() == StopReason.COMPLETE && !isBounded() ? Status.NO : Status.UNKNOWN;
    }
}
