package dev.relata.core.explain;

import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Something that has been shown to have no answer, and why: for each rule that fits, a premise that cannot be met, and so
 * on down. Arguments are filled in as far as they are known, and an unknown has the name of a rule's variable. It is
 * immutable, has no cycle, may share its parts, and may be thousands of steps deep. Later releases may add kinds.
 *
 * <pre>{@code
 * typed([], App(Num(7), Num(1)), t) fails
 *   t_app needs typed([], Num(7), Arrow(a, t)): no rule fits
 *     t_num gives typed([], Num(7), Number)
 * }</pre>
 */
public sealed interface WhyNot {
    /** Why a relation's call fails. */
    enum CallFailure {
        /** Some rules fit, and each has a premise that cannot be met. */
        PREMISES,
        /** No rule's conclusion fits. */
        NO_RULE,
        /** The relation is given by rows, and none fits. */
        NO_ROW,
        /** The relation's body is a goal, which has no answer. */
        NO_ANSWER,
        /** The relation keeps only its least or greatest value, which is another. */
        NOT_BEST,
        /** The same call is being explained further up, so this way leads in a circle. */
        CIRCULAR,
        /** The work or the room for an explanation ran out here. The call does fail. */
        UNEXPLORED
    }

    /**
     * A relation's call has no answer.
     *
     * @param attempts one for each rule that fits, in the rules' order; a rule with alternatives has one for each
     * @param nearest if no rule fits, the few that come closest
     * @param instead what holds in its place, if the last argument is found to have exactly one value for the others
     */
    record OfCall(
            Judgement judgement,
            CallFailure reason,
            List<RuleAttempt> attempts,
            List<NearRule> nearest,
            Optional<Judgement> instead)
            implements WhyNot {
        /** Copies the lists. */
        public OfCall {
            attempts = List.copyOf(attempts);
            nearest = List.copyOf(nearest);
        }

        @Override
        public Term<?> subject() {
            return judgement.toCompound();
        }

        @Override
        public String toString() {
            return WhyNotPrinter.text(this);
        }
    }

    /** A rule whose conclusion does not fit a call, and what it gives for those of the arguments that do. */
    record NearRule(String rule, Judgement gives) {}

    /**
     * An expression or an aggregate has another value than the one that is wanted.
     *
     * @param subject the equation between the two, or the expression as it was written if it is a condition
     * @param actual empty if the expression is undefined
     */
    record OfValue(Term<?> subject, Term<?> expression, Term<?> wanted, Optional<Term<?>> actual) implements WhyNot {
        @Override
        public String toString() {
            return WhyNotPrinter.text(this);
        }
    }

    /**
     * A side condition is false, or several premises cannot be met together.
     *
     * @param written the same, with the rule's variables in place of their values
     */
    record OfCondition(Term<?> subject, Term<?> written) implements WhyNot {
        @Override
        public String toString() {
            return WhyNotPrinter.text(this);
        }
    }

    /**
     * What a negation denies does hold.
     *
     * @param blockers a derivation for each relation's call in that; none if they took too long to find
     */
    record OfNegation(Term<?> subject, List<Derivation> blockers) implements WhyNot {
        /** Copies the list. */
        public OfNegation {
            blockers = List.copyOf(blockers);
        }

        @Override
        public String toString() {
            return WhyNotPrinter.text(this);
        }
    }

    /** A goal of several parts fails. It has an attempt, without a rule's name, for each of its alternatives. */
    record OfGoal(Term<?> subject, List<RuleAttempt> attempts) implements WhyNot {
        /** Copies the list. */
        public OfGoal {
            attempts = List.copyOf(attempts);
        }

        @Override
        public String toString() {
            return WhyNotPrinter.text(this);
        }
    }

    /** What fails, as a term that prints as people write it. */
    Term<?> subject();

    /** The rules that were tried for it. */
    default List<RuleAttempt> attempts() {
        return List.of();
    }

    /**
     * The attempt that met the most premises, those further down included, and of several the one with the fewest
     * left, then the deepest, and then the first.
     * One that only leads in a circle comes last.
     */
    default Optional<RuleAttempt> furthest() {
        RuleAttempt best = null;
        for (RuleAttempt attempt : attempts()) {
            best = best == null || attempt.isFurtherThan(best) ? attempt : best;
        }
        return Optional.ofNullable(best);
    }

    /** This failure, the one that stops its {@link #furthest} attempt, and so on down. */
    default List<WhyNot> trail() {
        List<WhyNot> trail = new ArrayList<>(List.of(this));
        for (Optional<RuleAttempt> next = furthest();
                next.isPresent();
                next = next.get().failure().furthest()) {
            trail.add(next.get().failure());
        }
        return Collections.unmodifiableList(trail);
    }

    /** The end of the {@link #trail}. */
    default WhyNot cause() {
        List<WhyNot> trail = trail();
        return trail.get(trail.size() - 1);
    }

    /** This failure and then each one inside it, once, in the order of the attempts. */
    default List<WhyNot> failures() {
        List<WhyNot> all = new ArrayList<>();
        Set<WhyNot> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<WhyNot> unvisited = new ArrayDeque<>(List.of(this));
        while (!unvisited.isEmpty()) {
            WhyNot next = unvisited.pop();
            if (seen.add(next)) {
                all.add(next);
                for (int i = next.attempts().size() - 1; i >= 0; i--) {
                    unvisited.push(next.attempts().get(i).failure());
                }
            }
        }
        return Collections.unmodifiableList(all);
    }

    /** A few words on how it fails, such as {@code no such row}; none if its attempts tell. */
    default String verdict() {
        return WhyNotPrinter.verdictOf(this);
    }

    /**
     * Writes it as indented lines, a few hundred at most. The middle of a long trail and the depths of a huge term are left
     * out; the {@link #cause} never is.
     */
    default void print(Consumer<String> lines) {
        WhyNotPrinter.print(this, lines);
    }
}
