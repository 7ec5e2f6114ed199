package dev.relata.core.term;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;

/** Structural equality and order, in time that grows with the number of nodes rather than of paths. */
final class Comparison {
    /** Small terms are not worth remembering. */
    private static final int NODES_BEFORE_MEMO = 512;

    private Comparison() {}

    /** Requires equal hashes, and two different objects. */
    static boolean equal(Term<?> left, Term<?> right) {
        return left instanceof Compound ? compare(left, right, false) == 0 : equalHeads(left, right);
    }

    /** Without {@code ordered}, only whether the result is zero has a meaning. */
    static int compare(Term<?> first, Term<?> second, boolean ordered) {
        Deque<Term<?>> later = null;
        Map<Term<?>, Term<?>> assumedEqual = null;
        Term<?> left = first;
        Term<?> right = second;
        for (long nodes = 0; ; nodes++) {
            if (left != right) {
                if ((!ordered && left.hash != right.hash) || !equalHeads(left, right)) {
                    return ordered ? orderHeads(left, right) : 1;
                }
                if (left instanceof Compound<?> a && right instanceof Compound<?> b && a.arity() > 0) {
                    if (nodes > NODES_BEFORE_MEMO && assumedEqual == null) {
                        assumedEqual = new IdentityHashMap<>();
                    }
                    if (assumedEqual == null || !a.branches() || merge(assumedEqual, a, b)) {
                        for (int i = a.arity() - 1; i > 0; i--) {
                            later = later == null ? new ArrayDeque<>() : later;
                            later.push(b.argument(i));
                            later.push(a.argument(i));
                        }
                        left = a.first();
                        right = b.first();
                        continue;
                    }
                }
            }
            if (later == null || later.isEmpty()) {
                return 0;
            }
            left = later.pop();
            right = later.pop();
        }
    }

    /** Union-find over nodes that were met as a pair; false if these two are already known to be equal. */
    private static boolean merge(Map<Term<?>, Term<?>> parents, Term<?> left, Term<?> right) {
        Term<?> leftRoot = root(parents, left);
        Term<?> rightRoot = root(parents, right);
        if (leftRoot != rightRoot) {
            parents.put(leftRoot, rightRoot);
        }
        return leftRoot != rightRoot;
    }

    private static Term<?> root(Map<Term<?>, Term<?>> parents, Term<?> node) {
        Term<?> root = node;
        for (Term<?> parent = parents.get(root); parent != null; parent = parents.get(root)) {
            root = parent;
        }
        if (root != node) {
            parents.put(node, root);
        }
        return root;
    }

    private static boolean equalHeads(Term<?> left, Term<?> right) {
        if (left instanceof Compound<?> a) {
            return right instanceof Compound<?> b && a.functor().equals(b.functor());
        } else if (left instanceof Numeral<?> a) {
            return right instanceof Numeral<?> b && a.compareTo(b) == 0;
        }
        return left instanceof Atom<?> a && right instanceof Atom<?> b && a.content.equals(b.content);
    }

    /** Requires different heads. */
    @SuppressWarnings("unchecked")
    private static int orderHeads(Term<?> left, Term<?> right) {
        if (left instanceof Numeral<?> a && right instanceof Numeral<?> b) {
            return a.compareTo(b);
        } else if (left instanceof Compound<?> a && right instanceof Compound<?> b) {
            int byRank = Integer.compare(a.functor().rank(), b.functor().rank());
            return byRank != 0
                    ? byRank
                    : a.functor().toString().compareTo(b.functor().toString());
        } else if (left instanceof Var<?> a && right instanceof Var<?> b) {
            // Shorter names first, so that _.9 precedes _.10.
            int byLength = Integer.compare(a.name().length(), b.name().length());
            return byLength != 0 ? byLength : a.name().compareTo(b.name());
        } else if (left instanceof Atom<?> a && right instanceof Atom<?> b) {
            Class<?> type = a.content.getClass();
            if (type != b.content.getClass()) {
                return type.getName().compareTo(b.content.getClass().getName());
            }
            return a.content instanceof Comparable
                    ? ((Comparable<Object>) a.content).compareTo(b.content)
                    : a.content.toString().compareTo(b.content.toString());
        }
        return Integer.compare(kind(left), kind(right));
    }

    private static int kind(Term<?> term) {
        return term instanceof Numeral ? 0 : term instanceof Var ? 1 : term instanceof Atom ? 2 : 3;
    }
}
