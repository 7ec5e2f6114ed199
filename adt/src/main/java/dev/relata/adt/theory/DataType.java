package dev.relata.adt.theory;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sort, or a family of sorts if it has parameters. */
public final class DataType extends Functor implements Entity {
    public final List<Term<?>> parameters;
    public final Position position;
    /** Whatever draws a conclusion from this list calls {@code get}, which closes it. A look-up calls {@code peek}. */
    public final Lazy<List<Generator>> generators;

    /** A data type whose generators are still to be defined. */
    public DataType(String name, List<Term<?>> parameters, Position position) {
        super(name, parameters.size(), 0);
        this.parameters = List.copyOf(parameters);
        this.position = position;
        this.generators = new Lazy<>("the sort " + name);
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
        return arity() == 0 ? List.of(name()) : enclose(name() + "<", term.arguments(), ">");
    }
}
