package dev.relata.proofs.smt.engine;

import dev.relata.proofs.smt.sat.ProofLog;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.refutation.Flaw;
import dev.relata.proofs.trusted.refutation.Justification;
import dev.relata.proofs.trusted.refutation.RefutationChecker;
import dev.relata.proofs.trusted.refutation.RefutationReader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A step in an engine's log that concludes the empty clause. */
public final class Disproof {
    public final Engine engine;
    public final int root;

    private final ProofLog log;
    private final int[] steps;

    Disproof(Engine engine, int root) {
        this.engine = engine;
        this.root = root;
        this.log = engine.search.log;
        this.steps = log.ancestry(root);
    }

    /** The assumptions that it uses. */
    public Set<Node> core() {
        return leaves(ProofLog.Reason.ASSUMPTION);
    }

    /** The assertions and equations that it uses. */
    public Set<Node> hypotheses() {
        return leaves(ProofLog.Reason.HYPOTHESIS);
    }

    /** Visits the instances of universal formulas that it uses, and the terms that it splits. */
    public void forEachExpansion(BiConsumer<Node, List<Node>> instances, Consumer<Node> splits) {
        for (int step : steps) {
            if (log.reason(step) instanceof Justification.Instance instance) {
                instances.accept(engine.atomOf(log.conclusion(step)[0]), instance.values());
            } else if (log.reason(step) instanceof Justification.Cases cases) {
                splits.accept(cases.subject());
            }
        }
    }

    private Set<Node> leaves(ProofLog.Reason reason) {
        Set<Node> leaves = new LinkedHashSet<>();
        for (int step : steps) {
            if (log.reason(step) == reason) {
                leaves.add(engine.formulaOf(log.conclusion(step)[0]));
            }
        }
        return leaves;
    }

    /**
     * Checks every step.
     *
     * @throws Flaw unless it refutes formulas that pass the test
     */
    public void check(Predicate<Node> isGiven) {
        RefutationChecker checker = new RefutationChecker(engine.nodes, engine::atomOf, isGiven);
        int[] indices = new int[root + 1];
        for (int step : steps) {
            int[] clause = log.conclusion(step);
            if (log.reason(step) instanceof Justification why) {
                indices[step] = why instanceof Justification.Foreign foreign && foreign.checker() == null
                        ? checker.lemma(clause, new Justification.Foreign(foreign.theory(), assumed -> true))
                        : checker.lemma(clause, why);
            } else {
                indices[step] = log.isLeaf(step)
                        ? checker.given(clause[0])
                        : checker.derive(clause, log.renumberedParents(step, indices));
            }
        }
        checker.requireRefuted();
    }

    /** Writes the lines that a {@link RefutationReader} replays, with a separator after each word and another after each line. */
    public void write(StringBuilder text, char space, char lineEnd) {
        new RefutationWriter(engine, text, space, lineEnd).write(steps);
    }
}
