package dev.relata.adt.jqwik;

import dev.relata.adt.access.Shrinker;
import dev.relata.adt.jvm.ValueSorts;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.theory.Lazy;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Term;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.JqwikException;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import org.jspecify.annotations.Nullable;

/** An answer as jqwik holds it. The {@link Shrinker} offers simpler values, and those pass that the goal has as answers. */
final class ShrinkableAnswer<T> implements Shrinkable<T> {
    /**
     * A goal may search for ever to refute a value, so a candidate gets these steps, and a multiple of what it took to
     * draw the first value or to accept it. Either may be far more than the other.
     */
    private static final long LEAST_STEPS = 20_000;

    private static final long STEPS_PER_FIRST_STEP = 4;
    private static final long MOST_STEPS_TO_ACCEPT = 200_000;

    /** What all that is shrunk from one draw shares. */
    private static final class Origin<T> {
        final AnswerSource source;
        final Function<Answer, T> reading;
        final Lazy<Long> steps;
        final Lazy<Shrinker> shrinker;

        Origin(AnswerSource source, Function<Answer, T> reading, Answer drawn, long drawnSteps) {
            this.source = source;
            this.reading = reading;
            this.steps = Lazy.of(() -> LEAST_STEPS + STEPS_PER_FIRST_STEP * Math.max(drawnSteps, stepsToAccept(drawn)));
            this.shrinker = Lazy.of(() -> new Shrinker(source.sorts(), this::fill, new ValueSorts(drawn.terms())));
        }

        /** Or 0 if they are too many to spend on each candidate. */
        private long stepsToAccept(Answer drawn) {
            Answers<Answer> check = source.matching(drawn.terms(), MOST_STEPS_TO_ACCEPT);
            return check.iterator().hasNext() ? check.statistics().steps() : 0;
        }

        private @Nullable List<Term<?>> fill(List<Term<?>> partial) {
            Answer answer = answerWith(partial);
            return answer == null ? null : answer.terms();
        }

        /** A candidate is made by sorts alone, so a guard of the goal, or a record's constructor, may well throw at it. */
        @Nullable
        Answer answerWith(List<Term<?>> values) {
            try {
                Answer answer = source.matching(values, steps.get()).first().orElse(null);
                if (answer == null || !isCertain(answer)) {
                    return null;
                }
                var unused = reading.apply(answer);
                return answer;
            } catch (RuntimeException notShownToFit) {
                return null;
            }
        }

        boolean isCertain(Answer answer) {
            return answer.terms().stream().allMatch(Term::isGround)
                    && (answer.constraints().isEmpty()
                            || source.matching(answer.terms(), steps.get()).exists());
        }
    }

    private final Origin<T> origin;
    private final Answer answer;

    private ShrinkableAnswer(Origin<T> origin, Answer answer) {
        this.origin = origin;
        this.answer = answer;
    }

    static <T> ShrinkableAnswer<T> drawn(AnswerSource source, long seed, Function<Answer, T> reading) {
        Answers<Answer> draws = source.draws(seed);
        for (Answer answer : draws) {
            if (!answer.terms().stream().allMatch(Term::isGround)) {
                throw new JqwikException("the answer " + answer
                        + " has unknown parts, so it is no input for a test; give them a sort, a range or values");
            }
            Origin<T> origin =
                    new Origin<>(source, reading, answer, draws.statistics().steps());
            if (origin.isCertain(answer)) {
                return new ShrinkableAnswer<>(origin, answer);
            }
        }
        throw new JqwikException(
                draws.stopReason() == StopReason.COMPLETE
                        ? "the goal has no answer"
                                + (source.size() == Narrowing.ANY_SIZE ? "" : " up to size " + source.size())
                        : "the goal gave no answer within its budget (" + draws.stopReason()
                                + "); within(budget) sets another");
    }

    /** A new object each time, so a property may change it. */
    @Override
    public T value() {
        return origin.reading.apply(answer);
    }

    @Override
    public Stream<Shrinkable<T>> shrink() {
        return origin.shrinker
                .get()
                .candidates(answer.terms())
                .flatMap(values -> Stream.ofNullable(origin.answerWith(values)))
                .map(simpler -> new ShrinkableAnswer<>(origin, simpler));
    }

    @Override
    public ShrinkingDistance distance() {
        Shrinker.Weight weight = origin.shrinker.get().weigh(answer.terms());
        return ShrinkingDistance.of(
                weight.parts(),
                weight.magnitude().min(BigInteger.valueOf(Long.MAX_VALUE)).longValue());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ShrinkableAnswer<?> that
                && origin.source == that.origin.source
                && answer.terms().equals(that.answer.terms());
    }

    @Override
    public int hashCode() {
        return answer.terms().hashCode();
    }
}
