package dev.relata.cli.scheme.eval;

/** A procedure was given what it cannot take. The evaluator adds the procedure's name and the place of its call. */
public final class Misuse extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Misuse(String message) {
        super(message, null, false, false);
    }

    public static Misuse expected(String wanted, Object given) {
        return new Misuse("expected " + wanted + ", but this is " + ValueWriter.excerpt(given));
    }
}
