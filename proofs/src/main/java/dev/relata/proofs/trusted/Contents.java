package dev.relata.proofs.trusted;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sets, multisets and maps are equal when one operation, on their first sort argument, cannot tell them apart. */
public final class Contents {
    private static final Map<String, String> OBSERVERS =
            Map.of("Set", "contains", "Multiset", "count", "Map", "lookup");

    private Contents() {}

    /** For an equation between two such: an element or a key at which they differ, if they do. Else null. */
    public static @Nullable Term<?> apart(Term<?> equation) {
        List<Term<?>> sides = Formulas.headOf(equation) == Prelude.EQUAL ? Formulas.argumentsOf(equation) : List.of();
        return sides.isEmpty() || observerOf(Formulas.sortOf(sides.get(0))) == null
                ? null
                : Formulas.apply(((Compound<?>) Formulas.sortOf(sides.get(0))).first(), Quantification.APART, sides);
    }

    /** That the sides of such an equation agree at one element or key. */
    public static Term<?> agreeAt(Term<?> equation, Term<?> element) {
        List<Term<?>> sides = Formulas.argumentsOf(equation);
        Declaration observer = requireNonNull(observerOf(Formulas.sortOf(sides.get(0))));
        Map<Term<?>, Term<?>> sorts = new HashMap<>();
        Formulas.matchSort(observer.parameters.get(0), Formulas.sortOf(sides.get(0)), sorts);
        Term<?> result = Formulas.substituteSort(observer.result, sorts);
        return Formulas.equal(
                Formulas.apply(result, observer.functor, List.of(sides.get(0), element)),
                Formulas.apply(result, observer.functor, List.of(sides.get(1), element)));
    }

    private static @Nullable Declaration observerOf(Term<?> sort) {
        DataType data = Types.dataOf(sort);
        String name = data != null && data.isStock() ? OBSERVERS.get(data.name()) : null;
        return name == null
                ? null
                : Handles.open(Theory.stock()).widened().overloads(name).stream()
                        .filter(each -> Types.dataOf(each.parameters.get(0)) == data)
                        .findFirst()
                        .orElseThrow();
    }
}
