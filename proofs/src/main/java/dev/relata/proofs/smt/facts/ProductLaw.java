package dev.relata.proofs.smt.facts;

import static dev.relata.adt.theory.Formulas.equal;
import static dev.relata.adt.theory.Formulas.implies;
import static dev.relata.proofs.smt.facts.IntFormulas.ONE;
import static dev.relata.proofs.smt.facts.IntFormulas.ZERO;
import static dev.relata.proofs.smt.facts.IntFormulas.and;
import static dev.relata.proofs.smt.facts.IntFormulas.atMost;
import static dev.relata.proofs.smt.facts.IntFormulas.less;
import static dev.relata.proofs.smt.facts.IntFormulas.minus;
import static dev.relata.proofs.smt.facts.IntFormulas.plus;
import static dev.relata.proofs.smt.facts.IntFormulas.times;
import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.smt.facts.IntegerInduction.Side;
import dev.relata.proofs.trusted.Equations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A law of multiplication on Int, for all values of its variables, derived from the equations of that on Nat. */
record ProductLaw(List<Term<?>> variables, Shown shown) {
    private static final Term<?> X = Formulas.variable("x", Prelude.INT_SORT);
    private static final Term<?> Y = Formulas.variable("y", Prelude.INT_SORT);
    private static final Term<?> Z = Formulas.variable("z", Prelude.INT_SORT);
    private static final Term<?> K = Formulas.variable("k", Prelude.INT_SORT);
    private static final Term<?> W = Formulas.variable("w", Prelude.INT_SORT);

    private static final ProductLaw ONE_MORE = oneMore();
    private static final ProductLaw ONE_MORE_FIRST = byInduction(
            List.of(X, Y),
            equal(times(plus(X, ONE), Y), plus(times(X, Y), Y)),
            y -> List.of(ONE_MORE.at(plus(X, ONE), y), ONE_MORE.at(X, y)));
    private static final ProductLaw DISTRIBUTES = byInduction(
            List.of(X, Y, Z),
            equal(times(X, plus(Y, Z)), plus(times(X, Y), times(X, Z))),
            z -> List.of(ONE_MORE.at(X, plus(Y, z)), ONE_MORE.at(X, z)));

    static final ProductLaw COMMUTES = byInduction(
            List.of(X, Y), equal(times(X, Y), times(Y, X)), y -> List.of(ONE_MORE.at(X, y), ONE_MORE_FIRST.at(y, X)));
    static final ProductLaw ASSOCIATES = byInduction(
            List.of(X, Y, Z),
            equal(times(times(X, Y), Z), times(X, times(Y, Z))),
            z -> List.of(ONE_MORE.at(times(X, Y), z), ONE_MORE.at(Y, z), DISTRIBUTES.at(X, times(Y, z), Y)));
    static final ProductLaw EXCHANGES = new ProductLaw(
            List.of(X, Y, Z),
            Shown.following(
                    equal(times(X, times(Y, Z)), times(Y, times(X, Z))),
                    List.of(ASSOCIATES.at(X, Y, Z), COMMUTES.at(X, Y), ASSOCIATES.at(Y, X, Z))));

    /** Takes one multiple out of a sum. */
    static final ProductLaw EXPANDS = new ProductLaw(
            List.of(X, W, Y, K, Z),
            Shown.following(
                    implies(
                            equal(W, plus(Y, times(K, Z))),
                            equal(times(X, W), plus(times(X, Y), times(K, times(X, Z))))),
                    List.of(DISTRIBUTES.at(X, Y, times(K, Z)), EXCHANGES.at(X, K, Z))));

    /** A whole factor other than 0 keeps or turns the other's sign, and does not lessen its size. */
    static final ProductLaw HAS_SIGN = byInduction(
            List.of(X, Y),
            and(
                    implies(equal(Y, ZERO), equal(times(X, Y), ZERO)),
                    and(
                            implies(less(ZERO, Y), reaches(times(X, Y), X)),
                            implies(less(Y, ZERO), reaches(times(X, Y), minus(ZERO, X))))),
            y -> List.of(ONE_MORE.at(X, y)));

