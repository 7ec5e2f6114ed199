package dev.relata.cli.scheme.eval;

/** What a program can call. */
public interface SchemeProcedure {
    /** Its value, or what {@link SchemeEvaluator#tailCall} gives. It may keep the array. */
    Object apply(Object[] arguments, SchemeEvaluator evaluator);

    /** One that has its own way to show its value, where that is the value of a form at the top level. */
    interface Showing extends SchemeProcedure {
        /** What is left to show. */
        Object show(Object[] arguments, SchemeEvaluator evaluator);
    }
}
