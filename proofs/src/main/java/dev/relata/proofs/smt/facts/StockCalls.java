package dev.relata.proofs.smt.facts;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Namespace;
import dev.relata.core.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Calls of the stock operations on numbers, for a prover whose problem need not mention them. */
public final class StockCalls {
    private StockCalls() {}

    /** The call of an operation such as {@code add} or {@code max} on two expressions that are both Nat or both Int. */
    public static Term<?> of(String name, Term<?> a, Term<?> b) {
        List<Term<?>> sorts = List.of(Formulas.sortOf(a), Formulas.sortOf(b));
        Namespace stock = Handles.open(Theory.stock());
        Declaration declaration = (stock.overloads(name).isEmpty() ? stock.widened() : stock)
                .overloads(name).stream()
                        .filter(each -> each.parameters.equals(sorts))
                        .findFirst()
                        .orElseThrow();
        return Formulas.apply(declaration.result, declaration.functor, List.of(a, b));
    }

    /** The call of the stock operation of this name that takes these expressions, at whatever sorts it is generic in. */
    public static Term<?> generic(String name, List<Term<?>> arguments) {
        for (Declaration declaration : Handles.open(Theory.stock()).widened().overloads(name)) {
            Map<Term<?>, Term<?>> sorts = new HashMap<>();
            if (declaration.parameters.size() == arguments.size()
                    && IntStream.range(0, arguments.size())
                            .allMatch(i -> Formulas.matchSort(
                                    declaration.parameters.get(i), Formulas.sortOf(arguments.get(i)), sorts))) {
                return Formulas.apply(
                        Formulas.substituteSort(declaration.result, sorts), declaration.functor, arguments);
            }
        }
        throw new IllegalArgumentException("no stock operation " + name + " takes " + arguments);
    }
}
