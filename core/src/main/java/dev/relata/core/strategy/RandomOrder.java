package dev.relata.core.strategy;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Meter;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Machine;
import dev.relata.core.reify.Reified;
import dev.relata.core.reify.Reifier;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Different answers in a seeded random order.
 *
 * <p>Most come from draws, which are sound but may miss any answer. So an interleaving search of the same goal, the sweep, stands
 * behind them. It runs only while the draws give little that is new, for as many steps as they waste, and the answers that it finds
 * are handed out at random when they give nothing. Only its end is the end, so "complete" means here what it means there.
 *
 * <p>What {@code once} keeps, and the order of what {@code findAll} lists, depend on the strategy. A draw runs them depth-first. If
 * one has, the search behind it deepens instead, which agrees; if it interleaves already, no draw may get past them.
 */
public final class RandomOrder {
    /** Draws may waste so many steps for each that leads to an answer before the sweep gets any. */
    private static final int TOLERATED_WASTE = 4;

    private static final int FRUITLESS_DRAWS = 32;
    private static final long FRUITLESS_STEPS = 100_000;
    /** The interleaving search rests while so many of its answers wait. */
    private static final int MOST_WAITING = 4096;
    /** So many answers in a row may be passed over for having the shape of an earlier one. */
    private static final int MOST_PASSED_OVER = 6;

    /** A machine with the goal loaded, and the terms whose values are wanted. So many of them make an answer; the rest explain it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    public record Start(Machine machine, Term<?>[] terms, int shown) {}

    private final Start drawn;
    private final Chance chance;
    private final Dive dive;
    private final Meter meter;
    private final long sizeBound;
    private final Supplier<Start> loader;
    private final Tally tally;
    private final List<Reified> waiting = new ArrayList<>();
    private final Map<String, Nom> noms = new HashMap<>();
    private @Nullable Sweep sweep;
    private boolean isSwept;
    /** The steps that the sweep may take. It starts in debt, so that a single draw seldom pays for one. */
    private long credit = -2000;

    private int failuresInARow;
    private int passedOver;

    private record Sweep(Start start, FairExplorer search) {}

    /**
     * @param drawn has the goal as it is rewritten for drawing, and the machine has a {@link Chance}
     * @param loader gives the goal as it is
     */
    public RandomOrder(Start drawn, Supplier<Start> loader, long sizeBound, Tally tally) {
        this.drawn = drawn;
        this.chance = requireNonNull(drawn.machine.chance);
        this.dive = new Dive(drawn.machine, chance);
        this.meter = drawn.machine.store.meter();
        this.loader = loader;
        this.sizeBound = sizeBound;
        this.tally = tally;
    }

    /** An answer that has not been given yet; null if there is none. */
    public @Nullable Reified next() {
        while (true) {
            long wasted = 0;
            for (int i = 0; i < FRUITLESS_DRAWS && wasted < FRUITLESS_STEPS && !isSwept; i++) {
                long start = meter.steps();
                Reified answer = draw();
                long steps = meter.steps() - start;
                if (answer != null) {
                    credit -= TOLERATED_WASTE * steps;
                    return answer;
                }
                wasted += steps;
                credit += steps;
                sweep();
            }
            // However well the draws did earlier, they have stopped doing so.
            credit = Math.max(credit, wasted / 2);
            sweep();
            Reified answer = takeWaiting();
            if (answer != null || isSwept) {
                return answer;
            }
        }
    }

    /** Whether it is known that no answer is left. */
    public boolean isExhausted() {
        return isSwept && waiting.isEmpty();
    }

    /** After the last answer: whether the limit on depth may have hidden others. */
    public boolean wasCutOff() {
        return sweep != null && sweep.search.wasCutOff();
    }

    private @Nullable Reified draw() {
        meter.step();
        Dimensions dimensions = reachesAnswer() ? dimensionsOf(Arrays.asList(drawn.terms)) : null;
        if (dimensions == null || dimensions.size() > sizeBound) {
            if (dimensions != null) {
                chance.aim.overshot();
            }
            chance.aim.missed(dive.choices());
            failuresInARow++;
            tally.failed();
            return null;
        }
        failuresInARow = 0;
        boolean isNewShape = !tally.hasShapeOf(dimensions);
        chance.aim.hit(dimensions.size(), dimensions.shapeSize(), isNewShape, dive.choices());
        if (chance.aim.seeksNewShape() && passedOver < MOST_PASSED_OVER && tally.passesOver()) {
            passedOver++;
            return null;
        }
        passedOver = 0;
        Reified answer = answerOf(drawn);
        if (!tally.add(shownOf(answer), dimensions, chance)) {
            chance.aim.repeated();
            return null;
        }
        return answer;
    }

    /** A draw may meet a goal before its inputs are known. If the goal as it is does so too, the interleaving search will say it. */
    private boolean reachesAnswer() {
        try {
            return dive.draw(patience(failuresInARow + 1));
        } catch (UnsupportedGoalException outOfOrder) {
            return false;
        }
    }

    private Dimensions dimensionsOf(List<Term<?>> values) {
        return Dimensions.of(values.subList(0, drawn.shown), meter);
    }

    private Reified shownOf(Reified answer) {
        return new Reified(answer.values().subList(0, drawn.shown), answer.constraints());
    }

    private Reified answerOf(Start start) {
        return Reifier.reify(start.machine.store, start.terms, noms);
    }

    /** Luby's sequence 1, 1, 2, 1, 1, 2, 4, which is within a logarithmic factor of the best effort, whatever that is. */
    private static int patience(int attempt) {
        int place = attempt;
        while (Integer.bitCount(place + 1) > 1) {
            place -= Integer.highestOneBit(place) - 1;
        }
        return Math.min((place + 1) / 2, 1 << 10);
    }

    private void sweep() {
        if (credit <= 0) {
            return;
        } else if (sweep == null) {
            Start start = loader.get();
            sweep = new Sweep(
                    start, chance.hasReliedOnOrder() ? new Deepening(start.machine) : new Interleaving(start.machine));
        }
        long last = meter.steps() + credit;
        while (!isSwept && waiting.size() < MOST_WAITING && meter.steps() < last) {
            if (sweep.search.advanceUntil(last)) {
                waiting.add(answerOf(sweep.start));
            }
            isSwept = sweep.search.isExhausted();
        }
        credit = Math.min(0, last - meter.steps());
    }

    private @Nullable Reified takeWaiting() {
        while (!waiting.isEmpty()) {
            Collections.swap(waiting, chance.random.nextInt(waiting.size()), waiting.size() - 1);
            Reified answer = waiting.remove(waiting.size() - 1);
            Dimensions dimensions = dimensionsOf(answer.values());
            if (dimensions.size() <= sizeBound && tally.add(shownOf(answer), dimensions, null)) {
                return answer;
            }
        }
        return null;
    }
}
