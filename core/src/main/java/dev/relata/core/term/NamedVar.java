package dev.relata.core.term;

import java.util.List;

/**
 * A variable that a program has made. Erasure hides its {@code T}, so it notes what the typed methods that it is passed
 * to reveal of that. The notes are about its declaration, hold for every query, and never affect a search.
 */
final class NamedVar<T> extends Var<T> {
    private volatile JavaType type = JavaType.ANY;

    NamedVar(String name) {
        super(name);
    }

    /** What its values come back as. */
    JavaType type() {
        return type;
    }

    /** Notes the class of its integers. Only an unchecked cast can make two classes meet; then neither counts. */
    synchronized void declare(Class<? extends Number> integers) {
        type = new JavaType(type.firm() && type.raw() != integers ? Object.class : integers, List.of(), true);
    }

    /** Notes the type of a record's component that it stands for. Its own may differ, so a declaration goes first. */
    synchronized void suggest(JavaType component) {
        type = type.equals(JavaType.ANY) ? component : type;
    }
}
