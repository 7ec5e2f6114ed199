package dev.relata.core.budget;

import dev.relata.core.search.Budget;
import dev.relata.core.search.RuleWork;
import dev.relata.core.search.Statistics;
import dev.relata.core.search.StopReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts steps against a budget, and throws {@link Halt} when any part of it is spent. Belongs to one thread. */
public final class Meter {
    private static final int LONGEST_INTERVAL = 512;
    private static final int ITEMS_PER_STEP = 32;
    private static final long POLL_NANOS = 1_000_000;
    private static final long PROGRESS_NANOS = 100_000_000;

    private final Budget budget;
    private final long start = System.nanoTime();
    private final long allowedNanos;
    private final boolean interruptible;
    private final @Nullable BooleanSupplier stop;
    private final @Nullable Consumer<Statistics> progress;
    private final Map<String, long[]> relations = new HashMap<>();
    private final List<Supplier<List<RuleWork>>> reports = new ArrayList<>(0);

    /** The steps taken are {@code granted - fuel}. */
    private long granted;

    private long fuel;
    private long answers;
    private long noms;
    private int interval = 1;
    private long lastClock = start;
    private long lastAsked = start - POLL_NANOS;
    private long lastProgress = start;

    /** Starts the clock. */
    public Meter(Budget budget) {
        this(budget, true);
    }

    /** One that is not interruptible is for short work that has no way to report a stop. */
    public Meter(Budget budget, boolean interruptible) {
        this.interruptible = interruptible;
        this.budget = budget;
        this.allowedNanos = budget.time().isPresent()
                ? TimeUnit.NANOSECONDS.convert(budget.time().get())
                : Long.MAX_VALUE;
        this.stop = budget.stopCallback().orElse(null);
        this.progress = budget.progressCallback().orElse(null);
    }

    /** The budget. */
    public Budget budget() {
        return budget;
    }

    /** Counts one step. */
    public void step() {
        if (--fuel < 0) {
            refuel();
        }
    }

    /** Counts several steps. */
    public void charge(long steps) {
        fuel -= steps;
        if (fuel < 0) {
            refuel();
        }
    }

    /** Counts a loop over this many items, each far cheaper than a step. A short one is free. */
    public void pace(long items) {
        if (items >= ITEMS_PER_STEP) {
            charge(items / ITEMS_PER_STEP);
        }
    }

    /** The steps taken. */
    public long steps() {
        return granted - fuel;
    }

    /** Counts an answer. */
    public void answered() {
        answers++;
    }

    /** Whether the answers asked for have been given. */
    public boolean hasEnoughAnswers() {
        return answers >= budget.answers();
    }

    /** Counts a nom that the search has made, and gives its number. */
    public long countNom() {
        return noms++;
    }

    /** Whether the search has made a nom. */
    public boolean hasMadeNoms() {
        return noms > 0;
    }

    /** Counts a call or a success of a relation. */
    public void count(String relation, boolean isCall) {
        relations.computeIfAbsent(relation, name -> new long[2])[isCall ? 0 : 1]++;
    }

    /** Has {@link #ruleWork} include what this gives at that time. */
    public void addReport(Supplier<List<RuleWork>> report) {
        reports.add(report);
    }

    /** Lets go of the reports, and of the tables that they speak of. */
    public void dropReports() {
        reports.clear();
    }

    /** The work so far. */
    public Statistics statistics() {
        Map<String, Statistics.Counts> counts = new HashMap<>();
        for (Map.Entry<String, long[]> entry : relations.entrySet()) {
            counts.put(entry.getKey(), new Statistics.Counts(entry.getValue()[0], entry.getValue()[1]));
        }
        Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
        return new Statistics(answers, Math.min(steps(), budget.steps()), elapsed, counts);
    }

    /** The work so far of the rules that are evaluated a set at a time. */
    public List<RuleWork> ruleWork() {
        List<RuleWork> rules = new ArrayList<>(0);
        for (Supplier<List<RuleWork>> report : reports) {
            rules.addAll(report.get());
        }
        return List.copyOf(rules);
    }

    /** Checks all but the steps. Call it around work of unknown length, such as a user's code. */
    public void poll() {
        poll(System.nanoTime());
    }

    private void refuel() {
        long taken = steps();
        if (taken > budget.steps()) {
            throw new Halt(StopReason.STEPS);
        }
        long now = System.nanoTime();
        // Slow steps get a short interval, so that the clock is read about once a millisecond or more often.
        interval = now - lastClock > POLL_NANOS ? Math.max(1, interval / 8) : Math.min(LONGEST_INTERVAL, 4 * interval);
        lastClock = now;
        fuel = Math.min(interval, budget.steps() - taken);
        granted = taken + fuel;
        poll(now);
    }

    private void poll(long now) {
        if (now - start >= allowedNanos) {
            throw new Halt(StopReason.TIME);
        } else if (interruptible && Thread.currentThread().isInterrupted()) {
            throw new Halt(StopReason.INTERRUPTED);
        } else if (now - lastAsked >= POLL_NANOS && runCallbacks(now)) {
            throw new Halt(StopReason.ASKED);
        }
    }

    private boolean runCallbacks(long now) {
        lastAsked = now;
        try {
            if (progress != null && now - lastProgress >= PROGRESS_NANOS) {
                lastProgress = now;
                progress.accept(statistics());
            }
            return stop != null && stop.getAsBoolean();
        } catch (RuntimeException | Error thrown) {
            throw new Halt(StopReason.ASKED, thrown);
        }
    }
}
