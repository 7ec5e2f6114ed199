package dev.relata.cli.scheme.eval;

/** A lambda with what the slots of its captured variables held. */
public final class SchemeClosure implements SchemeProcedure {
    public final Lambda code;
    public final Object[] captured;

    public SchemeClosure(Lambda code, Object... captured) {
        this.code = code;
        this.captured = captured;
    }

    @Override
    public Object apply(Object[] arguments, SchemeEvaluator evaluator) {
        return code.run(arguments, captured, evaluator);
    }

    @Override
    public String toString() {
        return code.name.isEmpty() ? "#<procedure>" : "#<procedure " + code.name + ">";
    }
}
