package dev.relata.core.term;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Hash-consing: equal terms that one store has interned are the same object, and so are their subterms. A store grows
 * for as long as it is reachable, and belongs to one thread.
 */
public final class TermStore {
    private final Map<Term<?>, Term<?>> canonical = new HashMap<>();
    private final Set<Term<?>> members = Collections.newSetFromMap(new IdentityHashMap<>());

    /** An empty store. */
    public TermStore() {}

    /** The one object in this store that equals the term. */
    @SuppressWarnings("unchecked")
    public <T> Term<T> intern(Term<T> root) {
        Map<Term<?>, Term<?>> done = new IdentityHashMap<>();
        UnaryOperator<Term<?>> image = term -> done.getOrDefault(term, term);
        Deque<Term<?>> stack = new ArrayDeque<>();
        stack.push(root);
        while (!stack.isEmpty()) {
            Term<?> term = stack.getFirst();
            int waiting = stack.size();
            if (members.contains(image.apply(term))) {
                stack.pop();
                continue;
            }
            if (term instanceof Compound<?> compound) {
                for (Term<?> argument : compound.arguments()) {
                    if (!members.contains(image.apply(argument))) {
                        stack.push(argument);
                    }
                }
            }
            if (stack.size() == waiting) {
                // Its arguments are canonical now, so the look-up compares one level only.
                Term<?> rebuilt = term instanceof Compound<?> compound ? compound.map(image) : term;
                Term<?> member = canonical.computeIfAbsent(rebuilt, key -> key);
                members.add(member);
                done.put(term, member);
            }
        }
        return (Term<T>) image.apply(root);
    }

    /** The number of different terms in the store. */
    public int size() {
        return canonical.size();
    }
}
