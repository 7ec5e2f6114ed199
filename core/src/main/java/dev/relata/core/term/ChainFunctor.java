package dev.relata.core.term;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of sets. A cell holds an element and then the rest. Elements ascend, so equal sets are equal terms. */
final class ChainFunctor extends Functor {
    static final ChainFunctor NO_SET = new ChainFunctor("Set.empty", 0);
    static final ChainFunctor SET = new ChainFunctor("Set.cons", 2);

    private ChainFunctor(String name, int arity) {
        super(name, arity, arity);
    }

    /** The chain of these elements. Null if two cannot be put in an order that every equal set would share. */
    static @Nullable Term<?> chain(List<Term<?>> elements) {
        List<Term<?>> sorted = new ArrayList<>(elements);
        // Every command comes this way as it starts, with nothing to sort, and is spared linking the comparator.
        if (sorted.size() > 1) {
            sorted.sort((a, b) -> Comparison.compare(a, b, Comparison.Way.CANONICAL));
        }
        Term<?> rest = NO_SET.apply();
        for (int i = sorted.size() - 1; i >= 0; i--) {
            if (i > 0 && Comparison.compare(sorted.get(i - 1), sorted.get(i), Comparison.Way.CANONICAL) == 0) {
                return null;
            }
            rest = SET.apply(sorted.get(i), rest);
        }
        return rest;
    }

    /** Adds what the cells hold to {@code elements}, and returns what follows them. */
    private static Term<?> gather(Term<?> chain, List<Term<?>> elements) {
        Term<?> rest = chain;
        while (rest instanceof Compound<?> cell && cell.functor() == SET) {
            elements.add(cell.first());
            rest = cell.second();
        }
        return rest;
    }

    @Override
    public boolean isPart(int index) {
        return index == 0;
    }

    @Override
    protected List<Object> layout(Compound<?> term) {
        List<Term<?>> elements = new ArrayList<>();
        return gather(term, elements).equals(NO_SET.apply()) ? enclose("{", elements, "}") : super.layout(term);
    }

    @Override
    protected List<Term<?>> parts(Compound<?> term) {
        List<Term<?>> elements = new ArrayList<>();
        gather(term, elements);
        return elements;
    }

    @Override
    protected Object toJava(Compound<?> term, List<@Nullable Object> parts) {
        return Collections.unmodifiableSet(new LinkedHashSet<>(parts));
    }
}
