package dev.relata.proofs.check;

import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.auto.Closer;
import dev.relata.proofs.auto.Sequent;
import dev.relata.proofs.facts.Facts;
import dev.relata.proofs.formula.Formulas;
import dev.relata.proofs.formula.Lowering;
import dev.relata.proofs.logic.Head;
import dev.relata.proofs.logic.Node;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.smt.Disproof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Elaborates {@code smt}. */
final class SolverSteps {
    private static final int MOST_HEADS = 200;
    private static final int MOST_INSTANCES = 8;

    private final Elaborator elaborator;
    private final Place place;
    final Facts facts;
    final Sequent sequent;
    /** The names of the lemmas that have been lowered. */
    final Map<Node, String> names = new LinkedHashMap<>();

    private @Nullable Set<Head> reached;

    SolverSteps(Elaborator elaborator, Term<?> goal, Place place) {
        this.elaborator = elaborator;
        this.place = place;
        this.facts = new Facts(elaborator.equations);
        this.sequent =
                new Sequent(hypotheses(Lemma.Role.GIVEN), hypotheses(Lemma.Role.INDUCTIVE), facts.lowering.lower(goal));
    }

    private List<Node> hypotheses(Lemma.Role role) {
        return place.hypotheses().values().stream()
                .filter(lemma -> lemma.role() == role)
                .map(lemma -> lower(lemma, Map.of()))
                .toList();
    }

    private Node lower(Lemma lemma, Map<Term<?>, Term<?>> sorts) {
        List<Term<?>> values = lemma.namesAt(sorts);
        return facts.add(
                Formulas.substitute(elaborator.unknowns.close(lemma.formula()), sorts),
                values.stream().filter(Formulas::isVariable).toList(),
                lemma.instance().apply(Terms.list(values)));
    }

    /** Earlier theorems would add their assumptions, so without names they come second. */
    Term<?> smt(Step.Smt step, Term<?> goal) {
        Laws laws = new Laws(facts.nodes, facts);
        for (String name : step.lemmas()) {
            Lemma lemma = elaborator.citations.named(name, place);
            if (lemma.role() == Lemma.Role.GENERAL) {
                use(name, lemma, laws);
            }
        }
        Disproof disproof = new Closer(laws, elaborator.meter).prove(sequent);
        if (disproof == null && step.lemmas().isEmpty() && useAll(laws)) {
            disproof = new Closer(laws, elaborator.meter).prove(sequent);
        }
        if (disproof == null) {
            throw place.reject("the solver does not show " + goal.toString(20, 200));
        }
        return facts.derivation(goal, disproof);
    }

    /** Adds each proved theorem and each lemma in scope; false if none bears on the goal. */
    boolean useAll(Laws laws) {
        Map<String, Lemma> all = new LinkedHashMap<>(elaborator.lemmas);
        all.putAll(place.hypotheses());
        all.forEach((name, lemma) -> {
            if (lemma.role() == Lemma.Role.GENERAL && lemma.status() == Report.Status.PROVED) {
                use(name, lemma, laws);
            }
        });
        return !names.isEmpty();
    }

    private void use(String name, Lemma lemma, Laws laws) {
        for (Map<Term<?>, Term<?>> sorts : instances(lemma)) {
            Node fact = lower(lemma, sorts);
            names.putIfAbsent(fact, name);
            laws.add(fact);
        }
    }

    /** A generic theorem serves at the sorts at which the goal reaches its operations. */
    private Collection<Map<Term<?>, Term<?>>> instances(Lemma lemma) {
        List<Term<?>> parameters = lemma.sortParameters();
        if (parameters.isEmpty()) {
            return List.of(Map.of());
        } else if (reached == null) {
            reached = facts.reachedFrom(
                    Stream.of(sequent.given(), sequent.inductive(), List.of(sequent.goal()))
                            .flatMap(List::stream)
                            .toList(),
                    MOST_HEADS);
        }
        Set<Map<Term<?>, Term<?>>> found = new LinkedHashSet<>();
        List<Term<?>> calls = new ArrayList<>();
        lemma.formula().forEachNode(calls::add);
        for (Term<?> call : calls.stream().filter(Formulas::isTyped).toList()) {
            for (Head head : reached) {
                Map<Term<?>, Term<?>> sorts = new HashMap<>();
                List<Term<?>> arguments = Formulas.argumentsOf(call);
                if (head.origin == Formulas.headOf(call)
                        && found.size() < MOST_INSTANCES
                        && Formulas.matchSort(Formulas.sortOf(call), Lowering.sortOf(head.result), sorts)
                        && IntStream.range(0, arguments.size())
                                .allMatch(i -> Formulas.matchSort(
                                        Formulas.sortOf(arguments.get(i)),
                                        Lowering.sortOf(head.parameters.get(i)),
                                        sorts))
                        && sorts.keySet().containsAll(parameters)) {
                    found.add(sorts);
                }
            }
        }
        return found;
    }
}
