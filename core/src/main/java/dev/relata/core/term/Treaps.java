package dev.relata.core.term;

import dev.relata.core.hidden.MapOperations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * A map's term is a treap: a search tree by {@link Comparison#orderKeys}, and a heap by the keys' hashes. Its shape
 * depends on nothing but its keys, so equal maps are equal terms, and maps with equal keys unify value by value.
 */
final class Treaps implements MapOperations<Term<?>> {
    static final Treaps INSTANCE = new Treaps();

    private static final MapFunctor EMPTY = new MapFunctor("Map.empty", 0);

    /** Its arguments are a key, its value, the maps of the lesser and of the greater keys, and the number of keys. */
    private static final MapFunctor NODE = new MapFunctor("Map.node", 5);

    private static final int LESSER = 2;
    private static final int GREATER = 3;
    private static final int SIZE = 4;

    /** The way back up from a place in a tree: the node above it, and which of that node's arguments the place is. */
    private record Path(
            Compound<?> node, int side, @Nullable Path above) {}

    private Treaps() {}

    @Override
    public Term<?> empty() {
        return EMPTY.apply(Compound.NO_TERMS);
    }

    @Override
    public boolean isMap(Term<?> term) {
        return term instanceof Compound<?> compound && compound.functor() instanceof MapFunctor;
    }

    @Override
    public @Nullable Term<?> of(List<Term<?>> keysAndValues) {
        List<Compound<?>> leaves = new ArrayList<>();
        for (int i = 0; i < keysAndValues.size(); i += 2) {
            leaves.add(node(requireKey(keysAndValues.get(i)), keysAndValues.get(i + 1), empty(), empty()));
        }
        leaves.sort((a, b) -> compare(a.first(), b));
        // The nodes from the root to the greatest key so far, whose greater sides are still to come.
        Path edge = null;
        for (Compound<?> leaf : leaves) {
            if (edge != null && compare(leaf.first(), edge.node) == 0) {
                return null;
            }
            Term<?> lesser = empty();
            for (; edge != null && !isAbove(edge.node.first(), leaf.first()); edge = edge.above) {
                lesser = with(edge.node, GREATER, lesser);
            }
            edge = new Path(with(leaf, LESSER, lesser), GREATER, edge);
        }
        return rebuilt(edge, empty());
    }

    @Override
    public int size(Term<?> map) {
        Compound<?> root = root(map);
        return root.arity() == 0 ? 0 : (int) ((Numeral<?>) root.argument(SIZE)).longValue();
    }

    @Override
    public @Nullable Term<?> lookup(Term<?> map, Term<?> key) {
        requireKey(key);
        for (Compound<?> node = root(map); node.arity() > 0; ) {
            int order = compare(key, node);
            if (order == 0) {
                return key.equals(node.first()) ? node.second() : null;
            }
            node = child(node, order < 0 ? LESSER : GREATER);
        }
        return null;
    }

    @Override
    public Term<?> put(Term<?> map, Term<?> key, Term<?> value) {
        requireKey(key);
        Path above = null;
        Path lesser = null;
        Path greater = null;
        for (Compound<?> node = root(map); node.arity() > 0; ) {
            int order = Comparison.orderKeys(key, node.first());
            int side = order < 0 ? LESSER : GREATER;
            if (order == 0) {
                return rebuilt(above, node(key, value, node.argument(LESSER), node.argument(GREATER)));
            } else if (isAbove(node.first(), key)) {
                above = new Path(node, side, above);
            } else if (side == LESSER) {
                greater = new Path(node, side, greater);
            } else {
                lesser = new Path(node, side, lesser);
            }
            node = child(node, side);
        }
        return rebuilt(above, node(key, value, rebuilt(lesser, empty()), rebuilt(greater, empty())));
    }

    @Override
    public Term<?> remove(Term<?> map, Term<?> key) {
        if (lookup(map, key) == null) {
            return map;
        }
        Path above = null;
        Compound<?> node = root(map);
        for (int order = compare(key, node); order != 0; order = compare(key, node)) {
            above = new Path(node, order < 0 ? LESSER : GREATER, above);
            node = child(node, above.side);
        }
        Compound<?> lesser = child(node, LESSER);
        Compound<?> greater = child(node, GREATER);
        while (lesser.arity() > 0 && greater.arity() > 0) {
            if (isAbove(lesser.first(), greater.first())) {
                above = new Path(lesser, GREATER, above);
                lesser = child(lesser, GREATER);
            } else {
                above = new Path(greater, LESSER, above);
                greater = child(greater, LESSER);
            }
        }
        return rebuilt(above, lesser.arity() > 0 ? lesser : greater);
    }

