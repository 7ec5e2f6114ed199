package dev.relata.core;

import dev.relata.core.goal.Constraint;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Builtin;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Forms;
import dev.relata.core.machine.ShownAction;
import dev.relata.core.store.Copier;
import dev.relata.core.store.TermInternals;
import dev.relata.core.store.UserConstraint;
import dev.relata.core.store.Wildcard;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Makes goals; meant for static import.
 *
 * <pre>{@code Goal goal = fresh((Var<Integer> y) -> all(any(eq(y, 1), eq(y, 2)), neq(y, 1), eq(x, y)));}</pre>
 */
public final class Goals {
    private Goals() {}

    /** Always holds, once. */
    public static Goal succeed() {
        return Forms.SUCCEED;
    }

    /** Never holds. */
    public static Goal fail() {
        return Forms.FAIL;
    }

    /** The terms are equal. */
    public static <T> Goal eq(Term<T> left, Term<T> right) {
        return unify(left, right);
    }

    /** The term has this value. */
    public static <T> Goal eq(Term<T> term, T value) {
        return unify(term, value);
    }

    /** {@link #eq} for two terms, where the compiler cannot tell which {@code eq} is meant, as with {@code pattern}. */
    public static <T> Goal equal(Term<T> left, Term<T> right) {
        return unify(left, right);
    }

    /** {@link #eq} for terms and values of any types, such as the parts of a syntax tree. */
    public static Goal unify(Object left, Object right) {
        return new Form.Unify(Terms.val(left), Terms.val(right));
    }

    /** The terms never become equal. */
    public static <T> Goal neq(Term<T> left, Term<T> right) {
        return differ(left, right);
    }

    /** The term never gets this value. */
    public static <T> Goal neq(Term<T> term, T value) {
        return differ(term, value);
    }

    /** {@link #neq} for two terms, where the compiler cannot tell which {@code neq} is meant. */
    public static <T> Goal unequal(Term<T> left, Term<T> right) {
        return differ(left, right);
    }

    /** {@link #neq} for terms and values of any types. */
    public static Goal differ(Object left, Object right) {
        return Differences.of(Terms.val(left), Terms.val(right));
    }

    /**
     * A new wildcard, for the terms of one {@link #neq} or {@link #differ}: they differ whatever value it has. So
     * {@code neq(list, cons(wildcard(), wildcard()))} says that the list has no first element. One wildcard in two
     * places has the same value in both. In any other goal the search refuses it.
     */
    public static <T> Term<T> wildcard() {
        return new Wildcard<>();
    }

    /** The needle, a term or a value, is neither the term nor any part of it: miniKanren's {@code absento}. */
    public static Goal absent(Object needle, Term<?> term) {
        return new Form.Primitive(Builtin.ABSENT, List.of(Terms.val(needle), term));
    }

    /** The term is a {@link dev.relata.core.term.Symbol}. */
    public static Goal isSymbol(Term<?> term) {
        return new Form.Primitive(Builtin.SYMBOL, List.of(term));
    }

    /** The term is a {@code Number}. */
    public static Goal isNumber(Term<?> term) {
        return new Form.Primitive(Builtin.NUMBER, List.of(term));
    }

    /** The term is a {@code String}. */
    public static Goal isString(Term<?> term) {
        return new Form.Primitive(Builtin.STRING, List.of(term));
    }

    /** A constraint of your own holds of the terms. While it waits, answers show it under this name. */
    public static Goal constrain(String name, Constraint constraint, Term<?>... terms) {
        List<Term<?>> own = List.of(terms);
        Action posting = (machine, arguments) -> UserConstraint.post(machine.store, name, constraint, arguments);
        return new Form.Primitive(new ShownAction(posting, () -> Terms.compound(name, own.toArray())), own);
    }

    /**
     * The copy is what the term is by now, with a new variable for each unknown: Prolog's {@code copy_term}. The new
     * variables get the kinds, integer domains, disequalities, absences and nominal constraints of the old. If another
     * constraint waits for one, the search throws {@link dev.relata.core.search.UnsupportedGoalException}.
     */
    public static <T> Goal copyTerm(Term<T> term, Term<T> copy) {
        return copyTermSharing(term, Terms.nil(), copy);
    }

    /**
     * Like {@link #copyTerm}, but the unknowns that {@code shared} has by now stay as they are. With a type as the term
     * and an environment as {@code shared}, the copy is an instance of the generalised type.
     */
    public static <T> Goal copyTermSharing(Term<T> term, Term<?> shared, Term<T> copy) {
        Action.Inspecting copying =
                (machine, arguments) -> Copier.copy(machine.store, arguments[0], arguments[1], arguments[2]);
        return new Form.Primitive(copying, List.of(term, shared, copy));
    }

