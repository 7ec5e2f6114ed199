package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Instance;
import dev.relata.core.machine.Chance;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An unknown's share of a random draw's fuel. However the unknown comes to be bound, the share is dealt out to its parts. */
final class FuelShare extends Watcher {
    final int fuel;
    private final RandomFilling filling;
    private final Growth growth;

    FuelShare(RandomFilling filling, Growth growth, int fuel) {
        this.filling = filling;
        this.growth = growth;
        this.fuel = fuel;
    }

    static @Nullable FuelShare on(Cell unknown) {
        for (Watcher watcher : unknown.attributes().watchers()) {
            if (watcher instanceof FuelShare share) {
                return share;
            }
        }
        return null;
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        Deque<Term<?>> terms = new ArrayDeque<>(List.of(bound));
        Deque<FuelShare> shares = new ArrayDeque<>(List.of(this));
        while (!terms.isEmpty()) {
            Term<?> term = Cell.deref(terms.pop());
            FuelShare share = shares.pop();
            if (term instanceof Cell unknown && on(unknown) == null) {
                store.watch(unknown, share);
            } else if (term instanceof Compound<?> cell && !cell.isGround()) {
                share.dealTo(cell, terms, shares);
            }
        }
        return true;
    }

    private void dealTo(Compound<?> cell, Deque<Term<?>> terms, Deque<FuelShare> shares) {
        Instance.Case own = growth.sort.caseOf(cell.functor());
        Chance chance = filling.chance;
        int parts = own == null ? 0 : growth.heirsIn(own);
        int left = Math.max(0, growth.isRecursive ? fuel - 1 : fuel);
        for (int i = 0; own != null && i < cell.arity(); i++) {
            Growth field = filling.growthOf(own.fields().get(i));
            if (field.isEndless) {
                boolean isHeir = growth.isHeir(field.sort);
                int share = isHeir ? chance.shareOf(left, parts--) : chance.shareAside(fuel);
                left -= isHeir ? share : 0;
                terms.push(cell.argument(i));
                shares.push(new FuelShare(filling, field, share));
            }
        }
    }

    @Override
    protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
        return true;
    }
}
