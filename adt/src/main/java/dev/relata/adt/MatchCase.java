package dev.relata.adt;

/**
 * One case of a {@link Expressions#match}. The variables of the pattern are bound in the guard and the body.
 *
 * @param <T> the Java type of the value that is taken apart
 * @param <R> the class of the body
 */
public record MatchCase<T, R extends Expr<?>>(Expr<T> pattern, Bool guard, R body) {}
