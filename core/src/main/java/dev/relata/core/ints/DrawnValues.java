package dev.relata.core.ints;

import static java.util.Objects.requireNonNull;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/** Gives an integer variable values of its domain at random: all of them if they are few, and otherwise some, ever closer to zero. */
public final class DrawnValues extends Choice {
    private static final int FEW_VALUES = 16;
    private static final int MODERATE_VALUES = 100;
    private static final int TRIES = 6;
    private static final int DRAWS_PER_REPEAT = 5;

    private final Chance chance;
    private final Cell variable;
    private final Block then;
    private final Term<?>[] thenSlots;
    private @Nullable Domain rest;
    private long range;
    private int triesLeft;

    /** The range says how far they may lie from the member that is nearest to zero. Each goes on with the block. */
    public DrawnValues(Chance chance, Cell variable, long range, Block then, Term<?>[] thenSlots) {
        Domain domain = Domain.of(variable);
        this.chance = chance;
        this.variable = variable;
        this.then = then;
        this.thenSlots = thenSlots;
        this.rest = domain;
        this.range = range;
        this.triesLeft = domain.size() <= FEW_VALUES ? FEW_VALUES : TRIES * chance.patience;
    }

    /** The same choice, with enough tries for every value of a domain of moderate size. */
    public DrawnValues thorough() {
        triesLeft = MODERATE_VALUES * chance.patience;
        return this;
    }

    /** The range for one of so many numbers that no bound on size confines: a finite domain is drawn from evenly. */
    public static long usualRange(Chance chance, Cell variable, int count) {
        return Domain.of(variable).isFinite() && !chance.aim.isBounded()
                ? Long.MAX_VALUE / 4
                : chance.aim.rangeOfNumbers(count, chance.fuelBurnt() > 0);
    }

    @Override
    public @Nullable Block next(Machine machine) {
        Domain left = rest;
        if (left == null || triesLeft-- == 0) {
            return null;
        }
        Numeral<?> earlier = chance.random.nextInt(DRAWS_PER_REPEAT) == 0 ? chance.recall() : null;
        Numeral<?> value = earlier != null && left.contains(earlier) ? earlier : drawFrom(left);
        rest = left.without(value);
        range /= 2;
        chance.remember(value);
        return machine.store.unify(variable, value.typedLike(left.model)) ? machine.jump(then, thenSlots) : Block.FAIL;
    }

    private Numeral<?> drawFrom(Domain domain) {
        Numeral<?> centre = domain.sample();
        Numeral<?> reach = Numeral.unbounded(range);
        Domain near = requireNonNull(domain.within(Arithmetic.subtract(centre, reach), Arithmetic.add(centre, reach)));
        Numeral<?> least = requireNonNull(near.min());
        long width = Arithmetic.subtract(requireNonNull(near.max()), least).longValue();
        Numeral<?> point = Arithmetic.add(least, Numeral.unbounded(chance.random.nextLong(width + 1)));
        return requireNonNull(requireNonNull(near.within(point, null)).min());
    }
}
