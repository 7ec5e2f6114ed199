package dev.relata.core.term;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares ground binders as if each bound nom were the depth of its binder. */
final class BinderComparison {
    private static final int FREE = Integer.MAX_VALUE;

    private sealed interface Step {}

    /** The scope is the step that ends the innermost binder around the terms. */
    private record Compare(
            Term<?> left, Term<?> right, @Nullable Leave scope) implements Step {}

    /** The end of two binders, with the depths that their noms have outside them. */
    private record Leave(Nom left, int leftDepth, Nom right, int rightDepth) implements Step {}

    private final Comparison.Way way;
    private final Deque<Step> steps = new ArrayDeque<>();
    private final Map<Nom, Integer> leftDepths = new IdentityHashMap<>(4);
    private final Map<Nom, Integer> rightDepths = new IdentityHashMap<>(4);
    /** The latest comparison of each left node, so that a shared one is not compared again in the same scope. */
    private final Map<Term<?>, Compare> met = new IdentityHashMap<>(4);

    private int depth;
    /** How many of the open pairs of binders have two different noms. */
    private int renamings;

    private BinderComparison(Comparison.Way way) {
        this.way = way;
    }

    static int compare(Compound<?> left, Compound<?> right, Comparison.Way way) {
        BinderComparison comparison = new BinderComparison(way);
        comparison.steps.push(new Compare(left, right, null));
        int order = 0;
        while (order == 0 && !comparison.steps.isEmpty()) {
            Step step = comparison.steps.pop();
            if (step instanceof Compare pair) {
                order = comparison.compareHeads(pair);
            } else {
                comparison.leave((Leave) step);
            }
        }
        return order;
    }

    @SuppressWarnings("ReferenceEquality") // Two scopes with the same noms are still two scopes.
    private int compareHeads(Compare pair) {
        if (pair.left == pair.right && renamings == 0) {
            return 0;
        }
        int leftDepth = depthOf(pair.left, leftDepths);
        int rightDepth = depthOf(pair.right, rightDepths);
        if (leftDepth != FREE || rightDepth != FREE) {
            return Integer.compare(leftDepth, rightDepth);
        }
        int order = Comparison.compareHeads(pair.left, pair.right, way);
        if (order != 0 || !(pair.left instanceof Compound<?> a && pair.right instanceof Compound<?> b)) {
            return order;
        }
        Compare earlier = a.branches() ? met.put(a, pair) : null;
        if (earlier != null && earlier.right == b && earlier.scope == pair.scope) {
            return 0;
        } else if (a.isBinder() && nomOf(a.first()) instanceof Nom x && nomOf(b.first()) instanceof Nom y) {
            steps.push(new Compare(a.second(), b.second(), enter(x, y)));
            return 0;
        }
        for (int i = a.arity() - 1; i >= 0; i--) {
            steps.push(new Compare(a.argument(i), b.argument(i), pair.scope));
        }
        return 0;
    }

    private static @Nullable Object nomOf(Term<?> term) {
        return term instanceof Atom<?> atom ? atom.content : null;
    }

    private int depthOf(Term<?> term, Map<Nom, Integer> depths) {
        if (!(term instanceof Atom<?> atom)) {
            return FREE;
        } else if (atom.content instanceof Nom nom) {
            return depths.getOrDefault(nom, FREE);
        } else if (renamings > 0) {
            Parts.requireNoNom(atom.content, nom -> depths.getOrDefault(nom, FREE) != FREE);
        }
        return FREE;
    }

    private Leave enter(Nom left, Nom right) {
        Leave end = new Leave(left, leftDepths.getOrDefault(left, FREE), right, rightDepths.getOrDefault(right, FREE));
        steps.push(end);
        leftDepths.put(left, depth);
        rightDepths.put(right, depth);
        depth++;
        renamings += left.equals(right) ? 0 : 1;
        return end;
    }

    private void leave(Leave end) {
        leftDepths.put(end.left, end.leftDepth);
        rightDepths.put(end.right, end.rightDepth);
        depth--;
        renamings -= end.left.equals(end.right) ? 0 : 1;
    }
}
