package dev.relata.proofs.format.tip;

import static dev.relata.proofs.smt.engine.FunctionSorts.domainOf;
import static dev.relata.proofs.smt.engine.FunctionSorts.mentions;
import static dev.relata.proofs.smt.engine.FunctionSorts.resultOf;

import dev.relata.proofs.smt.engine.Inhabitants;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Replaces function values by data. A function sort gets a generator for each of its lambdas, two for finite tables, and
 * one about which nothing is known, so that a theorem holds of every function.
 */
final class Closures {
    private final Nodes nodes;
    private final Map<Type, Sort> sorts = new LinkedHashMap<>();
    private final Map<Node, Head> byLambda = new HashMap<>();
    /** The term of each lambda's generator, with an index for each field. */
    private final Map<Head, Node> templates = new HashMap<>();
    /** Lambdas whose equations are still to be written. */
    final Deque<Head> unwritten = new ArrayDeque<>();

    /** The generators of a function sort, and the operation that applies its values.  */
    record Sort(Head apply, Head constant, @Nullable Head entry, Head unknown, List<Head> lambdas) {
        List<Head> generators() {
            return Stream.of(Stream.of(constant), Stream.ofNullable(entry), lambdas.stream(), Stream.of(unknown))
                    .flatMap(each -> each)
                    .toList();
        }
    }

    Closures(Nodes nodes) {
        this.nodes = nodes;
    }

    static boolean holdsFunctions(Type type) {
        return mentions(List.of(type), Type.Shape.FUNCTION);
    }

    boolean isApply(Head head) {
        return sorts.values().stream().anyMatch(sort -> sort.apply == head);
    }

    Sort of(Type function) {
        return sorts.computeIfAbsent(function, type -> {
            List<Type> domain = domainOf(type);
            Type result = resultOf(type);
            List<Type> entry =
                    Stream.concat(type.arguments.stream(), Stream.of(type)).toList();
            return new Sort(
                    new Head(
                            Kind.FUNCTION,
                            "apply",
                            Stream.concat(Stream.of(type), domain.stream()).toList(),
                            result),
                    generator("always", List.of(result), type),
                    domain.stream().anyMatch(Closures::holdsFunctions) ? null : generator("except", entry, type),
                    generator("unknown", List.of(Type.INT), type),
                    new ArrayList<>());
        });
    }

    private static Head generator(String name, List<Type> fields, Type type) {
        return new Head(Kind.ELEMENT, name, fields, type);
    }

    /** A closed term without its outermost lambdas, and with an operation for each application. */
    Node lift(Node term, Predicate<Node> isLocal) {
        return nodes.replace(term, part -> {
            if (part.kind == Kind.APPLY) {
                return nodes.apply(
                        of(part.argument(0).type).apply,
                        part.arguments().stream()
                                .map(each -> lift(each, isLocal))
                                .toList());
            } else if (part.kind != Kind.LAMBDA) {
                return part.kind.isBinder() ? part : null;
            }
            List<Node> captured = part.subterms().stream().filter(isLocal).toList();
            Node template = abstracted(part, captured, 0);
            Head head = byLambda.get(template);
            if (head == null) {
                head = generator(
                        "lambda", captured.stream().map(each -> each.type).toList(), part.type);
                templates.put(head, template);
                byLambda.put(template, head);
                of(part.type).lambdas.add(head);
                unwritten.add(head);
            }
            return nodes.apply(head, captured);
        });
    }

    private Node abstracted(Node term, List<Node> variables, int depth) {
        return nodes.replace(term, part -> {
            if (part.kind.isBinder()) {
                return nodes.apply(
                        part.head, abstracted(part.argument(0), variables, depth + part.head.parameters.size()));
            }
            return variables.contains(part)
                    ? nodes.bound(depth + variables.size() - 1 - variables.indexOf(part), part.type)
                    : null;
        });
    }

    /** The function that a generator makes of values, as a lambda. */
    Node function(Head generator, List<Node> fields) {
        Node template = templates.get(generator);
        if (template != null) {
            return Binders.instantiate(nodes, template, fields);
        }
        Type type = generator.result;
        List<Type> domain = domainOf(type);
        Node body = generator == of(type).unknown ? new Inhabitants(nodes).least(resultOf(type)) : fields.get(0);
        if (generator == of(type).entry) {
            List<Node> tests = IntStream.range(0, domain.size())
                    .mapToObj(i -> nodes.equal(nodes.bound(domain.size() - 1 - i, domain.get(i)), fields.get(i)))
                    .toList();
            body = nodes.apply(
                    Kind.ITE,
                    tests.size() == 1 ? tests.get(0) : nodes.apply(Kind.AND, tests),
                    fields.get(domain.size()),
                    fields.get(domain.size() + 1).argument(0));
        }
        return nodes.bind(Kind.LAMBDA, domain, type, body);
    }
}
