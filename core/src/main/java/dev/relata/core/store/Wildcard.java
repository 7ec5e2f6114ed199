package dev.relata.core.store;

import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** A variable for which a disequality holds whatever its value. In a running search a {@link Bystanders} cell stands for it. */
public final class Wildcard<T> extends Var<T> {
    /** A wildcard in an answer. It prints with its number only if that says something: where it occurs twice. */
    private record Shown(int number, boolean isRepeated) {
        @Override
        public String toString() {
            return isRepeated ? "_w" + number : "_";
        }
    }

    /** A new one. */
    public Wildcard() {
        super("_");
    }

    /** The term, with the cells of wildcards in the place of these variables, and the others replaced as given. */
    public static Term<?> instance(
            Store store, Term<?> term, List<? extends Term<?>> wildcards, Map<Var<?>, Term<?>> others) {
        store.hasWildcards = true;
        Map<Term<?>, Term<?>> images = new IdentityHashMap<>(others);
        for (int i = 0; i < wildcards.size(); i++) {
            images.put(wildcards.get(i), Bystanders.forWildcard(i));
        }
        return term.substitute(variable -> images.getOrDefault(variable, variable));
    }

    /** The cells of wildcards in a resolved term. */
    static List<Var<?>> in(Term<?> term) {
        return term.variables().stream()
                .filter(variable -> Bystanders.includes((Cell) variable))
                .toList();
    }

    /** A resolved term with an atom for each wildcard. */
    static Term<?> shown(Term<?> term) {
        Map<Var<?>, Integer> uses = new IdentityHashMap<>();
        term.substitute(variable -> {
            uses.merge(variable, 1, Integer::sum);
            return variable;
        });
        Map<Var<?>, Term<?>> atoms = new IdentityHashMap<>();
        for (Var<?> wildcard : in(term)) {
            atoms.put(wildcard, Terms.opaque(new Shown(atoms.size(), uses.getOrDefault(wildcard, 0) > 1)));
        }
        return term.substitute(variable -> atoms.getOrDefault(variable, variable));
    }
}
