package dev.relata.core.machine;

import dev.relata.core.store.Cell;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A slot's term, or a part of it that a clause's patterns reach. Outer places sort first. */
final class Place implements Comparable<Place> {
    final int slot;

    /** The arguments that lead from the slot's term to this place. */
    final int[] path;

    Place(int slot, int... path) {
        this.slot = slot;
        this.path = path;
    }

    Place argument(int index) {
        int[] longer = Arrays.copyOf(path, path.length + 1);
        longer[path.length] = index;
        return new Place(slot, longer);
    }

    /** What is here, dereferenced, given the slot's term; null if that does not go so deep. */
    @Nullable
    Term<?> in(Term<?> whole) {
        Term<?> term = Cell.deref(whole);
        for (int index : path) {
            if (!(term instanceof Compound<?> compound) || compound.arity() <= index) {
                return null;
            }
            term = Cell.deref(
                    index == 0 ? compound.first() : index == 1 ? compound.second() : compound.argument(index));
        }
        return term;
    }

    @Override
    public int compareTo(Place other) {
        int order = Integer.compare(path.length, other.path.length);
        order = order != 0 ? order : Arrays.compare(path, other.path);
        return order != 0 ? order : Integer.compare(slot, other.slot);
    }
}
