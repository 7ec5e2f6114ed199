package dev.relata.adt.access;

/** An expression, whose tree only {@link Handles} can get at. */
public abstract class ExprHandle {
    final Expression content;

    protected ExprHandle(Expression content) {
        this.content = content;
    }
}
