package dev.relata.proofs.format.tip;

import dev.relata.proofs.format.smtlib.Signature;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A strictness analysis. A definition may terminate only because lazy evaluation skips a call of itself, or reads only a
 * part of its value, and such a call must give no induction hypothesis. To force a term is to evaluate all of its value.
 */
final class Demand {
    private static final int MOST_STEPS = 5_000_000;
    private static final int DEEPEST = 400;

    private final Nodes nodes;
    private final Map<Head, Definition> definitions = new LinkedHashMap<>();
    /** The parameters that a call is not shown to force. */
    private final Set<Node> lazy = new HashSet<>();

    private long steps;

    private record Definition(List<Node> parameters, Node body) {}

    /** Where a term stands: how deep, and which constructors remain for the terms that were tested on the way. */
    private record Place(int depth, Map<Node, List<Head>> tested) {
        static final Place TOP = new Place(0, Map.of());

        Place below() {
            return new Place(depth + 1, tested);
        }

        Place inBranch(Node condition, boolean holds) {
            if (condition.kind != Kind.TESTER) {
                return below();
            }
            Node subject = condition.argument(0);
            Map<Node, List<Head>> narrowed = new HashMap<>(tested);
            narrowed.put(
                    subject,
                    tested.getOrDefault(subject, subject.type.generators()).stream()
                            .filter(constructor -> constructor.equals(condition.head.constructor()) == holds)
                            .toList());
            return new Place(depth + 1, narrowed);
        }
    }

    /** A call of any other function forces nothing. Once its steps are spent, it shows nothing more. */
    Demand(Signature signature, Collection<Head> functions) {
        this.nodes = signature.nodes;
        for (Head head : functions) {
            List<Node> parameters = head.parameters.stream()
                    .map(type -> nodes.variable("x", type))
                    .toList();
            signature
                    .rulesOf(head)
                    .forEach(rule -> definitions.put(
                            head, new Definition(parameters, Binders.instantiate(nodes, rule.right(), parameters))));
        }
        for (int known = -1; known < lazy.size(); ) {
            known = lazy.size();
            for (Definition definition : definitions.values()) {
                lazy.addAll(definition.parameters.stream()
                        .filter(parameter ->
                                !lazy.contains(parameter) && !forces(definition.body, parameter, Place.TOP))
                        .toList());
            }
        }
    }

    /** Whether forcing a call surely forces each call of the same function in its body whose conditions hold. */
    boolean forcesItsOwnCalls(Head function) {
        Definition own = definitions.get(function);
        return own == null
                || own.body.subterms().stream()
                        .filter(part -> part.head == function)
                        .allMatch(call -> forcesWhereItStands(own.body, call, Place.TOP));
    }

    private boolean isExhausted(Place place) {
        return ++steps > MOST_STEPS || place.depth > DEEPEST;
    }

    private boolean holds(Node term, Node call) {
        Set<Node> parts = term.subterms();
        steps += parts.size();
        return parts.contains(call);
    }

    private boolean forcesWhereItStands(Node term, Node call, Place place) {
        if (isExhausted(place)) {
            return false;
        } else if (!holds(term, call) || forces(term, call, place)) {
            return true;
        } else if (term.kind == Kind.ITE) {
            Node condition = term.argument(0);
            return forcesWhereItStands(condition, call, place.below())
                    && forcesWhereItStands(term.argument(1), call, place.inBranch(condition, true))
                    && forcesWhereItStands(term.argument(2), call, place.inBranch(condition, false));
        }
        return IntStream.range(0, term.arity())
                .allMatch(i -> (term.kind.isJunction() || forcesArgument(term, i))
                        ? forcesWhereItStands(term.argument(i), call, place.below())
                        : !holds(term.argument(i), call));
    }

    private boolean forces(Node term, Node target, Place place) {
        if (isExhausted(place)) {
            return false;
        } else if (term.equals(target)) {
            return true;
        } else if (term.kind == Kind.ITE) {
            Node condition = term.argument(0);
            return forces(condition, target, place.below())
                    || (forces(term.argument(1), target, place.inBranch(condition, true))
                            && forces(term.argument(2), target, place.inBranch(condition, false)));
        }
        return IntStream.range(0, term.arity())
                        .anyMatch(i -> forcesArgument(term, i) && forces(term.argument(i), target, place.below()))
                || forcesFields(term, target, place);
    }

    /** A match on a record has no test, so only a field shows that the record is evaluated. */
    private boolean forcesFields(Node term, Node target, Place place) {
        List<Head> all = target.type.shape == Type.Shape.DATA ? target.type.generators() : List.of();
        boolean isRecord = all.size() == 1 && !all.get(0).parameters.isEmpty();
        List<Head> possible = isRecord ? all : place.tested.get(target);
        return possible != null
                && possible.stream()
                        .flatMap(constructor -> constructor.selectors().stream())
                        .allMatch(selector -> forces(term, nodes.apply(selector, target), place.below()));
    }

    private boolean forcesArgument(Node term, int index) {
        Definition definition = definitions.get(term.head);
        Type type = term.argument(index).type;
        return switch (term.kind) {
            case FUNCTION -> definition != null && !lazy.contains(definition.parameters.get(index));
            case AND, OR, IMPLIES -> index == 0;
            case EQUAL -> type == Type.INT || type == Type.BOOL;
            case CONSTRUCTOR, NOT, LESS, AT_MOST, GREATER, AT_LEAST -> true;
            case ADD, SUBTRACT, NEGATE, MULTIPLY, DIV, MOD, ABS -> true;
            default -> false;
        };
    }
}
