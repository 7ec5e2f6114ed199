package dev.relata.proofs.smt.facts;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.List;

/** Builds expressions of the stock arithmetic on Int, whatever their names mean in a theory. */
final class IntFormulas {
    static final Term<?> ZERO = Formulas.typed(Prelude.INT_SORT, Numeral.unbounded(0));
    static final Term<?> ONE = Formulas.typed(Prelude.INT_SORT, Numeral.unbounded(1));

    private IntFormulas() {}

    /** The stock operation of that name for the sort of the first argument. */
    private static Term<?> call(String name, Term<?>... arguments) {
        Declaration declared = Handles.open(Theory.stock()).overloads(name).stream()
                .filter(each -> each.parameters.get(0).equals(Formulas.sortOf(arguments[0])))
                .findFirst()
                .orElseThrow();
        return Formulas.apply(declared.result, declared.functor, List.of(arguments));
    }

    static Term<?> plus(Term<?> a, Term<?> b) {
        return call("add", a, b);
    }

    static Term<?> minus(Term<?> a, Term<?> b) {
        return call("sub", a, b);
    }

    static Term<?> times(Term<?> a, Term<?> b) {
        return call("mul", a, b);
    }

    /** A Nat. */
    static Term<?> distance(Term<?> a, Term<?> b) {
        return call("abs", minus(a, b));
    }

    static Term<?> less(Term<?> a, Term<?> b) {
        return call("lt", a, b);
    }

    static Term<?> atMost(Term<?> a, Term<?> b) {
        return call("le", a, b);
    }

    static Term<?> and(Term<?> a, Term<?> b) {
        return Formulas.apply(Prelude.BOOL_SORT, Prelude.AND, List.of(a, b));
    }

    static Term<?> or(Term<?> a, Term<?> b) {
        return Formulas.apply(Prelude.BOOL_SORT, Prelude.OR, List.of(a, b));
    }
}
