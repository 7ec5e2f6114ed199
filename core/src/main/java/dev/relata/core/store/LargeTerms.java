package dev.relata.core.store;

import dev.relata.core.budget.Meter;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Traversals for terms that are too deep for the Java stack, or may have far more paths than nodes. */
final class LargeTerms {
    /** So many nodes count as one step, which lets a budget interrupt a long traversal. */
    private static final int NODES_PER_STEP = 32;

    private LargeTerms() {}

    static boolean unify(Store store, Term<?> first, Term<?> second) {
        Map<Term<?>, Set<Term<?>>> met = new IdentityHashMap<>();
        Deque<Term<?>> pairs = new ArrayDeque<>(List.of(first, second));
        for (long nodes = 1; !pairs.isEmpty(); nodes++) {
            pace(store.meter(), nodes);
            Term<?> left = Cell.deref(pairs.pop());
            Term<?> right = Cell.deref(pairs.pop());
            if (!(left instanceof Compound<?> a && right instanceof Compound<?> b)
                    || a == b
                    || (a.isGround() && b.isGround())) {
                if (!store.unifyLeaves(left, right)) {
                    return false;
                }
            } else if (!a.functor().equals(b.functor())) {
                return false;
            } else if (Store.bindDifferentNoms(a, b)) {
                if (!store.unifyBinders(a, b)) {
                    return false;
                }
            } else if (!branches(a)
                    || met.computeIfAbsent(a, unused -> identitySet()).add(b)) {
                for (int i = a.arity() - 1; i >= 0; i--) {
                    pairs.push(b.argument(i));
                    pairs.push(a.argument(i));
                }
            }
        }
        return true;
    }

    static boolean occurs(Meter meter, Cell cell, Term<?> term) {
        return !allNodes(meter, term, false, node -> node != cell);
    }

    /** Whether every dereferenced subterm passes a test, leaving out ground ones unless {@code groundToo}. */
    static boolean allNodes(Meter meter, Term<?> root, boolean groundToo, Predicate<Term<?>> test) {
        Set<Term<?>> seen = identitySet();
        Deque<Term<?>> stack = new ArrayDeque<>(List.of(root));
        for (long nodes = 1; !stack.isEmpty(); nodes++) {
            pace(meter, nodes);
            Term<?> term = Cell.deref(stack.pop());
            if (term.isGround() && !groundToo) {
                continue;
            } else if (!test.test(term)) {
                return false;
            }
            if (term instanceof Compound<?> compound && (!branches(compound) || seen.add(compound))) {
                for (int i = compound.arity() - 1; i >= 0; i--) {
                    stack.push(compound.argument(i));
                }
            }
        }
        return true;
    }

    /** Paths can outnumber nodes only through nodes with two arguments that have arguments themselves. */
    private static boolean branches(Compound<?> compound) {
        int withParts = 0;
        for (int i = 0; i < compound.arity(); i++) {
            withParts += Cell.deref(compound.argument(i)) instanceof Compound<?> part && part.arity() > 0 ? 1 : 0;
        }
        return withParts > 1;
    }

    static void pace(Meter meter, long nodes) {
        if (nodes % NODES_PER_STEP == 0) {
            meter.step();
        }
    }

    private static Set<Term<?>> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>(1));
    }
}
