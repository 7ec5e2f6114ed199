package dev.relata.proofs.format.tip;

import dev.relata.proofs.smt.engine.Primitives;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds and resolves matches, which the reader has made chains of ite on testers. */
final class Matches {
    private static final int DEEPEST_SEARCH = 3;

    private Matches() {}

    /** The subject of the first match near the top of a body that the test accepts. */
    static @Nullable Node firstSubject(Node body, Predicate<Node> isWanted) {
        return firstSubject(body, isWanted, 0);
    }

    private static @Nullable Node firstSubject(Node body, Predicate<Node> isWanted, int level) {
        if (body.kind != Kind.ITE || level > DEEPEST_SEARCH) {
            return null;
        } else if (body.argument(0).kind == Kind.TESTER && isWanted.test(body)) {
            return subjectOf(body);
        }
        Node first = firstSubject(body.argument(1), isWanted, level + 1);
        return first == null ? firstSubject(body.argument(2), isWanted, level + 1) : first;
    }

    static Node subjectOf(Node match) {
        return match.argument(0).argument(0);
    }

    static boolean picksFewConstants(Node match) {
        Node subject = subjectOf(match);
        List<Head> tested = match.subterms().stream()
                .filter(part -> (part.kind == Kind.TESTER || part.kind == Kind.SELECTOR)
                        && part.argument(0).equals(subject))
                .map(part -> part.head.constructor())
                .distinct()
                .toList();
        return tested.size() + 2 <= subject.type.generators().size()
                && tested.stream().allMatch(constructor -> constructor.parameters.isEmpty());
    }

    /** Without the testers and selectors whose constructors are in sight. */
    static Node reduced(Nodes nodes, Node term) {
        return nodes.rewrite(term, part -> {
            if (part.arity() == 0 || !part.argument(0).kind.isValue()) {
                return part;
            }
            Node simpler =
                    switch (part.kind) {
                        case ITE -> part.argument(part.argument(0).kind == Kind.TRUE ? 1 : 2);
                        case SELECTOR, TESTER -> Primitives.apply(nodes, part, part.arguments());
                        default -> null;
                    };
            return simpler == null ? part : simpler;
        });
    }
}
