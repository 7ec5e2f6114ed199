package dev.relata.cli.scheme.goal;

import dev.relata.cli.scheme.eval.Misuse;
import dev.relata.cli.scheme.eval.Primitive;
import dev.relata.cli.scheme.eval.SchemeEvaluator;

/** The procedures that make goals. */
public enum GoalProcedure implements Primitive {
    UNIFY("==", 2, GoalValue.Kind.UNIFY),
    CHECKED_UNIFY("==-check", 2, GoalValue.Kind.UNIFY),
    DIFFER("=/=", 2, GoalValue.Kind.DIFFER),
    ABSENT("absento", 2, GoalValue.Kind.ABSENT),
    SYMBOL("symbolo", 1, GoalValue.Kind.SYMBOL),
    NUMBER("numbero", 1, GoalValue.Kind.NUMBER),
    STRING("stringo", 1, GoalValue.Kind.STRING),
    ONCE("onceo", 1, GoalValue.Kind.ONCE),
    BOTH("conj2", 2, GoalValue.Kind.SUSPENDED_CONJUNCTION),
    EITHER("disj2", 2, GoalValue.Kind.DISJUNCTION);

    @SuppressWarnings("ImmutableEnumChecker") // A record of a name and numbers.
    private final Contract contract;

    private final GoalValue.Kind kind;

    GoalProcedure(String name, int arguments, GoalValue.Kind kind) {
        this.contract = new Contract(name, arguments, arguments, Nature.BUILDS);
        this.kind = kind;
    }

    @Override
    public Contract contract() {
        return contract;
    }

    @Override
    public Object call(Object[] arguments, SchemeEvaluator evaluator) {
        for (Object argument : arguments) {
            if (this == ONCE || this == BOTH || this == EITHER) {
                GoalValue.require(argument, evaluator.at);
            } else if (argument instanceof GoalValue) {
                throw Misuse.expected("a term", "a goal");
            }
        }
        return new GoalValue(kind, arguments);
    }
}
