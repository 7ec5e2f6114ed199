package dev.relata.proofs.trusted;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** The forms that a value of a sort can have. */
public final class Splits {
    private Splits() {}

    /** Each generator in turn, on the variables that the function makes from an argument's sort and its index. */
    public static List<Term<?>> of(Term<?> sort, BiFunction<Term<?>, Integer, Term<?>> variable) {
        List<Term<?>> forms = new ArrayList<>();
        for (Generator generator : requireNonNull(Types.dataOf(sort)).generators.get()) {
            List<Term<?>> fields = new ArrayList<>();
            generator.fields(sort).forEach(field -> fields.add(variable.apply(field, fields.size())));
            forms.add(Formulas.apply(sort, generator.declaration().functor, fields));
        }
        return forms;
    }
}
