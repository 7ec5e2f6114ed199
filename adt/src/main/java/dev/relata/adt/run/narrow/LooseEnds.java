package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Obligation;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Disequality;
import dev.relata.core.store.MapTerms;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The sorts of some of a rule's terms, which were not ground when a goal met them. An unknown in a rule stands for any
 * value, and is not enumerated merely because it has a sort. It gets a {@link Membership} at the very end, and only if a
 * constraint on it cannot be decided or kept without its value.
 */
final class LooseEnds implements Obligation {
    /** Marks an unknown that has been given its membership. */
    private static final Watcher TAKEN = new Watcher() {
        @Override
        protected boolean wake(Store store, Cell bound) {
            return true;
        }

        @Override
        protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
            return true;
        }
    };

    private final Narrowing narrowing;
    private final Term<?>[] terms;
    private final List<Instance> sorts;
    private final boolean needsAll;
    private final Cell closed;

    /** There may be more terms than sorts. With {@code needsAll}, every unknown needs a value, as under a negation. */
    LooseEnds(Narrowing narrowing, Term<?>[] terms, List<Instance> sorts, boolean needsAll) {
        this.narrowing = narrowing;
        this.terms = terms;
        this.sorts = sorts;
        this.needsAll = needsAll;
        this.closed = narrowing.store.newCell();
    }

    @Override
    public boolean isOpen() {
        for (int i = 0; i < sorts.size() && closed.content() == null; i++) {
            if (!Cell.deref(terms[i]).isGround()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Block discharge(Machine machine, List<Obligation> open) {
        return narrowing.splitter.next(open);
    }

    /**
     * Gives memberships to the unknowns that need them, or closes all loose ends if nothing else is left to do.
     *
     * @return the block to go on with, or null if it is the enumerator's turn
     */
    static @Nullable Block tie(Narrowing narrowing, List<Obligation> open) {
        List<LooseEnds> all = new ArrayList<>();
        Set<Cell> enumerated = new HashSet<>();
        for (Obligation obligation : open) {
            if (obligation instanceof LooseEnds ends) {
                all.add(ends);
            } else if (obligation instanceof Membership member) {
                enumerated.add(member.unknown());
            }
        }
        Map<Cell, Instance> needy = new LinkedHashMap<>();
        Set<Term<?>> searched = Collections.newSetFromMap(new IdentityHashMap<>());
        // A part that has been searched for constrained unknowns may still hold others.
        all.sort(Comparator.comparing(ends -> !ends.needsAll));
        all.forEach(ends -> ends.findNeedy(searched, needy));
        needy.keySet().removeAll(enumerated);
        for (Map.Entry<Cell, Instance> each : needy.entrySet()) {
            if (Cell.deref(each.getKey()) == each.getKey()) {
                narrowing.store.watch(each.getKey(), TAKEN);
            }
            if (!Membership.post(narrowing, each.getKey(), each.getValue(), Narrowing.ANY_SIZE)) {
                return Block.FAIL;
            }
        }
        if (needy.isEmpty() && all.size() == open.size()) {
            all.forEach(ends -> narrowing.store.set(ends.closed, true));
        }
        return needy.isEmpty() && all.size() < open.size() ? null : Block.PROCEED;
    }

    private void findNeedy(Set<Term<?>> searched, Map<Cell, Instance> needy) {
        Deque<Term<?>> parts = new ArrayDeque<>(Arrays.asList(terms).subList(0, sorts.size()));
        Deque<Instance> theirSorts = new ArrayDeque<>(sorts);
        while (!parts.isEmpty()) {
            Term<?> part = Cell.deref(parts.remove());
            Instance sort = theirSorts.remove();
            if (part.isGround() || !searched.add(part)) {
                continue;
            }
            narrowing.store.meter().step();
            if (part instanceof Cell unknown) {
                if (!unknown.attributes().isWatchedBy(TAKEN) && (needsAll || isUndecided(unknown, sort))) {
                    needy.put(unknown, sort);
                }
            } else if (sort.data == Prelude.MAP && Packing.isFilledMap(part)) {
                for (Term<?> entry : MapTerms.keysAndValues(part)) {
                    // Keys are ground, so their sort does not matter.
                    parts.add(entry);
                    theirSorts.add(sort.cases().get(1).fields().get(1));
                }
            } else if (part instanceof Compound<?> cell) {
                Instance.Case own = sort.caseOf(cell.functor());
                parts.addAll(own == null ? List.of() : cell.arguments());
                theirSorts.addAll(own == null ? List.of() : own.fields());
            }
        }
    }

    private static boolean isUndecided(Cell unknown, Instance sort) {
        for (Watcher watcher : unknown.attributes().watchers()) {
            if (watcher instanceof Propagator constraint
                    ? constraint.isLive()
                    : watcher instanceof Disequality && sort.mostValues() < Instance.NO_VALUE) {
                return true;
            }
        }
        return false;
    }
}
