package dev.relata.cli.console;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says when one search has run short of memory. The JVM itself says so only after many collections of the whole heap, and nothing
 * can look at the clock during one, which takes seconds for each gigabyte.
 */
final class HeapWatch {
    /** Below this, or half of the heap, a collection is short, and the classes that report on it are not worth loading. */
    private static final long LEAST_WATCHED = 384L << 20;

    /** A collection of the whole heap takes about this many nanoseconds for each byte that it keeps. */
    private static final int NANOS_PER_BYTE = 3;

    private static final long GRACE_NANOS = 1_000_000_000;

    /**
     * The old generation at one moment.
     *
     * @param room what may still be added to it before the whole heap is collected
     * @param young the size of the young generation, which one collection can add to it
     * @param collections how often the whole heap has been collected
     * @param collectingNanos the time that those collections took
     */
    record Reading(long used, long room, long most, long young, long collections, long collectingNanos) {}

    private final long start;
    private final long allowedNanos;
    private final long inUseAtStart;
    private @Nullable Supplier<Reading> gauge;
    private @Nullable Reading latest;
    private long latestCollectionAt;
    private int futileCollections;

    HeapWatch(@Nullable Duration time) {
        this(time, System.nanoTime(), inUse());
    }

    HeapWatch(@Nullable Duration time, long start, long inUseAtStart) {
        this.start = start;
        this.latestCollectionAt = start;
        this.inUseAtStart = inUseAtStart;
        this.allowedNanos = time == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(time);
    }

    private static long inUse() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    synchronized boolean isShort() {
        if (inUse() < Math.min(LEAST_WATCHED, Runtime.getRuntime().maxMemory() / 2)) {
            return false;
        }
        gauge = gauge == null ? new HeapGauge() : gauge;
        return isShort(gauge.get(), System.nanoTime());
    }

    boolean isShort(Reading heap, long now) {
        if (latest != null && heap.collections > latest.collections) {
            boolean isFull = heap.used > heap.most / 10 * 9;
            boolean tookNearlyAllTime =
                    heap.collectingNanos - latest.collectingNanos > (now - latestCollectionAt) / 10 * 9;
            futileCollections = isFull && tookNearlyAllTime ? futileCollections + 1 : 0;
            latestCollectionAt = now;
        }
        latest = heap;
        // What was there at the start may be an earlier search's garbage, which costs a collection little.
        long nextCollectionNanos = NANOS_PER_BYTE * (heap.used - inUseAtStart);
        boolean wouldOverrun =
                heap.room < heap.young && nextCollectionNanos - GRACE_NANOS > allowedNanos - (now - start);
        return futileCollections >= 2 || wouldOverrun;
    }
}
