package dev.relata.core.search;

import dev.relata.core.term.Term;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A relation was called, or a call succeeded.
 *
 * @param relation its name
 * @param arguments the arguments as they stand at this moment
 * @param clause for a success, the alternative that succeeded, counting from 1; for a call, 0
 */
public record TraceEvent(String relation, List<Term<?>> arguments, int clause) {
    /** Whether this is a call rather than a success. */
    public boolean isCall() {
        return clause == 0;
    }

    @Override
    public String toString() {
        String call = arguments.stream()
                .map(argument -> argument.toString(8, 40))
                .collect(Collectors.joining(", ", relation + "(", ")"));
        return isCall() ? "call " + call : "exit " + call + " by clause " + clause;
    }
}
