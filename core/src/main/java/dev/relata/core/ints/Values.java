package dev.relata.core.ints;

import static java.util.Objects.requireNonNull;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Gives an integer variable each value of its domain: in ascending order if there is a least one, in descending order
 * if there is only a greatest, and else by turns outwards from zero.
 */
public final class Values extends Choice {
    /** After this many failures in a row, propagation is asked where the next value that is worth trying lies. */
    private static final int FAILURES_BEFORE_SKIPPING = 4;

    /** So few values are simply all tried. */
    public static final long FEW = 4096;

    private final Cell variable;
    private final Block then;
    private final Term<?>[] thenSlots;
    private final boolean sequential;
    private final boolean finite;
    private final boolean twoWay;
    private @Nullable Domain ascending;
    private @Nullable Domain descending;
    private long count;
    private int failures;

    /** How far the value last given is from the first, counting the two directions as one. */
    public long rank() {
        return twoWay ? count / 2 : count - 1;
    }

    /** Each alternative goes on with the block. With {@code thenEnds}, that is known to have finitely many answers. */
    public Values(Cell variable, Block then, Term<?>[] thenSlots, boolean thenEnds) {
        Domain domain = Domain.of(variable);
        this.variable = variable;
        this.then = then;
        this.thenSlots = thenSlots;
        this.sequential = thenEnds;
        this.twoWay = domain.min() == null && domain.max() == null;
        this.finite = domain.isFinite();
        if (domain.min() != null) {
            ascending = domain;
        } else if (domain.max() != null) {
            descending = domain;
        } else {
            ascending = domain.within(Arithmetic.ZERO, null);
            descending = domain.within(null, Arithmetic.MINUS_ONE);
        }
    }

    @Override
    public @Nullable Block next(Machine machine) {
        boolean up = descending == null || (ascending != null && count % 2 == 0);
        Domain rest = up ? ascending : descending;
        if (rest == null) {
            return null;
        }
        count++;
        Store store = machine.store;
        boolean skips = failures >= FAILURES_BEFORE_SKIPPING && rest.size() > FEW;
        boolean promising = !skips
                || (Domain.narrow(store, variable, rest.min(), rest.max())
                        && store.settle()
                        && (Integer.bitCount(failures) > 1 || store.tighten()));
        Domain worthTrying = skips && promising ? Domain.of(Cell.deref(variable)) : rest;
        Numeral<?> value = requireNonNull(up ? worthTrying.min() : worthTrying.max());
        if (up) {
            ascending = promising ? rest.within(Arithmetic.add(value, Arithmetic.ONE), null) : null;
        } else {
            descending = promising ? rest.within(null, Arithmetic.subtract(value, Arithmetic.ONE)) : null;
        }
        boolean holds = promising && store.unify(variable, value.typedLike(rest.model)) && store.settle();
        failures = holds ? 0 : failures + 1;
        return holds ? machine.jump(then, thenSlots) : Block.FAIL;
    }

    @Override
    public boolean isExhausted() {
        return ascending == null && descending == null;
    }

    @Override
    public boolean isSequential() {
        return sequential;
    }

    @Override
    public long cost() {
        return finite ? 0 : count;
    }

    @Override
    public Choice atRandom(Chance chance) {
        return new DrawnValues(
                chance,
                variable,
                DrawnValues.usualRange(chance, variable, Math.max(1, thenSlots.length)),
                then,
                thenSlots);
    }
}
