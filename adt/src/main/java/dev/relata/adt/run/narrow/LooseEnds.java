package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Domain;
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
import dev.relata.core.term.Terms;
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
import java.util.function.BiConsumer;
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

    /** A nested data type has ever more sorts in it; beyond so many, one of them is taken to be finite. */
    private static final int MOST_SORTS = 1000;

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
        Map<Cell, Instance> unknowns = new LinkedHashMap<>();
        Set<Cell> needy = new HashSet<>();
        Set<Term<?>> searched = Collections.newSetFromMap(new IdentityHashMap<>());
        // No part is searched twice, so those that need all their unknowns go first.
        all.sort(Comparator.comparing(ends -> !ends.needsAll));
        for (LooseEnds ends : all) {
            ends.forEachUnknown(searched, (unknown, sort) -> {
                unknowns.put(unknown, sort);
                if (ends.needsAll) {
                    needy.add(unknown);
                }
            });
        }
        for (Map.Entry<Cell, Instance> each : unknowns.entrySet()) {
            if (mayBeNegative(each.getKey(), each.getValue())) {
                return narrowing.confine(each.getKey(), Prelude.NAT_SORT) ? Block.PROCEED : Block.FAIL;
            }
            addUndecided(narrowing.store, each.getKey(), unknowns, needy);
        }
        unknowns.keySet()
                .removeIf(each -> !needy.contains(each)
                        || enumerated.contains(each)
                        || each.attributes().isWatchedBy(TAKEN));
        unknowns.keySet().forEach(each -> narrowing.store.watch(each, TAKEN));
        for (Map.Entry<Cell, Instance> each : unknowns.entrySet()) {
            if (!Membership.post(narrowing, each.getKey(), each.getValue(), Narrowing.ANY_SIZE)) {
                return Block.FAIL;
            }
        }
        if (unknowns.isEmpty() && all.size() == open.size()) {
            all.forEach(ends -> narrowing.store.set(ends.closed, true));
        }
        return unknowns.isEmpty() && all.size() < open.size() ? null : Block.PROCEED;
    }

    private void forEachUnknown(Set<Term<?>> searched, BiConsumer<Cell, Instance> action) {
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
                action.accept(unknown, sort);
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

    /** A comparison that serves all sorts, such as that of a set's elements, takes any number for an integer. */
    private static boolean mayBeNegative(Cell unknown, Instance sort) {
        return sort.data == Prelude.NAT
                && unknown.attributes().restriction() instanceof Domain domain
                && domain.within(Arithmetic.ZERO, null) != domain;
    }

    /** Disequalities can always be met, even after further bindings, unless they may come to be about a finite sort. */
    private static void addUndecided(Store store, Cell unknown, Map<Cell, Instance> sorts, Set<Cell> needy) {
        for (Watcher watcher : unknown.attributes().watchers()) {
            Term<?>[] forbidden = watcher instanceof Disequality differing ? differing.forbidden(store) : null;
            if (watcher instanceof Propagator constraint && constraint.isLive()) {
                needy.add(unknown);
            } else if (forbidden != null) {
                for (Var<?> other : Terms.list(Cell.resolveAll(forbidden)).variables()) {
                    Instance sort = sorts.get((Cell) other);
                    if (sort != null && hasFiniteParts(sort)) {
                        needy.add((Cell) other);
                    }
                }
            }
        }
    }

    private static boolean hasFiniteParts(Instance whole) {
        Set<Instance> seen = new HashSet<>(Set.of(whole));
        Deque<Instance> unread = new ArrayDeque<>(seen);
        while (!unread.isEmpty()) {
            Instance sort = unread.remove();
            if (sort.mostValues() < Instance.NO_VALUE || seen.size() > MOST_SORTS) {
                return true;
            }
            sort.cases()
                    .forEach(each -> each.fields().stream().filter(seen::add).forEach(unread::add));
        }
        return false;
    }
}
