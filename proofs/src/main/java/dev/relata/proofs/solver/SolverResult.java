package dev.relata.proofs.solver;

import dev.relata.adt.Bool;
import dev.relata.adt.Expr;
import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Formulas;
import dev.relata.core.Goals;
import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.StoppedException;
import dev.relata.core.term.Term;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.engine.Interpretation;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.refutation.Justification;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** What a {@link Solver} found. */
public sealed interface SolverResult {
    /** Values that make every assertion and assumption true. Where an operation is undefined, it has some value too. */
    final class Model implements SolverResult {
        private final Interpretation interpretation;
        private final Function<Expr<?>, Node> lowering;

        Model(Interpretation interpretation, Function<Expr<?>, Node> lowering) {
            this.interpretation = interpretation;
            this.lowering = lowering;
        }

        /**
         * The value of any expression. A variable that the solver has not met has the least value of its sort.
         *
         * @throws StoppedException if it needs a set, a multiset, a sequence, or an operation that is not shown to terminate
         */
        @SuppressWarnings("unchecked")
        public <T> T value(Expr<T> expression) {
            return (T) Semantics.toJava(term(expression), expression.sort().toTerm());
        }

        /** The same, as a term. */
        public Term<?> term(Expr<?> expression) {
            return Formulas.erase(Raising.typed(nodeOf(expression)));
        }

        @Override
        public String toString() {
            return "satisfiable";
        }

        Node nodeOf(Expr<?> expression) {
            Node value = interpretation.evaluate(lowering.apply(expression), new Meter(Budget.unlimited(), false));
            if (value == null) {
                throw new StoppedException(StopReason.INCOMPLETE);
            }
            return value;
        }
    }

    /** There are no such values. Every step of the proof has been checked. */
    final class Refutation implements SolverResult, QuickCheck {
        private final Disproof disproof;
        private final Map<Node, Bool> assumed;
        private final Predicate<Node> isGiven;

        Refutation(Disproof disproof, Map<Node, Bool> assumed, Predicate<Node> isGiven) {
            this.disproof = disproof;
            this.assumed = assumed;
            this.isGiven = isGiven;
            disproof.check(isGiven);
        }

        /** The assumptions that the proof uses, pushed or given to the call, in that order. */
        public List<Bool> core() {
            Set<Node> used = disproof.core();
            return assumed.entrySet().stream()
                    .filter(entry -> used.contains(entry.getKey()))
                    .map(Map.Entry::getValue)
                    .toList();
        }

        @Override
        public String toString() {
            return "unsatisfiable, with the core " + core();
        }

        /** The proof. Its hypotheses are assertions and equations. */
        public Resolution proof() {
            return Resolution.in(disproof.engine, disproof.root);
        }

        /** The formula for which a literal of the proof stands. */
        public Subterm formulaOf(int literal) {
            return new Subterm(disproof.engine.nodes, disproof.engine.formulaOf(literal));
        }

        /** The lemmas that it takes on trust, from theories that have no checker. */
        public List<Resolution> uncheckedLemmas() {
            return proof().leaves().stream()
                    .filter(leaf -> leaf.log.reason(leaf.step) instanceof Justification.Foreign foreign
                            && foreign.checker() == null)
                    .toList();
        }

        /** The goal that every step and lemma checks, from the assertions and assumptions to the empty clause, with none on trust. */
        public Goal holds() {
            return Goals.defer(() -> {
                disproof.check(isGiven);
                return uncheckedLemmas().isEmpty() ? Goals.succeed() : Goals.fail();
            });
        }
    }

    /** The solver stopped first, or with {@link StopReason#INCOMPLETE} met formulas that it does not decide. It stays usable. */
    record Unknown(StopReason reason) implements SolverResult {}
}
