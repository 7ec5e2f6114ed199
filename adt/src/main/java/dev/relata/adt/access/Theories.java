package dev.relata.adt.access;

import dev.relata.adt.Theory;
import dev.relata.adt.syntax.Namespace;
import java.lang.reflect.Field;

/** Reads a theory's namespace, which no exported signature may mention. */
public final class Theories {
    private static final Field NAMES = namesField();

    private Theories() {}

    private static Field namesField() {
        try {
            Field field = Theory.class.getDeclaredField("names");
            field.setAccessible(true);
            return field;
        } catch (NoSuchFieldException e) {
            throw new LinkageError("a theory has no names", e);
        }
    }

    public static Namespace namesOf(Theory theory) {
        try {
            return (Namespace) NAMES.get(theory);
        } catch (IllegalAccessException e) {
            throw new LinkageError("a theory's names cannot be read", e);
        }
    }
}
