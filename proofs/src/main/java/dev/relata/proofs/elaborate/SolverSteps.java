package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.budget.Meter;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.induct.Sequent;
import dev.relata.proofs.induct.SequentProver;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Elaborates {@code smt}. */
final class SolverSteps {
    private static final int MOST_HEADS = 200;
    private static final int MOST_INSTANCES = 8;

    private final Elaborator elaborator;
    private final ProofPlace place;
    private final Term<?> goal;
    final TheoryFacts facts;
    final Sequent sequent;
    /** The names of the lemmas that have been lowered. */
    final Map<Node, String> names = new LinkedHashMap<>();

    private @Nullable Set<Head> reached;

    SolverSteps(Elaborator elaborator, Term<?> goal, ProofPlace place) {
        this.elaborator = elaborator;
        this.place = place;
        this.goal = goal;
        this.facts = new TheoryFacts();
        this.sequent = new Sequent(
                hypotheses(Citable.Role.GIVEN), hypotheses(Citable.Role.INDUCTIVE), facts.lowering.lower(goal));
    }

    private List<Node> hypotheses(Citable.Role role) {
        return place.hypotheses()
                .valuesIterator()
                .filter(lemma -> lemma.role() == role)
                .map(lemma -> lower(lemma, Map.of()))
                .toJavaList();
    }

    private Node lower(Citable lemma, Map<Term<?>, Term<?>> sorts) {
        List<Term<?>> values = lemma.namesAt(sorts);
        return facts.add(
                Formulas.substitute(elaborator.unknowns.close(lemma.formula()), sorts),
                values.stream().filter(Formulas::isVariable).toList(),
                lemma.instance().apply(Terms.list(values)));
    }

    Term<?> smt(Step.Smt step) {
        Disproof disproof = disproof(step, elaborator.meter);
        if (disproof == null) {
            throw place.reject("the solver does not show " + goal.toString(20, 200) + Measures.hintAbout(goal));
        }
        return facts.derivation(goal, disproof);
    }

    /** Earlier theorems would add their assumptions, so without names they come second. */
    @Nullable
    Disproof disproof(Step.Smt step, Meter meter) {
        Laws laws = new Laws(facts.nodes, facts);
        for (String name : step.lemmas()) {
            if (elaborator.citations.lemma(name, place) == null && elaborator.rules.isRule(name)) {
                // The solver knows the rules anyway.
                continue;
            }
            Citable lemma = elaborator.citations.named(name, place);
            if (lemma.role() == Citable.Role.GENERAL) {
                use(name, lemma, laws);
            }
        }
        Sequent informed = withClosedCalls(meter);
        Disproof disproof = new SequentProver(laws, meter).prove(informed);
        return disproof == null && step.lemmas().isEmpty() && useAll(laws)
                ? new SequentProver(laws, meter).prove(informed)
                : disproof;
    }

    /** With what a short search shows of the relations' calls that have no variables. */
    private Sequent withClosedCalls(Meter meter) {
        List<Term<?>> formulas = new ArrayList<>(List.of(goal));
        place.hypotheses().values().forEach(each -> formulas.add(elaborator.unknowns.close(each.formula())));
        formulas.removeIf(formula -> !RelationDefinition.occurIn(formula));
        if (formulas.isEmpty()) {
            return sequent;
        }
        List<Node> given = new ArrayList<>(sequent.given());
        new ClosedCalls(meter, SearchLimit.HASTY)
                .factsAbout(Formulas.and(formulas))
                .forEach(fact -> given.add(facts.add(fact.formula(), List.of(), fact.derivation())));
        return new Sequent(given, sequent.inductive(), sequent.goal());
    }

    /** The derivation, if the hypotheses and a light search show the goal. */
    @Nullable
    Term<?> fromHypotheses() {
        SequentProver prover = new SequentProver(new Laws(facts.nodes, facts), elaborator.meter);
        Disproof disproof = prover.closePlainly(sequent);
        disproof = disproof == null ? prover.closeLightly(sequent) : disproof;
        return disproof == null ? null : facts.derivation(goal, disproof);
    }

    /** Adds each proved theorem and each lemma in scope; false if none bears on the goal. */
    boolean useAll(Laws laws) {
        place.hypotheses()
                .foldLeft(elaborator.lemmas, (all, named) -> all.put(named))
                .forEach((name, lemma) -> {
                    if (lemma.role() == Citable.Role.GENERAL && lemma.status() == Report.Status.PROVED) {
                        use(name, lemma, laws);
                    }
                });
        return !names.isEmpty();
    }

    private void use(String name, Citable lemma, Laws laws) {
        for (Map<Term<?>, Term<?>> sorts : instances(lemma)) {
            Node fact = lower(lemma, sorts);
            names.putIfAbsent(fact, name);
            laws.add(fact);
        }
    }

    /** A generic theorem serves at the sorts at which the goal reaches its operations. */
    private Collection<Map<Term<?>, Term<?>>> instances(Citable lemma) {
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
        lemma.formula().forEachNode(call -> {
            for (Head head : Formulas.isTyped(call) ? requireNonNull(reached) : Set.<Head>of()) {
                Map<Term<?>, Term<?>> sorts = new HashMap<>();
                if (head.functor != null
                        && head.functor == Formulas.headOf(call)
                        && found.size() < MOST_INSTANCES
                        && TheoryFacts.matchSorts(
                                Formulas.argumentsOf(call).stream()
                                        .<Term<?>>map(Formulas::sortOf)
                                        .toList(),
                                Formulas.sortOf(call),
                                head,
                                sorts)
                        && sorts.keySet().containsAll(parameters)) {
                    found.add(sorts);
                }
            }
        });
        return found;
    }
}
