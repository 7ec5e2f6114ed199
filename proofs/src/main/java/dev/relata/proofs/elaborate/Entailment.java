package dev.relata.proofs.elaborate;

import dev.relata.core.budget.Meter;
import dev.relata.core.term.Term;
import dev.relata.proofs.induct.Sequent;
import dev.relata.proofs.induct.SequentProver;
import dev.relata.proofs.rewrite.Fitting;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.logic.Node;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Has the solver derive a formula from a few facts, for the routine parts of other steps. */
final class Entailment {
    private final TheoryFacts facts = new TheoryFacts();
    private final Set<Node> given = new LinkedHashSet<>();
    private final Meter meter;

    Entailment(Meter meter) {
        this.meter = meter;
    }

    Entailment given(Fitting.Fact fact) {
        given.add(facts.add(fact.formula(), List.of(), fact.derivation()));
        return this;
    }

    Entailment given(Collection<Fitting.Fact> more) {
        more.forEach(this::given);
        return this;
    }

    /** By logic, generators and arithmetic alone; null if they do not show it. */
    @Nullable
    Term<?> plainly(Term<?> goal) {
        return derivation(goal, prover().closePlainly(sequent(goal)));
    }

    /** With a little unfolding too. */
    @Nullable
    Term<?> lightly(Term<?> goal) {
        Term<?> plain = plainly(goal);
        return plain != null ? plain : derivation(goal, prover().closeLightly(sequent(goal)));
    }

    /** With all that {@code smt} tries. */
    @Nullable
    Term<?> somehow(Term<?> goal) {
        Term<?> plain = plainly(goal);
        return plain != null ? plain : derivation(goal, prover().prove(sequent(goal)));
    }

    private SequentProver prover() {
        return new SequentProver(new Laws(facts.nodes, facts), meter);
    }

    private Sequent sequent(Term<?> goal) {
        return new Sequent(List.copyOf(given), List.of(), facts.lowering.lower(goal));
    }

    private @Nullable Term<?> derivation(Term<?> goal, @Nullable Disproof disproof) {
        return disproof == null ? null : facts.derivation(goal, disproof);
    }
}
