package dev.relata.core.machine;

import static java.util.Objects.requireNonNull;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The goals that the compiler knows. "Suspends" refers to the schedule of the interleaving search. */
public sealed interface Form extends Goal {
    @Override
    default Goal definition() {
        return this;
    }

    /** The form that a goal stands for. */
    static Form of(Goal goal) {
        return goal instanceof Form form ? form : (Form) unwrap(goal, each -> false);
    }

    /** Follows a goal's definitions to a form, or to the first goal that passes a test. */
    static Goal unwrap(Goal goal, Predicate<Goal> test) {
        Goal current = goal;
        for (int expansions = 0; !(current instanceof Form) && !test.test(current); expansions++) {
            if (expansions == 100_000) {
                throw new UnsupportedGoalException(
                        "the definition of " + goal.getClass().getName() + " never ends");
            }
            current = requireNonNull(current.definition(), "a goal's definition is null");
        }
        return current;
    }

    /** The terms that this form mentions itself. */
    default List<Term<?>> terms() {
        return List.of();
    }

    /** The goals directly inside it. */
    default List<Goal> parts() {
        return List.of();
    }

    /** The same form around other parts. */
    default Form withParts(List<Goal> parts) {
        return this;
    }

    /** Has at most one answer, and never suspends. */
    sealed interface Atomic extends Form {}

    /** The terms are equal. */
    record Unify(Term<?> left, Term<?> right) implements Atomic {
        @Override
        public List<Term<?>> terms() {
            return List.of(left, right);
        }
    }

    /** The terms differ. */
    record Differ(Term<?> left, Term<?> right) implements Atomic {
        @Override
        public List<Term<?>> terms() {
            return List.of(left, right);
        }
    }

    /** Java code that succeeds or fails. */
    record Primitive(Action action, List<Term<?>> terms) implements Atomic {}

    /** Runs the goal once the term is bound, or ground. A negation must run before an answer is given. */
    record Delayed(Term<?> term, Until until, Goal goal) implements Atomic {
        @Override
        public List<Term<?>> terms() {
            return List.of(term);
        }

        @Override
        public List<Goal> parts() {
            return List.of(goal);
        }

        @Override
        public Form withParts(List<Goal> parts) {
            return new Delayed(term, until, parts.get(0));
        }
    }

    /** What a delayed goal waits for. */
    enum Until {
        BOUND,
        GROUND,
        /** No answer may be given while it waits. */
        GROUND_OR_REFUSED,
        GROUND_FOR_NEGATION
    }

    /** All parts hold. Nests to the left, and does not suspend. */
    record Conjunction(List<Goal> parts) implements Form {
        @Override
        public Form withParts(List<Goal> others) {
            return new Conjunction(others);
        }
    }

    /** Some part holds. Suspends once, and nests to the right. */
    record Disjunction(List<Goal> parts) implements Form {
        @Override
        public Form withParts(List<Goal> others) {
            return new Disjunction(others);
        }
    }

    /** The body holds for some values of new variables. Suspends once. */
    record Fresh(List<? extends Var<?>> variables, Goal body) implements Form {
        @Override
        public List<Goal> parts() {
            return List.of(body);
        }

        @Override
        public Form withParts(List<Goal> parts) {
            return new Fresh(variables, parts.get(0));
        }
    }

    /** A relation holds. Does not suspend. */
    record Call(Definition relation, List<Term<?>> terms) implements Form {}

    /** Java code that may choose, or go on with other code. */
    record Native(Procedure procedure, List<Term<?>> terms) implements Form {}

    /**
     * A goal that is made while the search runs, from the terms' values. It may mention any variable in scope, and
     * the new ones in {@code locals}. If it may recur, it adds to the depth as a call does.
     */
    record Dynamic(
            List<Term<?>> terms, List<? extends Var<?>> locals, boolean mayRecur, Function<List<Term<?>>, Goal> maker)
            implements Form {}

    /**
     * If the condition has an answer, {@code then} runs on each, or on the first alone; else {@code otherwise} runs.
     *
     * @param showsOrder whether it may matter which answer comes first
     */
    record Conditional(Goal condition, boolean firstOnly, Goal then, Goal otherwise, boolean showsOrder)
            implements Form {
        /** One to which any answer of the condition is as good as another. */
        public Conditional(Goal condition, boolean firstOnly, Goal then, Goal otherwise) {
            this(condition, firstOnly, then, otherwise, /* showsOrder= */ false);
        }

        @Override
        public List<Goal> parts() {
            return List.of(condition, then, otherwise);
        }

        @Override
        public Form withParts(List<Goal> parts) {
            return new Conditional(parts.get(0), firstOnly, parts.get(1), parts.get(2), showsOrder);
        }
    }

    /**
     * The result is the list of the template's instances in all answers of the goal, or only their number.
     *
     * @param showsOrder whether the order of that list may matter
     */
    record Collect(Term<?> template, Goal goal, Term<?> result, boolean countOnly, boolean showsOrder) implements Form {
        /** One whose instances may come in any order. */
        public Collect(Term<?> template, Goal goal, Term<?> result, boolean countOnly) {
            this(template, goal, result, countOnly, /* showsOrder= */ false);
        }

        @Override
        public List<Term<?>> terms() {
            return List.of(template, result);
        }

        @Override
        public List<Goal> parts() {
            return List.of(goal);
        }

        @Override
        public Form withParts(List<Goal> parts) {
            return new Collect(template, parts.get(0), result, countOnly, showsOrder);
        }
    }
}
