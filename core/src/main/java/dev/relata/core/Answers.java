package dev.relata.core;

import static java.util.Objects.requireNonNull;

import dev.relata.core.explain.WhyNot;
import dev.relata.core.machine.Forms;
import dev.relata.core.machine.Provisions;
import dev.relata.core.rules.Planned;
import dev.relata.core.search.Budget;
import dev.relata.core.search.Draws;
import dev.relata.core.search.RuleWork;
import dev.relata.core.search.Statistics;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.StoppedException;
import dev.relata.core.search.Strategy;
import dev.relata.core.search.TraceEvent;
import dev.relata.core.strategy.Tally;
import dev.relata.core.whynot.Inquiry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The answers to a query, found as they are asked for. Each iteration is a new search, and {@link #stopReason} and
 * {@link #statistics} speak of the latest. The methods that take a setting give a new object and leave this one as it
 * is. One object belongs to one thread.
 *
 * <pre>{@code
 * Answers<String> names = solve((Var<String> who) -> ancestor.of(who, "Ada")).timeout(Duration.ofSeconds(1));
 * List<String> found = names.toList();
 * boolean isAll = names.stopReason() == StopReason.COMPLETE;
 * }</pre>
 */
public final class Answers<T> implements Iterable<T> {
    private final Query query;
    private final Settings settings;
    private final Function<Answer, T> reading;
    private @Nullable Search latest;

    Answers(Query query, Settings settings, Function<Answer, T> reading) {
        this.query = query;
        this.settings = settings;
        this.reading = reading;
    }

    /** Whole answers. This is no lambda, since linking a process's first one takes longer than a small search. */
    static Answers<Answer> of(Query query, Settings settings) {
        return new Answers<>(query, settings, new Function<>() {
            @Override
            public Answer apply(Answer answer) {
                return answer;
            }
        });
    }

    /** At most this many answers. */
    public Answers<T> limit(long answers) {
        return with(settings.within(settings.budget().answers(answers)));
    }

    /** At most this much time. */
    public Answers<T> timeout(Duration time) {
        return with(settings.within(settings.budget().time(time)));
    }

    /** Under this budget. An earlier limit on answers or time stays, unless the budget has its own. */
    public Answers<T> within(Budget budget) {
        Budget earlier = settings.budget();
        Budget limited = budget.answers() == Long.MAX_VALUE ? budget.answers(earlier.answers()) : budget;
        boolean keepsTime = budget.time().isEmpty() && earlier.time().isPresent();
        return with(settings.within(keepsTime ? limited.time(earlier.time().get()) : limited));
    }

    /** With these facts for the relations that have no rules, in place of any data that was given before. */
    public Answers<T> over(Data data) {
        return with(settings.over(data.sources));
    }

    /** With this strategy instead of interleaving. */
    public Answers<T> search(Strategy strategy) {
        return with(settings.on(strategy, settings.threads(), settings.executor()));
    }

    /**
     * Different answers of all sizes, in a random order that is the same for the same seed. Unknown integers and values of sorts are
     * filled in. It runs on one thread, and ends as complete where interleaving would, once it has given every answer.
     *
     * <pre>{@code List<Tree> trees = solve((Var<Tree> t) -> balanced.of(t)).random(7).limit(100).toList();}</pre>
     */
    public Answers<T> random(long seed) {
        return random(seed, Long.MAX_VALUE);
    }

    /**
     * Like {@link #random(long)}, with only the answers whose values have at most this many generators each. A record or a cell of a list
     * is one generator, a number n counts |n| + 1, a text counts as the list of its characters, and a map as the list of its pairs.
     */
    public Answers<T> random(long seed, long size) {
        if (size < 0) {
            throw new IllegalArgumentException("a size cannot be negative");
        }
        return with(settings.drawing(
                new Randomness(seed, size, settings.randomness().weights())));
    }

    /**
     * In a random order, with the rules or generators of this name so many times as likely as others, where they fit. The seed is 0
     * unless {@link #random} gives one. A name that nothing has is ignored: {@link #draws} lists those that were met.
     *
     * @throws IllegalArgumentException unless the weight lies between a millionth and a million
     */
    public Answers<T> weight(String name, double weight) {
        if (!(weight >= 1e-6 && weight <= 1e6)) {
            throw new IllegalArgumentException("a weight must lie between 0.000001 and 1000000, unlike " + weight);
        }
        return with(settings.drawing(settings.randomness().weighing(name, weight)));
    }

    /**
     * Searches a finite space depth-first on this many threads, the caller's among them. The answers are the same, in
     * no fixed order. The threads work only while the caller waits for an answer.
     */
    public Answers<T> parallel(int threads) {
        return parallelOn(threads, null);
    }

    /** Like {@link #parallel(int)}, with the other threads borrowed from an executor. */
    public Answers<T> parallel(int threads, Executor executor) {
        return parallelOn(threads, executor);
    }

    private Answers<T> parallelOn(int threads, @Nullable Executor executor) {
        if (threads < 1) {
            throw new IllegalArgumentException("a search needs at least one thread, not " + threads);
        }
        Strategy strategy =
                threads > 1 && settings.strategy() != Strategy.RANDOM ? Strategy.DEPTH_FIRST : settings.strategy();
        return with(settings.on(strategy, threads, executor));
    }

    /** Reports each call of a relation and each success, and counts them. The search then runs on one thread. */
    public Answers<T> trace(Consumer<TraceEvent> listener) {
        return with(settings.countingFor(listener));
    }

    /** Counts each relation's calls and successes in the {@link #statistics}. The search then runs on one thread. */
    public Answers<T> profile() {
        return with(settings.countingFor(settings.tracer()));
    }

    private Answers<T> with(Settings changed) {
        return new Answers<>(query, changed, reading);
    }

    /** The image of each answer. */
    public <U> Answers<U> map(Function<? super T, ? extends U> function) {
        return new Answers<>(query, settings, answer -> function.apply(reading.apply(answer)));
    }

    /** The same answers in full, which can show unknown parts and constraints that a Java value cannot. */
    public Answers<Answer> reified() {
        return of(query, settings);
    }

    @Override
    public Iterator<T> iterator() {
        return new Iterator<>() {
            private @Nullable Search search;
            private @Nullable Answer ready;

            @Override
            public boolean hasNext() {
                if (search == null) {
                    search = new Search(query, settings, Scrutiny.NONE);
                    latest = search;
                }
                ready = ready == null ? search.next() : ready;
                return ready != null;
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                Answer answer = requireNonNull(ready);
                ready = null;
                return reading.apply(answer);
            }
        };
    }

    /** The answers as a lazy stream. */
    public Stream<T> stream() {
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(iterator(), Spliterator.ORDERED), false);
    }

    /** All answers that the budget allows; {@link #stopReason} then says whether there may be more. */
    public List<T> toList() {
        List<T> all = new ArrayList<>();
        for (T answer : this) {
            all.add(answer);
        }
        return Collections.unmodifiableList(all);
    }

    /**
     * The first answer, or nothing if there is none. One whose constraints are shown to have no solution is skipped.
     *
     * @throws StoppedException if the budget ran out first
     */
    public Optional<T> first() {
        Answer answer = firstAnswer(Scrutiny.DROP_REFUTED);
        return answer == null ? Optional.empty() : Optional.of(reading.apply(answer));
    }

    /**
     * Whether there is a solution. If an answer has constraints that are still undecided, values are sought for them.
     *
     * @throws StoppedException if the budget ran out first
     * @throws dev.relata.core.search.UnsupportedGoalException if such constraints can be neither met nor refuted
     */
    public boolean exists() {
        return firstAnswer(Scrutiny.DECIDE) != null;
    }

    /**
     * Why the goal has no answer when it is {@linkplain Rules#planned planned}, or nothing if it has one. If the latest
     * search was of a planned goal, as that of {@link Rules#explain(Goal)} is, and has shown that there is none, it is not
     * repeated. If the budget runs out once the goal is known to fail, the rest is left unexplored.
     *
     * @throws StoppedException if it runs out before that
     */
    public Optional<WhyNot> whyNot() {
        Planned planned = Planned.of(query.asked());
        Answers<?> failed = this;
        if (planned != query.asked() || !hasShownNone()) {
            failed = new Answers<>(
                            new Query.Plain(planned, Forms.freeVariables(planned)), settings, Function.identity())
                    .limit(1);
            if (failed.exists()) {
                return Optional.empty();
            }
        }
        Provisions provisions = new Provisions(settings.data(), 1, null);
        return Optional.of(Inquiry.into(planned, failed.statistics(), settings.budget(), provisions));
    }

    private boolean hasShownNone() {
        return latest != null
                && latest.stopReason() == StopReason.COMPLETE
                && statistics().answers() == 0;
    }

    private @Nullable Answer firstAnswer(Scrutiny scrutiny) {
        Search search = new Search(query, limit(Math.min(1, settings.budget().answers())).settings, scrutiny);
        latest = search;
        Answer answer = search.next();
        if (answer == null && stopReason() != StopReason.COMPLETE) {
            throw new StoppedException(stopReason());
        }
        return answer;
    }

    /**
     * Why the latest search ended.
     *
     * @throws IllegalStateException if it has not ended, or ended with an exception
     */
    public StopReason stopReason() {
        StopReason reason = latest == null ? null : latest.stopReason();
        if (reason == null) {
            throw new IllegalStateException("the search has not come to a stop: take its answers first");
        }
        return reason;
    }

    /** The work of the latest search so far. */
    public Statistics statistics() {
        return latest == null ? new Statistics(0, 0, Duration.ZERO, Map.of()) : latest.statistics();
    }

    /** The work so far of each rule that the latest search evaluated a set at a time, if it has a {@link #profile}. */
    public List<RuleWork> ruleWork() {
        return latest == null ? List.of() : latest.ruleWork();
    }

    /** How the answers of the latest search are spread so far. All its figures are 0 unless that was {@link #random}. */
    public Draws draws() {
        return latest == null ? Tally.NO_DRAWS : latest.draws();
    }
}
