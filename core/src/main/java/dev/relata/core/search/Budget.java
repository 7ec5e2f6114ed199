package dev.relata.core.search;

import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Limits on a computation. Immutable: each method gives a changed copy. Callbacks run on the thread that asked for
 * the result, about once a millisecond for {@link #stopWhen} and ten times a second for {@link #onProgress}.
 * Interrupting that thread stops the computation under any budget.
 *
 * <pre>{@code Budget.unlimited().answers(10).time(Duration.ofSeconds(2))}</pre>
 */
public final class Budget {
    private static final long NONE = Long.MAX_VALUE;
    private static final Budget UNLIMITED = new Budget(NONE, NONE, NONE, null, null, null);

    private final long answers;
    private final long steps;
    private final long depth;
    private final @Nullable Duration time;
    private final @Nullable BooleanSupplier stop;
    private final @Nullable Consumer<Statistics> progress;

    private Budget(
            long answers,
            long steps,
            long depth,
            @Nullable Duration time,
            @Nullable BooleanSupplier stop,
            @Nullable Consumer<Statistics> progress) {
        if (answers < 0 || steps < 0 || depth < 0 || (time != null && time.isNegative())) {
            throw new IllegalArgumentException("a limit cannot be negative");
        }
        this.answers = answers;
        this.steps = steps;
        this.depth = depth;
        this.time = time;
        this.stop = stop;
        this.progress = progress;
    }

    /** No limit at all. */
    public static Budget unlimited() {
        return UNLIMITED;
    }

    /** At most this many answers. */
    public Budget answers(long limit) {
        return new Budget(limit, steps, depth, time, stop, progress);
    }

    /** The limit on answers, or {@code Long.MAX_VALUE}. */
    public long answers() {
        return answers;
    }

    /** At most this many steps. Unlike time, steps stop a search at the same place on every run. */
    public Budget steps(long limit) {
        return new Budget(answers, limit, depth, time, stop, progress);
    }

    /** The limit on steps, or {@code Long.MAX_VALUE}. */
    public long steps() {
        return steps;
    }

    /** At most this many relation calls on the way to one answer. Other alternatives go on when one is cut off. */
    public Budget depth(long limit) {
        return new Budget(answers, steps, limit, time, stop, progress);
    }

    /** The limit on depth, or {@code Long.MAX_VALUE}. */
    public long depth() {
        return depth;
    }

    /** At most this much time, from the moment the first result is asked for. */
    public Budget time(Duration limit) {
        return new Budget(answers, steps, depth, limit, stop, progress);
    }

    /** The limit on time. */
    public Optional<Duration> time() {
        return Optional.ofNullable(time);
    }

    /** Stops as soon as the callback says so. */
    public Budget stopWhen(BooleanSupplier callback) {
        return new Budget(answers, steps, depth, time, callback, progress);
    }

    /** The stop callback. */
    public Optional<BooleanSupplier> stopCallback() {
        return Optional.ofNullable(stop);
    }

    /** Reports the work done, from time to time. */
    public Budget onProgress(Consumer<Statistics> callback) {
        return new Budget(answers, steps, depth, time, stop, callback);
    }

    /** The progress callback. */
    public Optional<Consumer<Statistics>> progressCallback() {
        return Optional.ofNullable(progress);
    }
}
