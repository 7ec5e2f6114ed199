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
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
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
final class Simplifier {
    private static final Comparator<Residual> ORDER = (left, right) -> {
        int byName = left.name().compareTo(right.name());
        return byName != 0
                ? byName
                : Terms.order().compare(Terms.list(left.arguments()), Terms.list(right.arguments()));
    };

    private record Absent(Term<?> needle, Cell cell) {}

    /** Not all of these variables may have these values. */
    private record Difference(Term<?> variables, Term<?> values) {
        static Difference of(Term<?>[] pairs) {
            Term<List<Object>> variables = Terms.nil();
            Term<List<Object>> values = Terms.nil();
            for (int i = pairs.length - 2; i >= 0; i -= 2) {
                variables = Terms.cons(Cell.resolve(pairs[i]), variables);
                values = Terms.cons(Cell.resolve(pairs[i + 1]), values);
            }
            return new Difference(variables, values);
        }

        boolean isSingle() {
            return ((Compound<?>) variables).second().isGround();
        }

        // A record's own methods are linked at their first call, which takes longer than most queries.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Difference that && variables.equals(that.variables) && values.equals(that.values);
        }

        @Override
        public int hashCode() {
            return 31 * variables.hashCode() + values.hashCode();
        }
    }

    private final Store store;
    private final Map<Var<?>, Var<?>> names;
    private final List<Absent> absents = new ArrayList<>();
    /** Each is its own key. */
    private final Map<Difference, Difference> differences = new LinkedHashMap<>();

    Simplifier(Store store, Map<Var<?>, Var<?>> names) {
        this.store = store;
        this.names = names;
        for (Var<?> variable : names.keySet()) {
            Cell cell = (Cell) variable;
            for (Watcher watcher : cell.attributes().watchers()) {
                store.meter().step();
                if (watcher instanceof Disequality disequality) {
                    add(disequality.forbidden(store));
                } else if (watcher instanceof Absence absence) {
                    add(cell, Cell.resolve(absence.needle()));
                }
            }
        }
    }

    private void add(Cell cell, Term<?> needle) {
        if (cell.attributes().restriction() != null) {
            // Nothing lies inside an atom.
            add(store.unifier(cell, needle));
        } else if (isVisible(needle)) {
            absents.add(new Absent(needle, cell));
        }
    }

    private void add(Term<?> @Nullable [] pairs) {
        if (pairs == null) {
            return;
        }
        for (int i = 0; i < pairs.length; i += 2) {
            if (pairs[i] instanceof Cell cell && !mayBeEqual(cell, pairs[i + 1])) {
                return;
            }
        }
        Difference difference = Difference.of(pairs);
        if (isVisible(Functor.CONS.apply(difference.variables, difference.values))) {
            differences.putIfAbsent(difference, difference);
        }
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
        return term.isGround() || names.keySet().containsAll(term.variables());
    }

    List<Residual> disequalities() {
        // One that makes another needless binds no variable that the other does not, so each is sought by one of those.
        Map<Term<?>, List<Difference>> byVariable = new IdentityHashMap<>();
        Set<Difference> fromAbsence = new HashSet<>();
        for (Absent absent : absents) {
            store.meter().step();
            Difference difference = Difference.of(new Term<?>[] {absent.cell, absent.needle});
            fromAbsence.add(difference);
            index(difference, byVariable);
        }
        differences.values().forEach(difference -> index(difference, byVariable));
        Set<Difference> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Residual> kept = new ArrayList<>();
        for (Difference difference : differences.values()) {
            store.meter().step();
            dropped.add(difference);
            boolean isNeedless = difference.isSingle()
                    ? isRepeated(difference, fromAbsence, dropped)
                    : isImplied(difference, byVariable, dropped);
            if (!isNeedless) {
                dropped.remove(difference);
                kept.add(describe(difference));
            }
        }
        sort(kept);
        return kept;
    }

    private static void index(Difference difference, Map<Term<?>, List<Difference>> byVariable) {
        byVariable
                .computeIfAbsent(((Compound<?>) difference.variables).first(), unused -> new ArrayList<>())
                .add(difference);
    }

    /** One binding can break only a constraint that forbids just that binding, written either way round. */
    private boolean isRepeated(Difference single, Set<Difference> fromAbsence, Set<Difference> dropped) {
        Difference mirrored = new Difference(/* variables= */ single.values, /* values= */ single.variables);
        Difference twin = differences.get(mirrored);
        return fromAbsence.contains(single)
                || fromAbsence.contains(mirrored)
                || (twin != null && !dropped.contains(twin));
    }

    /** Whether another constraint would fail whenever this one does. */
    private boolean isImplied(Difference weak, Map<Term<?>, List<Difference>> byVariable, Set<Difference> dropped) {
        List<Var<?>> involved = Functor.CONS.apply(weak.variables, weak.values).variables();
        return store.supposing(weak.variables, weak.values, () -> {
            for (Var<?> variable : involved) {
                for (Difference strong : byVariable.getOrDefault(variable, List.of())) {
                    store.meter().step();
                    if (!dropped.contains(strong) && store.areEqual(strong.variables, strong.values)) {
                        return true;
                    }
                }
            }
            return false;
        });
    }

    private Residual describe(Difference difference) {
        List<Term<?>> variables = Terms.elements(rename(difference.variables));
        List<Term<?>> values = Terms.elements(rename(difference.values));
        List<Term<?>> pairs = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            Term<?> variable = variables.get(i);
            Term<?> value = values.get(i);
            boolean swap = value instanceof Var && Terms.order().compare(value, variable) < 0;
            pairs.add(swap ? Functor.CONS.apply(value, variable) : Functor.CONS.apply(variable, value));
        }
        pairs.sort(Terms.order());
        List<Term<?>> arguments = new ArrayList<>();
        pairs.forEach(pair -> arguments.addAll(((Compound<?>) pair).arguments()));
        return new Residual("=/=", arguments);
    }

    List<Residual> absences() {
        Map<Cell, Set<Term<?>>> needles = new LinkedHashMap<>();
        for (Absent absent : absents) {
            // A variable cannot contain a term that contains it.
            if (!store.occurs(absent.cell, absent.needle)) {
                needles.computeIfAbsent(absent.cell, unused -> new LinkedHashSet<>())
                        .add(absent.needle);
            }
        }
        List<Residual> kept = new ArrayList<>();
        needles.forEach((cell, terms) -> {
            for (Term<?> needle : terms) {
                store.meter().step();
                boolean[] hasAbsentPart = {false};
                needle.forEachNode(part -> hasAbsentPart[0] |= part != needle && terms.contains(part));
                if (!hasAbsentPart[0]) {
                    kept.add(new Residual("absento", List.of(rename(needle), rename(cell))));
                }
            }
        });
        sort(kept);
        return kept;
    }

    /** Puts constraints in the order in which answers show them. */
    void sort(List<Residual> residuals) {
        residuals.sort((left, right) -> {
            store.meter().step();
            return ORDER.compare(left, right);
        });
    }

    private Term<?> rename(Term<?> term) {
        return term.substitute(variable -> names.getOrDefault(variable, variable));
    }
}
