package dev.relata.proofs.refute;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.term.Term;
import dev.relata.proofs.smt.facts.TheoryFacts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Looks for values that make a claim false. Each {@link Hunt} of each {@link Implication} in the claim gets turns of growing
 * length. Turns are counted in steps, so the result depends on the seed alone, unless it is stopped first.
 */
public final class Refuter {
    private static final long FIRST_TURN = 20_000;
    private static final long LAST_OF_FIRST_TURNS = 60_000;
    private static final long LONGEST_TURN = 1_500_000;

    private final Term<?> claim;
    private final SplittableRandom random;
    private final Workload work;
    private final BiPredicate<Term<?>, Meter> isDenied;
    private final List<Trials> trials = new CopyOnWriteArrayList<>();
    private volatile @Nullable Map<String, Term<?>> best;
    private volatile boolean isInFirstRounds = true;

    /** A hunt, and how long its turns are beside the others'. */
    private record Share(Hunt hunt, int weight) {}

    /**
     * A refuter for one claim, in which each sort parameter is taken to be Nat.
     *
     * @param isDenied whether a formula without variables is provably false, which decides one with relations or quantifiers
     */
    public Refuter(Term<?> generic, long seed, BooleanSupplier mustStop, BiPredicate<Term<?>, Meter> isDenied) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        for (Term<?> name : Formulas.namesIn(generic)) {
            if (!Formulas.isVariable(name)) {
                meanings.put(name, Prelude.NAT_SORT);
            }
        }
        this.claim = Formulas.substitute(generic, meanings);
        this.random = new SplittableRandom(seed);
        this.work = new Workload(mustStop);
        this.isDenied = isDenied;
    }

    /** The smallest counterexample so far, by the names of the variables. Any thread may ask. */
    public @Nullable Map<String, Term<?>> counterexample() {
        return best;
    }

    /** How many cases that meet the premises it has tested so far. Any thread may ask. */
    public long validCases() {
        return trials.stream().mapToLong(Trials::validCases).sum();
    }

    /** Whether the claim has premises to draw from, and its turns are still short. Any thread may ask. */
    public boolean isInFirstRounds() {
        return isInFirstRounds;
    }

    /** Goes on until it has shrunk a counterexample, can find none, or is stopped. */
    public void run() {
        List<Implication> implications = Implication.partsOf(claim);
        isInFirstRounds =
                implications.stream().anyMatch(part -> !part.premises().isEmpty());
        // It has facts of its own, so that it can run on another thread.
        TheoryFacts facts = new TheoryFacts();
        RandomValues values = new RandomValues(
                EquationGaps.unmatched(facts.reachedFrom(List.of(facts.lowering.lower(claim)), 1000), facts));
        List<List<Share>> parts = new ArrayList<>();
        for (Implication part : implications) {
            if (canBeMadeUp(part.variables())) {
                parts.add(huntsFor(part, values, facts));
            }
        }
        try {
            for (long turn = FIRST_TURN; !parts.isEmpty(); turn = Math.min(turn + turn / 2, LONGEST_TURN)) {
                for (List<Share> hunts : parts) {
                    if (round(hunts, turn)) {
                        return;
                    }
                }
                parts.removeIf(List::isEmpty);
                isInFirstRounds = isInFirstRounds && turn < LAST_OF_FIRST_TURNS;
            }
        } catch (Halt stopped) {
            // What it has found so far stands.
        }
    }

    /** Gives each hunt of a part a turn, and drops those that are of no more use. Whether one has succeeded. */
    private boolean round(List<Share> hunts, long turn) {
        for (Iterator<Share> each = hunts.iterator(); each.hasNext(); ) {
            Share share = each.next();
            Hunt.Progress progress = share.hunt.turn(share.weight * turn);
            if (progress == Hunt.Progress.FOUND) {
                return true;
            } else if (progress == Hunt.Progress.NONE_EXISTS) {
                hunts.clear();
                return false;
            } else if (progress == Hunt.Progress.SPENT) {
                each.remove();
            }
        }
        return false;
    }

    /** No value of an opaque sort can. */
    private static boolean canBeMadeUp(List<Term<?>> variables) {
        return Types.reachedFrom(
                        variables.stream().<Term<?>>map(Formulas::sortOf).toList(), known -> false)
                .stream()
                .allMatch(data -> data.opaqueClass == null);
    }

    private List<Share> huntsFor(Implication part, RandomValues values, TheoryFacts facts) {
        Trials own = new Trials(part, work);
        trials.add(own);
        Suspects suspects = new Suspects(own, claim, isDenied, this::note);
        VariationHunt variation = new VariationHunt(own, suspects, values, random.split());
        List<Share> hunts =
                new ArrayList<>(List.of(new Share(variation, part.premises().isEmpty() ? 2 : 6)));
        if (!part.premises().isEmpty()) {
            hunts.add(new Share(new DrawingHunt(own, variation, random.split()), 3));
        }
        hunts.add(new Share(new NarrowingHunt(own, suspects), 1));
        if (own.isEvaluable()) {
            hunts.add(new Share(
                    new LabellingHunt(work, suspects, random.split()),
                    part.premises().isEmpty() ? 14 : 4));
        }
        if (!RelationDefinition.occurIn(claim)) {
            // The solver's models know nothing of a relation's rules.
            hunts.add(new Share(new SolverHunt(own, suspects, facts), 2));
        } else if (!part.variables().isEmpty()) {
            hunts.add(new Share(new GuessingHunt(own, suspects, values, random.split(), facts), 7));
        }
        return hunts;
    }

    private void note(List<Term<?>> values) {
        Map<String, Term<?>> named = new LinkedHashMap<>();
        Quantification.freeIn(claim).forEach(variable -> named.put(variable.toString(), values.get(named.size())));
        best = named;
    }
}
