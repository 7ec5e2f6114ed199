package dev.relata.core.strategy;

import dev.relata.core.budget.Meter;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;

/**
 * One random draw after another: a depth-first search from the start, with bounded effort, for a single answer.
 *
 * <p>A dead end is seldom the fault of the latest choice, as when the second premise of a rule fails after the first has built a
 * large term. So while it gets no further, it jumps back over ever more choices.
 */
final class Dive {
    private static final int DEAD_ENDS_PER_JUMP = 3;
    private static final int DEAD_ENDS = 30;
    private static final int OVERSHOOTS = 3;
    private static final long STEPS = 4000;
    private static final long STEPS_PER_FUEL = 1000;
    private static final long TURN = 256;

    private final Machine machine;
    private final Chance chance;
    private final DepthFirst search;

    private int choices;
    private int deadEnds;
    /** The greatest height at which it has met a dead end. */
    private int furthest;
    /** The dead ends since it was last that far. */
    private int stalled;

    Dive(Machine machine, Chance chance) {
        this.machine = machine;
        this.chance = chance;
        this.search = new DepthFirst(machine, this);
    }

    /** Whether a draw reaches an answer, in whose state it then leaves the store. */
    boolean draw(int patience) {
        machine.failed();
        search.restart();
        chance.begin(patience);
        choices = 0;
        deadEnds = 0;
        furthest = 0;
        stalled = 0;
        Meter meter = machine.store.meter();
        long start = meter.steps();
        DepthFirst.Outcome outcome;
        do {
            outcome = search.run(TURN);
        } while (outcome == DepthFirst.Outcome.PAUSE
                && meter.steps() - start < patience * (STEPS + STEPS_PER_FUEL * chance.amountOf(Chance.ALL_FUEL)));
        return outcome == DepthFirst.Outcome.ANSWER;
    }

    /** The same alternatives, or some of them, at random. */
    Choice shuffled(Choice choice) {
        choices++;
        return choice.atRandom(chance);
    }

    /** Whether the draw may go on into a guard whose outcome depends on the strategy. */
    boolean mayRelyOnOrder() {
        return chance.mayRelyOnOrder();
    }

    /** How many choices the latest draw has made. */
    int choices() {
        return choices;
    }

    /** Whether to give up at a failure. Other alternatives seldom mend a value that has grown too large. */
    boolean isHopeless() {
        return chance.aim.overshoots() > OVERSHOOTS * chance.patience
                || deadEnds > chance.patience * (DEAD_ENDS + chance.amountOf(Chance.ALL_FUEL));
    }

    /** How many choice points to keep, of those that are left when one has run out of alternatives. */
    int retreatFrom(int height) {
        deadEnds++;
        stalled = height > furthest ? 0 : stalled + 1;
        furthest = Math.max(furthest, height);
        int period = DEAD_ENDS_PER_JUMP * chance.patience;
        if (stalled == 0 || stalled % period != 0) {
            return height;
        }
        // The lengths go 1, 2, 1, 4, 1, 2, 1, 8, so that each distance gets the same share of the effort.
        return Math.max(Math.min(height, 1), height - Integer.lowestOneBit(stalled / period));
    }
}
