package dev.relata.adt;

import dev.relata.adt.lang.Rebinding;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Comprehension;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Quantification;
import dev.relata.core.term.Pair;
import dev.relata.core.term.Triple;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Tuples, and the expressions that bind variables. A Java lambda gets a new variable, which a method such as
 * {@code Nat::var} or {@code sort::var} makes. A pattern binds its variables inside its own case or function alone, so
 * they can be used again elsewhere.
 *
 * <pre>{@code
 * Nat square = let(n.plus(1), m -> m.times(m));
 * Nat head = match(xs, when(rest.prepend(x), x), when(rest, Nat.of(0)));
 * ListExpr<BigInteger> doubled = xs.map(function(Nat::var, m -> m.times(2)));
 * Bool isEven = exists(Nat::var, k -> n.is(k.times(2)));
 * }</pre>
 */
public final class Expressions {
    private Expressions() {}

    /** {@code (first, second)}; it may stand in a pattern. */
    public static <A, B> Expr<Pair<A, B>> tuple(Expr<A> first, Expr<B> second) {
        return new Expr<>(Tree.tuple(List.of(first.tree(), second.tree()), Expr.JAVA));
    }

    /** {@code (first, second, third)}; it may stand in a pattern. */
    public static <A, B, C> Expr<Triple<A, B, C>> tuple(Expr<A> first, Expr<B> second, Expr<C> third) {
        return new Expr<>(Tree.tuple(List.of(first.tree(), second.tree(), third.tree()), Expr.JAVA));
    }

    /** {@code let}: the value is computed first, and once. To take it apart as well, use {@link #match}. */
    public static <V extends Expr<?>, R extends Expr<?>> R let(V value, Function<? super V, R> body) {
        Tree.Variable name = Tree.Variable.of(Var.named("v"), Tree.UNSORTED, Expr.JAVA);
        R result = body.apply(like(value, name));
        Tree only = Rebinding.bound(Tree.Case.of(name, null, result.tree()), List.of(name), same -> same);
        return like(result, new Tree.Match(List.of(value.tree(), only), Tree.UNSORTED, Expr.JAVA));
    }

    /** {@code match}: the first case that applies wins, and it is undefined where none does. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T, R extends Expr<?>> R match(Expr<T> subject, MatchCase<T, ? extends R>... cases) {
        return match(subject, Arrays.asList(cases));
    }

    /** The same, for a list of at least one case. */
    public static <T, R extends Expr<?>> R match(Expr<T> subject, List<? extends MatchCase<T, ? extends R>> cases) {
        if (cases.isEmpty()) {
            throw new IllegalArgumentException("a match needs at least one case");
        }
        List<Tree> operands = new ArrayList<>(List.of(subject.tree()));
        cases.forEach(each -> operands.add(bound(each.pattern(), each.guard(), each.body())));
        return like(cases.get(0).body(), new Tree.Match(List.copyOf(operands), Tree.UNSORTED, Expr.JAVA));
    }

    /** The case for the values that fit a pattern, which is made of generators, constants and variables. */
    public static <T, R extends Expr<?>> MatchCase<T, R> when(Expr<T> pattern, R body) {
        return when(pattern, Bool.TRUE, body);
    }

    /** The same, where the guard is true too. */
    public static <T, R extends Expr<?>> MatchCase<T, R> when(Expr<T> pattern, Bool guard, R body) {
        return new MatchCase<>(pattern, guard, body);
    }

    /** {@code x -> body}. */
    public static <A, X extends Expr<A>, B> FunctionExpr<A, B> function(
            Function<String, X> parameter, Function<? super X, ? extends Expr<B>> body) {
        X x = parameter.apply("x");
        return function(x, body.apply(x));
    }

    /** {@code (x, y) -> body}. */
    public static <A, X extends Expr<A>, B, Y extends Expr<B>, C> FunctionExpr<Pair<A, B>, C> function(
            Function<String, X> first,
            Function<String, Y> second,
            BiFunction<? super X, ? super Y, ? extends Expr<C>> body) {
        X x = first.apply("x");
        Y y = second.apply("y");
        return function(tuple(x, y), body.apply(x, y));
    }

    /** {@code pattern -> body}. */
    public static <A, B> FunctionExpr<A, B> function(Expr<A> pattern, Expr<B> body) {
        return new FunctionExpr<>(new Tree.Lambda(bound(pattern, Bool.TRUE, body), Tree.UNSORTED, Expr.JAVA));
    }

    /** Some value makes the condition true. It may stand in a query or a claim. */
    public static <X extends Expr<?>> Bool exists(
            Function<String, X> variable, Function<? super X, ? extends Expr<Boolean>> condition) {
        X x = variable.apply("x");
        return exists(x, condition.apply(x));
    }

    /** The same, for a variable that the condition already has. */
    public static Bool exists(Expr<?> variable, Expr<Boolean> condition) {
        return quantified(Quantification.EXISTS, variable, condition);
    }

    /** Every value makes the condition true. It may stand in a claim. */
    public static <X extends Expr<?>> Bool forall(
            Function<String, X> variable, Function<? super X, ? extends Expr<Boolean>> condition) {
        X x = variable.apply("x");
        return forall(x, condition.apply(x));
    }

    /** The same, for a variable that the condition already has. */
    public static Bool forall(Expr<?> variable, Expr<Boolean> condition) {
        return quantified(Quantification.FORALL, variable, condition);
    }

    /**
     * {@code {element for condition}}, over all values of these variables. It may stand in a query or a rule.
     *
     * <pre>{@code Nat degree = setFor(y, edge.of(x, y), y).size();}</pre>
     */
    public static <T> SetExpr<T> setFor(Expr<T> element, Expr<Boolean> condition, Expr<?>... variables) {
        return SetExpr.of(new Expr<>(comprehension(Comprehension.SET_FOR, element, condition, variables)));
    }

    /** {@code bag{element for condition}}, with the element once for each value of these variables. */
    public static <T> MultisetExpr<T> bagFor(Expr<T> element, Expr<Boolean> condition, Expr<?>... variables) {
        return MultisetExpr.of(new Expr<>(comprehension(Comprehension.BAG_FOR, element, condition, variables)));
    }

    private static Tree comprehension(Op kind, Expr<?> element, Expr<Boolean> condition, Expr<?>... variables) {
        Tree whole = new Tree.Application(
                kind.declaration, List.of(element.tree(), condition.tree()), Tree.UNSORTED, Expr.JAVA);
        for (Expr<?> variable : variables) {
            Tree function = new Tree.Lambda(
                    bound(new Expr<>(variable.asVariable()), Bool.TRUE, new Expr<>(whole)), Tree.UNSORTED, Expr.JAVA);
            whole = new Tree.Application(Comprehension.EACH.declaration, List.of(function), Tree.UNSORTED, Expr.JAVA);
        }
        return whole;
    }

    private static Bool quantified(Op quantifier, Expr<?> variable, Expr<Boolean> condition) {
        Tree.Case only = bound(new Expr<>(variable.asVariable()), Bool.TRUE, condition);
        return new Bool(Tree.quantified(quantifier, only.pattern().operands().get(0), only.body(), Expr.JAVA));
    }

    private static Tree.Case bound(Expr<?> pattern, Bool guard, Expr<?> body) {
        return Rebinding.bound(
                Tree.Case.of(pattern.tree(), guard.tree(), body.tree()),
                pattern.typed().variables(),
                name -> name);
    }

    /** An expression of the model's class, so that it has the same methods. */
    @SuppressWarnings("unchecked")
    private static <E extends Expr<?>> E like(E model, Tree tree) {
        return (E) model.wrap(tree);
    }
}
