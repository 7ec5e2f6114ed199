package dev.relata.core.reify;

import dev.relata.core.search.Residual;
import dev.relata.core.store.Absence;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Disequality;
import dev.relata.core.store.Restriction;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the disequalities and absences on an answer's variables, and drops those that say nothing: the ones that the
 * variables' kinds or other constraints imply, and the ones that a hidden variable can always satisfy.
 */
final class Simplifier implements Comparator<Residual> {
    private final Store store;
    private final Map<Var<?>, Var<?>> names;

    /** For each variable that may be compound, the terms that must be absent from it. */
    private final Map<Term<?>, Set<Term<?>>> needles = new LinkedHashMap<>();

    /** Each holds resolved variables and values in turn, which must not all be equal. */
    private final List<Term<?>[]> differences = new ArrayList<>();

    private boolean hasWideDifferences;

    Simplifier(Store store, Map<Var<?>, Var<?>> names) {
        this.store = store;
        this.names = names;
        for (Var<?> variable : names.keySet()) {
            Cell cell = (Cell) variable;
            for (Watcher watcher : cell.attributes().watchers()) {
                store.meter().step();
                if (watcher instanceof Disequality disequality) {
                    addDifference(disequality.forbidden(store));
                } else if (watcher instanceof Absence absence) {
                    addAbsence(cell, Cell.resolve(absence.needle()));
                }
            }
        }
    }

    private void addAbsence(Cell cell, Term<?> needle) {
        if (cell.attributes().restriction() != null) {
            // Nothing lies inside an atom.
            addDifference(store.unifier(cell, needle));
        } else if (isVisible(needle)) {
            Set<Term<?>> known = needles.get(cell);
            if (known == null) {
                known = new LinkedHashSet<>();
                needles.put(cell, known);
            }
            known.add(needle);
        }
    }

    private void addDifference(Term<?> @Nullable [] pairs) {
        if (pairs == null) {
            return;
        }
        for (int i = 0; i < pairs.length; i += 2) {
            if (pairs[i] instanceof Cell cell && !mayBeEqual(cell, pairs[i + 1])) {
                return;
            }
            pairs[i] = Cell.resolve(pairs[i]);
            pairs[i + 1] = Cell.resolve(pairs[i + 1]);
            if (!isVisible(pairs[i]) || !isVisible(pairs[i + 1])) {
                return;
            }
        }
        differences.add(pairs);
        hasWideDifferences |= pairs.length > 2;
    }

    private static boolean mayBeEqual(Cell cell, Term<?> value) {
        Restriction restriction = cell.attributes().restriction();
        if (restriction == null) {
            return true;
        } else if (value instanceof Cell other) {
            Restriction theirs = other.attributes().restriction();
            return theirs == null || theirs.kind() == restriction.kind();
        }
        return restriction.admits(value);
    }

    private boolean isVisible(Term<?> term) {
        return term.isGround()
                || (term instanceof Var
                        ? names.containsKey(term)
                        : names.keySet().containsAll(term.variables()));
    }

    List<Residual> disequalities() {
        WideDifferences wide = hasWideDifferences ? new WideDifferences(store, differences, needles) : null;
        List<Residual> described = new ArrayList<>();
        for (Term<?>[] pairs : differences) {
            store.meter().step();
            // One binding can break only a constraint that forbids just that binding, written either way round.
            boolean isNeedless = (pairs.length > 2 && wide != null)
                    ? !wide.keeps(pairs)
                    : isAbsent(pairs[0], pairs[1]) || isAbsent(pairs[1], pairs[0]);
            if (!isNeedless) {
                described.add(describe(pairs));
            }
        }
        described.sort(this);
        List<Residual> distinct = new ArrayList<>();
        for (int i = 0; i < described.size(); i++) {
            if (i == 0 || !described.get(i).equals(described.get(i - 1))) {
                distinct.add(described.get(i));
            }
        }
        return distinct;
    }

    private boolean isAbsent(Term<?> needle, Term<?> variable) {
        Set<Term<?>> absent = needles.get(variable);
        return absent != null && absent.contains(needle);
    }

    private Residual describe(Term<?>[] pairs) {
        Compound<?>[] bindings = new Compound<?>[pairs.length / 2];
        for (int i = 0; i < bindings.length; i++) {
            Term<?> variable = rename(pairs[2 * i]);
            Term<?> value = rename(pairs[2 * i + 1]);
            boolean swap = value instanceof Var && Terms.order().compare(value, variable) < 0;
            bindings[i] = swap ? Functor.CONS.apply(value, variable) : Functor.CONS.apply(variable, value);
        }
        if (bindings.length == 1) {
            return new Residual("=/=", List.of(bindings[0].first(), bindings[0].second()));
        }
        Arrays.sort(bindings, Terms.order());
        List<Term<?>> arguments = new ArrayList<>();
        for (Compound<?> binding : bindings) {
            arguments.addAll(binding.arguments());
        }
        return new Residual("=/=", arguments);
    }

    List<Residual> absences() {
        List<Residual> kept = new ArrayList<>();
        for (Map.Entry<Term<?>, Set<Term<?>>> entry : needles.entrySet()) {
            Cell cell = (Cell) entry.getKey();
            for (Term<?> needle : entry.getValue()) {
                store.meter().step();
                // A variable cannot contain a term that contains it.
                if (!store.occurs(cell, needle) && !hasAbsentPart(needle, cell)) {
                    kept.add(new Residual("absento", List.of(rename(needle), rename(cell))));
                }
            }
        }
        kept.sort(this);
        return kept;
    }

    private boolean hasAbsentPart(Term<?> needle, Cell cell) {
        if (!(needle instanceof Compound)) {
            return false;
        }
        List<Term<?>> parts = new ArrayList<>();
        needle.forEachNode(parts::add);
        for (Term<?> part : parts) {
            if (part != needle && isAbsent(part, cell)) {
                return true;
            }
        }
        return false;
    }

    /** The order in which answers show constraints. */
    @Override
    public int compare(Residual left, Residual right) {
        store.meter().step();
        int order = left.name().compareTo(right.name());
        List<Term<?>> ours = left.arguments();
        List<Term<?>> theirs = right.arguments();
        for (int i = 0; order == 0 && i < ours.size() && i < theirs.size(); i++) {
            order = Terms.order().compare(ours.get(i), theirs.get(i));
        }
        return order != 0 ? order : Integer.compare(ours.size(), theirs.size());
    }

    private Term<?> rename(Term<?> term) {
        if (term instanceof Var<?> variable) {
            return names.getOrDefault(variable, variable);
        }
        return term.isGround() ? term : term.substitute(variable -> names.getOrDefault(variable, variable));
    }
}
