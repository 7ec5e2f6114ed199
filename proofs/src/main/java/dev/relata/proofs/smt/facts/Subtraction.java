package dev.relata.proofs.smt.facts;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.List;
import java.util.Objects;

/** Subtraction, for guessing the operand of a sum. */
public final class Subtraction {
    private Subtraction() {}

    /** An expression for what is left of a total without a part, as plain as their forms allow. */
    public static Term<?> of(Term<?> total, Term<?> part) {
        Term<?> sort = Formulas.sortOf(total);
        List<Term<?>> operands = Formulas.argumentsOf(total);
        if (Formulas.headOf(total) == Prelude.SUCC && Formulas.nodeOf(part).equals(Numeral.unbounded(1))) {
            return operands.get(0);
        } else if (Formulas.headOf(total) instanceof Op op
                && op.intrinsic == Intrinsic.ADD
                && operands.contains(part)) {
            return operands.get(1 - operands.lastIndexOf(part));
        }
        Functor minus = Handles.open(Theory.stock()).overloads("sub").stream()
                .filter(each -> each.result.equals(sort))
                .findFirst()
                .orElseThrow()
                .functor;
        Term<?> difference = Formulas.apply(sort, minus, List.of(total, part));
        return Objects.requireNonNullElse(Formulas.computed(difference), difference);
    }
}