    /** All the goals hold. */
    public static Goal all(Goal... goals) {
        return all(List.of(goals));
    }

    /** All the goals hold. */
    public static Goal all(List<? extends Goal> goals) {
        return new Form.Conjunction(List.copyOf(goals));
    }

    /** At least one of the goals holds; each gives its own answers. */
    public static Goal any(Goal... goals) {
        return any(List.of(goals));
    }

    /** At least one of the goals holds; each gives its own answers. */
    public static Goal any(List<? extends Goal> goals) {
        return new Form.Disjunction(List.copyOf(goals));
    }

    /** The goal holds for some value of a new variable. */
    public static <A> Goal fresh(Body.Of1<A> body) {
        Var<A> a = Var.named("a");
        return new Form.Fresh(List.of(a), body.apply(a));
    }

    /** The goal holds for some values of two new variables. */
    public static <A, B> Goal fresh(Body.Of2<A, B> body) {
        Var<A> a = Var.named("a");
        Var<B> b = Var.named("b");
        return new Form.Fresh(List.of(a, b), body.apply(a, b));
    }

    /** The goal holds for some values of three new variables. */
    public static <A, B, C> Goal fresh(Body.Of3<A, B, C> body) {
        Var<A> a = Var.named("a");
        Var<B> b = Var.named("b");
        Var<C> c = Var.named("c");
        return new Form.Fresh(List.of(a, b, c), body.apply(a, b, c));
    }

    /** The goal holds for some values of four new variables. */
    public static <A, B, C, D> Goal fresh(Body.Of4<A, B, C, D> body) {
        Var<A> a = Var.named("a");
        Var<B> b = Var.named("b");
        Var<C> c = Var.named("c");
        Var<D> d = Var.named("d");
        return new Form.Fresh(List.of(a, b, c, d), body.apply(a, b, c, d));
    }

    /** The goal holds for some values of five new variables. */
    public static <A, B, C, D, E> Goal fresh(Body.Of5<A, B, C, D, E> body) {
        Var<A> a = Var.named("a");
        Var<B> b = Var.named("b");
        Var<C> c = Var.named("c");
        Var<D> d = Var.named("d");
        Var<E> e = Var.named("e");
        return new Form.Fresh(List.of(a, b, c, d, e), body.apply(a, b, c, d, e));
    }

    /** The goal holds for some values of six new variables. */
    public static <A, B, C, D, E, F> Goal fresh(Body.Of6<A, B, C, D, E, F> body) {
        Var<A> a = Var.named("a");
        Var<B> b = Var.named("b");
        Var<C> c = Var.named("c");
        Var<D> d = Var.named("d");
        Var<E> e = Var.named("e");
        Var<F> f = Var.named("f");
        return new Form.Fresh(List.of(a, b, c, d, e, f), body.apply(a, b, c, d, e, f));
    }

    /** The goal holds for some values of this many new variables. */
    public static <T> Goal fresh(int count, Function<List<Var<T>>, Goal> body) {
        List<Var<T>> variables =
                IntStream.range(0, count).mapToObj(i -> Var.<T>named("v" + i)).toList();
        return new Form.Fresh(variables, body.apply(variables));
    }

    /** Some clause's pattern unifies with the term, and its goals hold. */
    @SafeVarargs
    public static <T> Goal matche(Term<T> term, Clause<T>... clauses) {
        List<Goal> alternatives = new ArrayList<>();
        for (Clause<T> clause : clauses) {
            alternatives.add(clause.against(term));
        }
        return any(alternatives);
    }

    /** A clause for {@link #matche}. */
    public static <T> Clause<T> clause(Term<T> pattern, Goal... goals) {
        return new Clause<>(List.of(), pattern, all(goals));
    }

    /** A clause with a variable of its own. */
    public static <T, A> Clause<T> clause(Function<Var<A>, Clause<T>> maker) {
        Var<A> a = Var.named("a");
        return maker.apply(a).binding(a);
    }

    /** A clause with two variables of its own; nest them for more. */
    public static <T, A, B> Clause<T> clause(BiFunction<Var<A>, Var<B>, Clause<T>> maker) {
        Var<A> a = Var.named("a");
        Var<B> b = Var.named("b");
        return maker.apply(a, b).binding(b).binding(a);
    }

