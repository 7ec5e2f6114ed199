package dev.relata.proofs.solver;

import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A term or a formula inside one solver. It prints as it is written in a {@code .rel} file. */
public final class Subterm {
    final Node node;
    private final Nodes nodes;

    Subterm(Nodes nodes, Node node) {
        this.nodes = nodes;
        this.node = node;
    }

    static List<Subterm> all(Nodes nodes, List<Node> terms) {
        return terms.stream().map(term -> new Subterm(nodes, term)).toList();
    }

    /** The name of its operation, generator or variable, or the digits of its numeral. */
    public String name() {
        return Raising.functorOf(node).name();
    }

    /** Its arguments. */
    public List<Subterm> arguments() {
        return all(nodes, node.arguments());
    }

    /**
     * The same operation on other arguments.
     *
     * @throws IllegalArgumentException if their sorts do not fit
     */
    public Subterm with(Subterm... arguments) {
        return new Subterm(
                nodes,
                nodes.apply(
                        node.head, Stream.of(arguments).map(each -> each.node).toList()));
    }

    /** Whether it is {@code not} of a formula. */
    public boolean isNegation() {
        return node.kind == Kind.NOT;
    }

    /** A formula's negation; that of a negation is the formula inside. */
    public Subterm not() {
        return new Subterm(nodes, nodes.not(node));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Subterm term && node.equals(term.node);
    }

    @Override
    public int hashCode() {
        return node.id;
    }

    @Override
    public String toString() {
        return Raising.text(node);
    }
}
