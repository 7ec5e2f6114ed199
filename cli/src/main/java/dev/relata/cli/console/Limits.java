package dev.relata.cli.console;

import dev.relata.adt.lang.Spelling;
import dev.relata.cli.console.Options.Option;
import dev.relata.core.Answers;
import dev.relata.core.search.Budget;
import dev.relata.core.search.RuleWork;
import dev.relata.core.search.Statistics;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.Strategy;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies the command line's options to each search and evaluation. */
public final class Limits implements Consumer<Statistics> {
    private static final int MOST_THREADS = 256;

    private static final Duration GRACE = Duration.ofSeconds(3);

    public final long seed;

    private final Options options;
    private final Console console;
    private final long start = System.nanoTime();
    private final Optional<Duration> timeout;
    private final Optional<Duration> timeoutEach;
    private final Strategy strategy;
    private final long answers;
    private final long steps;
    private final int threads;
    private final Map<String, Double> weights;

    private final @Nullable BooleanSupplier isInterrupted;

    public Limits(Options options, Console console) {
        this(options, console, null);
    }

    public Limits(Options options, Console console, @Nullable BooleanSupplier isInterrupted) {
        this.isInterrupted = isInterrupted;
        this.options = options;
        this.console = console;
        this.timeout = options.duration(Option.TIMEOUT);
        this.timeoutEach = options.duration(Option.TIMEOUT_EACH);
        this.strategy = options.strategy();
        this.seed = options.seed();
        this.weights = options.weights();
        if (!weights.isEmpty() && strategy != Strategy.RANDOM) {
            throw new Options.UsageException("--weight is for random answers; add --search random");
        }
        this.answers = options.count(Option.LIMIT, 0, Long.MAX_VALUE);
        this.steps = options.count(Option.STEPS, 0, Long.MAX_VALUE);
        this.threads = (int) Math.min(MOST_THREADS, options.count(Option.THREADS, 1, 1));
    }

    /** Reading and printing do not look at the clock, so a command that has its process is ended some time after its timeout. */
    public void watch() {
        if (timeout.isPresent()) {
            console.endProcessAfter(timeout.get().plus(GRACE));
        }
    }

    /** A budget for one query, evaluation, theorem or check, within the time that is left. */
    public Budget budget() {
        Budget budget = Budget.unlimited().steps(steps).stopWhen(new Poll(null)).onProgress(this);
        if (timeout.isEmpty()) {
            return timeoutEach.isEmpty() ? budget : budget.time(timeoutEach.get());
        }
        Duration left = timeLeft(timeout.get());
        return budget.time(timeoutEach.isPresent() && timeoutEach.get().compareTo(left) < 0 ? timeoutEach.get() : left);
    }

    /** An equal share of the time that is left, for one of so many searches that may use theirs in vain. */
    public Optional<Duration> share(int searches) {
        return timeout.map(total -> timeLeft(total).dividedBy(searches));
    }

    private Duration timeLeft(Duration total) {
        Duration left = total.minusNanos(System.nanoTime() - start);
        return left.isNegative() ? Duration.ZERO : left;
    }

    /** Whether a piece of work stopped only for its own share of time, so that the next should still be tried. */
    public boolean goesOnAfter(StopReason reason) {
        return reason == StopReason.TIME
                && (timeout.isEmpty() || !timeLeft(timeout.get()).isZero());
    }

    /** The search under the options, and under a limit of its own on answers. */
    public <T> Answers<T> apply(Answers<T> search, long ownLimit) {
        Budget budget = budget().answers(Math.min(answers, ownLimit));
        Answers<T> limited = search.within(
                        budget.stopWhen(new Poll(budget.time().orElse(null))))
                .search(strategy)
                .parallel(threads);
        if (strategy == Strategy.RANDOM) {
            limited = limited.random(seed);
            for (Map.Entry<String, Double> each : weights.entrySet()) {
                limited = limited.weight(each.getKey(), each.getValue());
            }
        }
        if (options.has(Option.TRACE)) {
            return limited.trace(event -> console.note(event.toString()));
        }
        return options.has(Option.STATS) && threads == 1 ? limited.profile() : limited;
    }

    /** The bound on the size of random answers whose goal has none of its own; -1 if there is none. */
    public long sizeOfDraws() {
        return strategy == Strategy.RANDOM ? options.count(Option.SIZE, 0, -1) : -1;
    }

    /** The search within {@link #sizeOfDraws}. */
    public <T> Answers<T> sized(Answers<T> search) {
        return sizeOfDraws() < 0 ? search : search.random(seed, sizeOfDraws());
    }

    /** The search with no branch running ahead of its turn, which is how a traced one runs. */
    public <T> Answers<T> inTurn(Answers<T> search) {
        return options.has(Option.TRACE) ? search : search.trace(event -> {});
    }

    /** Being asked every millisecond is also the occasion to show the answers so far. */
    private final class Poll implements BooleanSupplier {
        private final HeapWatch heap;

        /** With a time, the work stops early if collecting its garbage would take it far beyond that. */
        Poll(@Nullable Duration time) {
            this.heap = new HeapWatch(time);
        }

        @Override
        public boolean getAsBoolean() {
            console.flush();
            if (heap.isShort()) {
                throw new OutOfMemoryError("the heap is nearly full");
            }
            return isInterrupted != null && isInterrupted.getAsBoolean();
        }
    }

    @Override
    public void accept(Statistics work) {
        console.progress(work);
    }

    public void report(Statistics work) {
        if (options.has(Option.STATS)) {
            console.note(Spelling.count(work.steps(), "step") + " in "
                    + work.elapsed().toMillis() + " ms");
            work.relations()
                    .forEach((name, counts) -> console.note("  " + name + ": " + Spelling.count(counts.calls(), "call")
                            + ", " + Spelling.count(counts.successes(), "success")));
        }
    }

    public void report(Answers<?> search) {
        report(search.statistics());
        if (options.has(Option.STATS)) {
            for (RuleWork rule : search.ruleWork()) {
                console.note("  rule " + rule.rule() + ": " + Spelling.count(rule.rows(), "row") + " in "
                        + rule.time().toMillis() + " ms: " + rule.plan());
            }
        }
        if (strategy == Strategy.RANDOM) {
            if (options.has(Option.STATS)) {
                DrawsReport.print(search.draws(), console);
            }
            DrawsReport.warnOfUnmet(search.draws().kept() > 0 ? weights.keySet() : Set.of(), search.draws(), console);
        }
    }
}
