package dev.relata.proofs.trusted.logic;

import java.util.ArrayList;
import java.util.List;

/** The clauses that say what a term means. Each is true in every model, and is a list of formulas of which one holds. */
public final class Meanings {
    private final Nodes nodes;

    public Meanings(Nodes nodes) {
        this.nodes = nodes;
    }

    /** For any closed term but a junction or a comparison. */
    public List<List<Node>> of(Node term) {
        List<List<Node>> own = term.arity() == 0 ? constant(term) : application(term, term.argument(0));
        if (term.type != Type.NAT || LinearForm.isInterpreted(term)) {
            return own;
        }
        List<List<Node>> all = new ArrayList<>(own);
        all.add(List.of(atMost(whole(0), term)));
        return all;
    }

    private List<List<Node>> constant(Node term) {
        return switch (term.kind) {
            case TRUE -> List.of(List.of(term));
            case FALSE -> List.of(List.of(not(term)));
            default -> List.of();
        };
    }

    private List<List<Node>> application(Node term, Node a) {
        Node b = term.argument(term.arity() - 1);
        return switch (term.kind) {
            case ITE -> choice(term, a, term.argument(1), b);
            case EQUAL -> equality(term, a, b);
            case TESTER -> {
                Node built = nodes.equal(a, rebuilt(a, term.head.constructor()));
                yield List.of(List.of(not(term), built), List.of(term, not(built)));
            }
            case ABS -> piecewise(term, atMost(whole(0), a), a, nodes.apply(Kind.NEGATE, a));
            case MONUS -> piecewise(term, atMost(b, a), nodes.apply(Kind.SUBTRACT, a, b), whole(0));
            case TO_INT -> List.of(List.of(atMost(term, a)), List.of(less(a, nodes.apply(Kind.ADD, term, whole(1)))));
            case DIV, MOD, QUOTIENT, REMAINDER ->
                b.constant == null || b.constant.signum() == 0 ? List.of() : division(term, a, b.constant);
            default -> List.of();
        };
    }

    private List<List<Node>> choice(Node term, Node condition, Node a, Node b) {
        return term.isFormula()
                ? List.of(
                        List.of(not(term), not(condition), a),
                        List.of(not(term), condition, b),
                        List.of(term, not(condition), not(a)),
                        List.of(term, condition, not(b)))
                : List.of(List.of(not(condition), nodes.equal(term, a)), List.of(condition, nodes.equal(term, b)));
    }

    private List<List<Node>> equality(Node term, Node a, Node b) {
        if (a.isFormula()) {
            return List.of(
                    List.of(not(term), not(a), b),
                    List.of(not(term), a, not(b)),
                    List.of(term, a, b),
                    List.of(term, not(a), not(b)));
        }
        return a.type.isNumeric()
                ? List.of(
                        List.of(not(term), atMost(a, b)),
                        List.of(not(term), atMost(b, a)),
                        List.of(term, not(atMost(a, b)), not(atMost(b, a))))
                : List.of();
    }

    private List<List<Node>> piecewise(Node term, Node condition, Node ifSo, Node ifNot) {
        return List.of(
                List.of(not(condition), atMost(term, ifSo)),
                List.of(not(condition), atMost(ifSo, term)),
                List.of(condition, atMost(term, ifNot)),
                List.of(condition, atMost(ifNot, term)));
    }

    /** A remainder is tied to the standard quotient, and a quotient is bounded through what it leaves. */
    private List<List<Node>> division(Node term, Node a, Rational divisor) {
        Node size = nodes.numeral(divisor.abs(), Type.INT);
        Node natural = atMost(whole(0), a);
        if (term.kind == Kind.MOD || term.kind == Kind.REMAINDER) {
            Node rest = left(a, size, nodes.apply(Kind.DIV, a, size));
            if (term.kind == Kind.MOD) {
                return List.of(List.of(atMost(term, rest)), List.of(atMost(rest, term)));
            }
            Node negated = nodes.apply(Kind.NEGATE, a);
            Node negatedRest = left(negated, size, nodes.apply(Kind.DIV, negated, size));
            return piecewise(term, natural, rest, nodes.apply(Kind.NEGATE, negatedRest));
        }
        Node rest = left(a, nodes.numeral(divisor, Type.INT), term);
        return term.kind == Kind.DIV
                ? List.of(List.of(atMost(whole(0), rest)), List.of(less(rest, size)))
                : List.of(
                        List.of(not(natural), atMost(whole(0), rest)),
                        List.of(natural, atMost(rest, whole(0))),
                        List.of(less(rest, size)),
                        List.of(less(nodes.apply(Kind.NEGATE, size), rest)));
    }

    private Node left(Node dividend, Node divisor, Node quotient) {
        return nodes.apply(Kind.SUBTRACT, dividend, nodes.apply(Kind.MULTIPLY, divisor, quotient));
    }

    /** That some constructor makes a term of a data type or of Nat. For any other sort, the clause is just true. */
    public List<Node> cases(Node term) {
        if (term.type == Type.NAT) {
            return List.of(
                    nodes.equal(term, nodes.numeral(Rational.ZERO, Type.NAT)),
                    nodes.equal(term, nodes.apply(Kind.SUCC, nodes.apply(Kind.PRED, term))));
        } else if (term.type.shape != Type.Shape.DATA) {
            return List.of(nodes.yes);
        }
        List<Node> cases = new ArrayList<>();
        for (Head constructor : term.type.generators()) {
            cases.add(nodes.equal(term, rebuilt(term, constructor)));
        }
        return cases;
    }

    private Node rebuilt(Node term, Head constructor) {
        List<Node> fields = new ArrayList<>();
        for (Head selector : constructor.selectors()) {
            fields.add(nodes.apply(selector, term));
        }
        return nodes.apply(constructor, fields);
    }

    private Node whole(int value) {
        return nodes.numeral(Rational.of(value), Type.INT);
    }

    private Node not(Node formula) {
        return nodes.not(formula);
    }

    private Node atMost(Node a, Node b) {
        return nodes.apply(Kind.AT_MOST, a, b);
    }

    private Node less(Node a, Node b) {
        return nodes.apply(Kind.LESS, a, b);
    }

    /** Whether a formula says that one of some others holds: an or, an implication, or a negated and. */
    public static boolean isDisjunction(Node formula) {
        return formula.kind == Kind.OR
                || formula.kind == Kind.IMPLIES
                || (formula.kind == Kind.NOT && formula.argument(0).kind == Kind.AND);
    }

    /** Those others. */
    public List<Node> disjuncts(Node disjunction) {
        if (disjunction.kind != Kind.NOT) {
            return disjunction.kind == Kind.OR
                    ? disjunction.arguments()
                    : List.of(not(disjunction.argument(0)), disjunction.argument(1));
        }
        List<Node> negated = new ArrayList<>();
        for (Node conjunct : disjunction.argument(0).arguments) {
            negated.add(not(conjunct));
        }
        return negated;
    }
}
