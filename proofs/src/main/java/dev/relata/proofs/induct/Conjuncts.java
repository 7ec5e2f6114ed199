package dev.relata.proofs.induct;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Meanings;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Formulas that cannot all hold if a sequent does, each simplified by the others. */
final class Conjuncts {
    private static final int MOST_PASSES = 6;
    private static final int MOST_LITERALS = 200;

    final Normalisation rewriter;
    boolean isContradictory;

    private final Laws laws;
    private final Nodes nodes;
    private final List<Conjunct> literals = new ArrayList<>();

    /** A formula; whether it comes from the negated goal; and the term that it rewrites, once it does. */
    private record Conjunct(
            Node formula, boolean isGoal, @Nullable Node key) {}

    Conjuncts(Laws laws, Meter meter) {
        this.laws = laws;
        this.nodes = laws.nodes;
        this.rewriter = new Normalisation(laws, meter, new ArrayList<>());
    }

    void add(Node formula, boolean isGoal) {
        addAt(literals.size(), formula, isGoal);
    }

    /** Gives the place after the formula's conjuncts. */
    private int addAt(int place, Node formula, boolean isGoal) {
        Node denial = nodes.not(formula);
        if (literals.size() > MOST_LITERALS || formula.size > Laws.LARGEST_TERM) {
            throw new Normalisation.Endless();
        } else if (!Meanings.isDisjunction(denial)) {
            literals.add(place, new Conjunct(formula, isGoal, null));
            return place + 1;
        }
        int next = place;
        for (Node part : new Meanings(nodes).disjuncts(denial)) {
            next = addAt(
                    next, nodes.not(part), isGoal && (denial.kind != Kind.IMPLIES || part.equals(denial.argument(1))));
        }
        return next;
    }

    void simplify() {
        int unchanged = 0;
        for (int turn = 0, at = 0;
                unchanged < literals.size() && turn < MOST_PASSES * literals.size() && !isContradictory;
                turn++) {
            at = at >= literals.size() ? 0 : at;
            Conjunct literal = literals.remove(at);
            rewriter.known.remove(literal.key);
            Node simple = rewriter.normalForm(literal.formula);
            isContradictory = simple.kind == Kind.FALSE;
            int end = simple.kind.isValue() ? at : addAt(at, simple, literal.isGoal);
            unchanged =
                    end == at ? unchanged : simple.equals(literal.formula) && literal.key != null ? unchanged + 1 : 1;
            if (end == at + 1) {
                literals.set(at, new Conjunct(simple, literal.isGoal, orient(simple)));
                at++;
            } else if (end > at) {
                unchanged = 0;
            }
        }
    }

    /** Makes a rule of a formula, and gives its left side. A variable is eliminated, and a call becomes a value. */
    private Node orient(Node formula) {
        Node left = formula.kind == Kind.NOT ? formula.argument(0) : formula;
        Node right = nodes.truth(formula.kind != Kind.NOT);
        if (formula.kind == Kind.EQUAL) {
            int side = rewrites(formula.argument(0), formula.argument(1)) ? 0 : 1;
            if (!Syntactic.isConstructed(formula.argument(side))
                    && !Syntactic.contains(formula.argument(1 - side), formula.argument(side))) {
                left = formula.argument(side);
                right = formula.argument(1 - side);
            }
        }
        rewriter.known.put(left, right);
        return left;
    }

    private boolean rewrites(Node a, Node b) {
        int preference = readiness(a, b) - readiness(b, a);
        return preference == 0 ? laws.order.isGreater(a, b, false) : preference > 0;
    }

    private static int readiness(Node left, Node right) {
        if (Syntactic.contains(right, left) || Syntactic.isConstructed(left)) {
            return Syntactic.contains(right, left) ? 0 : 1;
        }
        return left.kind == Kind.VARIABLE ? 3 : 2;
    }

    List<Node> formulas() {
        return literals.stream().map(Conjunct::formula).toList();
    }

    /** Those that do more than eliminate a variable. */
    List<Node> remaining(boolean isGoal) {
        return literals.stream()
                .filter(literal ->
                        literal.isGoal == isGoal && (literal.key == null || literal.key.kind != Kind.VARIABLE))
                .map(Conjunct::formula)
                .toList();
    }
}
