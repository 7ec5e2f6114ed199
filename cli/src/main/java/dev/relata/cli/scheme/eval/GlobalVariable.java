package dev.relata.cli.scheme.eval;

/** A variable of a file's top level. */
public abstract class GlobalVariable extends Location {
    public final String name;

    /** Whether a procedure assigns it, so that it may change during a search. */
    boolean isAssigned;

    protected GlobalVariable(String name) {
        super(null);
        this.name = name;
    }

    /** Why it has no value. */
    protected abstract String absence();

    public void define(Object newValue, SchemeEvaluator evaluator) {
        if (value != null) {
            evaluator.noteRedefinition();
        }
        value = newValue;
    }

    public void noteAssignment(SchemeEvaluator evaluator) {
        if (!isAssigned) {
            evaluator.noteRedefinition();
        }
        isAssigned = true;
    }
}
