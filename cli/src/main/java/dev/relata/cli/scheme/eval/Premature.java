package dev.relata.cli.scheme.eval;

/** Ends a rehearsal at something that only the running search can do. */
public class Premature extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Premature() {
        super(null, null, false, false);
    }
}
