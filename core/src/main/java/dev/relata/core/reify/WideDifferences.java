package dev.relata.core.reify;

import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides which disequalities of several bindings an answer needs. Here a disequality is a pair of two lists: variables, and the
 * values that they must not all have.
 */
final class WideDifferences {
    private final Store store;

    /** One that makes another needless binds no variable that the other does not, so each is sought by one of those. */
    private final Map<Term<?>, List<Compound<?>>> byVariable = new HashMap<>();

    private final Set<Term<?>> indexed = new HashSet<>();
    private final Set<Term<?>> judged = new HashSet<>();
    private final Set<Term<?>> dropped = new HashSet<>();

    /** Takes all the disequalities, as variables and values in turn, and the terms that are absent from each variable. */
    WideDifferences(Store store, List<Term<?>[]> differences, Map<Term<?>, Set<Term<?>>> needles) {
        this.store = store;
        for (Map.Entry<Term<?>, Set<Term<?>>> entry : needles.entrySet()) {
            for (Term<?> needle : entry.getValue()) {
                index(entry.getKey(), needle);
            }
        }
        for (Term<?>[] pairs : differences) {
            index(pairs);
        }
    }

    private void index(Term<?>... pairs) {
        store.meter().step();
        Compound<?> difference = asLists(pairs);
        if (pairs.length > 0 && indexed.add(difference)) {
            byVariable.computeIfAbsent(pairs[0], unused -> new ArrayList<>()).add(difference);
        }
    }

    private static Compound<?> asLists(Term<?>[] pairs) {
        Term<?> variables = Terms.nil();
        Term<?> values = Terms.nil();
        for (int i = pairs.length - 2; i >= 0; i -= 2) {
            variables = Functor.CONS.apply(pairs[i], variables);
            values = Functor.CONS.apply(pairs[i + 1], values);
        }
        return Functor.CONS.apply(variables, values);
    }

    /** False if it was asked about before, or if another that is not dropped would fail whenever this one does. */
    boolean keeps(Term<?>[] pairs) {
        Compound<?> difference = asLists(pairs);
        if (!judged.add(difference)) {
            return false;
        }
        dropped.add(difference);
        return !isImplied(difference) && dropped.remove(difference);
    }

    private boolean isImplied(Compound<?> weak) {
        List<Var<?>> involved = weak.variables();
        return store.supposing(weak.first(), weak.second(), () -> {
            for (Var<?> variable : involved) {
                for (Compound<?> strong : byVariable.getOrDefault(variable, List.of())) {
                    store.meter().step();
                    if (!dropped.contains(strong) && store.areEqual(strong.first(), strong.second())) {
                        return true;
                    }
                }
            }
            return false;
        });
    }
}
