package dev.relata.proofs.elaborate;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.trusted.Equations;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the simplifier gets at values that can be written in several ways. */
final class Quotients {
    private Quotients() {}

    /**
     * An equation between two written-out values of a sort that is not free becomes a call of eq, which unfolds. Any
     * other call of eq becomes an equation, which can rewrite.
     */
    static @Nullable Equality<Term<?>> respell(Term<?> term) {
        List<Term<?>> sides = Formulas.argumentsOf(term);
        Functor head = Formulas.headOf(term);
        if (sides.size() != 2
                || head == null
                || !(head == Prelude.EQUAL || head.name().equals("eq"))) {
            return null;
        }
        Term<?> sort = Formulas.sortOf(sides.get(0));
        Functor eq = Equations.equalityOf(sort);
        boolean isWrittenOut = sides.stream()
                .allMatch(side -> Formulas.asGenerated(side) != null || Formulas.nodeOf(side) instanceof Numeral);
        if (eq != null && head == Prelude.EQUAL && isWrittenOut && !Formulas.isFree(sort)) {
            Term<?> call = Formulas.apply(Prelude.BOOL_SORT, eq, sides);
            return new Equality<>(call, Inference.EQUALITY.of(call));
        }
        return head == eq && !isWrittenOut
                ? new Equality<>(
                        Formulas.equal(sides.get(0), sides.get(1)), Inference.SYM.of(Inference.EQUALITY.of(term)))
                : null;
    }

    /** Beside {@code int(a, b)}, an Int numeral is written in that form too, so that the stock equations match. */
    static Equality<Term<?>> withNumeralsAsPairs(Term<?> call) {
        List<Term<?>> arguments = Formulas.argumentsOf(call);
        if (arguments.stream().noneMatch(argument -> Formulas.headOf(argument) == Prelude.DIFFERENCE)) {
            return Equality.same(call);
        }
        return Equality.inside(call, arguments.stream().map(Quotients::asPair).toList());
    }

    private static Equality<Term<?>> asPair(Term<?> term) {
        if (!(Formulas.nodeOf(term) instanceof Numeral<?> number)
                || !Formulas.sortOf(term).equals(Prelude.INT_SORT)) {
            return Equality.same(term);
        }
        Term<?> pair = Formulas.apply(
                Prelude.INT_SORT,
                Prelude.DIFFERENCE,
                Stream.of(number.bigValue(), number.bigValue().negate())
                        .<Term<?>>map(part -> Formulas.typed(Prelude.NAT_SORT, Numeral.of(part.max(BigInteger.ZERO))))
                        .toList());
        return new Equality<>(pair, Inference.SYM.of(Inference.COMPUTE.of(pair)));
    }
}