    @Override
    public Map.Entry<Term<?>, Term<?>> first(Term<?> map) {
        Compound<?> node = root(map);
        if (node.arity() == 0) {
            throw new NoSuchElementException("the map is empty");
        }
        while (child(node, LESSER).arity() > 0) {
            node = child(node, LESSER);
        }
        return Map.entry(node.first(), node.second());
    }

    @Override
    public List<Term<?>> keysAndValues(Term<?> map) {
        List<Term<?>> parts = new ArrayList<>(2 * size(map));
        Deque<Compound<?>> waiting = new ArrayDeque<>();
        for (Compound<?> node = root(map); node.arity() > 0 || !waiting.isEmpty(); ) {
            if (node.arity() > 0) {
                waiting.push(node);
                node = child(node, LESSER);
            } else {
                Compound<?> next = waiting.pop();
                parts.add(next.first());
                parts.add(next.second());
                node = child(next, GREATER);
            }
        }
        return parts;
    }

    private static Compound<?> root(Term<?> map) {
        if (!INSTANCE.isMap(map)) {
            throw new IllegalArgumentException(map.toString(4, 20) + " is not a map");
        }
        return (Compound<?>) map;
    }

    private static Term<?> requireKey(Term<?> key) {
        if (!key.isGround()) {
            throw new IllegalArgumentException(key.toString(4, 20) + " cannot be a map's key: it has a variable");
        }
        return key;
    }

    private static int compare(Term<?> key, Compound<?> node) {
        return Comparison.compare(key, node.first(), Comparison.Way.CANONICAL);
    }

    /** Whether one key is nearer to the root than another, in any map that has one below the other. */
    private static boolean isAbove(Term<?> key, Term<?> other) {
        return key.hash == other.hash
                ? Comparison.compare(key, other, Comparison.Way.CANONICAL) < 0
                : scrambled(key.hash) > scrambled(other.hash);
    }

    /** One to one. The hashes of keys in order are often in order too, which would make the tree a chain. */
    private static int scrambled(int hash) {
        int mixed = (hash ^ (hash >>> 16)) * 0x9E3779B1;
        mixed = (mixed ^ (mixed >>> 15)) * 0x2545F491;
        return mixed ^ (mixed >>> 16);
    }

    private static Compound<?> child(Compound<?> node, int side) {
        return (Compound<?>) node.argument(side);
    }

    private static Compound<?> node(Term<?> key, Term<?> value, Term<?> lesser, Term<?> greater) {
        return NODE.apply(key, value, lesser, greater, Numeral.of(INSTANCE.size(lesser) + 1 + INSTANCE.size(greater)));
    }

    private static Compound<?> with(Compound<?> node, int side, Term<?> child) {
        return side == LESSER
                ? node(node.first(), node.second(), child, node.argument(GREATER))
                : node(node.first(), node.second(), node.argument(LESSER), child);
    }

    /** The tree that has a subtree at the end of a path. */
    private static Term<?> rebuilt(@Nullable Path path, Term<?> subtree) {
        Term<?> tree = subtree;
        for (Path step = path; step != null; step = step.above) {
            tree = with(step.node, step.side, tree);
        }
        return tree;
    }

    private static final class MapFunctor extends Functor {
        MapFunctor(String name, int arity) {
            super(name, arity, arity);
        }

        @Override
        public boolean isPart(int index) {
            return index < LESSER;
        }

        @Override
        protected List<Object> layout(Compound<?> term) {
            List<Object> pieces = enclose("map{", INSTANCE.keysAndValues(term), "}");
            for (int afterKey = 2; afterKey < pieces.size(); afterKey += 4) {
                pieces.set(afterKey, ": ");
            }
            return pieces;
        }

        @Override
        protected List<Term<?>> parts(Compound<?> term) {
            return INSTANCE.keysAndValues(term);
        }

        @Override
        protected Object toJava(Compound<?> term, List<@Nullable Object> parts) {
            Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
            for (int i = 0; i < parts.size(); i += 2) {
                map.put(parts.get(i), parts.get(i + 1));
            }
            return Collections.unmodifiableMap(map);
        }

        @Override
        List<JavaType> partTypes(JavaType whole) {
            return List.of(whole.argumentAs(Map.class, 0), whole.argumentAs(Map.class, 1));
        }
    }
}
