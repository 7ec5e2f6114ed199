package dev.relata.adt.access;

import dev.relata.adt.lang.Item;
import dev.relata.adt.theory.Namespace;
import java.util.function.Consumer;

/**
 * Opens the exported classes that stand for parts of the machinery. It is a class apart, since their superclasses'
 * static methods would be inherited into the API. Those share no parent, or {@code List.of(theory, expression)} would
 * have a type that its author cannot access.
 */
public final class Handles {
    private Handles() {}

    public static Namespace open(TheoryHandle theory) {
        return theory.content;
    }

    public static Expression open(ExprHandle expression) {
        return expression.content;
    }

    public static Consumer<Item> open(BuilderHandle builder) {
        return builder.content;
    }
}
