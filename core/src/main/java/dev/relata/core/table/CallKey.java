package dev.relata.core.table;

import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/** What a table is found by. Its answers may hold parts of the call, so {@code 5} and {@code 5L} do not share one. */
record CallKey(Term<?> call) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CallKey key && TermInternals.areInterchangeable(call, key.call);
    }

    @Override
    public int hashCode() {
        return call.hashCode();
    }
}
