package dev.relata.core.ints;

import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Term;
import java.util.List;

/**
 * Marks an integer variable that must differ from something unknown. Over few values such demands may be impossible to
 * meet together, so the variable counts as undecided until it is bound.
 */
final class Scarce extends IntPropagator {
    private Scarce(Store store, Cell cell) {
        super(store, new Term<?>[] {cell}, false);
    }

    static void post(Store store, Cell cell) {
        List<Watcher> watchers = cell.attributes().watchers();
        store.meter().pace(watchers.size());
        for (Watcher watcher : watchers) {
            if (watcher instanceof Scarce) {
                return;
            }
        }
        new Scarce(store, cell).post(store);
    }

    @Override
    boolean prune(Store store) {
        return Cell.deref(terms[0]) instanceof Cell || retire(store);
    }

    @Override
    public Residual residual() {
        Term<?> variable = Cell.deref(terms[0]);
        return Domain.of(variable).describe(variable);
    }
}
