package dev.relata.adt.theory;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Pair;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Triple;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sorts of pairs, triples and so on. Each has one generator, which proofs call {@code tuple}. */
public final class Tuples {
    public static final int MOST_PARTS = 16;

    private static final Functor PAIR = ((Compound<?>) Terms.val(new Pair<>(0, 0))).functor();
    private static final Functor TRIPLE = ((Compound<?>) Terms.val(new Triple<>(0, 0, 0))).functor();

    public static final List<DataType> TYPES =
            IntStream.rangeClosed(2, MOST_PARTS).mapToObj(Tuples::declare).toList();

    private Tuples() {}

    private static DataType declare(int parts) {
        List<Term<?>> parameters = IntStream.rangeClosed(1, parts)
                .<Term<?>>mapToObj(i -> Types.parameter("T" + i))
                .toList();
        DataType type = new DataType("Tuple" + parts, parameters, Prelude.HERE, DataType.Shape.TUPLE);
        type.generators.define(() -> List.of(Generator.free(type, cell(parts), parameters)));
        return type;
    }

    private static Functor cell(int parts) {
        return parts == 2 ? PAIR : parts == 3 ? TRIPLE : new TupleCell(parts);
    }

    /** For two parts or more; too many are an error at the position. */
    public static DataType type(int parts, Position at) {
        if (parts > MOST_PARTS) {
            throw at.failure("a tuple may have at most " + MOST_PARTS + " parts; declare a data type for more");
        }
        return TYPES.get(parts - 2);
    }

    public static Declaration generator(int parts, Position at) {
        return type(parts, at).generators.get().get(0).declaration();
    }

    public static boolean isTuple(Functor functor) {
        return functor == PAIR || functor == TRIPLE || functor instanceof TupleCell;
    }

    /** One term stands for itself. */
    public static Term<?> sortOf(List<Term<?>> parts, Position at) {
        return parts.size() == 1 ? parts.get(0) : type(parts.size(), at).apply(parts.toArray(new Term<?>[0]));
    }

    /** One term stands for itself. */
    public static Term<?> of(List<Term<?>> parts) {
        return parts.size() == 1
                ? parts.get(0)
                : generator(parts.size(), Prelude.HERE).functor.apply(parts.toArray(new Term<?>[0]));
    }

    /** A longer tuple has no record, so its Java value is a list. */
    private static final class TupleCell extends Functor {
        TupleCell(int parts) {
            super("tuple", parts, 0);
        }

        @Override
        protected List<Object> layout(Compound<?> term) {
            return enclose("(", term.arguments(), ")");
        }

        @Override
        protected List<Term<?>> parts(Compound<?> term) {
            return term.arguments();
        }

        @Override
        protected Object toJava(Compound<?> term, List<@Nullable Object> parts) {
            return Collections.unmodifiableList(parts);
        }
    }
}
