package dev.relata.proofs.induct;

import dev.relata.proofs.trusted.logic.Node;
import java.util.Map;
import java.util.Set;

/** A proof as the search finds it, before it is written out. */
sealed interface Outline {
    /** The closer shows the sequent. It has used some lemmas, of which the refutation needs fewer. */
    record Solved(Sequent sequent, Set<Node> used, Set<Node> needed) implements Outline {}

    /** Cases on a term, or induction on a variable, by the pattern of each generator. */
    record Split(Node subject, boolean isInduction, Map<Node, Outline> cases) implements Outline {}

    record OnCall(Node call, Outline body) implements Outline {}
}
