package dev.relata.proofs.smt.facts;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Quantification;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.trusted.Equations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The body of a quantified formula at one value.
 *
 * @param equality derives that the quantifier's function, at that value, equals the body
 */
public record Opening(Term<?> quantified, Term<?> value, Term<?> body, Term<?> equality) {
    /** Null if the body calls an operation that is not shown to terminate. */
    public static @Nullable Opening at(Term<?> quantified, Term<?> value) {
        Term<?> function = Formulas.argumentsOf(quantified).get(0);
        Term<?> cases = Closure.casesAt(function, value);
        Term<?> body = Closure.valueAt(function, value);
        return cases == null || body == null || Equations.at(1, cases).isEmpty()
                ? null
                : new Opening(
                        quantified,
                        value,
                        body,
                        Inference.TRANS.of(
                                Inference.EQUATION.of(1, Formulas.call(function, value)),
                                Inference.EQUATION.of(1, cases)));
    }

    /** The value that decides it: a witness if there is one, or a counterexample. */
    public static Term<?> deciderOf(Term<?> quantified) {
        Op choice = Formulas.headOf(quantified) == Quantification.EXISTS
                ? Quantification.EXAMPLE
                : Quantification.EXCEPTION;
        return Formulas.apply(Quantification.rangeOf(quantified), choice, Formulas.argumentsOf(quantified));
    }

    /** At the deciding value, derives that the formula equals the body. */
    public Term<?> decision() {
        return Inference.TRANS.of(Inference.EQUATION.of(1, quantified), equality);
    }

    /** What holds at any value: the body implies an {@code exists}, and a {@code forall} implies the body. */
    public Term<?> implication() {
        return isUniversal() ? Formulas.implies(quantified, body) : Formulas.implies(body, quantified);
    }

    public Term<?> derivationOfImplication() {
        Term<?> call = Formulas.call(Formulas.argumentsOf(quantified).get(0), value);
        Term<?> same = Inference.REFL.of(quantified);
        Term<?> opened = isUniversal()
                ? Inference.CONG.of(Formulas.implies(quantified, call), List.of(same, equality))
                : Inference.CONG.of(Formulas.implies(call, quantified), List.of(equality, same));
        return Inference.CONVERT.of(opened, Inference.QUANTIFIER.of(quantified, value));
    }

    private boolean isUniversal() {
        return Formulas.headOf(quantified) == Quantification.FORALL;
    }
}