    /** That a value is at least as far from 0 as another, on the same side. */
    private static Term<?> reaches(Term<?> value, Term<?> other) {
        return and(
                implies(atMost(ZERO, other), atMost(other, value)), implies(atMost(other, ZERO), atMost(value, other)));
    }

    private Shown at(Term<?>... values) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        variables.forEach(variable -> meanings.put(variable, values[meanings.size()]));
        return new Shown(
                Formulas.substitute(shown.formula(), meanings),
                Inference.SUBST.of(shown.derivation(), variables, List.of(values)));
    }

    /** On the last variable, from 0. The function gives what relates the formula at a value to that at the next. */
    private static ProductLaw byInduction(
            List<Term<?>> variables, Term<?> formula, Function<Term<?>, List<Shown>> links) {
        Term<?> index = Formulas.variable("i", Prelude.INT_SORT);
        IntegerInduction induction =
                new IntegerInduction(formula, variables.get(variables.size() - 1), ZERO, index, List.of());
        Function<Side, Term<?>> step = side -> {
            Term<?> previous = induction.previous(side);
            List<Shown> premises = new ArrayList<>(links.apply(side == Side.UP ? previous : index));
            premises.add(Shown.assumed(induction.range(side)));
            premises.add(
                    new Shown(induction.at(previous), induction.hypothesis(side).apply(Terms.list(List.of()))));
            return Shown.following(induction.at(index), premises).derivation();
        };
        // The solver compares no product of unknowns with a linear one, unless that stands in an equation.
        List<Shown> vanishing = Stream.of(X, Y)
                .map(factor -> Shown.following(equal(times(factor, ZERO), ZERO), List.of()))
                .toList();
        Term<?> base = Shown.following(induction.at(ZERO), vanishing).derivation();
        return new ProductLaw(
                variables, new Shown(formula, induction.derivation(base, step.apply(Side.UP), step.apply(Side.DOWN))));
    }

    /** {@code x * (y + 1) = x * y + x}, where x is {@code int(a, b)} and y is {@code int(c, d)}. */
    private static ProductLaw oneMore() {
        List<Term<?>> ab = List.of(natural("a"), natural("b"));
        List<Term<?>> cd = List.of(natural("c"), natural("d"));
        Term<?> next = Formulas.apply(Prelude.NAT_SORT, Prelude.SUCC, List.of(cd.get(0)));
        Term<?> formula = equal(times(X, plus(Y, ONE)), plus(times(X, Y), X));
        Shown onPairs = Shown.following(
                formula,
                List.of(
                        Shown.assumed(equal(X, difference(ab))),
                        Shown.assumed(equal(Y, difference(cd))),
                        equation(1, times(difference(ab), difference(cd))),
                        equation(1, times(difference(ab), difference(List.of(next, cd.get(1))))),
                        equation(2, times(ab.get(0), next)),
                        equation(2, times(ab.get(1), next))));
        return new ProductLaw(List.of(X, Y), asPair(X, ab, asPair(Y, cd, onPairs)));
    }

    private static Term<?> natural(String name) {
        return Formulas.variable(name, Prelude.NAT_SORT);
    }

    private static Term<?> difference(List<Term<?>> parts) {
        return Formulas.apply(Prelude.INT_SORT, Prelude.DIFFERENCE, parts);
    }

    private static Shown equation(int number, Term<?> call) {
        return new Shown(requireNonNull(Equations.instance(number, call)), Inference.EQUATION.of(number, call));
    }

    private static Shown asPair(Term<?> variable, List<Term<?>> parts, Shown inCase) {
        List<Term<?>> names = parts.stream().<Term<?>>map(Formulas::nodeOf).toList();
        return new Shown(
                inCase.formula(),
                Inference.CASES.of(variable, inCase.formula(), List.of(names), List.of(inCase.derivation())));
    }
}
