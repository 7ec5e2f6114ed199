package dev.relata.proofs.smt.facts;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.trusted.Equations;
import dev.relata.proofs.trusted.Splits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * States an equation whose right side is a {@code match} or a {@code let} as the equations that it stands for. So
 * {@code f(xs) = match xs { []: a, [y | ys]: b }} gives {@code f([]) = a} and {@code f([y | ys]) = b}, and the provers
 * do as well on one style as on the other.
 */
final class FlatEquations {
    private static final int MOST = 200;

    /** A formula that gives the call's value, perhaps under conditions. */
    record Stated(Term<?> call, Term<?> formula, Term<?> derivation) {}

    /** How a pattern fits a term, from best to worst. */
    private enum Fit {
        MATCHES,
        NEEDS_A_SPLIT,
        UNDECIDED,
        CLASHES
    }

    private final List<Stated> found = new ArrayList<>();

    private FlatEquations() {}

    /** The equation must hold at the call. */
    static List<Stated> of(int number, Term<?> call) {
        FlatEquations equations = new FlatEquations();
        equations.flatten(call, List.of(number));
        return equations.found;
    }

    /** The path has the number of the operation's equation, and then that of each case that is taken. */
    private void flatten(Term<?> call, List<Integer> path) {
        Stated own = stated(call, path);
        Term<?> right = Formulas.argumentsOf(own.formula).get(1);
        if (Formulas.headOf(own.formula) != Prelude.EQUAL
                || !(Formulas.headOf(right) instanceof Op cases)
                || Lifted.behind(cases) == null
                || found.size() > MOST) {
            found.add(own);
            return;
        }
        List<Integer> taken = new ArrayList<>();
        for (int number = 1; number <= Equations.of(cases).size(); number++) {
            TypedEquation each = Equations.of(cases).get(number - 1);
            List<Term<?>> open = new ArrayList<>();
            Fit fit = fit(Formulas.argumentsOf(each.left()), Formulas.argumentsOf(right), open);
            if (fit == Fit.NEEDS_A_SPLIT) {
                splits(call, open.get(0)).forEach(instance -> flatten(instance, path));
                return;
            } else if (fit == Fit.UNDECIDED
                    || (fit == Fit.MATCHES && Equations.at(number, right).isEmpty())) {
                found.add(own);
                return;
            } else if (fit == Fit.MATCHES) {
                taken.add(number);
                if (!each.hasGuard()) {
                    break;
                }
            }
        }
        taken.forEach(number ->
                flatten(call, Stream.concat(path.stream(), Stream.of(number)).toList()));
    }

    /** The call with each generator in turn, on new variables, in the place of one of its variables. */
    static List<Term<?>> splits(Term<?> call, Term<?> variable) {
        return Splits.of(Formulas.sortOf(variable), (sort, index) -> Formulas.variable(variable + "." + index, sort))
                .stream()
                .<Term<?>>map(made -> Formulas.substitute(call, Map.of(variable, made)))
                .toList();
    }

    private static Fit fit(List<Term<?>> patterns, List<Term<?>> terms, List<Term<?>> open) {
        return IntStream.range(0, patterns.size())
                .mapToObj(i -> fit(patterns.get(i), terms.get(i), open))
                .max(Comparator.naturalOrder())
                .orElse(Fit.MATCHES);
    }

    /** It lists the term's variables that the pattern looks into. A numeral above 0 would take too many splits. */
    private static Fit fit(Term<?> pattern, Term<?> term, List<Term<?>> open) {
        if (Formulas.isVariable(pattern)) {
            return Fit.MATCHES;
        }
        Compound<?> shape = Formulas.asGenerated(pattern);
        Compound<?> given = Formulas.asGenerated(term);
        if (shape == null
                || !Formulas.isFree(Formulas.sortOf(term))
                || (Formulas.nodeOf(pattern) instanceof Numeral<?> number && number.signum() != 0)) {
            return Fit.UNDECIDED;
        } else if (Formulas.isVariable(term)) {
            open.add(term);
            return Fit.NEEDS_A_SPLIT;
        }
        return given == null
                ? Fit.UNDECIDED
                : given.functor() == shape.functor() ? fit(shape.arguments(), given.arguments(), open) : Fit.CLASHES;
    }

    private static Stated stated(Term<?> call, List<Integer> path) {
        Term<?> formula = requireNonNull(Equations.instance(path.get(0), call));
        Term<?> derivation = Inference.EQUATION.of(path.get(0), call);
        for (int number : path.subList(1, path.size())) {
            Term<?> cases = Formulas.argumentsOf(formula).get(1);
            Term<?> inner = requireNonNull(Equations.instance(number, cases));
            formula = withLeft(inner, call);
            derivation = Inference.CONVERT.of(
                    changeOfLeft(inner, Inference.SYM.of(derivation)), Inference.EQUATION.of(number, cases));
        }
        return new Stated(call, formula, derivation);
    }

    /** An equation under conditions, with another left side. */
    private static Term<?> withLeft(Term<?> formula, Term<?> left) {
        List<Term<?>> parts = Formulas.argumentsOf(formula);
        return Formulas.headOf(formula) == Prelude.IMPLIES
                ? Formulas.implies(parts.get(0), withLeft(parts.get(1), left))
                : Formulas.equal(left, parts.get(1));
    }

    /** Derives that the formula equals {@link #withLeft}, from the derivation that the two left sides are equal. */
    private static Term<?> changeOfLeft(Term<?> formula, Term<?> equality) {
        List<Term<?>> parts = Formulas.argumentsOf(formula);
        return Inference.CONG.of(
                formula,
                Formulas.headOf(formula) == Prelude.IMPLIES
                        ? List.of(Inference.REFL.of(parts.get(0)), changeOfLeft(parts.get(1), equality))
                        : List.of(equality, Inference.REFL.of(parts.get(1))));
    }
}
