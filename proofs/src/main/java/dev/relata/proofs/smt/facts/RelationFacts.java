package dev.relata.proofs.smt.facts;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.trusted.Admission;
import dev.relata.proofs.trusted.HornClause;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The true formulas that the rules give about the relations' calls in some formulas. A call that may hold is inverted, and
 * one that may be needed gets the instances of the clauses that could conclude it. The same is then done, a few times,
 * for the premises that this brings. No fact is universal, so none can make the solver loop.
 */
final class RelationFacts {
    private static final int INVERSION_DEPTH = 2;
    private static final int MOST_INVERSIONS = 16;
    private static final int RULE_DEPTH = 3;
    private static final int MOST_INSTANCES = 120;

    private final TheoryFacts facts;
    private final Set<Node> found = new LinkedHashSet<>();
    private final Set<Term<?>> held = new LinkedHashSet<>();
    private final Set<Term<?>> needed = new LinkedHashSet<>();
    private final LooseMatcher matcher = new LooseMatcher();

    private RelationFacts(TheoryFacts facts) {
        this.facts = facts;
    }

    static List<Node> about(List<Node> formulas, TheoryFacts facts) {
        RelationFacts search = new RelationFacts(facts);
        Set<Polarity> visited = new HashSet<>();
        formulas.forEach(formula -> new Polarity(formula, true).forEachClosedPart(visited, search::note));
        search.invert();
        search.applyRules();
        return List.copyOf(search.found);
    }

    private void note(Polarity part) {
        Node node = part.formula();
        if (RelationDefinition.of(node.head.functor) != null
                && Admission.objectionTo(requireNonNull(node.head.functor)) == null) {
            (part.truth() ? held : needed).add(Raising.typed(node));
        } else if (node.kind == Kind.EQUAL && part.truth()) {
            matcher.mayHold(Raising.typed(node));
        }
    }

    private void invert() {
        List<Term<?>> calls = List.copyOf(held);
        for (int depth = 0; depth < INVERSION_DEPTH; depth++) {
            List<Term<?>> next = new ArrayList<>();
            for (Term<?> call : calls.subList(0, Math.min(calls.size(), MOST_INVERSIONS - found.size()))) {
                Inversion inversion = facts.inversionOf(call);
                found.add(facts.lowering.lower(inversion.formula));
                if (depth > 0 && inversion.choices > 1) {
                    // Guesses from the alternatives of alternatives would crowd out the better ones.
                    continue;
                }
                inversion.equations.forEach(matcher::mayHold);
                for (Term<?> premise : inversion.premises) {
                    matcher.mayHold(premise);
                    if (HornClause.isCall(premise) && held.add(premise)) {
                        next.add(premise);
                    }
                }
            }
            calls = next;
        }
    }

    private void applyRules() {
        List<Term<?>> calls = List.copyOf(needed);
        for (int depth = 0; depth < RULE_DEPTH; depth++) {
            List<Term<?>> next = new ArrayList<>();
            for (Term<?> call : calls) {
                for (HornClause clause : HornClause.at(call)) {
                    for (List<Term<?>> values : matcher.instances(clause, call, held)) {
                        if (found.size() >= MOST_INSTANCES) {
                            return;
                        }
                        HornClause instance = clause.instance(values);
                        found.add(facts.add(
                                instance.formula(), List.of(), Inference.RULE.of(clause.number(), call, values)));
                        instance.premises().stream()
                                .filter(premise -> HornClause.isCall(premise) && needed.add(premise))
                                .forEach(next::add);
                    }
                }
            }
            calls = next;
        }
    }
}
