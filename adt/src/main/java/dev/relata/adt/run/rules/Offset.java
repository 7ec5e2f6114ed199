package dev.relata.adt.run.rules;

import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Machine;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * A number plus a constant, as in the conclusion {@code even(n + 2)}. Rules use that as a pattern, so a known result gives the
 * number by a subtraction, without any constraint being posted.
 */
final class Offset implements Computation.Successor {
    private final Numeral<?> constant;
    private final boolean isNatural;
    private final Action otherwise;

    private Offset(Numeral<?> constant, boolean isNatural, Action otherwise) {
        this.constant = constant;
        this.isNatural = isNatural;
        this.otherwise = otherwise;
    }

    /** The code for an expression on unknowns, with this short cut if it has that form. */
    static Action before(Action general, Term<?> expression, Term<?> sort) {
        Numeral<?> constant = constantOf(expression);
        return constant == null ? general : new Offset(constant, sort.equals(Prelude.NAT_SORT), general);
    }

    private static @Nullable Numeral<?> constantOf(Term<?> expression) {
        Numeral<?> sum = Arithmetic.ZERO;
        Term<?> rest = expression;
        while (rest instanceof Compound<?> call && call.functor() instanceof Op op) {
            if (op == Prelude.SUCC) {
                sum = Arithmetic.add(sum, Arithmetic.ONE);
                rest = call.first();
            } else if (op.intrinsic == Intrinsic.ADD && call.second() instanceof Numeral<?> number) {
                sum = Arithmetic.add(sum, number);
                rest = call.first();
            } else if (op.intrinsic == Intrinsic.ADD && call.first() instanceof Numeral<?> number) {
                sum = Arithmetic.add(sum, number);
                rest = call.second();
            } else {
                return null;
            }
        }
        return rest instanceof Var ? sum : null;
    }

    @Override
    public int by() {
        return isNatural && constant.bigValue().bitLength() < Integer.SIZE ? (int) constant.longValue() : 0;
    }

    @Override
    public boolean apply(Machine machine, Term<?>[] numberAndResult) {
        if (!(numberAndResult[1] instanceof Numeral<?> result)) {
            return otherwise.apply(machine, numberAndResult);
        }
        Numeral<?> number = Arithmetic.subtract(result, constant);
        return (!isNatural || number.signum() >= 0) && machine.store.unify(numberAndResult[0], number);
    }
}
