package dev.relata.core.search;

import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A constraint that an answer's unknown parts must still meet. The built-in names are:
 *
 * <ul>
 *   <li>{@code =/=}, with variables and values in turn: not all of those variables have those values. A value
 *       may hold wildcards, which print as {@code _}, and a binder may stand in place of a variable;
 *   <li>{@code sym}, {@code num} and {@code str}, with a variable;
 *   <li>{@code absento}, with a term and the variable in which it must not occur;
 *   <li>{@code in}, {@code sum}, {@code product}, {@code division} and {@code distinct}, for integers;
 *   <li>{@code #}, with a nom and a term in which it is not free;
 *   <li>{@code ==}, with two equal terms, of which the second may be {@code swap(a, b, term)}: that term with two noms
 *       exchanged;
 *   <li>{@code waiting}, with the term for which a goal still waits.
 * </ul>
 */
public record Residual(String name, List<Term<?>> arguments) {
    /** Copies the arguments. */
    public Residual {
        arguments = List.copyOf(arguments);
    }

    // A record's own methods are linked at their first call, which takes longer than most queries.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Residual that && name.equals(that.name) && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + arguments.hashCode();
    }

    @Override
    public String toString() {
        if ((name.equals("#") || name.equals("==")) && arguments.size() == 2) {
            return arguments.get(0) + " " + name + " " + arguments.get(1);
        } else if (!name.equals("=/=")) {
            return Terms.compound(name, arguments.toArray()).toString();
        }
        List<String> differences = new ArrayList<>();
        for (int i = 0; i + 1 < arguments.size(); i += 2) {
            differences.add(arguments.get(i) + " != " + arguments.get(i + 1));
        }
        return differences.size() == 1 ? differences.get(0) : "(" + String.join(" or ", differences) + ")";
    }
}
