package dev.relata.proofs.tip;

import dev.relata.proofs.logic.Binders;
import dev.relata.proofs.logic.Head;
import dev.relata.proofs.logic.Kind;
import dev.relata.proofs.logic.Node;
import dev.relata.proofs.logic.Nodes;
import dev.relata.proofs.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Takes the quantifiers out of a formula. One that is universal where it stands gives variables. Any other gives its
 * instances at the variables so far in a claim, and an unknown function in an axiom.
 */
final class Prenex {
    private static final int MOST_INSTANCES = 16;

    final List<Node> variables = new ArrayList<>();
    /** Whether the result says just what the formula did; if not, a claim has become stronger. */
    boolean isExact = true;

    private final Nodes nodes;
    private final RelWriter writer;
    private final boolean isClaim;
    private final Deque<String> names;

    /** The names are those of the outermost variables. */
    Prenex(Nodes nodes, RelWriter writer, boolean isClaim, List<String> names) {
        this.nodes = nodes;
        this.writer = writer;
        this.isClaim = isClaim;
        this.names = new ArrayDeque<>(names);
    }

    Node of(Node formula, boolean isPositive) {
        if (formula.subterms().stream().noneMatch(part -> part.kind == Kind.FORALL || part.kind == Kind.EXISTS)) {
            return formula;
        }
        return switch (formula.kind) {
            case NOT -> nodes.not(of(formula.argument(0), !isPositive));
            case AND, OR -> nodes.map(formula, part -> of(part, isPositive));
            case IMPLIES ->
                nodes.apply(Kind.IMPLIES, of(formula.argument(0), !isPositive), of(formula.argument(1), isPositive));
            case FORALL, EXISTS ->
                (formula.kind == Kind.FORALL) == isPositive
                        ? universal(formula, isPositive)
                        : existential(formula, isPositive);
            case EQUAL ->
                formula.argument(0).isFormula()
                        ? of(
                                nodes.apply(
                                        Kind.AND,
                                        nodes.apply(Kind.IMPLIES, formula.arguments()),
                                        nodes.apply(Kind.IMPLIES, formula.argument(1), formula.argument(0))),
                                isPositive)
                        : formula;
            default -> formula;
        };
    }

    private Node universal(Node binder, boolean isPositive) {
        List<Node> own = binder.head.parameters.stream()
                .map(type -> writer.variable(names.isEmpty() ? "x" : names.remove(), type))
                .toList();
        variables.addAll(own);
        return of(Binders.instantiate(nodes, binder.argument(0), own), isPositive);
    }

    private Node existential(Node binder, boolean isPositive) {
        isExact = false;
        List<Type> known = variables.stream().map(variable -> variable.type).toList();
        List<List<Node>> choices = List.of(List.of());
        for (Type type : binder.head.parameters) {
            List<Node> candidates = isClaim
                    ? variables.stream()
                            .filter(variable -> variable.type == type)
                            .toList()
                    : List.of(nodes.apply(new Head(Kind.FUNCTION, "witness", known, type, ""), variables));
            choices = choices.stream()
                    .flatMap(chosen -> candidates.stream()
                            .map(next -> Stream.concat(chosen.stream(), Stream.of(next))
                                    .toList()))
                    .limit(MOST_INSTANCES)
                    .toList();
        }
        List<Node> instances = new ArrayList<>(List.of(nodes.truth(!isPositive)));
        choices.forEach(
                values -> instances.add(of(Binders.instantiate(nodes, binder.argument(0), values), isPositive)));
        return nodes.apply(isPositive ? Kind.OR : Kind.AND, instances);
    }
}
