package dev.relata.core.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of sets and maps. A cell holds an element, or a key and its value, and then the rest. Elements and keys
 * ascend along the chain, so equal sets are equal terms, and maps with equal keys unify value by value.
 */
final class ChainFunctor extends Functor {
    static final ChainFunctor NO_SET = new ChainFunctor("Set.empty", 0, false);
    static final ChainFunctor SET = new ChainFunctor("Set.cons", 2, false);
    static final ChainFunctor NO_MAP = new ChainFunctor("Map.empty", 0, true);
    static final ChainFunctor MAP = new ChainFunctor("Map.cons", 3, true);

    final boolean isMap;

    private ChainFunctor(String name, int arity, boolean isMap) {
        super(name, arity, arity);
        this.isMap = isMap;
    }

    /**
     * The chain of these elements, or of these keys and values in turn. Null if two elements or keys cannot be put in
     * an order that every equal container would share.
     */
    @Nullable
    Term<?> chain(List<Term<?>> parts) {
        Term<?> rest = (isMap ? NO_MAP : NO_SET).apply();
        int width = arity() - 1;
        if (parts.size() <= width) {
            // Nothing to sort. Every command comes this way as it starts, and is spared loading the streams below.
            return parts.isEmpty() ? rest : cell(parts, 0, rest);
        }
        Comparator<Integer> order = (a, b) -> Comparison.compare(parts.get(a), parts.get(b), Comparison.Way.CANONICAL);
        List<Integer> places = IntStream.range(0, parts.size() / width)
                .mapToObj(cell -> cell * width)
                .sorted(order)
                .toList();
        for (int i = places.size() - 1; i >= 0; i--) {
            int at = places.get(i);
            if (i > 0 && order.compare(places.get(i - 1), at) == 0) {
                return null;
            }
            rest = cell(parts, at, rest);
        }
        return rest;
    }

    private Term<?> cell(List<Term<?>> parts, int at, Term<?> rest) {
        return isMap ? apply(parts.get(at), parts.get(at + 1), rest) : apply(parts.get(at), rest);
    }

    /** Adds what the cells hold to {@code parts}, and returns what follows them. */
    private Term<?> gather(Term<?> chain, List<Term<?>> parts) {
        Term<?> rest = chain;
        while (arity() > 0 && rest instanceof Compound<?> cell && cell.functor() == this) {
            parts.add(cell.first());
            if (isMap) {
                parts.add(cell.second());
            }
            rest = cell.argument(arity() - 1);
        }
        return rest;
    }

    @Override
    public boolean isPart(int index) {
        return index < arity() - 1;
    }

    @Override
    protected List<Object> layout(Compound<?> term) {
        List<Term<?>> parts = new ArrayList<>();
        if (!(gather(term, parts) instanceof Compound<?> end && end.functor() instanceof ChainFunctor)) {
            return super.layout(term);
        }
        List<Object> pieces = enclose("{", parts, "}");
        for (int afterKey = 2; isMap && afterKey < pieces.size(); afterKey += 4) {
            pieces.set(afterKey, "=");
        }
        return pieces;
    }

    @Override
    protected List<Term<?>> parts(Compound<?> term) {
        List<Term<?>> parts = new ArrayList<>();
        gather(term, parts);
        return parts;
    }

    @Override
    protected Object toJava(Compound<?> term, List<@Nullable Object> parts) {
        if (!isMap) {
            return Collections.unmodifiableSet(new LinkedHashSet<>(parts));
        }
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < parts.size(); i += 2) {
            map.put(parts.get(i), parts.get(i + 1));
        }
        return Collections.unmodifiableMap(map);
    }

    @Override
    List<JavaType> partTypes(JavaType whole) {
        return isMap ? List.of(whole.argumentAs(Map.class, 0), whole.argumentAs(Map.class, 1)) : super.partTypes(whole);
    }
}
