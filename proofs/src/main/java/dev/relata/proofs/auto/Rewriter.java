package dev.relata.proofs.auto;

import dev.relata.adt.model.Op;
import dev.relata.core.store.Meter;
import dev.relata.proofs.logic.Binders;
import dev.relata.proofs.logic.Kind;
import dev.relata.proofs.logic.Node;
import dev.relata.proofs.logic.Nodes;
import dev.relata.proofs.logic.Rational;
import dev.relata.proofs.smt.Rule;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites innermost first with what is known, with equations and with laws. It builds no derivation: it notes the
 * instances that it uses, from which the solver can make one.
 */
final class Rewriter {
    static final int LARGEST_TERM = 3000;

    private static final int DEEPEST = 120;
    private static final int MOST_STEPS = 4000;
    private static final int DEEPEST_CONDITION = 2;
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

    private final Laws laws;
    private final Nodes nodes;
    private final Meter meter;
    private final Map<Node, Node> done = new HashMap<>();
    private int steps;
    private int depth;
    private int conditionDepth;
    /** How many undecided conditions lie above; beneath one, a recursion could be unfolded for ever. */
    private int undecided;

    Rewriter(Laws laws, Meter meter, List<Use> uses) {
        this.laws = laws;
        this.nodes = laws.nodes;
        this.meter = meter;
        this.uses = uses;
    }

    /** @throws Endless if it finds none */
    Node normalForm(Node term) {
        done.clear();
        steps = 0;
        depth = 0;
        conditionDepth = 0;
        undecided = 0;
        return normal(term);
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

    private Node normal(Node term) {
        Node result = done.get(term);
        if (result != null) {
            return result;
        } else if (++depth > DEEPEST || term.size > LARGEST_TERM) {
            throw new Endless();
        }
        result = term;
        for (Node next = term; next != null; next = atRoot(result)) {
            meter.step();
            if (++steps > MOST_STEPS || next.size > LARGEST_TERM) {
                throw new Endless();
            }
            result = inside(next);
            if (result.equals(done.get(result))) {
                break;
            }
        }
        depth--;
        if (conditionDepth == 0) {
            done.put(term, result);
            done.put(result, result);
        }
        return result;
    }

    private Node inside(Node term) {
        if (term.kind != Kind.ITE && !term.kind.isJunction()) {
            return term.arity() == 0 ? term : nodes.map(term, this::normal);
        }
        Node first = normal(term.argument(0));
        if (term.kind == Kind.ITE && first.kind.isValue()) {
            return normal(term.argument(first.kind == Kind.TRUE ? 1 : 2));
        } else if (first.kind == (term.kind == Kind.OR ? Kind.TRUE : Kind.FALSE)) {
            return nodes.truth(term.kind != Kind.AND);
        }
        undecided += first.kind.isValue() ? 0 : 1;
        Node result = nodes.map(term, part -> part.equals(term.argument(0)) ? first : normal(part));
        undecided -= first.kind.isValue() ? 0 : 1;
        return result;
    }

    private @Nullable Node atRoot(Node term) {
        Node result = known.get(term);
        result = result == null ? Connectives.simplify(nodes, term) : result;
        result = result == null && term.head.origin instanceof Op ? unfold(term) : result;
        for (int i = 0; result == null && i < laws.at(term.head).size(); i++) {
            result = apply(laws.at(term.head).get(i), term);
        }
        result = result == null && laws.commutes(term.head) ? mirrored(term) : result;
        return result == null && laws.sorts(term.head) ? regroup(term) : result;
    }

    /** The equations and the oriented laws of a commutative operation serve with its arguments either way round. */
    private @Nullable Node mirrored(Node term) {
        Node turned = nodes.apply(term.head, term.argument(1), term.argument(0));
        Node result = unfold(turned);
        for (Laws.Law law : laws.at(term.head)) {
            result = result == null
                            && law.isOriented()
                            && !laws.shapeLemmas(term.head).contains(law.rule().fact())
                    ? apply(law, turned)
                    : result;
        }
        if (result != null) {
            touched.add(laws.commutativity(term.head));
            uses.add(new Use(laws.commutativity(term.head), term.arguments()));
        }
        return result;
    }

    private @Nullable Node unfold(Node call) {
        for (int i = 0; call.kind != Kind.FUNCTION && i < call.arity(); i++) {
            Rational value = call.argument(i).constant;
            if (value != null
                    && (value.compareTo(LARGEST_UNFOLDED) > 0
                            || call.kind == Kind.QUOTIENT
                            || call.kind == Kind.REMAINDER)) {
                return null;
            }
        }
        for (Rule rule : laws.definitions.rulesOf(call.head)) {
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
    private @Nullable Node unfolded(Node call, Rule rule, Node right) {
        if (!Blockers.isRecursive(call.head)) {
            return right;
        }
        Node rest = right;
        while (rest.kind == Kind.ITE) {
            Node guard = normal(rest.argument(0));
            if (!guard.kind.isValue()) {
                guards.put(call, guard);
                return null;
            }
            rest = rest.argument(guard.kind == Kind.TRUE ? 1 : 2);
        }
        return undecided > 0 && rule.left().arguments().stream().allMatch(pattern -> pattern.kind == Kind.BOUND)
                ? null
                : rest;
    }

    private @Nullable List<Node> match(Rule rule, Node term) {
        @Nullable Node[] values = new Node[rule.variables().size()];
        return Rule.match(nodes, rule.left(), term, values) ? Rule.complete(values) : null;
    }

    /** What the first condition that is not true simplifies to; true if there is none. */
    private Node firstUnmet(Rule rule, List<Node> values) {
        for (Node condition : rule.conditions()) {
            Node simple = normal(Binders.instantiate(nodes, condition, values));
            if (simple.kind != Kind.TRUE) {
                return simple;
            }
        }
        return nodes.yes;
    }

    private @Nullable Node apply(Laws.Law law, Node term) {
        Rule rule = law.rule();
        List<Node> values =
                rule.conditions().isEmpty() || conditionDepth < DEEPEST_CONDITION ? match(rule, term) : null;
        Node right = values == null ? null : Binders.instantiate(nodes, rule.right(), values);
        if (values == null || right == null || (!law.isOriented() && !laws.order.isGreater(term, right, false))) {
            return null;
        }
        conditionDepth++;
        boolean applies = firstUnmet(rule, values).kind == Kind.TRUE;
        conditionDepth--;
        if (applies) {
            touched.add(rule.fact());
            uses.add(new Use(rule.fact(), values));
        }
        return applies ? right : null;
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
                if (new Rewriter(laws, meter, uses)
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
