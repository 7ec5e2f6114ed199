package dev.relata.core.datalog;

import dev.relata.core.budget.Halt;
import dev.relata.core.machine.Provisions;
import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One join on several threads, each with a share of the first loop's rows. During a turn they only read, and keep the rows
 * that the table lacks. Then the caller's thread adds those, in an order that does not depend on timing. No thread
 * outlasts a turn.
 */
final class SharedJoin {
    private static final int TURN = 1 << 19;
    private static final int LEAST_SHARE = 256;

    private final Firing firing;
    private final Executor executor;

    /** Finishes the row that it was at, before the shares start. */
    private final Join original;

    private final Share[] shares;

    private final class Share extends RowSink {
        final Join join = new Join(firing, original.plan, this);
        int[] found = new int[64];
        int cells;
        long work;

        @Nullable
        Throwable failure;

        @Override
        void add(int[] row) {
            if (!firing.table.contains(row)) {
                found = cells + row.length > found.length ? Arrays.copyOf(found, 2 * (cells + row.length)) : found;
                System.arraycopy(row, 0, found, cells, row.length);
                cells += row.length;
            }
        }

        void work() {
            try {
                work = join.run(TURN);
            } catch (RuntimeException | Error thrown) {
                failure = thrown;
            }
        }
    }

    private SharedJoin(Firing firing, Join original, Scan first, int threads, Executor executor) {
        this.firing = firing;
        this.original = original;
        this.executor = executor;
        this.shares = new Share[threads];
        for (int i = threads - 1; i >= 0; i--) {
            shares[i] = new Share();
            shares[i].join.prepare();
            shares[i].join.becomeReadOnly();
            first.handOver(first.remaining() / (i + 1), shares[i].join);
        }
    }

    /** Takes over what is left of a join; null if that cannot be shared, or is too little. */
    static @Nullable SharedJoin of(Firing firing, Join join) {
        Provisions provisions = join.workspace.machine.provisions;
        Executor executor = provisions.executor();
        Scan first = join.divisibleLoop();
        if (executor == null
                || first == null
                || firing.sink != firing.table
                || firing.table.arity == 0
                || firing.table.witnesses != null) {
            return null;
        }
        int threads = Math.min(provisions.threads(), first.remaining() / LEAST_SHARE);
        return threads > 1 && join.becomeReadOnly() ? new SharedJoin(firing, join, first, threads, executor) : null;
    }

    boolean isOver() {
        boolean isOver = original.isOver();
        for (Share share : shares) {
            isOver &= share.join.isOver();
        }
        return isOver;
    }

    /** Takes a turn, and tells how many steps that was. */
    long run() {
        if (!original.isOver()) {
            return original.run(TURN);
        }
        workOnAll();
        long work = 0;
        int[] row = new int[firing.table.arity];
        for (Share share : shares) {
            if (share.failure != null) {
                throw Halt.rethrow(share.failure);
            }
            for (int start = 0; start < share.cells; start += row.length) {
                System.arraycopy(share.found, start, row, 0, row.length);
                firing.table.add(row);
            }
            share.cells = 0;
            work += share.work;
        }
        return work;
    }

    /** The executor may never lend a thread, so each share goes to whoever asks first, the caller included. */
    private void workOnAll() {
        AtomicInteger taken = new AtomicInteger();
        Semaphore done = new Semaphore(0);
        Runnable worker = () -> {
            for (int next = taken.getAndIncrement(); next < shares.length; next = taken.getAndIncrement()) {
                shares[next].work();
                done.release();
            }
        };
        try {
            for (int i = 1; i < shares.length; i++) {
                executor.execute(worker);
            }
        } finally {
            worker.run();
            done.acquireUninterruptibly(shares.length);
        }
    }
}
