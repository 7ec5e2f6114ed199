package dev.relata.proofs.induct;

import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A place that names its variables as another does, and gives each of its cases to a function. */
record DelegatingPlace(SearchPlace naming, TheoryFacts facts, Function<Sequent, @Nullable Outline> solver)
        implements SearchPlace {
    @Override
    public @Nullable Outline solve(Sequent sequent) {
        return solver.apply(sequent);
    }

    @Override
    public @Nullable Outline follow(Node call, Sequent sequent) {
        Node subject = Blockers.awaitedBy(call, facts);
        if (subject == null) {
            return solve(sequent);
        }
        Map<Node, Outline> cases = forEachGenerator(
                subject.type,
                (pattern, inner) -> inner.follow(
                        Syntactic.replace(facts.nodes, call, subject, pattern),
                        sequent.inCase(facts.nodes, subject, pattern)));
        return cases == null ? null : Outline.cases(subject, cases);
    }

    @Override
    public @Nullable Map<Node, Outline> forEachGenerator(
            Type type, BiFunction<Node, SearchPlace, @Nullable Outline> prover) {
        return naming.forEachGenerator(
                type, (pattern, inner) -> prover.apply(pattern, new DelegatingPlace(inner, facts, solver)));
    }

    @Override
    public Set<String> taken() {
        return naming.taken();
    }

    @Override
    public SearchPlace with(Collection<Node> variables) {
        return new DelegatingPlace(naming.with(variables), facts, solver);
    }
}
