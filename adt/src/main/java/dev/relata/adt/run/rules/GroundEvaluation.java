package dev.relata.adt.run.rules;

import dev.relata.adt.run.evaluate.Evaluator;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.budget.Meter;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Machine;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates a rule's expression on values. One call on its variables and constants skips the operation around it. */
final class GroundEvaluation implements Computation.OnValues {
    private final Op op;

    /** The arguments that are constants. */
    private final Term<?>[] template;

    /** For each argument, the number of its input, or -1. */
    private final int[] inputs;

    /** Its native code, if that takes no time to speak of. */
    private final @Nullable Intrinsic quick;

    private GroundEvaluation(Compound<?> call, List<Term<?>> parameters) {
        this.op = (Op) call.functor();
        this.template = call.arguments().toArray(new Term<?>[0]);
        this.inputs = call.arguments().stream().mapToInt(parameters::indexOf).toArray();
        Intrinsic code = op.intrinsic;
        this.quick = code != null
                        && code != Intrinsic.MULTIPLY
                        && (code.isArithmetic() || code.isComparison() || code == Intrinsic.LOOKUP)
                ? code
                : null;
    }

    /** For an operation from {@link Op#of}. */
    static GroundEvaluation of(Op whole) {
        Rule only = whole.rules.get().get(0);
        boolean isOneCall = only.right() instanceof Compound<?> call
                && call.functor() instanceof Op callee
                && !callee.isLazy()
                && call.arguments().stream().allMatch(argument -> argument instanceof Var || isValue(argument));
        return new GroundEvaluation(
                isOneCall ? (Compound<?>) only.right() : only.left(),
                only.left().arguments());
    }

    private static boolean isValue(Term<?> argument) {
        return !(argument instanceof Compound<?> cell) || (cell.arity() == 0 && !(cell.functor() instanceof Op));
    }

    @Override
    public @Nullable Term<?> apply(Machine machine, Term<?>[] values) {
        Term<?> value;
        if (quick != null) {
            value = quick.apply(argument(0, values), argument(inputs.length - 1, values));
        } else {
            value = evaluate(values, machine.store.meter());
        }
        if (value == null) {
            machine.store.meter().count(Undefined.COUNTED_AS, true);
        }
        return value;
    }

    private Term<?> argument(int index, Term<?>[] values) {
        return inputs[index] < 0 ? template[index] : values[inputs[index]];
    }

    private @Nullable Term<?> evaluate(Term<?>[] values, Meter meter) {
        Term<?>[] arguments = new Term<?>[inputs.length];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = argument(i, values);
        }
        try {
            Term<?> value = Evaluator.call(op, arguments, meter, null);
            if (op.intrinsic != null) {
                // Native code takes one step however large its value, which may double with each call.
                meter.poll();
            }
            return value;
        } catch (Undefined e) {
            return null;
        }
    }
}
