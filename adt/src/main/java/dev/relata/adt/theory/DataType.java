package dev.relata.adt.theory;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A sort, or a family of sorts if it has parameters. */
public final class DataType extends Functor implements Entity {
    /** How it is written. */
    public enum Shape {
        NAMED,
        TUPLE,
        FUNCTION,
        /** A Java class whose objects have no parts, and cannot be enumerated. */
        OPAQUE
    }

    public final Shape shape;

    /** The class of an opaque sort's values; null for any other. */
    public final @Nullable Class<?> opaqueClass;

    public final List<Term<?>> parameters;
    public final Position position;
    /** Whatever draws a conclusion from this list calls {@code get}, which closes it. A look-up calls {@code peek}. */
    public final Lazy<List<Generator>> generators;

    private final Lazy<Boolean> holdsFunctions = Lazy.of(this::reachesFunctions);

    /** Whether it and all that it reaches are closed and without functions, so that no search need enter it again. */
    private volatile boolean isFunctionFree;

    /** A data type whose generators are still to be defined. */
    public DataType(String name, List<Term<?>> parameters, Position position) {
        this(name, parameters, position, Shape.NAMED);
    }

    DataType(String name, List<Term<?>> parameters, Position position, Shape shape) {
        this(name, parameters, position, shape, null);
    }

    /** The opaque sort of a class. */
    public DataType(Class<?> type) {
        this(type.getSimpleName(), List.of(), Position.of(type.getName()), Shape.OPAQUE, type);
        generators.define(List::of);
    }

    private DataType(
            String name, List<Term<?>> parameters, Position position, Shape shape, @Nullable Class<?> opaqueClass) {
        super(name, parameters.size(), 0);
        this.opaqueClass = opaqueClass;
        this.shape = shape;
        this.parameters = List.copyOf(parameters);
        this.position = position;
        this.generators = new Lazy<>("sort", name);
    }

    public boolean isStock() {
        return position == Prelude.HERE;
    }

    /** Whether its values can have functions in them, whatever its parameters stand for. */
    boolean holdsFunctions() {
        return generators.isMade() ? holdsFunctions.get() : holdsFunctions.peek();
    }

    private boolean reachesFunctions() {
        Set<DataType> reached = Types.reachedFrom(
                List.of(generic()), known -> known.isFunctionFree || (known.isStock() && known.isGenerated()));
        boolean isFree = !reached.contains(Prelude.FUNCTION);
        boolean isClosed = true;
        for (DataType type : reached) {
            isClosed &= type.generators.isMade();
        }
        if (isFree && isClosed) {
            for (DataType type : reached) {
                type.isFunctionFree = true;
            }
        }
        return !isFree;
    }

    /** Whether its generators make all its values, so that cases and induction hold. Those of functions are only samples. */
    public boolean isGenerated() {
        return shape != Shape.FUNCTION && shape != Shape.OPAQUE;
    }

    /** Whether its generators' cells are only views of its values: see {@link Packing}. */
    public boolean isPacked() {
        return this == Prelude.STRING || this == Prelude.MAP;
    }

    /** The sort over its own parameters. */
    public Term<?> generic() {
        return apply(parameters.toArray(new Term<?>[0]));
    }

    /** The generator that has this functor in values or in patterns, if any. */
    public @Nullable Generator generator(Functor functor) {
        for (Generator generator : generators.peek()) {
            if (generator.cell() == functor || generator.declaration().functor == functor) {
                return generator;
            }
        }
        return null;
    }

    @Override
    protected List<Object> layout(Compound<?> term) {
        if (shape == Shape.TUPLE) {
            return enclose("(", term.arguments(), ")");
        } else if (shape == Shape.FUNCTION) {
            return Types.dataOf(term.first()) == this
                    ? List.of("(", term.first(), ") -> ", term.second())
                    : List.of(term.first(), " -> ", term.second());
        }
        return arity() == 0 ? List.of(name()) : enclose(name() + "<", term.arguments(), ">");
    }
}
