package dev.relata.core.ints;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;

/** Gives values to the variables of a list, those with finite domains first. */
public final class Labeller implements Procedure {
    private final boolean smallestFirst;
    private final Block again;
    private final Block begin;

    /** Takes the variables in the list's order, or the one with the fewest values first. */
    @SuppressWarnings("this-escape")
    public Labeller(boolean smallestFirst) {
        this.smallestFirst = smallestFirst;
        this.again = Block.of(this::label);
        this.begin = Block.of(this::begin);
    }

    /** The one argument is the list. */
    @Override
    public Block enter(Machine machine, Term<?>[] arguments) {
        Term<?> list = Cell.resolve(arguments[0]);
        Term<?>[] terms;
        try {
            terms = Terms.elements(list).toArray(new Term<?>[0]);
        } catch (IllegalStateException open) {
            throw new UnsupportedGoalException("cannot label " + list.toString(4, 20) + ": its length is not known");
        }
        for (Term<?> term : terms) {
            if (!Domain.all().typedLike(Numeral.of(0)).impose(machine.store, Cell.deref(term))) {
                return Block.FAIL;
            }
        }
        return machine.jump(begin, terms);
    }

    /** A variable without bounds may get them from the roots of a polynomial, which changes the order of labelling. */
    private Block begin(Machine machine, Term<?>[] terms) {
        for (Term<?> term : terms) {
            if (Cell.deref(term) instanceof Cell cell && !Domain.of(cell).isFinite()) {
                return machine.store.tighten() ? machine.jump(again, terms) : Block.FAIL;
            }
        }
        return label(machine, terms);
    }

    private Block label(Machine machine, Term<?>[] terms) {
        machine.store.meter().pace(terms.length);
        Cell best = null;
        long bestSize = Long.MAX_VALUE;
        boolean allFinite = true;
        for (Term<?> term : terms) {
            if (Cell.deref(term) instanceof Cell cell) {
                Domain domain = Domain.of(cell);
                long size = !domain.isFinite()
                        ? Long.MAX_VALUE
                        : smallestFirst ? Math.min(domain.size(), Long.MAX_VALUE - 1) : 0;
                allFinite &= size < Long.MAX_VALUE;
                if (best == null || size < bestSize) {
                    best = cell;
                    bestSize = size;
                }
            }
        }
        if (best == null) {
            return Block.PROCEED;
        }
        return machine.choose(new Values(best, again, terms, allFinite && !machine.hasDelayedGoals()));
    }
}
