package dev.relata.core.rows;

import dev.relata.core.budget.Meter;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rows in a user's store. A look-up has returned before any of its rows is used, so nothing of the store stays open
 * while a search waits. A search remembers what it has fetched. One that wants only some answers fetches only some
 * rows, and repeats the look-up for many more if those do not suffice.
 */
public final class StoredRows implements RowSource {
    private static final long FIRST_PORTION = 1 << 10;
    private static final long GROWTH = 32;

    /** A store's size is not known, so a plan assumes a large one, of which each bound column leaves a small part. */
    private static final double ASSUMED_SIZE = 1e6;

    /** Runs a look-up. */
    public interface Fetcher {
        /** Offers each row that has the key's terms where they are not null, until the taker says false. */
        void fetch(@Nullable Term<?>[] key, Meter meter, Predicate<Term<?>[]> taker);
    }

    private final int arity;
    private final Fetcher fetcher;

    /** For rows of this many cells. */
    public StoredRows(int arity, Fetcher fetcher) {
        this.arity = arity;
        this.fetcher = fetcher;
    }

    @Override
    public boolean isSet() {
        return true;
    }

    @Override
    public double estimate(Machine machine, long boundColumns) {
        int bound = Long.bitCount(boundColumns);
        return bound == 0 ? ASSUMED_SIZE : bound == arity ? 1 : 32.0 / bound;
    }

    @Override
    public Block enter(Machine machine, Term<?>[] arguments) {
        Term<?>[] call = KeyShape.resolve(arguments, arity);
        @Nullable Term<?>[] key = new Term<?>[arity];
        for (int i = 0; i < arity; i++) {
            key[i] = call[i].isGround() ? call[i] : null;
        }
        return machine.choose(new Reader(rowsFor(machine, key), call));
    }

    /** How many cells a row has. */
    public int arity() {
        return arity;
    }

    /** At least the rows that have a key's terms where they are not null. They are fetched when they are read. */
    public Fetched rowsFor(Machine machine, @Nullable Term<?>[] key) {
        return machine.service(Memory.class, unused -> new Memory())
                .fetched
                .computeIfAbsent(List.of(this, Arrays.asList(key)), unused -> new Fetched(key));
    }

    /** What one machine has fetched, by store and key. */
    private static final class Memory {
        final Map<List<Object>, Fetched> fetched = new HashMap<>();
    }

    /** The rows of one key. */
    public final class Fetched {
        private final @Nullable Term<?>[] key;
        private final List<Term<?>[]> rows = new ArrayList<>();
        private final Set<List<Term<?>>> seen = new HashSet<>();
        private boolean isComplete;

        private Fetched(@Nullable Term<?>[] key) {
            this.key = key;
        }

        /** A row, which is at most the first that has not been read; null if there are no more. */
        public Term<?> @Nullable [] row(int number, Meter meter) {
            if (number == rows.size() && !isComplete) {
                fetchMore(meter);
            }
            return number < rows.size() ? rows.get(number) : null;
        }

        private void fetchMore(Meter meter) {
            boolean wantsAll = meter.budget().answers() == Long.MAX_VALUE;
            long most = wantsAll ? Long.MAX_VALUE : Math.max(FIRST_PORTION, GROWTH * rows.size());
            meter.poll();
            fetcher.fetch(key, meter, row -> {
                if (seen.add(List.of(row))) {
                    rows.add(row);
                }
                return rows.size() < most;
            });
            meter.poll();
            isComplete = rows.size() < most;
            if (isComplete) {
                seen.clear();
            }
        }
    }

    private static final class Reader extends Choice {
        private final Fetched fetched;
        private final Term<?>[] call;
        private int read;

        Reader(Fetched fetched, Term<?>[] call) {
            this.fetched = fetched;
            this.call = call;
        }

        @Override
        public @Nullable Block next(Machine machine) {
            Term<?>[] row = fetched.row(read, machine.store.meter());
            if (row == null) {
                return null;
            }
            read++;
            for (int i = 0; i < row.length; i++) {
                if (!machine.store.unify(call[i], row[i])) {
                    return Block.FAIL;
                }
            }
            return Block.PROCEED;
        }

        @Override
        public boolean isExhausted() {
            return fetched.isComplete && read == fetched.rows.size();
        }

        @Override
        public boolean isRepeatable() {
            return false;
        }
    }
}
