package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.rewrite.Fitting;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;

/** Derived rules of the connectives, as derivations. */
final class Logic {
    private Logic() {}

    /** From {@code f = true}. */
    static Term<?> fromEqualsTrue(Term<?> derivation) {
        return Inference.CONVERT.of(Inference.SYM.of(derivation), Equality.TRUTH);
    }

    /** Derives f, from the hypothesis {@code f = true}. */
    static Term<?> supposedTrue(Term<?> formula) {
        return fromEqualsTrue(Inference.ASSUME.of(Formulas.equal(formula, Formulas.TRUE)));
    }

    /** Derives {@code not f}, from a derivation of {@code false} in which f is supposed true. */
    static Term<?> denial(Term<?> negation, Term<?> absurdity) {
        Term<?> formula = Formulas.argumentsOf(negation).get(0);
        return fromEqualsTrue(evaluate(
                negation, false, byContradiction(formula, false, (opposite, goal) -> fromFalse(absurdity, goal))));
    }

    /** An implication's last conclusion. The action gets each condition on the way. */
    static Term<?> conclusionOf(Term<?> formula, Consumer<Term<?>> action) {
        Term<?> rest = formula;
        while (Formulas.headOf(rest) == Prelude.IMPLIES) {
            action.accept(Formulas.argumentsOf(rest).get(0));
            rest = Formulas.argumentsOf(rest).get(1);
        }
        return rest;
    }

    /** An implication's conclusion, from the derivations of its conditions. */
    static Term<?> detach(Term<?> implication, List<Term<?>> conditions) {
        return conditions.stream().reduce(implication, Inference.MP::of);
    }

    /** Derives that the conditions, in turn, imply what a derivation derives from them. */
    static Term<?> discharging(List<Term<?>> conditions, Term<?> derivation) {
        Term<?> implication = derivation;
        for (int i = conditions.size() - 1; i >= 0; i--) {
            implication = Inference.DISCHARGE.of(conditions.get(i), implication);
        }
        return implication;
    }

    /** What a derivation derives, with each fact's own derivation in place of the hypothesis that it holds. */
    static Term<?> supposing(List<Fitting.Fact> facts, Term<?> derivation) {
        return detach(
                discharging(facts.stream().<Term<?>>map(Fitting.Fact::formula).toList(), derivation),
                facts.stream().<Term<?>>map(Fitting.Fact::derivation).toList());
    }

    /** Anything, from {@code false}. */
    static Term<?> fromFalse(Term<?> derivation, Term<?> goal) {
        return Inference.ABSURD.of(Inference.TRUTH.of(derivation), goal);
    }

    /** Derives {@code f = wanted}, given how that follows from f having the other truth value. */
    static Term<?> byContradiction(Term<?> formula, boolean wanted, BinaryOperator<Term<?>> refutation) {
        Term<?> goal = Formulas.equal(formula, wanted ? Formulas.TRUE : Formulas.FALSE);
        Term<?> refuted = refutation.apply(
                Inference.ASSUME.of(Formulas.equal(formula, wanted ? Formulas.FALSE : Formulas.TRUE)), goal);
        Term<?> assumed = Inference.ASSUME.of(goal);
        return Inference.CASES.of(
                formula,
                goal,
                List.of(List.of(), List.of()),
                wanted ? List.of(refuted, assumed) : List.of(assumed, refuted));
    }

    /** A connective's value, from the derivation that its first argument equals a truth value. */
    static Term<?> evaluate(Term<?> call, boolean first, Term<?> derivation) {
        List<Equality<Term<?>>> arguments = new ArrayList<>(
                Formulas.argumentsOf(call).stream().map(Equality::<Term<?>>same).toList());
        arguments.set(0, new Equality<>(first ? Formulas.TRUE : Formulas.FALSE, derivation));
        Equality<Term<?>> known = Equality.inside(call, arguments);
        return Inference.TRANS.of(
                requireNonNull(known.derivation()), Inference.EQUATION.of(first ? 1 : 2, known.term()));
    }

    /** From {@code not f} or {@code f and g}: f has the truth value that the connective needs. */
    static Term<?> firstOf(Term<?> call, Term<?> derivation) {
        boolean wanted = Formulas.headOf(call) != Prelude.NOT;
        return byContradiction(
                Formulas.argumentsOf(call).get(0),
                wanted,
                (opposite, goal) ->
                        fromFalse(Inference.CONVERT.of(evaluate(call, !wanted, opposite), derivation), goal));
    }
}
