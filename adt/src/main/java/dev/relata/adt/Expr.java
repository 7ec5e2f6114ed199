package dev.relata.adt;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.ExprHandle;
import dev.relata.adt.access.Expression;
import dev.relata.adt.access.Handles;
import dev.relata.adt.assemble.Stock;
import dev.relata.adt.jvm.JavaValues;
import dev.relata.adt.jvm.ListForms;
import dev.relata.adt.lang.Rebinding;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.Typed;
import dev.relata.adt.lang.lower.Lowering;
import dev.relata.adt.run.evaluate.Evaluator;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.StepListener;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Data;
import dev.relata.core.Goals;
import dev.relata.core.Queries;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StoppedException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An expression over sorts: it can be evaluated if it has no variables, and solved for them if it has. Immutable. Its
 * sorts are checked when it is first used, which throws {@link InputException} if they do not fit.
 *
 * <pre>{@code
 * BigInteger six = Nat.of(2).times(3).value();
 * for (Answer answer : solve(x.plus(y).is(5))) System.out.println(answer.get(x));
 * }</pre>
 *
 * @param <T> the Java type of its value
 */
@SuppressWarnings("exports")
public sealed class Expr<T> extends ExprHandle implements Answer.Selector<T>
        permits FunctionExpr,
                Bool,
                Whole,
                ListExpr,
                SetExpr,
                MultisetExpr,
                SequenceExpr,
                StringExpr,
                OptionExpr,
                MapExpr {
    static final Position JAVA = Rebinding.NOWHERE;

    Expr(Tree tree) {
        this(new Expression(tree));
    }

    Expr(Expression expression) {
        super(expression);
    }

    final Expression expression() {
        return Handles.open(this);
    }

    /** Another expression of the same class. */
    Expr<T> wrap(Tree result) {
        return new Expr<>(result);
    }

    final Tree tree() {
        return expression().tree;
    }

    static List<Tree> treesOf(List<?> operands) {
        List<Tree> all = new ArrayList<>();
        for (Object operand : operands) {
            all.add(
                    operand instanceof Expr<?> expression
                            ? expression.tree()
                            : new Tree.Constant(
                                    requireNonNull(operand, "null is no value of any sort"), Tree.UNSORTED, JAVA));
        }
        return all;
    }

    /** A stock operation, by name, on expressions or Java values. */
    static Tree stock(String name, Object... operands) {
        return Tree.Name.applied(name, treesOf(Arrays.asList(operands)), JAVA);
    }

    static Tree sorted(Tree tree, Sort<?> sort) {
        return new Tree.Ascription(tree, new SortTree.Known(sort.type), tree.position());
    }

    final Typed typed() {
        return expression().typed();
    }

    /** Its sort. */
    public final Sort<T> sort() {
        return new Sort<>(typed().sort());
    }

    /** This as an expression of a sort, which gives a part of a {@link #view} its Java type. It is checked like any other. */
    public final <U> Expr<U> as(Sort<U> sort) {
        return new Expr<>(sorted(tree(), sort));
    }

    /** Its free variables, in order of first appearance. */
    public final List<Expr<?>> variables() {
        return typed().variables().stream()
                .<Expr<?>>map(each -> new Expr<>(Tree.Variable.of(each.standsFor(), each.sort(), JAVA)))
                .toList();
    }

    /** Its outermost form, with the parts. */
    public final ExprView view() {
        return Views.of(expression().plain());
    }

    /** This, with the value wherever the variable is free. No variable of the value is captured. */
    public final <U> Expr<T> substitute(Expr<U> variable, Expr<U> value) {
        return substitute(Map.of(variable, value));
    }

    /**
     * The same for several variables at once.
     *
     * @throws IllegalArgumentException if a key is no variable, or two are the same one
     * @throws InputException if a value does not have its variable's sort
     */
    public final Expr<T> substitute(Map<? extends Expr<?>, ? extends Expr<?>> values) {
        Map<Term<?>, Tree> meanings = new HashMap<>();
        values.forEach((key, value) -> {
            Tree.Variable variable = key.asVariable();
            Tree meaning = new Expression(sorted(value.tree(), new Sort<>(variable.sort()))).plain();
            if (meanings.put(variable.standsFor(), meaning) != null) {
                throw new IllegalArgumentException(key + " is given two values");
            }
        });
        return new Expr<>(Rebinding.substituted(expression().plain(), meanings));
    }

    final Tree.Variable asVariable() {
        if (expression().plain() instanceof Tree.Variable variable) {
            return variable;
        }
        throw new IllegalArgumentException(toString(4, 20) + " is no variable");
    }

    /** Whether the two differ in nothing but the names of bound variables. Free ones must be the very same variables. */
    public final boolean equalsUpToRenaming(Expr<?> other) {
        Map<Term<?>, String> names = new HashMap<>();
        Function<Tree.Variable, Term<?>> rigid = use ->
                Formulas.variable(names.computeIfAbsent(use.standsFor(), unused -> "#" + names.size()), use.sort());
        return Lowering.toFormula(typed().tree(), rigid)
                .equals(Lowering.toFormula(other.typed().tree(), rigid));
    }

    /** This equals the other, by the sort's own equality. */
    public final Bool is(Expr<T> other) {
        return new Bool(stock("=", this, other));
    }

    /** This equals the value. */
    public final Bool is(T value) {
        return new Bool(stock("=", this, value));
    }

    /** This differs from the other. */
    public final Bool isNot(Expr<T> other) {
        return is(other).not();
    }

    /** This differs from the value. */
    public final Bool isNot(T value) {
        return is(value).not();
    }

    /**
     * Its value, however long that takes.
     *
     * @throws UndefinedException if it has none
     */
    public final T value() {
        return evaluate(Budget.unlimited()).value();
    }

    /**
     * Evaluates it. The budget's depth bounds the nesting of calls.
     *
     * @throws UndefinedException if it has no value
     * @throws StoppedException if the budget or the stack runs out
     */
    public final Evaluation<T> evaluate(Budget budget) {
        return run(closed(), budget, null);
    }

    /** Evaluates it, with these rows for the relations that have no rules. */
    public final Evaluation<T> evaluate(Data data, Budget budget) {
        Expression closed = closed();
        return closed.hasRelations() ? searched(closed, data, budget) : run(closed, budget, null);
    }

    /** Evaluates it, and reports each step. */
    public final Evaluation<T> evaluate(Budget budget, Consumer<Rewrite> listener) {
        return run(
                closed(),
                budget,
                (call, equation, result) -> listener.accept(new Rewrite(
                        call, result, equation == 0 ? "native" : call.functor().name() + "." + equation)));
    }

    /** Its reading without variables, which it must have. */
    final Expression closed() {
        Expression closed = expression().closed();
        for (Tree.Variable variable : closed.typed().variables()) {
            String name = variable.variable().name();
            throw variable.position()
                    .failure(name + " has no value, and only a query can solve for it"
                            + Spelling.suggestion(name, namesIn(tree())));
        }
        if (closed.hasRelations()) {
            closed.requireSolvable();
        } else if (Quantification.occurIn(closed.term())) {
            throw tree().position()
                    .failure("a quantifier cannot be computed; ask for exists in a query, or prove the claim");
        }
        return closed;
    }

    private static List<String> namesIn(Tree start) {
        Tree node = start;
        while (!(node instanceof Tree.Within) && !node.operands().isEmpty()) {
            node = node.operands().get(0);
        }
        return (node instanceof Tree.Within text ? text.names() : Stock.NAMES).names();
    }

    private Evaluation<T> run(Expression closed, Budget budget, @Nullable StepListener listener) {
        return closed.hasRelations()
                ? searched(closed, Data.none(), budget)
                : run(closed.term(), closed.typed().sort(), budget, listener);
    }

    /** A relation or a comprehension gets its value from a search, which has one answer unless that value is undefined. */
    private Evaluation<T> searched(Expression closed, Data data, Budget budget) {
        Var<T> value = Var.named("value");
        Answers<Answer> answers = Queries.solve(List.of(value), closed.evaluates(value, Narrowing.ANY_SIZE))
                .over(data)
                .within(budget);
        Answer only = answers.first().orElseThrow(() -> UndefinedException.somewhereIn(closed.term()));
        return new Evaluation<>(only.term(value), closed.typed().sort(), answers.statistics());
    }

    @SuppressWarnings("unchecked")
    final Evaluation<T> run(Term<?> term, Term<?> sort, Budget budget, @Nullable StepListener listener) {
        Meter meter = new Meter(budget);
        try {
            Term<?> value = Evaluator.evaluate(term, meter, listener);
            return new Evaluation<>((Term<T>) asGiven(value), sort, meter.statistics());
        } catch (Undefined e) {
            throw new UndefinedException(e.call());
        } catch (Halt halt) {
            throw new StoppedException(halt.reason());
        }
    }

    /** A constant record keeps the classes of its integers, which its sort does not tell if it is generic. */
    private Term<?> asGiven(Term<?> value) {
        Term<?> given = tree() instanceof Tree.Constant constant ? Terms.val(constant.value()) : value;
        return given.equals(value) ? given : value;
    }

    /** Its value once the answer's values are put in for its variables. */
    @Override
    @SuppressWarnings("unchecked")
    public final T selectFrom(Answer answer) {
        Term<?> instance = answer.term(toTerm());
        if (!instance.isGround()) {
            throw new IllegalStateException(instance.toString(6, 40) + " has unknown parts in this answer");
        }
        if (expression().hasRelations()) {
            Map<Term<?>, Tree> values = new HashMap<>();
            for (Tree.Variable each : typed().variables()) {
                values.put(each.standsFor(), new Tree.Constant(valueIn(answer, each.variable()), each.sort(), JAVA));
            }
            return new Expr<T>(Rebinding.substituted(expression().plain(), values)).value();
        }
        return expression().term() instanceof Var
                ? (T) Evaluation.decode(instance, typed().sort())
                : run(
                                expression().term().substitute(variable -> valueIn(answer, variable)),
                                typed().sort(),
                                Budget.unlimited(),
                                null)
                        .value();
    }

    private Term<?> valueIn(Answer answer, Var<?> variable) {
        Tree.Variable own = typed().variables().stream()
                .filter(each -> each.variable() == variable)
                .findFirst()
                .orElseThrow();
        return canonical(answer.term(own.standsFor()), own.sort());
    }

    /** Other goals may have bound a variable to a Java list, or to anything at all. */
    private static Term<?> canonical(Term<?> found, Term<?> sort) {
        Term<?> value = JavaValues.encode(found, Instance.of(sort));
        if (value == null) {
            throw new IllegalStateException(found.toString(6, 40) + " in this answer is no value of " + sort);
        }
        return value;
    }

    /** The goal that its variables have values of their sorts, on which it has this value. It runs in any direction. */
    public final Goal evaluatesTo(Term<T> value) {
        Instance sort = Instance.of(typed().sort());
        if (value.isGround()) {
            Term<?> canonical = JavaValues.encode(value, sort);
            return canonical == null ? Goals.fail() : evaluates(canonical, Narrowing.ANY_SIZE);
        }
        Term<?> result = JavaValues.declared(value, sort.type);
        Goal gives = JavaValues.giving(
                result, sort, Goals.all(evaluates(result, Narrowing.ANY_SIZE), Narrowing.member(result, sort)));
        Goal goal = ListForms.accepting(List.of(result), List.of(sort), gives);
        return ListForms.naming(
                typed().variables().stream()
                        .<Term<?>>map(Tree.Variable::standsFor)
                        .toList(),
                goal);
    }

    final Goal evaluates(Term<?> result, long sizeBound) {
        return expression().evaluates(result, sizeBound);
    }

    /**
     * The expression as a core term, with its calls unevaluated. For a variable or a value, this is what other goals
     * take; for any expression, it is what {@link Theory#rewrites} takes.
     */
    @SuppressWarnings("unchecked")
    public final Term<T> toTerm() {
        Map<Var<?>, Term<?>> meanings = new IdentityHashMap<>(4);
        for (Tree.Variable each : typed().variables()) {
            meanings.put(each.variable(), each.standsFor());
        }
        return (Term<T>) expression().term().substitute(variable -> meanings.getOrDefault(variable, variable));
    }

    /** As it is written in a {@code .rel} file. */
    @Override
    public final String toString() {
        return toTerm().toString();
    }

    /** The same, with at most so many nodes, nested at most so deep, and {@code ...} for what is left out. */
    public final String toString(int depth, long nodes) {
        return toTerm().toString(depth, nodes);
    }
}
