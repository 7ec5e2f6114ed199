package dev.relata.proofs.format.smtlib;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.theory.Engines;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a lexicographic measure of a group of recursive definitions. Its parts are the size of an argument, or a
 * whole argument, its negative or a difference of two, which the conditions of a call bound from below.
 */
final class Termination {
    private static final int LARGEST_BODY = 100_000;
    private static final int DEEPEST = 500;
    private static final int MOST_CHOICES = 2000;
    private static final Rational FLOOR =
            Rational.of(BigInteger.ONE.shiftLeft(256).negate());

    private final Signature signature;
    private final Nodes nodes;
    private final Meter meter;
    private final List<Head> group;
    private final List<Call> calls = new ArrayList<>();
    private final Map<List<Object>, Integer> compared = new HashMap<>();

    private record Call(int caller, List<Node> parameters, List<Node> conditions, Node call) {}

    Termination(Signature signature, Head function, Meter meter) {
        this.signature = signature;
        this.nodes = signature.nodes;
        this.meter = meter;
        this.group = List.copyOf(signature.groupOf(function));
    }

    boolean isShown() {
        for (Head head : group) {
            List<Node> parameters = head.parameters.stream()
                    .map(type -> nodes.variable("x", type))
                    .toList();
            Node body =
                    Binders.instantiate(nodes, signature.rulesOf(head).get(0).right(), parameters);
            if (body.size > LARGEST_BODY || !collect(new Call(group.indexOf(head), parameters, List.of(), body), 0)) {
                return false;
            }
        }
        boolean hasShrunk = true;
        while (hasShrunk && !calls.isEmpty()) {
            hasShrunk = false;
            for (int choice = 0; choice < MOST_CHOICES && !hasShrunk; choice++) {
                hasShrunk = removeDescents(choice);
            }
        }
        return calls.isEmpty();
    }

    /** Notes the recursive calls in a term. False if one is out of reach. */
    private boolean collect(Call at, int depth) {
        Node term = at.call;
        if (group.contains(term.head)) {
            calls.add(at);
        }
        List<Node> conditions = new ArrayList<>(at.conditions);
        boolean isClear = depth < DEEPEST && !term.kind.isBinder();
        for (int i = 0; isClear && i < term.arity(); i++) {
            isClear = collect(new Call(at.caller, at.parameters, List.copyOf(conditions), term.argument(i)), depth + 1);
            if (term.kind.isJunction()) {
                conditions.add(term.kind == Kind.OR ? nodes.not(term.argument(i)) : term.argument(i));
            } else if (term.kind == Kind.ITE && i == 0) {
                conditions.add(term.argument(0));
            } else if (term.kind == Kind.ITE) {
                conditions.set(conditions.size() - 1, nodes.not(term.argument(0)));
            }
        }
        return isClear;
    }

    /** If no call raises the measures of this number, drops the calls that lower them or then lie on no cycle. */
    private boolean removeDescents(int choice) {
        int[] picks = new int[group.size()];
        int rest = choice;
        for (int i = 0; i < picks.length; i++) {
            int arity = Math.max(1, group.get(i).parameters.size());
            picks[i] = rest % (arity * (arity + 1));
            rest /= arity * (arity + 1);
        }
        List<Call> level = new ArrayList<>();
        for (Call call : calls) {
            int from = picks[call.caller];
            int to = picks[group.indexOf(call.call.head)];
            int change = rest > 0
                    ? 1
                    : compared.computeIfAbsent(
                            List.of(call, from, to),
                            key -> change(call, measure(from, call.parameters), measure(to, call.call.arguments())));
            if (change > 0) {
                return false;
            } else if (change == 0) {
                level.add(call);
            }
        }
        List<Call> cyclic = level.stream()
                .filter(call -> reaches(group.indexOf(call.call.head), call.caller, level, new BitSet()))
                .toList();
        return calls.retainAll(cyclic);
    }

    private boolean reaches(int from, int to, List<Call> edges, BitSet seen) {
        seen.set(from);
        return from == to
                || edges.stream()
                        .filter(call -> call.caller == from && !seen.get(group.indexOf(call.call.head)))
                        .anyMatch(call -> reaches(group.indexOf(call.call.head), to, edges, seen));
    }

    /** First come the arguments; then each minus each other, where minus itself stands for its negative. */
    private @Nullable Node measure(int number, List<Node> arguments) {
        int arity = arguments.size();
        if (number < arity || arity == 0) {
            return arity == 0 ? null : arguments.get(number);
        }
        Node a = arguments.get(number / arity - 1);
        Node b = arguments.get(number % arity);
        if (a.type != Type.INT || b.type != Type.INT) {
            return null;
        }
        return number / arity - 1 == number % arity ? nodes.apply(Kind.NEGATE, a) : nodes.apply(Kind.SUBTRACT, a, b);
    }

    /** Negative if the measure surely falls, 0 if it surely does not rise, and else positive. */
    private int change(Call call, @Nullable Node before, @Nullable Node after) {
        if (before == null || after == null || (before.type == Type.INT) != (after.type == Type.INT)) {
            return 1;
        } else if (before.equals(after)) {
            return 0;
        } else if (before.type == Type.INT) {
            Node isBounded = nodes.apply(Kind.AT_LEAST, before, nodes.numeral(FLOOR, Type.INT));
            return follows(call, List.of(nodes.apply(Kind.LESS, after, before), isBounded))
                    ? -1
                    : follows(call, List.of(nodes.apply(Kind.AT_MOST, after, before))) ? 0 : 1;
        }
        List<Node> shapes = new ArrayList<>();
        Node part = after;
        for (; part.kind == Kind.SELECTOR && !part.equals(before); part = part.argument(0)) {
            shapes.add(nodes.apply(part.head.constructor().tester(), part.argument(0)));
        }
        return part.equals(before) && follows(call, shapes) ? -1 : 1;
    }

    private boolean follows(Call call, List<Node> claims) {
        Engine engine = Engines.ground(nodes, signature);
        call.conditions.forEach(engine::require);
        engine.require(nodes.not(nodes.apply(Kind.AND, claims)));
        Disproof disproof = engine.refute(List.of(), meter);
        if (disproof != null) {
            disproof.check(asserted -> true);
        }
        return disproof != null;
    }
}
