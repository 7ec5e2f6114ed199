package dev.relata.adt.theory;

import static java.util.Objects.requireNonNull;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Some values, taken apart by their sorts so that parts can be replaced. The parts are numbered in prefix order, so those inside a
 * part follow it without a gap. A text is the list of its characters, and the index in a sequence's cell is no part.
 */
public final class ValueParts {
    /** The parent of a whole value. */
    public static final int NONE = -1;

    private final List<Term<?>> values;
    private final List<Part> parts = new ArrayList<>();

    /** A value, or a value inside one. */
    public static final class Part {
        public final Term<?> value;
        public final Instance sort;
        public final int parent;

        /** Which of its parent's fields it is, or which of the whole values. */
        public final int field;

        /** Null for a number, an opaque object and a function that is no sample. */
        public final Instance.@Nullable Case generator;

        private final Term<?> view;
        private int size = 1;

        private Part(Term<?> value, Instance sort, int parent, int field) {
            this.value = value;
            this.sort = sort;
            this.parent = parent;
            this.field = field;
            this.view = Types.isPacked(sort.type) ? Packing.view(value) : value;
            this.generator = view instanceof Compound<?> cell ? sort.caseOf(cell.functor()) : null;
        }

        /** How many parts it has, itself included. */
        public int size() {
            return size;
        }

        /** The values of its generator's fields. */
        public List<Term<?>> fields() {
            return generator == null ? List.of() : ((Compound<?>) view).arguments();
        }
    }

    /** Tells a part's sort from its value, where its place does not. */
    @FunctionalInterface
    public interface Refinement {
        /** For values whose sorts say all. */
        Refinement NONE = (value, declared) -> declared;

        Instance of(Term<?> value, Instance declared);
    }

    /** Takes apart values of these sorts. */
    public ValueParts(List<Term<?>> values, List<Instance> sorts) {
        this(values, sorts, Refinement.NONE);
    }

    /** The same, with each part's sort refined. */
    public ValueParts(List<Term<?>> values, List<Instance> sorts, Refinement refinement) {
        this.values = values;
        Deque<Part> waiting = new ArrayDeque<>();
        for (int i = values.size() - 1; i >= 0; i--) {
            waiting.push(new Part(values.get(i), refinement.of(values.get(i), sorts.get(i)), NONE, i));
        }
        while (!waiting.isEmpty()) {
            Part part = waiting.pop();
            List<Instance> fields = part.generator == null ? List.of() : part.generator.fields();
            for (int i = fields.size() - 1; i >= 0; i--) {
                if (i != 1 || part.sort.data != Prelude.SEQUENCE) {
                    Term<?> field = ((Compound<?>) part.view).argument(i);
                    waiting.push(new Part(field, refinement.of(field, fields.get(i)), parts.size(), i));
                }
            }
            parts.add(part);
        }
        for (int i = parts.size() - 1; i >= 0; i--) {
            if (get(i).parent != NONE) {
                get(get(i).parent).size += get(i).size;
            }
        }
    }

    /** The whole values. */
    public List<Term<?>> values() {
        return values;
    }

    /** The number of parts. */
    public int count() {
        return parts.size();
    }

    /** The part with a number. */
    public Part get(int number) {
        return parts.get(number);
    }

    /** Whether an unknown can stand in a part's place: no set, multiset, sequence, map or text is around it. */
    public boolean mayBeUnknown(int number) {
        for (int above = get(number).parent; above != NONE; above = get(above).parent) {
            if (requireNonNull(get(above).generator).generator().declaration().functor instanceof Op) {
                return false;
            }
        }
        return true;
    }

    /** The parts that have a part's place in another value, or in another field of a generator above it. */
    public List<Integer> counterparts(int number) {
        List<Integer> found = new ArrayList<>();
        Deque<Integer> path = new ArrayDeque<>();
        for (int own = number; own != NONE; own = get(own).parent) {
            int parent = get(own).parent;
            int end = parent == NONE ? count() : parent + get(parent).size;
            for (int other = parent + 1; other < end; other += get(other).size) {
                int reached = other != own && haveOneSort(own, other) ? follow(other, path) : NONE;
                if (reached != NONE && haveOneSort(number, reached)) {
                    found.add(reached);
                }
            }
            path.push(get(own).field);
        }
        return found;
    }

    /** Whether two parts can stand in each other's places. */
    public boolean haveOneSort(int first, int second) {
        return get(first).sort.type.equals(get(second).sort.type);
    }

    private int follow(int start, Iterable<Integer> fields) {
        int at = start;
        for (int field : fields) {
            int end = at + get(at).size;
            at++;
            while (at < end && get(at).field != field) {
                at += get(at).size;
            }
            if (at == end) {
                return NONE;
            }
        }
        return at;
    }

    /** The values with some parts replaced, by their numbers. Of two nested replacements, the outer one counts. */
    public List<Term<?>> with(Map<Integer, Term<?>> replacements) {
        List<Term<?>> changed = new ArrayList<>(values);
        TreeMap<Integer, Term<?>[]> unbuilt = new TreeMap<>();
        replacements.forEach((number, value) -> put(get(number), value, changed, unbuilt));
        while (!unbuilt.isEmpty()) {
            Map.Entry<Integer, Term<?>[]> innermost = unbuilt.pollLastEntry();
            Part part = get(innermost.getKey());
            if (!replacements.containsKey(innermost.getKey())) {
                put(part, build(requireNonNull(part.generator), innermost.getValue()), changed, unbuilt);
            }
        }
        return changed;
    }

    private void put(Part part, Term<?> given, List<Term<?>> changed, Map<Integer, Term<?>[]> unbuilt) {
        // A number keeps the Java class of the one that it replaces.
        Term<?> value = given instanceof Numeral<?> number && part.value instanceof Numeral<?> old
                ? number.typedLike(old)
                : given;
        if (part.parent == NONE) {
            changed.set(part.field, value);
        } else {
            unbuilt.computeIfAbsent(part.parent, parent -> get(parent).fields().toArray(new Term<?>[0]))[part.field] =
                    value;
        }
    }

    /** The canonical value that a generator makes. The index of a sequence's cell is whatever fits. */
    public static Term<?> build(Instance.Case generator, Term<?>[] fields) {
        Functor cell = generator.generator().cell();
        if (cell == Packing.TEXT || cell == Packing.ENTRY) {
            return Packing.pack(cell.apply(fields));
        } else if (cell == CollectionCell.SEQUENCE) {
            Compound<?> rest = (Compound<?>) fields[2];
            return cell.apply(fields[0], rest.arity() == 0 ? Numeral.unbounded(0) : Natives.succ(rest.second()), rest);
        }
        Compound<?> built = cell.apply(fields);
        boolean isOutOfOrder = (cell == CollectionCell.SET || cell == CollectionCell.BAG)
                && fields[1] instanceof Compound<?> rest
                && rest.arity() > 0
                && !Natives.TRUE.equals(Natives.precedes(fields[0], rest.first()));
        return isOutOfOrder
                ? CollectionCell.collect(
                        cell == CollectionCell.SET ? Prelude.SET : Prelude.MULTISET, CollectionCell.elements(built))
                : built;
    }
}
