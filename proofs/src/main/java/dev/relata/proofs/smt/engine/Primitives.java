package dev.relata.proofs.smt.engine;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The built-in functions, on values. */
public final class Primitives {
    private Primitives() {}

    /** The value of a term whose arguments have these values; null unless its head fixes one. Not for junctions or ite. */
    public static @Nullable Node apply(Nodes nodes, Node term, List<Node> arguments) {
        if (term.kind.isValue() || term.kind == Kind.ELEMENT) {
            return nodes.apply(term.head, arguments);
        } else if (arguments.isEmpty()) {
            return null;
        }
        Node first = arguments.get(0);
        return switch (term.kind) {
            case NOT -> nodes.truth(first.kind == Kind.FALSE);
            case EQUAL -> nodes.truth(first.equals(arguments.get(1)));
            case TESTER -> nodes.truth(first.head == term.head.constructor());
            case SELECTOR -> first.head == term.head.constructor() ? first.argument(term.head.index) : null;
            case FUNCTION, APPLY -> null;
            default -> arithmetic(nodes, term, arguments);
        };
    }

    private static @Nullable Node arithmetic(Nodes nodes, Node term, List<Node> arguments) {
        Rational a = requireNonNull(arguments.get(0).constant);
        Rational b = requireNonNull(arguments.get(arguments.size() - 1).constant);
        if (term.kind.isComparison()) {
            int order = term.kind == Kind.LESS || term.kind == Kind.AT_MOST ? a.compareTo(b) : b.compareTo(a);
            return nodes.truth(order < 0 || (order == 0 && (term.kind == Kind.AT_MOST || term.kind == Kind.AT_LEAST)));
        }
        Rational sum = Rational.ZERO;
        for (Node argument : arguments) {
            sum = sum.plus(requireNonNull(argument.constant));
        }
        Rational value =
                switch (term.kind) {
                    case ADD, TO_REAL -> sum;
                    case SUBTRACT -> a.minus(b);
                    case NEGATE -> a.negated();
                    case MULTIPLY -> a.times(b);
                    case SUCC -> a.plus(Rational.ONE);
                    case PRED -> a.signum() == 0 ? null : a.minus(Rational.ONE);
                    case MONUS -> a.compareTo(b) < 0 ? Rational.ZERO : a.minus(b);
                    case ABS -> a.abs();
                    case TO_INT -> a.floor();
                    default -> b.signum() == 0 ? null : divided(term.kind, a, b);
                };
        return value == null ? null : nodes.numeral(value, term.type);
    }

    private static Rational divided(Kind kind, Rational a, Rational b) {
        Rational exact = a.over(b);
        boolean roundsDown = (kind == Kind.DIV || kind == Kind.MOD ? b : exact).signum() > 0;
        Rational whole = roundsDown ? exact.floor() : exact.ceiling();
        return kind == Kind.DIVIDE
                ? exact
                : kind == Kind.DIV || kind == Kind.QUOTIENT ? whole : a.minus(whole.times(b));
    }
}
