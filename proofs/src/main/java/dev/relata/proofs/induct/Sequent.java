package dev.relata.proofs.induct;

import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A goal with its hypotheses. Those of an induction stand apart, since a guess at a lemma starts without them. */
public record Sequent(List<Node> given, List<Node> inductive, Node goal) {
    Stream<Node> formulas() {
        return Stream.of(given, inductive, List.of(goal)).flatMap(List::stream);
    }

    /** The sequent in which a term has a pattern, as the step {@code cases} makes it. */
    Sequent inCase(Nodes nodes, Node subject, Node pattern) {
        List<Node> more = new ArrayList<>(given);
        more.add(nodes.equal(subject, pattern));
        return new Sequent(more, inductive, nodes.replace(goal, part -> part.equals(subject) ? pattern : null));
    }
}