    /**
     * The goal that a function makes, during the search, from what the term is by then. The function may mention other
     * variables too. It may be called ahead of its turn, so it should have no effects.
     */
    public static <T> Goal project(Term<T> term, Function<Term<T>, Goal> maker) {
        return dynamic(List.of(term), terms -> maker.apply(TermInternals.asTypeOf(term, terms.get(0))));
    }

    /** {@link #project(Term, Function)} on two terms. */
    public static <A, B> Goal project(Term<A> a, Term<B> b, BiFunction<Term<A>, Term<B>, Goal> maker) {
        return dynamic(
                List.of(a, b),
                terms -> maker.apply(TermInternals.asTypeOf(a, terms.get(0)), TermInternals.asTypeOf(b, terms.get(1))));
    }

    /** A goal that is made each time it is reached. It lets a plain Java method recurse; a relation is much faster. */
    public static Goal defer(Supplier<Goal> maker) {
        return dynamic(List.of(), terms -> maker.get());
    }

    private static Goal dynamic(List<Term<?>> terms, Function<List<Term<?>>, Goal> maker) {
        return new Form.Fresh(List.of(), new Form.Dynamic(terms, List.of(), true, maker));
    }

    /** Runs the goal once the term is more than a variable. If it never is, the answer says that a goal is waiting. */
    public static Goal whenBound(Term<?> term, Goal goal) {
        return new Form.Delayed(term, Form.Until.BOUND, goal);
    }

    /** Runs the goal once the term has no variable left. */
    public static Goal whenGround(Term<?> term, Goal goal) {
        return new Form.Delayed(term, Form.Until.GROUND, goal);
    }

    /** Runs the goal that a function makes from the term's Java value, once the term has one. */
    public static <T> Goal whenGround(Term<T> term, Function<? super T, Goal> maker) {
        return whenGround(term, project(term, ground -> maker.apply(ground.value())));
    }

    /**
     * The goal has no answer. It waits until all its free variables are ground; if an answer is reached before that,
     * the search throws {@link dev.relata.core.search.UnsupportedGoalException}.
     */
    public static Goal not(Goal goal) {
        Goal test = new Form.Conditional(goal, true, Forms.FAIL, Forms.SUCCEED);
        return new Form.Delayed(Terms.list(Forms.freeVariables(goal)), Form.Until.GROUND_FOR_NEGATION, test);
    }

    /**
     * Commits to the first clause whose first goal has an answer, and runs its other goals on each answer of that one.
     * A clause is {@code all(condition, more...)}, or any other goal, which is then its own condition.
     */
    public static Goal conda(Goal... clauses) {
        return committed(clauses, false);
    }

    /** Like {@link #conda}, but takes only the condition's first answer. */
    public static Goal condu(Goal... clauses) {
        return committed(clauses, true);
    }

    /**
     * The goal's first answer alone: miniKanren's {@code onceo}. If the goal may have others, an answer counts only if its
     * constraints have a solution; where that cannot be decided, the search throws
     * {@link dev.relata.core.search.UnsupportedGoalException}.
     */
    public static Goal once(Goal goal) {
        return new Form.Conditional(goal, true, Forms.SUCCEED, Forms.FAIL, /* showsOrder= */ true);
    }

    private static Goal committed(Goal[] clauses, boolean firstOnly) {
        Goal rest = Forms.FAIL;
        for (int i = clauses.length - 1; i >= 0; i--) {
            List<Goal> goals = clauses[i] instanceof Form.Conjunction conjunction && conjunction != Forms.SUCCEED
                    ? conjunction.parts()
                    : List.of(clauses[i]);
            rest = goals.isEmpty()
                    ? Forms.SUCCEED
                    : new Form.Conditional(
                            goals.get(0), firstOnly, all(goals.subList(1, goals.size())), rest, firstOnly);
        }
        return rest;
    }

    /** The list holds the template's instance in each answer of the goal, in order. The goal binds nothing outside. */
    public static <T> Goal findAll(Term<T> template, Goal goal, Term<List<T>> instances) {
        return new Form.Collect(template, goal, instances, false, /* showsOrder= */ true);
    }

    /** The goal has this many answers. It binds nothing outside. */
    public static Goal count(Goal goal, Term<Integer> number) {
        return new Form.Collect(Terms.nil(), goal, number.withIntegersAs(Integer.class), true);
    }

    /** The term is one of the values, which are drawn lazily, from a new iterator each time the goal runs. */
    public static <T> Goal each(Term<T> term, Iterable<? extends T> values) {
        return new Form.Native(
                (machine, arguments) -> machine.choose(new Drawing(arguments[0], values)), List.of(term));
    }
}
