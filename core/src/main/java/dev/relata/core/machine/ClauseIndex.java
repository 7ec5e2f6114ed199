package dev.relata.core.machine;

import dev.relata.core.store.AtomKind;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the clauses that may succeed, from what their first atomic goals demand of the slots. A binding never changes
 * along a branch, so a clause that asks for something else would fail there.
 */
final class ClauseIndex {
    /** A clause needs what is in two places to be equal, or to differ. */
    record Equality(Place left, Place right, boolean equal, long others) {
        long select(Term<?> leftWhole, Term<?> rightWhole) {
            Term<?> a = left.in(leftWhole);
            Term<?> b = right.in(rightWhole);
            if (a == null || b == null || !(a == b || (a.isGround() && b.isGround()))) {
                return -1;
            } else if (a.equals(b)) {
                return equal ? -1 : others;
            }
            // Other values that differ may yet stand for one Java value, which only unification finds out.
            boolean differ = left.path.length + right.path.length == 0 || AtomKind.of(a) != null;
            return equal && differ ? others : -1;
        }
    }

    /** A clause needs what is in a place to differ from a ground term. */
    record Exclusion(Place place, Term<?> value, long others) {
        long select(Term<?> whole) {
            return value.equals(place.in(whole)) ? others : -1;
        }
    }

    final long all;
    final Column[] columns;
    final Equality[] equalities;
    final Exclusion[] exclusions;

    ClauseIndex(Block[] clauses, int filledSlots) {
        all = clauses.length == 0 ? 0 : -1L >>> (Long.SIZE - clauses.length);
        Needs needs = new Needs(filledSlots);
        for (int i = 0; i < clauses.length; i++) {
            needs.read(clauses[i], 1L << i);
        }
        List<Column> built = new ArrayList<>();
        for (Map.Entry<Place, Map<Object, Long>> entry : needs.keys.entrySet()) {
            built.add(new Column(entry.getKey(), entry.getValue()));
        }
        columns = built.toArray(new Column[0]);
        equalities = needs.equalities.toArray(new Equality[0]);
        exclusions = needs.exclusions.toArray(new Exclusion[0]);
    }

    /** A bit for each clause that is not ruled out. */
    long select(Term<?>[] slots) {
        long live = all;
        for (Column column : columns) {
            if ((live & ~column.indifferent) != 0) {
                live &= column.select(slots[column.place.slot]);
                if ((live & (live - 1)) == 0) {
                    return live;
                }
            }
        }
        for (Equality equality : equalities) {
            live &= equality.select(slots[equality.left.slot], slots[equality.right.slot]);
        }
        for (Exclusion exclusion : exclusions) {
            live &= exclusion.select(slots[exclusion.place.slot]);
        }
        return live;
    }

    /** Gathers what the clauses demand. */
    private static final class Needs {
        final Map<Place, Map<Object, Long>> keys = new TreeMap<>();
        final List<Equality> equalities = new ArrayList<>();
        final List<Exclusion> exclusions = new ArrayList<>();
        private final int filledSlots;

        /** Where the slots that the present clause fills get their terms from. */
        private final Map<Integer, Place> sources = new HashMap<>();

        private long clause;

        Needs(int filledSlots) {
            this.filledSlots = filledSlots;
        }

        void read(Block block, long bit) {
            clause = bit;
            sources.clear();
            for (Instruction op : block.ops) {
                if (op instanceof Instruction.Match match) {
                    match(placeOf(match.value), match.pattern);
                } else if (op instanceof Instruction.Differ differ) {
                    differ(differ.left, differ.right);
                } else if (op instanceof Instruction.Confine confine) {
                    demand(placeOf(confine.term), confine.kind);
                }
            }
        }

        private @Nullable Place placeOf(Pattern pattern) {
            if (pattern.shape != Pattern.Shape.SLOT) {
                return null;
            }
            return pattern.slot < filledSlots ? new Place(pattern.slot) : sources.get(pattern.slot);
        }

        private void match(@Nullable Place place, Pattern pattern) {
            Place other = placeOf(pattern);
            if (place == null) {
                return;
            } else if (other != null) {
                equalities.add(new Equality(place, other, true, ~clause));
            } else if (place.path.length == 0) {
                addKeys(place, pattern.term);
            } else if (pattern.shape == Pattern.Shape.COMPOUND || AtomKind.of(pattern.term) != null) {
                addKey(place, pattern.term);
            }
            noteSources(place, pattern);
        }

        private void noteSources(Place place, Pattern pattern) {
            if (pattern.shape == Pattern.Shape.FIRST) {
                sources.put(pattern.slot, place);
            } else if (pattern.shape == Pattern.Shape.COMPOUND) {
                for (int i = 0; i < pattern.parts.length; i++) {
                    noteSources(place.argument(i), pattern.parts[i]);
                }
            }
        }

        private void addKeys(Place place, Term<?> term) {
            addKey(place, term);
            if (term instanceof Compound<?> compound && !compound.isBinder()) {
                for (int i = 0; i < Math.min(2, compound.arity()); i++) {
                    addKey(place.argument(i), compound.argument(i));
                }
            }
        }

        private void addKey(Place place, Term<?> term) {
            if (term.isGround() || term instanceof Compound) {
                demand(place, Column.keyOf(term));
            }
        }

        private void demand(@Nullable Place place, Object keyOrKind) {
            if (place != null) {
                Map<Object, Long> column = keys.getOrDefault(place, new LinkedHashMap<>());
                column.put(keyOrKind, column.getOrDefault(keyOrKind, 0L) | clause);
                keys.put(place, column);
            }
        }

        private void differ(Pattern left, Pattern right) {
            Place one = placeOf(left);
            Place other = placeOf(right);
            if (one != null && other != null) {
                equalities.add(new Equality(one, other, false, ~clause));
            } else if (one != null && right.term.isGround()) {
                exclusions.add(new Exclusion(one, right.term, ~clause));
            } else if (other != null && left.term.isGround()) {
                exclusions.add(new Exclusion(other, left.term, ~clause));
            }
        }
    }
}
