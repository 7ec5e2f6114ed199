package dev.relata.proofs.trusted.refutation;

import dev.relata.proofs.trusted.logic.Inequality;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Meanings;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Quantifiers;
import dev.relata.proofs.trusted.logic.Rational;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Checks that a clause of closed formulas is true in every model. */
public final class LemmaChecker {
    private final Nodes nodes;
    private final Meanings meanings;
    private final Map<Node, Set<Node>> disjunctsWithin = new HashMap<>();
    private final Map<Node, Inequality> denials = new HashMap<>();

    public LemmaChecker(Nodes nodes) {
        this.nodes = nodes;
        this.meanings = new Meanings(nodes);
    }

    public boolean holds(List<Node> clause, Justification why) {
        if (why == Justification.Plain.CLOSURE) {
            return new NaiveClosure(nodes).refutesDenialOf(clause);
        } else if (why == Justification.Plain.JUNCTION) {
            return !clause.isEmpty() && isJunction(clause.get(0), clause.subList(1, clause.size()));
        } else if (why == Justification.Plain.WITNESS) {
            return clause.size() == 2 && isWitnessed(nodes.not(clause.get(0)), clause.get(1));
        } else if (why instanceof Justification.Farkas farkas) {
            return addsUp(clause, farkas.factors());
        } else if (why instanceof Justification.Meaning meaning) {
            for (List<Node> known : meanings.of(meaning.subject())) {
                if (clause.containsAll(known)) {
                    return true;
                }
            }
            return false;
        } else if (why instanceof Justification.Cases cases) {
            return new HashSet<>(clause).containsAll(meanings.cases(cases.subject()));
        } else if (why instanceof Justification.Instance instance) {
            return clause.size() == 2 && isInstance(nodes.not(clause.get(0)), instance.values(), clause.get(1));
        }
        Predicate<List<Node>> checker = ((Justification.Foreign) why).checker();
        return checker != null && checker.test(clause);
    }

    private boolean isInstance(Node general, List<Node> values, Node instance) {
        return Quantifiers.isUniversal(general)
                && Quantifiers.binderOf(general)
                        .head
                        .parameters
                        .equals(values.stream().map(value -> value.type).toList())
                && Quantifiers.instance(nodes, general, values).equals(instance);
    }

    private boolean isWitnessed(Node existential, Node instance) {
        return Quantifiers.isExistential(existential)
                && Quantifiers.witnessed(nodes, existential).equals(instance);
    }

    /** Either a disjunction follows from one of its parts, or it implies that one of all its parts holds. */
    private boolean isJunction(Node first, List<Node> others) {
        if (Meanings.isDisjunction(first)) {
            if (others.size() != 1) {
                return false;
            }
            Node part = nodes.not(others.get(0));
            return (first.arity() == 2 && meanings.disjuncts(first).contains(part))
                    || disjunctsWithin
                            .computeIfAbsent(first, whole -> within(whole, Set.of()))
                            .contains(part);
        }
        Set<Node> listed = new HashSet<>(others);
        for (Node part : within(nodes.not(first), listed)) {
            if (!listed.contains(part) && !Meanings.isDisjunction(part)) {
                return false;
            }
        }
        return true;
    }

    /** A formula and its disjuncts at any depth, short of those inside the formulas of a set. */
    private Set<Node> within(Node whole, Set<Node> unopened) {
        Set<Node> found = new HashSet<>();
        Deque<Node> pending = new ArrayDeque<>(List.of(whole));
        while (!pending.isEmpty()) {
            Node next = pending.pop();
            if (found.add(next) && Meanings.isDisjunction(next) && !unopened.contains(next)) {
                pending.addAll(meanings.disjuncts(next));
            }
        }
        return found;
    }

    private boolean addsUp(List<Node> clause, List<Rational> factors) {
        if (clause.size() != factors.size()) {
            return false;
        }
        LinearForm.Sum sum = new LinearForm.Sum();
        Rational bound = Rational.ZERO;
        boolean isStrict = false;
        for (int i = 0; i < clause.size(); i++) {
            Node formula = clause.get(i);
            Node atom = formula.kind == Kind.NOT ? formula.argument(0) : formula;
            if (!atom.kind.isComparison() || factors.get(i).signum() <= 0) {
                return false;
            }
            Inequality denial = denials.computeIfAbsent(formula, key -> Inequality.of(atom, key.kind == Kind.NOT));
            sum.add(denial.form(), factors.get(i));
            bound = bound.plus(denial.bound().times(factors.get(i)));
            isStrict |= denial.isStrict();
        }
        return sum.total().terms.isEmpty() && (bound.signum() < 0 || (bound.signum() == 0 && isStrict));
    }
}
