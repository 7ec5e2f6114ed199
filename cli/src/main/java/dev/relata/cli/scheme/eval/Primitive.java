package dev.relata.cli.scheme.eval;

import org.jspecify.annotations.Nullable;

/** A procedure that is written in Java. */
public interface Primitive extends SchemeProcedure {
    /** For a number of arguments: no limit. */
    int ANY = Integer.MAX_VALUE;

    /** What a rehearsal may do with a call. */
    enum Nature {
        /** Only puts its arguments together, so they may be placeholders. */
        BUILDS,
        /** Its value depends on its arguments alone. */
        PURE,
        /** Makes or reads what may change. */
        IMPURE,
        /** The program can tell when, and how often, it is called. */
        EFFECTIVE
    }

    record Contract(String name, int least, int most, Nature nature) {}

    Contract contract();

    /** The arguments are as many as it takes. */
    Object call(Object[] arguments, SchemeEvaluator evaluator);

    @Override
    default Object apply(Object[] arguments, SchemeEvaluator evaluator) {
        Contract contract = contract();
        evaluator.requireArguments(contract.name(), contract.least(), contract.most(), arguments.length);
        try {
            if (contract.nature() == Nature.PURE) {
                for (Object argument : arguments) {
                    SchemeValues.inspect(argument);
                }
            } else if (contract.nature() != Nature.BUILDS) {
                evaluator.requireRunning();
            }
            return call(arguments, evaluator);
        } catch (Misuse misuse) {
            throw evaluator.error(contract.name() + ": " + misuse.getMessage());
        }
    }

    /** The one of these that has the name. */
    static @Nullable Primitive among(Primitive[] primitives, String name) {
        for (Primitive primitive : primitives) {
            if (primitive.contract().name().equals(name)) {
                return primitive;
            }
        }
        return null;
    }
}
