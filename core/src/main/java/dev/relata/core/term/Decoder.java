package dev.relata.core.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns ground terms into Java values, keeping what they share shared. */
final class Decoder {
    private Decoder() {}

    private record Open(Compound<?> term, List<Term<?>> parts, List<@Nullable Object> values) {
        static Open of(Compound<?> term) {
            List<Term<?>> parts = term.functor().parts(term);
            return new Open(term, parts, new ArrayList<>(parts.size()));
        }
    }

    static Object decode(Term<?> term) {
        if (!term.isGround()) {
            throw new IllegalStateException(term.toString(6, 40) + " has unknown parts, so it has no Java value");
        }
        if (!(term instanceof Compound<?> root)) {
            Object value = leaf(term);
            if (value == null) {
                throw new IllegalStateException("the value is null, which only a record or a list can hold");
            }
            return value;
        }
        Map<Term<?>, Object> done = new IdentityHashMap<>();
        Deque<Open> stack = new ArrayDeque<>();
        Open open = Open.of(root);
        while (true) {
            if (open.values.size() == open.parts.size()) {
                Object value = open.term.functor().toJava(open.term, open.values);
                if (stack.isEmpty()) {
                    return value;
                }
                done.put(open.term, value);
                open = stack.pop();
                open.values.add(value);
                continue;
            }
            Term<?> part = open.parts.get(open.values.size());
            if (!(part instanceof Compound<?> compound)) {
                open.values.add(leaf(part));
            } else if (done.containsKey(compound)) {
                open.values.add(done.get(compound));
            } else {
                stack.push(open);
                open = Open.of(compound);
            }
        }
    }

    private static @Nullable Object leaf(Term<?> term) {
        if (term instanceof Numeral<?> numeral) {
            return numeral.boxed();
        }
        return term == Atom.NULL ? null : ((Atom<?>) term).content;
    }
}
