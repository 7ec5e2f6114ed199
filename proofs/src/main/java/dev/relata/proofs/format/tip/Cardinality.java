package dev.relata.proofs.format.tip;

import static dev.relata.proofs.smt.engine.FunctionSorts.domainOf;
import static dev.relata.proofs.smt.engine.FunctionSorts.mentioned;
import static dev.relata.proofs.smt.engine.FunctionSorts.mentions;

import dev.relata.proofs.format.smtlib.Signature;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Where the sorts of the translation may be larger than the file's own. */
final class Cardinality {
    private Cardinality() {}

    /**
     * Whether an assertion may say that a declared sort is small, which its infinite copy would contradict. To say so, it
     * must range over that sort and tell its values apart, by equality or by ranging over functions of them.
     */
    static boolean mayBoundASort(Signature signature, List<Node> variables, List<Node> terms) {
        Set<Type> ranges =
                mentioned(variables.stream().map(variable -> variable.type).toList());
        if (ranges.stream().anyMatch(type -> holdsDeclaredSort(domainOf(type)))) {
            return true;
        } else if (ranges.stream()
                .noneMatch(type -> type.shape == Type.Shape.OPAQUE || type.shape == Type.Shape.FUNCTION)) {
            return false;
        }
        Set<Node> parts = new HashSet<>();
        terms.forEach(term -> parts.addAll(term.subterms()));
        List.copyOf(parts).stream()
                .flatMap(part -> Stream.concat(Stream.of(part.head), signature.reachedFrom(part.head).stream()))
                .distinct()
                .forEach(head -> signature
                        .rulesOf(head)
                        .forEach(rule -> parts.addAll(rule.right().subterms())));
        return parts.stream()
                .anyMatch(part -> part.kind == Kind.EQUAL && holdsDeclaredSort(List.of(part.argument(0).type)));
    }

    /** No such function sort exists, and applying its values need not end. */
    static boolean isInItsOwnDomain(Type type) {
        return mentioned(domainOf(type)).contains(type);
    }

    static boolean holdsDeclaredSort(List<Type> types) {
        return mentions(types, Type.Shape.OPAQUE);
    }
}
