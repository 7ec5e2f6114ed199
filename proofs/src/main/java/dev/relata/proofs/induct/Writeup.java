package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes an outline as a proof, behind the lemmas that it needs. */
final class Writeup {
    private final Laws laws;
    private final Meter meter;
    private final Map<Node, Inducer.Established> proved;
    private final Predicate<String> isTaken;
    private final Map<Node, String> names;
    private final Map<String, Proof> lemmas = new LinkedHashMap<>();
    private final Map<String, Node> claims = new HashMap<>();

    /** The names are those of the lemmas that were there before the search. */
    Writeup(
            Laws laws,
            Meter meter,
            Map<Node, Inducer.Established> proved,
            Map<Node, String> names,
            Predicate<String> isTaken) {
        this.laws = laws;
        this.meter = meter;
        this.proved = proved;
        this.names = new HashMap<>(names);
        this.isTaken = isTaken;
    }

    Proof of(Outline outline) {
        return behindLemmas(write(outline));
    }

    /** The formula becomes a last lemma, which is cited with these texts for its variables. */
    Proof through(Node formula, Outline outline, Map<String, String> values) {
        Proof citation = Proof.of(new Step.Cite(lemma(formula, outline)));
        return behindLemmas(values.isEmpty() ? citation : Proof.of(new Step.Subst(values), citation));
    }

    private Proof behindLemmas(Proof last) {
        Proof proof = last;
        List<String> order = new ArrayList<>(lemmas.keySet());
        Collections.reverse(order);
        for (String name : order) {
            Node claim = requireNonNull(claims.get(name));
            Map<String, String> variables = new LinkedHashMap<>();
            Syntactic.variablesOf(claim)
                    .forEach(each -> variables.put(
                            each.head.name, SolverTerms.sortOf(each.type).toString()));
            proof = Proof.of(
                    new Step.Lemma(name, variables, Raising.text(claim)), requireNonNull(lemmas.get(name)), proof);
        }
        return proof;
    }

    private String lemma(Node formula, Outline outline) {
        Proof proof = write(outline);
        String name = Stream.iterate(1, number -> number + 1)
                .map(number -> "lemma" + number)
                .filter(each -> !lemmas.containsKey(each) && !isTaken.test(each))
                .findFirst()
                .orElseThrow();
        lemmas.put(name, proof);
        claims.put(name, formula);
        return name;
    }

    private String nameOf(Node fact) {
        if (!names.containsKey(fact)) {
            Inducer.Established lemma = requireNonNull(proved.get(fact));
            names.put(fact, lemma(lemma.formula(), lemma.outline()));
        }
        return requireNonNull(names.get(fact));
    }

    private Proof write(Outline outline) {
        if (outline instanceof Outline.Solved leaf) {
            return Proof.of(new Step.Smt(sufficient(leaf).lemmas.stream()
                    .map(this::nameOf)
                    .distinct()
                    .toList()));
        } else if (outline instanceof Outline.OnCall recursion) {
            return Proof.of(new Step.Recursion(Raising.text(recursion.call())), write(recursion.body()));
        }
        Outline.Split split = (Outline.Split) outline;
        Map<String, Proof> cases = new LinkedHashMap<>();
        split.cases().forEach((pattern, branch) -> cases.put(edgeOf(pattern), write(branch)));
        String subject = Raising.text(split.subject());
        return Proof.of(split.isInduction() ? new Step.Induction(subject, List.of()) : new Step.Cases(subject), cases);
    }

    private static String edgeOf(Node pattern) {
        String name = pattern.kind == Kind.NUMERAL
                ? "zero"
                : Raising.functorOf(pattern).name();
        return pattern.arity() == 0
                ? name
                : pattern.arguments().stream().map(Node::toString).collect(Collectors.joining(", ", name + "(", ")"));
    }

    /** The lemmas that the refutation needed, if the closer finds it again with those alone. */
    private Laws sufficient(Outline.Solved leaf) {
        Laws fewest = laws.keeping(leaf.needed());
        SequentProver closer = new SequentProver(fewest, meter);
        Subgoal subgoal = leaf.used().equals(leaf.needed()) ? null : closer.simplify(leaf.sequent());
        return subgoal != null && closer.close(subgoal, SequentProver.Effort.LIGHT) != null
                ? fewest
                : laws.keeping(leaf.used());
    }
}
