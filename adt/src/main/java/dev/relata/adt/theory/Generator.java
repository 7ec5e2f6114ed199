package dev.relata.adt.theory;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One way to make a value of a data type. A free generator is its own cell. Any other is an operation that computes a
 * canonical value, whose cells satisfy an invariant, so that equal values are always equal terms.
 *
 * @param cell the functor in values
 * @param invariant a Bool operation on a cell's arguments
 */
public record Generator(
        Declaration declaration, Functor cell, @Nullable Op invariant) {
    /** A free generator with a functor of its own. */
    public static Generator free(DataType owner, String name, List<Term<?>> fields, int rank) {
        return free(owner, new Functor(name, fields.size(), rank) {}, fields);
    }

    /** A free generator on a given functor. */
    public static Generator free(DataType owner, Functor cell, List<Term<?>> fields) {
        return new Generator(new Declaration(cell.name(), fields, owner.generic(), cell, true), cell, null);
    }

    /** The sorts of the arguments, in a value of the given instance of its data type. */
    public List<Term<?>> fields(Term<?> instance) {
        Compound<?> generic = (Compound<?>) declaration.result;
        if (generic.arity() == 0) {
            return declaration.parameters;
        }
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        List<Term<?>> names = generic.arguments();
        for (int i = names.size() - 1; i >= 0; i--) {
            meanings.put(names.get(i), ((Compound<?>) instance).argument(i));
        }
        List<Term<?>> fields = new ArrayList<>();
        for (Term<?> field : declaration.parameters) {
            fields.add(Types.instantiate(field, name -> meanings.getOrDefault(name, Prelude.NAT_SORT)));
        }
        return fields;
    }
}
