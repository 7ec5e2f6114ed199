package dev.relata.adt.jvm;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.ValueParts;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gives sorts to the parts of values that have none, such as the answers of a core goal, by their outermost symbols. A
 * number, a text, a collection, an enum constant or a record of a sealed interface gets its own sort, with its contents
 * left open. All other parts share one sort, which has the generators that were seen.
 */
public final class ValueSorts implements ValueParts.Refinement {
    /** The sort of a value that has none. */
    public static final Term<?> ANY = Types.parameter("Any");

    private final Map<Functor, Term<?>> byFunctor = new HashMap<>();
    private final DataType others = new DataType("Term", List.of(), Position.of("term"));

    /** For these values, and for what is made of their parts. */
    public ValueSorts(List<Term<?>> values) {
        List<Generator> generators = new ArrayList<>();
        Terms.list(values).forEachNode(node -> {
            if (node instanceof Compound<?> cell
                    && !byFunctor.containsKey(cell.functor())
                    && sortOf(cell).equals(others.generic())) {
                generators.add(Generator.free(others, cell.functor(), Collections.nCopies(cell.arity(), ANY)));
            }
        });
        others.generators.define(() -> generators);
    }

    @Override
    public Instance of(Term<?> value, Instance declared) {
        boolean isOpen = declared.data == null
                || (declared.isNumeric() && !(value instanceof Numeral))
                || (declared.isOpaque() && !(value instanceof Atom));
        return isOpen ? declared.relative(sortOf(value)) : declared;
    }

    private Term<?> sortOf(Term<?> value) {
        if (value instanceof Compound<?> cell) {
            return byFunctor.computeIfAbsent(cell.functor(), unused -> widest(cell));
        }
        return value instanceof Numeral
                ? Prelude.INT_SORT
                : Packing.stringOf(value) == null ? others.generic() : Prelude.STRING_SORT;
    }

    /** A record that stands alone goes with the others, since it may share an interface with them that is not sealed. */
    private Term<?> widest(Compound<?> value) {
        try {
            return JavaSorts.candidates(value).stream()
                    .filter(data -> data.generators.get().size() > 1)
                    .max(Comparator.comparingInt(data -> data.generators.get().size()))
                    .orElse(others)
                    .generic();
        } catch (InputException noSort) {
            return others.generic();
        }
    }
}
