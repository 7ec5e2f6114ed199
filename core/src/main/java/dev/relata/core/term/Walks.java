package dev.relata.core.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Traversals that visit a shared node once. */
final class Walks {
    private Walks() {}

    static List<Var<?>> variables(Term<?> term) {
        if (term instanceof Var<?> variable) {
            return List.of(variable);
        }
        List<Var<?>> found = new ArrayList<>();
        if (!term.isGround()) {
            forEachNode(term, false, new Gatherer(found));
        }
        return Collections.unmodifiableList(found);
    }

    /** No lambda: every query comes here, and linking a process's first one takes longer than a small search. */
    private record Gatherer(List<Var<?>> found) implements Consumer<Term<?>> {
        @Override
        public void accept(Term<?> node) {
            if (node instanceof Var<?> variable) {
                found.add(variable);
            }
        }
    }

    static void forEachNode(Term<?> root, boolean groundToo, Consumer<Term<?>> visitor) {
        if (root instanceof Compound<?> constant && constant.arity() == 0 && groundToo) {
            visitor.accept(root);
            return;
        }
        Set<Term<?>> seen = Collections.newSetFromMap(new IdentityHashMap<>(8));
        Deque<Term<?>> stack = new ArrayDeque<>();
        stack.push(root);
        while (!stack.isEmpty()) {
            Term<?> term = stack.pop();
            if ((groundToo || !term.isGround()) && seen.add(term)) {
                visitor.accept(term);
                if (term instanceof Compound<?> compound) {
                    for (int i = compound.arity() - 1; i >= 0; i--) {
                        stack.push(compound.argument(i));
                    }
                }
            }
        }
    }
}
