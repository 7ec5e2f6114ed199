package dev.relata.proofs.elaborate;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Notation;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Elaborates reflexivity, symmetry, chains, congruence and injectivity, which need only the shape of their goal. */
final class EquationSteps {
    private final Elaborator elaborator;
    private final Unknowns unknowns;

    EquationSteps(Elaborator elaborator) {
        this.elaborator = elaborator;
        this.unknowns = elaborator.unknowns;
    }

    Term<?> equational(Proof proof, Term<?> goal, ProofPlace place) {
        Step step = proof.step();
        Term<?> sort = unknowns.store.newCell();
        Term<?> left = unknowns.expression(sort);
        Term<?> right = unknowns.expression(sort);
        if (!unknowns.unify(Formulas.equal(left, right), goal)) {
            elaborator.require("this step", Formulas.equal(left, right), Formulas.equal(goal, Formulas.TRUE), place);
            return Logic.fromEqualsTrue(equational(proof, Formulas.equal(goal, Formulas.TRUE), place));
        } else if (step instanceof Step.Refl refl) {
            Term<?> term = elaborator.read(proof, refl.term(), sort, place);
            elaborator.require("refl", Formulas.equal(term, term), goal, place);
            return Inference.REFL.of(term);
        } else if (step instanceof Step.Sym) {
            return Inference.SYM.of(elaborator.sub(proof, 1, Formulas.equal(right, left), place));
        } else if (step instanceof Step.Cong cong) {
            return cong(cong, proof, left, right, place);
        }
        int links = Math.max(1, proof.children().size());
        List<Term<?>> terms = new ArrayList<>();
        for (int i = 0; i <= links; i++) {
            terms.add(
                    step instanceof Step.Calc calc && i < calc.terms().size()
                            ? elaborator.read(
                                    Operands.of(proof)
                                            .expression(i, calc.terms().get(i)),
                                    sort,
                                    place)
                            : unknowns.expression(sort));
        }
        elaborator.require("calc", Formulas.equal(terms.get(0), terms.get(links)), goal, place);
        Term<?> chain = elaborator.sub(proof, 1, Formulas.equal(terms.get(0), terms.get(1)), place);
        for (int i = 2; i <= links; i++) {
            chain = Inference.TRANS.of(
                    chain, elaborator.sub(proof, i, Formulas.equal(terms.get(i - 1), terms.get(i)), place));
        }
        return chain;
    }

    Term<?> injective(Proof proof, Term<?> goal, ProofPlace place) {
        Term<?> premise = unknowns.expression(Prelude.BOOL_SORT);
        Term<?> derivation = elaborator.sub(proof, 1, premise, place);
        return elaborator.later(premise, () -> equalArguments(unknowns.close(premise), derivation, goal, place));
    }

    private Term<?> equalArguments(Term<?> premise, Term<?> derivation, Term<?> goal, ProofPlace place) {
        List<Compound<?>> sides = Formulas.generatedSides(premise);
        for (int i = 0;
                !sides.isEmpty()
                        && sides.get(0).functor() == sides.get(1).functor()
                        && i < sides.get(0).arity();
                i++) {
            if (unknowns.unify(
                    Formulas.equal(sides.get(0).argument(i), sides.get(1).argument(i)), goal)) {
                return Inference.INJECTIVE.of(derivation, i);
            }
        }
        throw place.reject(unknowns.current(goal)
                + " is needed, which is no equation between arguments of a free generator in " + premise);
    }

    /** The name of an operation, which may be given by its sign. */
    static String nameOf(String word) {
        return Notation.INFIX.stream()
                .filter(infix -> infix.sign().equals(word))
                .map(Notation.Infix::name)
                .findAny()
                .orElse(word);
    }

    /** The file's own come first, and then the stock ones whose names are not reserved. */
    private List<Declaration> meaningsOf(String name, ProofPlace place) {
        Stream<Declaration> tuples = Tuples.TYPES.stream()
                .map(tuple -> tuple.generators.get().get(0).declaration())
                .filter(generator -> name.equals("tuple"));
        return Stream.concat(place.names().widened().overloads(name).stream(), tuples)
                .toList();
    }

    private Term<?> cong(Step.Cong step, Proof proof, Term<?> left, Term<?> right, ProofPlace place) {
        List<Declaration> meanings = meaningsOf(nameOf(step.operation()), place);
        if (meanings.isEmpty() && place.variables().containsKey(step.operation())) {
            throw place.reject("cong takes an operation or a generator, and " + step.operation()
                    + " is a variable; to replace its argument, use rewrite(P, refl(_)) or smt");
        }
        for (Declaration declaration : meanings) {
            List<Term<?>> sorts = declaration.instantiate(unknowns.store::newCell);
            List<Term<?>> before =
                    sorts.stream().skip(1).<Term<?>>map(unknowns::expression).toList();
            List<Term<?>> after =
                    sorts.stream().skip(1).<Term<?>>map(unknowns::expression).toList();
            Term<?> call = Formulas.apply(sorts.get(0), declaration.functor, before);
            if (before.size() == proof.children().size()
                    && unknowns.unify(
                            Formulas.equal(call, Formulas.apply(sorts.get(0), declaration.functor, after)),
                            Formulas.equal(left, right))) {
                List<Term<?>> premises = new ArrayList<>();
                for (int i = 0; i < before.size(); i++) {
                    premises.add(elaborator.sub(proof, i + 1, Formulas.equal(before.get(i), after.get(i)), place));
                }
                return elaborator.later(call, () -> congruence(unknowns.close(call), premises, after));
            }
        }
        throw place.reject("cong proves an equation between two applications of " + step.operation() + " to "
                + Spelling.count(proof.children().size(), "argument") + ", but "
                + unknowns.current(Formulas.equal(left, right))
                + " is needed");
    }

    /** The successor of a numeral is a numeral, which the kernel does not take for an application. */
    private Term<?> congruence(Term<?> call, List<Term<?>> premises, List<Term<?>> after) {
        if (!(Formulas.nodeOf(call) instanceof Numeral<?> number) || premises.isEmpty()) {
            return premises.isEmpty() ? Inference.REFL.of(call) : Inference.CONG.of(call, premises);
        }
        Term<?> other = unknowns.close(Formulas.apply(Prelude.NAT_SORT, Prelude.SUCC, after));
        return other.equals(Formulas.typed(Prelude.NAT_SORT, number))
                ? Inference.REFL.of(call)
                : Inference.SYM.of(Inference.CONG.of(other, List.of(Inference.SYM.of(premises.get(0)))));
    }
}
