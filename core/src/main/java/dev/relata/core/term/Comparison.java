package dev.relata.core.term;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Structural equality and order, in time that grows with the number of nodes rather than of paths. Ground binders are
 * compared up to the choice of their noms.
 */
final class Comparison {
    /** Small terms are not worth remembering. */
    private static final int NODES_BEFORE_MEMO = 512;

    /** Atoms whose natural order tells exactly the unequal ones apart, and which equal no other class's. */
    private static final Set<Class<?>> PLAIN_ATOMS =
            Set.of(String.class, Symbol.class, Character.class, Double.class, Float.class, Short.class, Byte.class);

    /** What is asked. For the first two, only whether the result is zero has a meaning. */
    enum Way {
        EQUAL,
        /** Equal, and of the same Java classes. */
        INTERCHANGEABLE,
        /** {@link Terms#order}. */
        STANDARD,
        /** The standard order, but for atoms whose own order may disagree with equality: those go by hash code. */
        CANONICAL
    }

    private Comparison() {}

    /** Requires equal hashes, and two different objects. */
    static boolean equal(Term<?> left, Term<?> right) {
        return left instanceof Compound ? compare(left, right, Way.EQUAL) == 0 : equalHeads(left, right);
    }

    static int compare(Term<?> first, Term<?> second, Way way) {
        boolean ordered = way == Way.STANDARD || way == Way.CANONICAL;
        Deque<Term<?>> later = null;
        Map<Term<?>, Term<?>> assumedEqual = null;
        Term<?> left = first;
        Term<?> right = second;
        for (long nodes = 0; ; nodes++) {
            if (left != right) {
                if ((!ordered && left.hash != right.hash) || !equalHeads(left, right)) {
                    int order = ordered ? orderHeads(left, right, way) : 1;
                    if (order != 0) {
                        return order;
                    }
                } else if (way == Way.INTERCHANGEABLE && !haveOneClass(left, right)) {
                    return 1;
                }
                if (left instanceof Compound<?> a
                        && a.isBinder()
                        && right instanceof Compound<?> b
                        && (a.isGround() || b.isGround())) {
                    int order = a.isGround() == b.isGround()
                            ? BinderComparison.compare(a, b, way)
                            : Boolean.compare(b.isGround(), a.isGround());
                    if (order != 0) {
                        return order;
                    }
                } else if (left instanceof Compound<?> a && right instanceof Compound<?> b && a.arity() > 0) {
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

    /** Compares two nodes without their arguments. */
    static int compareHeads(Term<?> left, Term<?> right, Way way) {
        if (equalHeads(left, right)) {
            return way == Way.INTERCHANGEABLE && !haveOneClass(left, right) ? 1 : 0;
        }
        return way == Way.STANDARD || way == Way.CANONICAL ? orderHeads(left, right, way) : 1;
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

    /** Requires equal heads. */
    private static boolean haveOneClass(Term<?> left, Term<?> right) {
        if (left instanceof Compound<?> a && right instanceof Compound<?> b) {
            return a.origin().source == b.origin().source && a.origin().wanted.equals(b.origin().wanted);
        } else if (left instanceof Numeral<?> a && right instanceof Numeral<?> b) {
            return a.isTypedLike(b);
        }
        return ((Atom<?>) left).content.getClass() == ((Atom<?>) right).content.getClass();
    }

    /** Requires different heads. Zero leaves it to the arguments, which then are equally many. */
    private static int orderHeads(Term<?> left, Term<?> right, Way way) {
        if (left instanceof Numeral<?> a && right instanceof Numeral<?> b) {
            return a.compareTo(b);
        } else if (left instanceof Compound<?> a && right instanceof Compound<?> b) {
            return orderFunctors(a.functor(), b.functor());
        } else if (left instanceof Var<?> a && right instanceof Var<?> b) {
            // Shorter names first, so that _.9 precedes _.10.
            int byLength = Integer.compare(a.name().length(), b.name().length());
            return byLength != 0 ? byLength : a.name().compareTo(b.name());
        } else if (left instanceof Atom<?> a && right instanceof Atom<?> b) {
            return way == Way.STANDARD ? orderAtoms(a.content, b.content) : orderCanonically(a.content, b.content);
        }
        return Integer.compare(kind(left), kind(right));
    }

    /** A chain of comparators would have the JVM write classes at the start of each command. */
    private static int orderFunctors(Functor a, Functor b) {
        int order = Integer.compare(a.rank(), b.rank());
        order = order != 0 ? order : a.toString().compareTo(b.toString());
        order = order != 0 ? order : a.qualifier().compareTo(b.qualifier());
        return order != 0 ? order : Integer.compare(a.arity(), b.arity());
    }

    @SuppressWarnings("unchecked")
    private static int orderAtoms(Object a, Object b) {
        if (a.getClass() != b.getClass()) {
            return a.getClass().getName().compareTo(b.getClass().getName());
        }
        return a instanceof Comparable
                ? ((Comparable<Object>) a).compareTo(b)
                : a.toString().compareTo(b.toString());
    }

    private static int orderCanonically(Object a, Object b) {
        boolean isPlain = PLAIN_ATOMS.contains(a.getClass());
        if (isPlain != PLAIN_ATOMS.contains(b.getClass())) {
            return isPlain ? -1 : 1;
        }
        if (a instanceof String left && b instanceof String right) {
            return orderByCodePoints(left, right);
        }
        int order = isPlain ? orderAtoms(a, b) : Integer.compare(a.hashCode(), b.hashCode());
        // Among a million UUIDs, some share a hash code.
        boolean breaksTie = order == 0
                && a instanceof Comparable
                && a.getClass() == b.getClass()
                && Containers.isOfTheJdk(a.getClass());
        return breaksTie ? orderAtoms(a, b) : order;
    }

    private static int orderByCodePoints(String a, String b) {
        for (int i = 0; i < a.length() && i < b.length(); i++) {
            int order = Integer.compare(a.codePointAt(i), b.codePointAt(i));
            if (order != 0) {
                return order;
            }
        }
        return Integer.compare(a.length(), b.length());
    }

    /** The order of a set's elements and a map's keys. It refuses two different terms that it cannot tell apart. */
    static int orderKeys(Term<?> a, Term<?> b) {
        int order = compare(a, b, Way.CANONICAL);
        if (order == 0 && a.isGround() && !a.equals(b)) {
            throw new IllegalArgumentException(a.toString(4, 20) + " and " + b.toString(4, 20)
                    + " cannot be put in order: they differ, but have one hash code");
        }
        return order;
    }

    private static int kind(Term<?> term) {
        return term instanceof Numeral ? 0 : term instanceof Var ? 1 : term instanceof Atom ? 2 : 3;
    }
}
