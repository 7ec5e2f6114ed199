package dev.relata.core;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Unifies a term with each value of an iterable. */
final class Drawing extends Choice {
    private final Term<?> term;
    private final Iterator<?> values;
    private final boolean isCollection;
    private long drawn;

    Drawing(Term<?> term, Iterable<?> source) {
        this.term = term;
        this.values = source.iterator();
        this.isCollection = source instanceof Collection;
    }

    @Override
    public @Nullable Block next(Machine machine) {
        if (!isCollection) {
            machine.store.meter().poll();
        }
        if (!values.hasNext()) {
            return null;
        }
        drawn++;
        Term<?> value = Terms.val(values.next());
        if (!value.isGround()) {
            throw new UnsupportedGoalException("each draws values, but " + value.toString(4, 20) + " has a variable");
        }
        return machine.store.unify(term, value) ? Block.PROCEED : Block.FAIL;
    }

    @Override
    public boolean isExhausted() {
        return isCollection && !values.hasNext();
    }

    @Override
    public long cost() {
        return isCollection ? 0 : drawn;
    }

    @Override
    public boolean isRepeatable() {
        return isCollection;
    }
}
