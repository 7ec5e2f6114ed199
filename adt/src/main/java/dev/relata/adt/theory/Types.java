package dev.relata.adt.theory;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sorts as terms. A parameter is a plain constant, so it is rigid until a declaration is instantiated. */
public final class Types {
    private Types() {}

    /** The parameter with this name. */
    public static Term<?> parameter(String name) {
        return Functor.of(name, 0).apply();
    }

    /** The data type of a sort, or null for a parameter or an unknown. */
    public static @Nullable DataType dataOf(Term<?> type) {
        return type instanceof Compound<?> compound && compound.functor() instanceof DataType data ? data : null;
    }

    /** Whether it is {@code Nat} or {@code Int}, whose values are numerals. */
    public static boolean isNumeric(Term<?> type) {
        return dataOf(type) == Prelude.NAT || dataOf(type) == Prelude.INT;
    }

    /** Whether it is {@code String} or a map's sort: see {@link Packing}. */
    public static boolean isPacked(@Nullable Term<?> sort) {
        return sort instanceof Compound<?> compound && compound.functor() instanceof DataType data && data.isPacked();
    }

    /** Whether a value of this sort can have a function in it. */
    public static boolean holdsFunctions(Term<?> sort) {
        DataType data = dataOf(sort);
        return data != null
                && (data.holdsFunctions()
                        || (data.arity() > 0
                                && ((Compound<?>) sort).arguments().stream().anyMatch(Types::holdsFunctions)));
    }

    /** The data types in these sorts, in their generators' arguments, and so on, short of those that are known. */
    public static Set<DataType> reachedFrom(List<Term<?>> sorts, Predicate<DataType> isKnown) {
        Set<DataType> reached = new LinkedHashSet<>();
        Deque<Term<?>> unvisited = new ArrayDeque<>(sorts);
        while (!unvisited.isEmpty()) {
            unvisited.remove().forEachNode(node -> {
                DataType data = dataOf(node);
                if (data != null && !isKnown.test(data) && reached.add(data)) {
                    data.generators.peek().forEach(generator -> unvisited.addAll(generator.declaration().parameters));
                }
            });
        }
        return reached;
    }

    /** The sort with each parameter replaced. */
    public static Term<?> instantiate(Term<?> type, UnaryOperator<Term<?>> meaning) {
        if (!(type instanceof Compound<?> compound)) {
            return type;
        } else if (dataOf(type) == null) {
            return meaning.apply(type);
        }
        return compound.arity() == 0 ? type : compound.map(argument -> instantiate(argument, meaning));
    }

    /** The sorts as one term, with a variable for each parameter. */
    public static Term<?> generalise(List<Term<?>> types) {
        Map<Term<?>, Term<?>> variables = new HashMap<>();
        return Terms.list(types.stream()
                .<Term<?>>map(type ->
                        instantiate(type, name -> variables.computeIfAbsent(name, unused -> Var.named("T"))))
                .toList());
    }

    /** Sorts with commas between them. */
    public static String show(List<Term<?>> types) {
        return types.stream().map(type -> type.toString(8, 40)).collect(Collectors.joining(", "));
    }
}
