package dev.relata.adt;

import java.util.List;

/**
 * The outermost form of an expression, from {@link Expr#view}. A variable that it binds is free in its parts, under a
 * name that no other variable there has. {@link Operation#of} and {@link Expressions} put the parts together again.
 * Later releases may add kinds.
 */
public sealed interface ExprView {
    /** A variable. Several may have one name: {@link Expr#equalsUpToRenaming} tells them apart. */
    record Variable(String name) implements ExprView {}

    /** A numeral, or a constant that Java gave, as its Java value. */
    record Value(Object value) implements ExprView {}

    /**
     * A generator or operation with its arguments. That includes the operators, {@code if}, {@code tuple}, the call of a
     * function, which is {@code apply}, and a collection in brackets, which is a chain of its generators.
     */
    record Application(Operation<Object> operation, List<Expr<Object>> arguments) implements ExprView {}

    /** {@code match}, or {@code let}, which has one case. */
    record Match(Expr<Object> subject, List<MatchCase<Object, Expr<Object>>> cases) implements ExprView {}

    /** A function, whose parameter is a pattern. The name of an operation stands for the function that calls it. */
    record Lambda(Expr<Object> parameter, Expr<Object> body) implements ExprView {}

    /** {@code forall} or {@code exists}. */
    record Quantifier(boolean isUniversal, Expr<Object> variable, Bool body) implements ExprView {}
}
