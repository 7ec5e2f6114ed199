package dev.relata.core.strategy;

import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.machine.Machine;
import dev.relata.core.search.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A depth-first search by several workers, each on its own machine. An idle worker gets the oldest open alternatives of
 * a busy one. Workers run in short rounds, and only while the caller, who is one of them, waits for an answer; so an
 * abandoned search leaves no thread behind.
 *
 * @param <A> a reified answer
 */
public final class Parallel<A> {
    private static final long SLICE = 2048;
    private static final long ROUND_NANOS = 20_000_000;
    private static final long NAP_NANOS = 20_000;
    private static final int MOST_BUFFERED = 4096;

    /** A machine that is loaded with the query, and the means to read an answer from it. */
    public record Loaded<A>(Machine machine, Supplier<A> reader) {}

    private final Meter meter;
    private final Executor executor;
    private final List<Worker> workers = new ArrayList<>();
    private final Queue<A> answers = new ConcurrentLinkedQueue<>();
    private final Queue<long[]> offers = new ConcurrentLinkedQueue<>();
    /** Routes that are offered or being searched. The search is over when none is left. */
    private final AtomicInteger unfinished = new AtomicInteger(1);

    private final AtomicInteger hungry = new AtomicInteger();
    private final AtomicInteger found = new AtomicInteger();
    private final AtomicLong unchargedSteps = new AtomicLong();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile boolean roundOver;
    private volatile @Nullable Thread caller;

    /** The loader makes each worker's machine, on the meter that it is given. */
    public Parallel(Meter meter, int count, Executor executor, Function<Meter, Loaded<A>> loader) {
        this.meter = meter;
        this.executor = executor;
        Budget shared = Budget.unlimited()
                .depth(meter.budget().depth())
                .steps(meter.budget().steps());
        for (int i = 0; i < count; i++) {

            workers.add(new Worker(loader.apply(new Meter(shared.stopWhen(this::mustStop)))));
        }
        offers.add(new long[0]);
    }

    private boolean mustStop() {
        if (Thread.currentThread() == caller) {
            pollBudget();
        }
        return failure.get() != null;
    }

    private void pollBudget() {
        try {
            meter.charge(unchargedSteps.getAndSet(0));
            meter.poll();
        } catch (Halt halt) {
            failure.compareAndSet(null, halt);
        }
    }

    /** The next answer, or null if there is none. */
    public @Nullable A next() {
        while (answers.isEmpty()) {
            Throwable thrown = failure.get();
            if (thrown != null) {
                throw Halt.rethrow(thrown);
            } else if (unfinished.get() == 0) {
                return null;
            }
            round();
        }
        return answers.poll();
    }

    /** After the last answer: whether the limit on depth may have hidden others. */
    public boolean wasCutOff() {
        return workers.stream().anyMatch(worker -> worker.search.wasCutOff());
    }

    private void round() {
        roundOver = false;
        found.set(0);
        long start = System.nanoTime();
        // The executor may never lend a thread, so the caller takes a worker that has work, if there is one.
        workers.sort(Comparator.comparing(worker -> !worker.busy));
        caller = Thread.currentThread();
        List<AtomicBoolean> claims = new ArrayList<>();
        CountDownLatch done = new CountDownLatch(workers.size() - 1);
        try {
            for (Worker worker : workers.subList(1, workers.size())) {
                AtomicBoolean claim = new AtomicBoolean();
                claims.add(claim);
                executor.execute(() -> {
                    if (Thread.currentThread() != caller && claim.compareAndSet(false, true)) {
                        worker.work(start);
                        done.countDown();
                    }
                });
            }
        } catch (RuntimeException refused) {
            failure.compareAndSet(null, refused);
        }
        workers.get(0).work(start);
        for (int i = 0; i < workers.size() - 1; i++) {
            if (i >= claims.size() || claims.get(i).compareAndSet(false, true)) {
                done.countDown();
            }
        }
        do {
            pollBudget();
        } while (!hasEnded(done));
    }

    private static boolean hasEnded(CountDownLatch done) {
        if (done.getCount() > 0) {
            LockSupport.parkNanos(NAP_NANOS);
        }
        return done.getCount() == 0;
    }

    private final class Worker {
        private final DepthFirst search;
        private final Meter ownMeter;
        private final Supplier<A> reader;
        private long reportedSteps;
        private boolean busy;

        Worker(Loaded<A> loaded) {
            this.search = new DepthFirst(loaded.machine());
            this.ownMeter = loaded.machine().store.meter();
            this.reader = loaded.reader();
        }

        void work(long start) {
            try {
                while (!isOver(start) && (busy || awaitWork(start))) {
                    slice();
                }
            } catch (Throwable thrown) {
                failure.compareAndSet(null, thrown);
            }
            roundOver = true;
        }

        private boolean isOver(long start) {
            int count = found.get();
            return roundOver
                    || failure.get() != null
                    || unfinished.get() == 0
                    || count >= Math.min(MOST_BUFFERED, meter.budget().answers())
                    || (System.nanoTime() - start > ROUND_NANOS
                            && (count > 0 || (!busy && Thread.currentThread() == caller)));
        }

        private boolean awaitWork(long start) {
            hungry.incrementAndGet();
            try {
                while (!isOver(start)) {
                    long[] route = offers.poll();
                    if (route != null) {
                        search.restart(route);
                        busy = true;
                        return true;
                    }
                    LockSupport.parkNanos(NAP_NANOS);
                    ownMeter.poll();
                }
                return false;
            } finally {
                hungry.decrementAndGet();
            }
        }

        private void slice() {
            DepthFirst.Outcome outcome = search.run(SLICE);
            unchargedSteps.addAndGet(ownMeter.steps() - reportedSteps);
            reportedSteps = ownMeter.steps();
            if (outcome == DepthFirst.Outcome.END) {
                busy = false;
                unfinished.decrementAndGet();
                return;
            } else if (outcome == DepthFirst.Outcome.ANSWER) {
                answers.add(reader.get());
                found.incrementAndGet();
            }
            long[] route = hungry.get() > 0 && offers.isEmpty() ? search.handOver() : null;
            if (route != null) {
                unfinished.incrementAndGet();
                offers.add(route);
            }
        }
    }
}
