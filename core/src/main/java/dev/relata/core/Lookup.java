package dev.relata.core;

import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.LookupException;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Term;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a relation's rows in a store of your own. It opens what it needs, hands over the rows, and closes it again, so
 * nothing stays open while a search waits or after it is abandoned. Searches on several threads call it at once.
 *
 * <pre>{@code
 * Lookup members = request -> {
 *     for (Membership m : request.isBound(0) ? byUser((String) request.value(0)) : everyone()) {
 *         request.add(m.user(), m.group());
 *     }
 * };
 * }</pre>
 */
@FunctionalInterface
public interface Lookup {
    /**
     * Adds at least the rows that have the request's values. Other rows and repeated ones do no harm.
     *
     * @throws Exception which reaches the query's caller as the cause of a {@link
     *     dev.relata.core.search.LookupException}
     */
    void find(Request request) throws Exception;

    /** One call of a relation. It serves only until the look-up returns. */
    final class Request {
        private final String relation;
        private final @Nullable Term<?>[] key;
        private final Meter meter;
        private final Predicate<Term<?>[]> taker;
        private boolean isOver;

        /** What {@link #add} threw, which must end the search even if the look-up catches it. */
        private @Nullable RuntimeException refusal;

        Request(String relation, @Nullable Term<?>[] key, Meter meter, Predicate<Term<?>[]> taker) {
            this.relation = relation;
            this.key = key;
            this.meter = meter;
            this.taker = taker;
        }

        /** The number of columns. */
        public int arity() {
            return key.length;
        }

        /** Whether the call has a value for a column, counted from 0. */
        public boolean isBound(int column) {
            return key[column] != null;
        }

        /** The Java value of a bound column. */
        public Object value(int column) {
            Term<?> term = key[column];
            if (term == null) {
                throw new IllegalStateException("column " + column + " of " + this + " is not bound");
            }
            return term.value();
        }

        /**
         * Hands over a row.
         *
         * @return false once the search has enough rows for now, so that the look-up may end early
         */
        public boolean add(Object... cells) {
            if (isOver) {
                throw new IllegalStateException("the look-up of " + this + " has already returned");
            }
            try {
                meter.step();
                return taker.test(Facts.row(key.length, cells));
            } catch (RuntimeException thrown) {
                refusal = thrown;
                throw thrown;
            }
        }

        void sendTo(Lookup lookup) {
            Exception failure = null;
            try {
                lookup.find(this);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                failure = new Halt(StopReason.INTERRUPTED);
            } catch (Exception thrown) {
                failure = thrown;
            } finally {
                isOver = true;
            }
            failure = refusal == null ? failure : refusal;
            if (failure != null) {
                throw failure instanceof Halt halt ? halt : new LookupException(toString(), failure);
            }
        }

        /** Such as {@code member(ann, _)}. */
        @Override
        public String toString() {
            StringJoiner text = new StringJoiner(", ", relation + "(", ")");
            for (Term<?> term : key) {
                text.add(term == null ? "_" : term.toString(4, 20));
            }
            return text.toString();
        }
    }
}
