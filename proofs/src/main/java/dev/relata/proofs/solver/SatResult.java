package dev.relata.proofs.solver;

import dev.relata.core.search.StopReason;
import java.util.BitSet;
import java.util.List;

/** What a solver found. A model and a refutation have both been checked. */
public sealed interface SatResult {
    /** Values that make every clause and assumption true. */
    final class Model implements SatResult {
        private final BitSet trueVariables;

        Model(BitSet trueVariables) {
            this.trueVariables = trueVariables;
        }

        /** A variable that the solver has not met is false. */
        public boolean isTrue(int literal) {
            return trueVariables.get(Math.abs(literal)) == (literal > 0);
        }

        @Override
        public String toString() {
            return "satisfiable, with the true variables " + trueVariables;
        }
    }

    /** There are no such values. */
    record Refutation(Resolution proof) implements SatResult {
        /** The assumptions that the proof uses. */
        public List<Integer> core() {
            return proof.leaves().stream()
                    .filter(leaf -> leaf.rule() == Resolution.Rule.ASSUMPTION)
                    .map(leaf -> leaf.conclusion().get(0))
                    .distinct()
                    .toList();
        }

        @Override
        public String toString() {
            return "unsatisfiable, with the core " + core();
        }
    }

    /** The solver stopped first. It can be asked again, and keeps what it has learnt. */
    record Unknown(StopReason reason) implements SatResult {}
}
