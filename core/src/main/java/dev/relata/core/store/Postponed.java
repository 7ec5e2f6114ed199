package dev.relata.core.store;

import dev.relata.core.search.Residual;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A constraint on binders that cannot be decided yet. It is posted anew when any of some variables is bound. */
final class Postponed extends Propagator {
    private final Residual shown;
    private final BooleanSupplier again;

    private Postponed(Store store, Residual shown, BooleanSupplier again) {
        super(store, false);
        this.shown = shown;
        this.again = again;
    }

    /** Waits for the variables of these terms; always true. */
    static boolean post(Store store, List<Term<?>> awaited, Residual shown, BooleanSupplier again) {
        Postponed postponed = new Postponed(store, shown, again);
        store.register(postponed);
        for (Term<?> term : awaited) {
            for (Var<?> variable : Cell.resolve(term).variables()) {
                store.meter().step();
                store.watch((Cell) variable, postponed);
            }
        }
        return true;
    }

    @Override
    protected boolean propagate(Store store) {
        return retire(store) && again.getAsBoolean();
    }

    @Override
    public Residual residual() {
        return new Residual(shown.name(), Cell.resolveAll(shown.arguments().toArray(new Term<?>[0])));
    }
}
