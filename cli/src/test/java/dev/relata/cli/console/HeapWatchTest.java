package dev.relata.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.cli.console.HeapWatch.Reading;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class HeapWatchTest {
    private static final long MB = 1 << 20;
    private static final long SECOND = 1_000_000_000;

    /** An old generation of at most 4,000 MB, beside a young one of 200. */
    private static Reading heap(long usedMegabytes, long roomMegabytes, int collections, int collectingSeconds) {
        return new Reading(
                usedMegabytes * MB, roomMegabytes * MB, 4000 * MB, 200 * MB, collections, collectingSeconds * SECOND);
    }

    @Test
    void stopsAfterTwoCollectionsThatLeaveTheHeapFullAndTakeNearlyAllTheTime() {
        HeapWatch watch = new HeapWatch(null, 0, 0);

        assertThat(watch.isShort(heap(3000, 1000, 0, 0), 20 * SECOND)).isFalse();
        assertThat(watch.isShort(heap(3900, 100, 1, 10), 40 * SECOND)).isFalse();
        assertThat(watch.isShort(heap(3950, 50, 2, 20), 50 * SECOND)).isFalse();
        assertThat(watch.isShort(heap(3990, 10, 3, 30), 60 * SECOND)).isTrue();
    }

    @Test
    void goesOnWhileCollectionsFreeEnoughOrLeaveTimeForWork() {
        HeapWatch roomy = new HeapWatch(null, 0, 0);
        HeapWatch leisurely = new HeapWatch(null, 0, 0);

        for (int i = 0; i < 5; i++) {
            assertThat(roomy.isShort(heap(2000, 2000, i, 10 * i), 10L * i * SECOND))
                    .isFalse();
            assertThat(leisurely.isShort(heap(3900, 100, i, 10 * i), 20L * i * SECOND))
                    .isFalse();
        }
    }

    @Test
    void stopsBeforeACollectionThatWouldOverrunTheTime() {
        HeapWatch watch = new HeapWatch(Duration.ofSeconds(45), 0, 0);

        assertThat(watch.isShort(heap(3000, 100, 0, 0), 20 * SECOND)).isFalse();
        assertThat(watch.isShort(heap(3000, 1000, 0, 0), 40 * SECOND)).isFalse();
        assertThat(watch.isShort(heap(3000, 100, 0, 0), 40 * SECOND)).isTrue();
    }

    @Test
    void doesNotBlameASearchForWhatWasThereBeforeIt() {
        assertThat(new HeapWatch(Duration.ofSeconds(1), 0, 3000 * MB).isShort(heap(3100, 100, 0, 0), 0))
                .isFalse();
    }

    @Test
    void readsThisHeap() {
        Reading reading = new HeapGauge().get();

        assertThat(reading.most()).isPositive().isGreaterThanOrEqualTo(reading.used() + reading.room());
    }
}
