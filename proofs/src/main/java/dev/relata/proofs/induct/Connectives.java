package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.Primitives;
import dev.relata.proofs.trusted.logic.Inequality;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The simplifications that need no fact, since the solver sees them by itself. */
final class Connectives {
    private Connectives() {}

    /** A simpler term, for one whose arguments are simplified; or null. */
    static @Nullable Node simplify(Nodes nodes, Node term) {
        return switch (term.kind) {
            case AND, OR -> junction(nodes, term, nodes.truth(term.kind == Kind.OR));
            case IMPLIES -> implication(nodes, term.argument(0), term.argument(1));
            case ITE -> choice(nodes, term.argument(0), term.argument(1), term.argument(2));
            case EQUAL -> equation(nodes, term.argument(0), term.argument(1));
            case FUNCTION, CONSTRUCTOR, SUCC -> null;
            default -> term.arity() == 0 ? null : primitive(nodes, term);
        };
    }

    /** Whether two numbers differ by a constant. */
    static boolean areComparable(Node a, Node b) {
        return differenceOf(a, b).terms.isEmpty();
    }

    private static LinearForm differenceOf(Node a, Node b) {
        return new LinearForm.Sum()
                .add(a, Rational.ONE)
                .add(b, Rational.MINUS_ONE)
                .total();
    }

    private static @Nullable Node primitive(Nodes nodes, Node term) {
        if (term.arguments().stream().allMatch(argument -> argument.kind.isValue())) {
            return Primitives.apply(nodes, term, term.arguments());
        }
        Inequality meaning = term.kind.isComparison() ? Inequality.of(term, true) : null;
        return meaning != null && meaning.form().terms.isEmpty()
                ? nodes.truth(meaning.bound().signum() >= 0)
                : null;
    }

    private static @Nullable Node junction(Nodes nodes, Node term, Node deciding) {
        List<Node> open = new ArrayList<>();
        for (Node part : term.arguments()) {
            if (part.equals(deciding)) {
                return deciding;
            } else if (!part.kind.isValue() && !open.contains(part)) {
                open.add(part);
            }
        }
        if (open.size() <= 1) {
            return open.isEmpty() ? nodes.truth(term.kind == Kind.AND) : open.get(0);
        }
        return open.size() == term.arity() ? null : nodes.apply(term.head, open);
    }

    private static @Nullable Node implication(Nodes nodes, Node condition, Node conclusion) {
        if (condition.kind == Kind.FALSE || conclusion.kind == Kind.TRUE || condition.equals(conclusion)) {
            return nodes.yes;
        }
        return condition.kind == Kind.TRUE ? conclusion : conclusion.kind == Kind.FALSE ? nodes.not(condition) : null;
    }

    private static @Nullable Node choice(Nodes nodes, Node condition, Node a, Node b) {
        if (condition.kind.isValue()) {
            return condition.kind == Kind.TRUE ? a : b;
        } else if (a.equals(b) || !a.isFormula()) {
            return a.equals(b) ? a : null;
        } else if (a.kind.isValue()) {
            return a.kind == Kind.TRUE
                    ? nodes.apply(Kind.OR, condition, b)
                    : nodes.apply(Kind.AND, nodes.not(condition), b);
        } else if (b.kind.isValue()) {
            return b.kind == Kind.TRUE
                    ? nodes.apply(Kind.OR, nodes.not(condition), a)
                    : nodes.apply(Kind.AND, condition, a);
        }
        return null;
    }

    private static @Nullable Node equation(Nodes nodes, Node a, Node b) {
        if (a.equals(b)) {
            return nodes.yes;
        } else if (a.isFormula()) {
            Node other = a.kind.isValue() ? b : a;
            Node value = a.kind.isValue() ? a : b;
            return value.kind == Kind.TRUE ? other : value.kind == Kind.FALSE ? nodes.not(other) : null;
        } else if (Syntactic.isConstructed(a) && Syntactic.isConstructed(b)) {
            return constructed(nodes, a, b);
        } else if (a.type.isNumeric()) {
            LinearForm difference = differenceOf(a, b);
            return difference.terms.isEmpty() ? nodes.truth(difference.constant.signum() == 0) : null;
        }
        return isInside(a, b) || isInside(b, a) ? nodes.no : null;
    }

    private static Node constructed(Nodes nodes, Node a, Node b) {
        if (a.head != b.head) {
            Node numeral = a.kind == Kind.SUCC ? b : a;
            Node successor = a.kind == Kind.SUCC ? a : b;
            return successor.kind == Kind.SUCC
                            && requireNonNull(numeral.constant).signum() > 0
                    ? nodes.equal(successor.argument(0), nodes.numeral(numeral.constant.minus(Rational.ONE), Type.NAT))
                    : nodes.no;
        }
        List<Node> fields = new ArrayList<>();
        for (int i = 0; i < a.arity(); i++) {
            fields.add(nodes.equal(a.argument(i), b.argument(i)));
        }
        return nodes.apply(Kind.AND, fields);
    }

    private static boolean isInside(Node part, Node whole) {
        return whole.kind == Kind.CONSTRUCTOR
                && whole.arguments().stream().anyMatch(field -> field.equals(part) || isInside(part, field));
    }
}
