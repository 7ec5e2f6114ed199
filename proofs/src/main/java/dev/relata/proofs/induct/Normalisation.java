package dev.relata.proofs.induct;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Op;
import dev.relata.core.budget.Meter;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.rewrite.Law;
import dev.relata.proofs.rewrite.Law.Use;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Rewriter;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Rational;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The steps with which {@code smt} and {@code auto} rewrite: what is known, the connectives, equations, and then laws. They
 * have no derivations. It notes the instances that it uses, from which the solver can make one.
 */
final class Normalisation extends Rewriter {
    private static final Allowance ALLOWANCE = new Allowance(120, Laws.LARGEST_TERM, 4000, Long.MAX_VALUE, 2, true);
    /** A larger numeral is left to arithmetic, and is not counted down. */
    private static final Rational LARGEST_UNFOLDED = Rational.of(16);

    /** The rewriting seems endless. */
    static final class Endless extends RuntimeException {
        private static final long serialVersionUID = 1;

        Endless() {
            super(null, null, false, false);
        }
    }

    /** Terms without indices, and what each becomes. */
    final Map<Node, Node> known = new LinkedHashMap<>();
    /** Calls that stay folded, and the undecided condition of each. */
    final Map<Node, Node> guards = new HashMap<>();

    final List<Use> uses;
    /** The facts that it has used, even just to look ahead. */
    final Set<Node> touched = new HashSet<>();

    Normalisation(Laws laws, Meter meter, List<Use> uses) {
        super(laws, meter, ALLOWANCE);
        this.uses = uses;
    }

    static boolean isRecursive(Head function) {
        return function.functor instanceof Op op && Semantics.recursionOf(op).isRecursive();
    }

    /** Whether an operation gives one of two numbers, as {@code max} does. Unfolding would double a term, so the solver does it. */
    static boolean isSelection(Head function, Definitions definitions) {
        if (function.kind != Kind.FUNCTION || !function.result.isNumeric() || function.parameters.size() != 2) {
            return false;
        }
        List<DefiningRule> rules = definitions.rulesOf(function);
        Node right = rules.size() == 1 ? rules.get(0).right() : null;
        return right != null
                && right.kind == Kind.ITE
                && right.argument(0).kind.isComparison()
                && right.subterms().stream()
                        .allMatch(part ->
                                part.kind == Kind.BOUND || part.equals(right) || part.equals(right.argument(0)));
    }

    /** @throws Endless if it finds none */
    Node normalForm(Node term) {
        restart();
        Node result = normal(term).term();
        if (isSpent()) {
            throw new Endless();
        }
        return result;
    }

    /** Likewise, without noting what it uses. */
    Node peek(Node term) {
        int before = uses.size();
        try {
            return normalForm(term);
        } finally {
            uses.subList(before, uses.size()).clear();
        }
    }

    @Override
    protected boolean descends(Node from, Node to) {
        return laws.order.isGreater(from, to, false);
    }

    @Override
    protected void used(DefiningRule rule, List<Node> values) {
        touched.add(rule.fact());
        uses.add(new Use(rule.fact(), values));
    }

    @Override
    protected @Nullable Equality<Node> atRoot(Node term) {
        if (isSpent()) {
            return null;
        }
        Node result = known.get(term);
        result = result == null ? Connectives.simplify(nodes, term) : result;
        result = result == null && term.head.functor instanceof Op ? unfold(term) : result;
        result = result == null ? termOf(byLaws(term)) : result;
        result = result == null && laws.commutes(term.head) ? mirrored(term) : result;
        result = result == null && laws.sorts(term.head) ? regroup(term) : result;
        return result == null ? null : Equality.same(result);
    }

    private static @Nullable Node termOf(@Nullable Equality<Node> step) {
        return step == null ? null : step.term();
    }

    /** The equations and the oriented laws of a commutative operation serve with its arguments either way round. */
    private @Nullable Node mirrored(Node term) {
        Node turned = nodes.apply(term.head, term.argument(1), term.argument(0));
        Node result = unfold(turned);
        for (Law.Schema schema : laws.at(term.head)) {
            Law law = result == null ? schema.at(turned) : null;
            if (law != null
                    && law.isOriented()
                    && !laws.shapeLemmas(term.head).contains(law.rule().fact())) {
                result = termOf(apply(law, turned));
            }
        }
        if (result != null) {
            touched.add(laws.commutativity(term.head));
            uses.add(new Use(laws.commutativity(term.head), term.arguments()));
        }
        return result;
    }

    private @Nullable Node unfold(Node call) {
        if (isSelection(call.head, laws.definitions)
                && !Connectives.areComparable(call.argument(0), call.argument(1))) {
            return null;
        }
        for (int i = 0; call.kind != Kind.FUNCTION && i < call.arity(); i++) {
            Rational value = call.argument(i).constant;
            if (value != null
                    && (value.compareTo(LARGEST_UNFOLDED) > 0
                            || call.kind == Kind.QUOTIENT
                            || call.kind == Kind.REMAINDER)) {
                return null;
            }
        }
        for (DefiningRule rule : laws.definitions.rulesOf(call.head)) {
            List<Node> values = match(rule, call);
            Node guard = values == null ? nodes.no : firstUnmet(rule, values);
            if (values != null && guard.kind == Kind.TRUE) {
                uses.add(new Use(rule.fact(), values));
                return unfolded(call, rule, Binders.instantiate(nodes, rule.right(), values));
            } else if (guard.kind != Kind.FALSE) {
                guards.put(call, guard);
                return null;
            }
        }
        return null;
    }

    /** A recursive call stays folded until its outermost conditions are decided. */
    private @Nullable Node unfolded(Node call, DefiningRule rule, Node right) {
        if (!isRecursive(call.head)) {
            return right;
        }
        Node rest = right;
        while (rest.kind == Kind.ITE) {
            Node guard = normal(rest.argument(0)).term();
            if (!guard.kind.isValue()) {
                guards.put(call, guard);
                return null;
            }
            rest = rest.argument(guard.kind == Kind.TRUE ? 1 : 2);
        }
        return isInBranch() && rule.left().arguments().stream().allMatch(pattern -> pattern.kind == Kind.BOUND)
                ? null
                : rest;
    }

    /** What the first condition that is not true simplifies to; true if there is none. */
    private Node firstUnmet(DefiningRule rule, List<Node> values) {
        for (Node condition : rule.conditions()) {
            Node simple = normal(Binders.instantiate(nodes, condition, values)).term();
            if (simple.kind != Kind.TRUE) {
                return simple;
            }
        }
        return nodes.yes;
    }

    /** Applies a known equation to some of the operands of an associative and commutative operation. */
    private @Nullable Node regroup(Node term) {
        for (Map.Entry<Node, Node> equation : known.entrySet()) {
            List<Node> rest = equation.getKey().head == term.head ? Syntactic.operands(term, term.head) : List.of();
            if (!rest.isEmpty()
                    && Syntactic.operands(equation.getKey(), term.head).stream().allMatch(rest::remove)
                    && !rest.isEmpty()) {
                Node others = Syntactic.nested(nodes, term.head, rest);
                // Sorting the regrouped term notes the instances by which it equals this one.
                if (new Normalisation(laws, meter, uses)
                        .normalForm(nodes.apply(term.head, equation.getKey(), others))
                        .equals(term)) {
                    touched.addAll(laws.shapeLemmas(term.head));
                    return nodes.apply(term.head, equation.getValue(), others);
                }
            }
        }
        return null;
    }
}
