package dev.relata.proofs.induct;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Term;
import dev.relata.proofs.rewrite.Law;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.smt.theory.Engines;
import dev.relata.proofs.smt.theory.Unfolding;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Meanings;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.refutation.Justification;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Proves a sequent without induction or case analysis: by rewriting, and by the solver on what remains. */
public final class SequentProver {
    private static final long CERTIFYING_STEPS = 200_000;

    private final Laws laws;
    private final Nodes nodes;
    private final Meter meter;

    /** How hard the solver tries. */
    enum Effort {
        LIGHT(new Unfolding.Reach(3, false, 2, 2, 40), 4000),
        /** It splits no argument, and so comes sooner to the instances of lemmas. */
        FLAT(new Unfolding.Reach(5, false, 6, 2, 150), 15_000),
        MODERATE(new Unfolding.Reach(5, false, 2, 2, 150), 40_000),
        HEAVY(new Unfolding.Reach(8, false, 2, 2, 1000), 500_000);

        @SuppressWarnings("ImmutableEnumChecker") // It is a record of numbers.
        final Unfolding.Reach reach;

        final long steps;

        Effort(Unfolding.Reach reach, long steps) {
            this.reach = reach;
            this.steps = steps;
        }
    }

    public SequentProver(Laws laws, Meter meter) {
        this.laws = laws;
        this.nodes = laws.nodes;
        this.meter = meter;
    }

    /** All that the step {@code smt} tries, cheapest first. */
    public @Nullable Disproof prove(Sequent sequent) {
        Disproof byRules = Tableau.prove(sequent, laws, meter, Tableau.Depth.DEEP);
        if (byRules != null) {
            return byRules;
        }
        Subgoal subgoal = simplify(sequent);
        for (int i = 0; subgoal != null && i < Effort.values().length; i++) {
            Disproof disproof = close(subgoal, Effort.values()[i]);
            if (disproof != null) {
                return disproof;
            }
        }
        Engine engine = Engines.standard(nodes, laws.definitions, Unfolding.Reach.GROWING);
        originals(opened(sequent, List.of())).forEach(engine::require);
        laws.lemmas.forEach(engine::require);
        // With definitions or lemmas it may never end, so there it needs a bound of its own.
        return engine.isOpenEnded() ? refute(engine, Effort.HEAVY.steps) : engine.refute(List.of(), meter);
    }

    /** The derivation that a formula is false, if the equations alone soon show it. */
    public static @Nullable Term<?> denial(Term<?> formula, Meter meter) {
        TheoryFacts facts = new TheoryFacts();
        Sequent sequent = new Sequent(List.of(), List.of(), facts.lowering.lower(Formulas.not(formula)));
        Disproof disproof = new SequentProver(new Laws(facts.nodes, facts), meter).closeLightly(sequent);
        return disproof == null ? null : facts.derivation(Formulas.not(formula), disproof);
    }

    /** By logic, generators and arithmetic alone, with no rewriting and no equation. */
    public @Nullable Disproof closePlainly(Sequent sequent) {
        return certify(sequent, Set.of(), List.of());
    }

    /** The first and cheapest of what {@code smt} tries. */
    public @Nullable Disproof closeLightly(Sequent sequent) {
        Subgoal subgoal = simplify(sequent);
        Disproof disproof = subgoal == null ? null : close(subgoal, Effort.LIGHT);
        return disproof != null ? disproof : Tableau.prove(sequent, laws, meter, Tableau.Depth.GLANCE);
    }

    Outline.@Nullable Solved leaf(Subgoal subgoal) {
        Disproof disproof = close(subgoal, Effort.LIGHT);
        disproof = disproof == null && subgoal.needsInstances() ? close(subgoal, Effort.FLAT) : disproof;
        if (disproof == null) {
            return null;
        }
        Set<Node> needed = disproof.hypotheses();
        needed.retainAll(laws.lemmas);
        Set<Node> used = new HashSet<>(subgoal.clause.rewriter.touched);
        used.retainAll(laws.lemmas);
        used.addAll(needed);
        return new Outline.Solved(subgoal.sequent, used, needed);
    }

