package dev.relata.proofs.rewrite;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Auxiliary;
import dev.relata.adt.theory.Op;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The lexicographic path order, which says in which direction an equation rewrites. An operation stands above those that
 * it calls, and one with an accumulator above those without. One that a proof defines stands below those of the theory, which it explains. It looks at names, never at ids, so it is the same in any run.
 */
public final class TermOrder {
    private static final int LOWEST_FUNCTION = 6;
    private static final int ACCUMULATES = 1000;

    private final Definitions definitions;
    private final Map<Head, Integer> levels = new HashMap<>();

    TermOrder(Definitions definitions) {
        this.definitions = definitions;
    }

    /** Whether the first is greater; if they are open, whatever their indices stand for. */
    public boolean isGreater(Node s, Node t, boolean isOpen) {
        if (s.equals(t) || (isOpen && s.kind == Kind.BOUND)) {
            return false;
        } else if (isOpen && t.kind == Kind.BOUND) {
            return Syntactic.contains(s, t);
        }
        int order = compare(s, t);
        int from = 0;
        if (order == 0) {
            while (from < s.arity() - 1 && s.argument(from).equals(t.argument(from))) {
                from++;
            }
            order = s.arity() > 0 && isGreater(s.argument(from), t.argument(from), isOpen) ? 1 : -1;
            from++;
        }
        for (int i = from; order > 0 && i < t.arity(); i++) {
            if (!isGreater(s, t.argument(i), isOpen)) {
                return false;
            }
        }
        for (int i = from; order < 0 && i < s.arity(); i++) {
            if (s.argument(i).equals(t) || isGreater(s.argument(i), t, isOpen)) {
                return true;
            }
        }
        return order > 0;
    }

    private int compare(Node s, Node t) {
        if (s.head == t.head) {
            return s.arity() - t.arity();
        }
        int order = levelOf(s.head) - levelOf(t.head);
        order = order == 0 ? s.arity() - t.arity() : order;
        order = order == 0 ? s.head.name.compareTo(t.head.name) : order;
        return order == 0 ? (s.type.name + s.head.parameters).compareTo(t.type.name + t.head.parameters) : order;
    }

    public int levelOf(Head head) {
        return switch (head.kind) {
            case TRUE, FALSE, NUMERAL -> 0;
            case CONSTRUCTOR, SUCC -> 1;
            case VARIABLE, BOUND -> 2;
            case NOT, AND, OR, IMPLIES, EQUAL, ITE -> 3;
            case MULTIPLY -> 5;
            case FUNCTION -> Auxiliary.behind(head.functor) == null ? functionLevel(head) : 5;
            default -> 4;
        };
    }

    /** Operations that call each other share a level. */
    private int functionLevel(Head function) {
        Integer known = levels.get(function);
        if (known != null) {
            return known;
        }
        int level = LOWEST_FUNCTION;
        levels.put(function, level);
        List<Head> group = new ArrayList<>(List.of(function));
        for (int i = 0; i < group.size() && i < 100; i++) {
            for (DefiningRule rule : definitions.rulesOf(group.get(i))) {
                level = accumulates(rule) ? Math.max(level, ACCUMULATES) : level;
                for (Node part : rule.right().subterms()) {
                    if (part.kind == Kind.FUNCTION && !callsBack(part.head, function)) {
                        level = Math.max(level, 1 + functionLevel(part.head));
                    } else if (part.kind == Kind.FUNCTION && !group.contains(part.head)) {
                        group.add(part.head);
                    }
                }
            }
        }
        levels.put(function, level);
        return level;
    }

    private static boolean callsBack(Head callee, Head caller) {
        return callee.functor instanceof Op a
                && caller.functor instanceof Op b
                && Semantics.recursionOf(a).contains(b);
    }

    /** Whether it ends in a call of itself that builds on one of its arguments. */
    public static boolean accumulates(DefiningRule rule) {
        return IntStream.range(0, rule.left().arity()).anyMatch(i -> accumulates(rule, i));
    }

    public static boolean accumulates(DefiningRule rule, int position) {
        Node before = rule.left().argument(position);
        return rule.right().head == rule.left().head
                && before.kind == Kind.BOUND
                && !rule.right().argument(position).equals(before)
                && Syntactic.contains(rule.right().argument(position), before);
    }
}
