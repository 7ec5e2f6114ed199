package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Closure;
import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;

/** A call of a function that another call has still to give. */
final class AwaitedFunction extends Propagator {
    private final Narrowing narrowing;
    private final Term<?> function;
    private final Term<?> argument;
    private final Term<?> result;
    private final Caller origin;

    AwaitedFunction(Narrowing narrowing, Term<?> function, Term<?> argument, Term<?> result, Caller origin) {
        super(narrowing.store, true);
        this.narrowing = narrowing;
        this.function = function;
        this.argument = argument;
        this.result = result;
        this.origin = origin;
    }

    @Override
    protected boolean propagate(Store store) {
        Term<?> known = Cell.deref(function);
        if (known instanceof Cell unknown) {
            store.watch(unknown, this);
            return true;
        }
        return retire(store)
                && narrowing.call(Closure.bodyOf(known), Closure.argumentsOf(known, argument, 0), result, origin);
    }

    @Override
    public Residual residual() {
        return new Residual("applies", Cell.resolveAll(new Term<?>[] {function, argument, result}));
    }
}
