package dev.relata.cli.console;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the state of the heap's old generation from the JVM. With a collector that has none, all its figures are harmless. */
final class HeapGauge implements Supplier<HeapWatch.Reading> {
    private @Nullable MemoryPoolMXBean old;
    private @Nullable GarbageCollectorMXBean wholeHeap;

    HeapGauge() {
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            // Only a pool that is seldom collected can have a threshold.
            if (pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported()) {
                old = pool;
            }
        }
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            if (List.of("MarkSweepCompact", "PS MarkSweep", "G1 Old Generation").contains(collector.getName())) {
                wholeHeap = collector;
            }
        }
    }

    @Override
    public HeapWatch.Reading get() {
        if (old == null || wholeHeap == null) {
            return new HeapWatch.Reading(0, Long.MAX_VALUE, Long.MAX_VALUE, 0, 0, 0);
        }
        MemoryUsage usage = old.getUsage();
        return new HeapWatch.Reading(
                usage.getUsed(),
                usage.getCommitted() - usage.getUsed(),
                usage.getMax() < 0 ? Long.MAX_VALUE : usage.getMax(),
                Runtime.getRuntime().totalMemory() - usage.getCommitted(),
                wholeHeap.getCollectionCount(),
                wholeHeap.getCollectionTime() * 1_000_000);
    }
}
