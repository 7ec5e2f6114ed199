package dev.relata.adt.jvm;

import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.store.Cell;
import dev.relata.core.store.MapTerms;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Fills in what an expression leaves open of its Java values' sorts. A record may belong to several sealed interfaces,
 * so an unknown sort is chosen only when all the values that must have it are in view.
 */
public final class SortGuesser {
    private final Store store;
    private final Deque<Place> unvisited = new ArrayDeque<>();
    private final Set<Place> visited = new HashSet<>();
    private final Map<Functor, List<DataType>> candidatesByFunctor = new HashMap<>();

    private record Place(Term<?> value, Term<?> sort) {}

    /** For sorts whose unknown parts are cells of this store. */
    public SortGuesser(Store store) {
        this.store = store;
    }

    /** Notes that a Java value must have a sort. */
    public void add(Object value, Term<?> sort) {
        if (!Cell.resolve(sort).isGround()) {
            Term<?> term = Terms.val(value);
            if (term.isGround()) {
                unvisited.add(new Place(term, sort));
            }
        }
    }

    /** Chooses the sorts that the values call for. Whether each value then fits is for its encoding to find. */
    public void guess() {
        while (!unvisited.isEmpty()) {
            Map<Term<?>, List<Term<?>>> valuesByUnknown = new LinkedHashMap<>();
            for (Place place = unvisited.poll(); place != null; place = unvisited.poll()) {
                Term<?> sort = Cell.resolve(place.sort);
                if (sort instanceof Cell) {
                    valuesByUnknown
                            .computeIfAbsent(sort, unused -> new ArrayList<>())
                            .add(place.value);
                } else if (!sort.isGround() && visited.add(new Place(place.value, sort))) {
                    visitParts(place.value, sort);
                }
            }
            valuesByUnknown.forEach((unknown, values) -> {
                choose(unknown, values);
                if (!(Cell.deref(unknown) instanceof Cell)) {
                    values.forEach(value -> unvisited.add(new Place(value, unknown)));
                }
            });
        }
    }

    private void visitParts(Term<?> value, Term<?> sort) {
        DataType data = Types.dataOf(sort);
        if (JavaValues.isCollection(data)) {
            List<Term<?>> items = JavaValues.elements(value, data);
            for (Term<?> item : items == null ? List.<Term<?>>of() : items) {
                unvisited.add(new Place(item, ((Compound<?>) sort).first()));
            }
        } else if (data == Prelude.MAP && MapTerms.isMap(value)) {
            List<Term<?>> parts = MapTerms.keysAndValues(value);
            for (int i = 0; i < parts.size(); i++) {
                unvisited.add(new Place(parts.get(i), ((Compound<?>) sort).argument(i % 2)));
            }
        } else if (data != null && value instanceof Compound<?> cell) {
            Generator generator = data.generator(cell.functor());
            List<Term<?>> fields = generator == null ? List.of() : generator.fields(sort);
            for (int i = 0; i < fields.size(); i++) {
                unvisited.add(new Place(cell.argument(i), fields.get(i)));
            }
        }
    }

    private void choose(Term<?> unknown, List<Term<?>> values) {
        List<DataType> common = new ArrayList<>(candidates(values.get(0)));
        for (Term<?> value : values) {
            common.retainAll(candidates(value));
        }
        if (common.contains(Prelude.NAT)) {
            // Such numbers fit either numeric sort, so they leave the choice to the operations.
            return;
        }
        // With nothing in common, the first value's sort makes the error name another value.
        for (DataType data : common.isEmpty() ? candidates(values.get(0)) : common) {
            store.branch();
            int mark = store.mark();
            if (store.unify(unknown, Types.instantiate(data.generic(), parameter -> store.newCell()))
                    && store.settle()) {
                return;
            }
            store.abandon();
            store.undo(mark);
        }
    }

    private List<DataType> candidates(Term<?> value) {
        return value instanceof Compound<?> cell
                ? candidatesByFunctor.computeIfAbsent(cell.functor(), unused -> JavaSorts.candidates(value))
                : JavaSorts.candidates(value);
    }
}
