package dev.relata.proofs.elaborate;

import static dev.relata.proofs.smt.facts.IntegerInduction.BASE;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.operand.CasePattern;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.smt.facts.IntegerInduction;
import dev.relata.proofs.smt.facts.IntegerInduction.Side;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Elaborates {@code induction x from b}. */
final class IntegerSteps {
    private final Elaborator elaborator;
    private final Proof proof;
    private final ProofPlace place;
    /** The pattern of each case that the proof has, by the case's name. */
    private final Map<String, Map.Entry<String, CasePattern>> written = new HashMap<>();

    IntegerSteps(Elaborator elaborator, Proof proof, ProofPlace place) {
        this.elaborator = elaborator;
        this.proof = proof;
        this.place = place;
    }

    Term<?> induction(Step.InductionFrom step, Term<?> goal) {
        Term<?> subject = place.variables().get(step.variable()).getOrNull();
        if (subject == null) {
            throw place.reject("there is no variable " + step.variable() + " here"
                    + Spelling.suggestion(
                            step.variable(), place.variables().keysIterator().toJavaList()));
        } else if (!Formulas.sortOf(subject).equals(Prelude.INT_SORT)) {
            throw place.reject("induction from a bound takes an Int, but " + step.variable() + " is of the sort "
                    + Formulas.sortOf(subject));
        }
        Term<?> bound = elaborator.unknowns.close(elaborator.read(proof, step.bound(), Prelude.INT_SORT, place));
        proof.children().keySet().forEach(this::readCase);
        Term<?> index = place.newVariable(indexName(Side.UP), Prelude.INT_SORT);
        Set<Term<?>> fixed = new HashSet<>(Formulas.namesIn(Terms.list(subject, bound)));
        place.hypotheses()
                .values()
                .forEach(hypothesis -> fixed.addAll(Formulas.namesIn(elaborator.unknowns.current(hypothesis.shown()))));
        List<Term<?>> general = Formulas.namesIn(goal).stream()
                .filter(name -> Formulas.isVariable(name) && !fixed.contains(name))
                .toList();
        IntegerInduction induction = new IntegerInduction(goal, subject, bound, index, general);
        Function<Side, Term<?>> onSide = side -> {
            Term<?> range = induction.range(side);
            Citable hypothesis = new Citable(
                    induction.at(induction.previous(side)),
                    general,
                    induction.hypothesis(side),
                    Report.Status.PROVED,
                    Citable.Role.INDUCTIVE);
            return check(
                    new CasePattern(side.caseName(), List.of(indexName(side))),
                    induction.at(index),
                    place.with(indexName(side), index)
                            .with("case", Citable.fixed(range, Inference.ASSUME.of(range)))
                            .with("ih", hypothesis));
        };
        return induction.derivation(
                check(new CasePattern(BASE, List.of()), induction.at(bound), place),
                onSide.apply(Side.UP),
                onSide.apply(Side.DOWN));
    }

    private void readCase(String edge) {
        ProofPlace at = place.at(edge, place.position());
        CasePattern pattern;
        try {
            pattern = Operands.of(proof).pattern(edge);
        } catch (InputException e) {
            throw at.reject("in " + edge + ": ", e);
        }
        boolean fits = pattern.generator().equals(BASE)
                ? pattern.variables().isEmpty()
                : pattern.variables().size() == 1
                        && Stream.of(Side.values()).map(Side::caseName).anyMatch(pattern.generator()::equals);
        if (!fits || written.put(pattern.generator(), Map.entry(edge, pattern)) != null) {
            throw at.reject("the case " + edge + " does not fit; there is one case for each of base, up(i), down(i)");
        }
    }

    /** As its own case names it, or else as the other one does. */
    private String indexName(Side side) {
        return Stream.of(side, Side.UP, Side.DOWN)
                .map(each -> written.get(each.caseName()))
                .filter(Objects::nonNull)
                .map(each -> each.getValue().variables().get(0))
                .findFirst()
                .orElseGet(() -> place.newVariable("i", Prelude.INT_SORT).toString());
    }

    private Term<?> check(CasePattern usual, Term<?> goal, ProofPlace scope) {
        Map.Entry<String, CasePattern> given = written.get(usual.generator());
        String edge = given == null ? usual.toString() : given.getKey();
        Proof subproof = proof.at(List.of(edge)).orElse(Proof.sorry("a missing case"));
        return elaborator.check(
                subproof,
                goal,
                scope.at(edge, subproof.position().offset() < 0 ? place.position() : subproof.position()));
    }
}