    /** Null if the rewriting seems endless. */
    @Nullable
    Subgoal simplify(Sequent sequent) {
        try {
            return new Subgoal(sequent, laws, meter);
        } catch (Normalisation.Endless e) {
            return null;
        }
    }

    /** With the facts that open the quantifiers and the equations between collections in it, and in some instances. */
    private Sequent opened(Sequent sequent, Collection<Node> instances) {
        List<Node> all = originals(sequent);
        all.addAll(instances);
        laws.lemmas.stream().filter(lemma -> lemma.kind != Kind.FORALL).forEach(all::add);
        List<Node> facts = laws.definitions.factsAbout(all);
        return facts.isEmpty()
                ? sequent
                : new Sequent(
                        Stream.concat(sequent.given().stream(), facts.stream()).toList(),
                        sequent.inductive(),
                        sequent.goal());
    }

    /** Those facts come second, and stay out of the subgoal, since no proof can name the values that they choose. */
    @Nullable
    Disproof close(Subgoal subgoal, Effort effort) {
        Disproof direct = closeAsItIs(subgoal, effort);
        Sequent opened = direct == null ? opened(subgoal.sequent, subgoal.quantifiedFormulas()) : subgoal.sequent;
        Subgoal richer = opened == subgoal.sequent ? null : simplify(opened);
        if (richer == null) {
            return direct;
        }
        Disproof disproof = closeAsItIs(richer, effort);
        subgoal.clause.rewriter.touched.addAll(richer.clause.rewriter.touched);
        return disproof;
    }

    private @Nullable Disproof closeAsItIs(Subgoal subgoal, Effort effort) {
        Set<Law.Use> uses = new LinkedHashSet<>(subgoal.clause.rewriter.uses);
        List<Node> splits = new ArrayList<>();
        if (!subgoal.clause.isContradictory) {
            Engine engine = Engines.standard(nodes, laws.definitions, effort.reach);
            subgoal.clause.formulas().forEach(engine::require);
            originals(subgoal.sequent).stream()
                    .filter(formula -> formula.kind == Kind.FORALL)
                    .forEach(engine::require);
            laws.instantiable.forEach(engine::require);
            Disproof rough = refute(engine, effort.steps);
            if (rough == null) {
                return null;
            }
            rough.forEachExpansion((fact, values) -> uses.add(new Law.Use(fact, values)), splits::add);
            rough.hypotheses().stream()
                    .filter(fact -> fact.kind != Kind.FORALL
                            && !subgoal.clause.formulas().contains(fact))
                    .forEach(fact -> uses.add(new Law.Use(fact, List.of())));
        }
        uses.forEach(use -> subgoal.clause.rewriter.touched.add(use.fact()));
        return certify(subgoal.sequent, uses, splits);
    }

    private List<Node> originals(Sequent sequent) {
        List<Node> all = new ArrayList<>(sequent.given());
        all.addAll(sequent.inductive());
        all.add(nodes.not(sequent.goal()));
        return all;
    }

    /** Refutes the sequent as it was given, from just the instances that have served. */
    @Nullable
    Disproof certify(Sequent sequent, Set<Law.Use> uses, List<Node> splits) {
        Engine engine = Engines.ground(nodes, laws.definitions);
        originals(sequent).forEach(engine::require);
        Set<Node> facts = new HashSet<>();
        for (Law.Use use : uses) {
            if (facts.add(use.fact())) {
                engine.require(use.fact());
            }
            if (!use.values().isEmpty()) {
                engine.instantiate(use.fact(), use.values());
            }
        }
        splits.forEach(term -> engine.learn(new Meanings(nodes).cases(term), new Justification.Cases(term)));
        return refute(engine, CERTIFYING_STEPS);
    }

    /** Under a limit of its own on steps, within the caller's. They are charged to the caller's meter afterwards. */
    private @Nullable Disproof refute(Engine engine, long steps) {
        long left = Math.max(0, meter.budget().steps() - meter.steps());
        Meter own = new Meter(Budget.unlimited().steps(Math.min(steps, left)).stopWhen(() -> {
            meter.poll();
            return false;
        }));
        try {
            return engine.refute(List.of(), own);
        } catch (Halt halt) {
            if (halt.reason() != StopReason.STEPS) {
                throw halt;
            }
            return null;
        } finally {
            meter.charge(own.steps());
        }
    }
}
