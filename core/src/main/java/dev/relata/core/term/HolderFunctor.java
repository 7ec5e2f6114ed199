package dev.relata.core.term;

import java.util.AbstractMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The JDK's holders of a fixed number of values: optionals and a map's entries. They unify as records do. */
final class HolderFunctor extends Functor {
    static final HolderFunctor EMPTY = new HolderFunctor("none", 0);
    static final HolderFunctor PRESENT = new HolderFunctor("some", 1);
    static final HolderFunctor ENTRY = new HolderFunctor("Map.entry", 2);

    private HolderFunctor(String name, int arity) {
        super(name, arity, arity);
    }

    @Override
    protected List<Object> layout(Compound<?> term) {
        return this == ENTRY ? List.of(term.first(), "=", term.second()) : super.layout(term);
    }

    @Override
    protected List<Term<?>> parts(Compound<?> term) {
        return term.arguments();
    }

    @Override
    protected Object toJava(Compound<?> term, List<@Nullable Object> parts) {
        if (this == ENTRY) {
            return new AbstractMap.SimpleImmutableEntry<>(parts.get(0), parts.get(1));
        } else if (this == EMPTY) {
            return Optional.empty();
        }
        Object content = parts.get(0);
        if (content == null) {
            throw new IllegalStateException("an Optional cannot hold null");
        }
        return Optional.of(content);
    }

    @Override
    List<JavaType> partTypes(JavaType whole) {
        return this == ENTRY
                ? List.of(whole.argumentAs(Map.Entry.class, 0), whole.argumentAs(Map.Entry.class, 1))
                : List.of(whole.argumentAs(Optional.class, 0));
    }
}
