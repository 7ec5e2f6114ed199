package dev.relata.proofs.smt.facts;

import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A part of a formula, and a truth value that it may need to have. */
record Polarity(Node formula, boolean truth) {
    /** Gives the action this and each part of it that is closed and is not yet among those visited. */
    void forEachClosedPart(Set<Polarity> visited, Consumer<Polarity> action) {
        Deque<Polarity> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Polarity part = pending.pop();
            Node node = part.formula;
            if (!visited.add(part)) {
                continue;
            } else if (node.isClosed()) {
                action.accept(part);
            }
            for (int i = 0; i < node.arity(); i++) {
                boolean isOpposite = node.kind == Kind.NOT || (node.kind == Kind.IMPLIES && i == 0);
                pending.push(new Polarity(node.argument(i), part.truth != isOpposite));
                if (!node.kind.isJunction() && node.kind != Kind.NOT && !node.kind.isBinder()) {
                    pending.push(new Polarity(node.argument(i), part.truth == isOpposite));
                }
            }
        }
    }
}
