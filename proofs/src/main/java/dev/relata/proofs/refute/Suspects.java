package dev.relata.proofs.refute;

import dev.relata.adt.access.PreparedFormula;
import dev.relata.adt.access.Shrinker;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.Undefined;
import dev.relata.adt.theory.ValueParts;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import dev.relata.proofs.refute.Trials.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes a counterexample of a case at which an implication seems to fail: shrinks it, and confirms it on the whole claim. */
final class Suspects {
    /** Four times as many where a test needs a search. */
    private static final long SHRINKING_STEPS = 3_000_000;

    private static final long MENDING_STEPS = 16_000;

    /** Where evaluation decides, mending is dear beside the other moves, and seldom needed. */
    private static final int MOST_MENDINGS = 40;

    private static final long DENYING_STEPS = 200_000L * Workload.PER_PROOF_STEP;

    /** Meets the premises and breaks the conclusion. */
    final PreparedFormula violation;

    private final Trials trials;
    private final Workload work;
    private final Term<?> claim;
    private final List<Term<?>> variables;
    private final PreparedFormula whole;
    private final BiPredicate<Term<?>, Meter> isDenied;
    private final Consumer<List<Term<?>>> listener;

    /** The steps that have gone into suspects that came to nothing. */
    private long wasted;

    /** How many more searches the present shrinking may make. */
    private int mendings;

    /**
     * For one part of a claim.
     *
     * @param isDenied whether a formula without variables can be proved false
     * @param listener is told of each counterexample on the way to the smallest
     */
    Suspects(Trials trials, Term<?> claim, BiPredicate<Term<?>, Meter> isDenied, Consumer<List<Term<?>>> listener) {
        this.trials = trials;
        this.work = trials.work;
        this.claim = claim;
        this.variables = Quantification.freeIn(claim);
        this.whole = new PreparedFormula(claim, variables);
        this.violation = new PreparedFormula(trials.implication.violation(), trials.implication.variables());
        this.isDenied = isDenied;
        this.listener = listener;
    }

    /** Whether values for all variables, which a search or the solver has found to break the implication, give a counterexample. */
    boolean pursueSolution(List<Term<?>> values) {
        List<Term<?>> inputs = trials.inputsOf(values);
        Verdict verdict = trials.test(inputs, patience(), null);
        return pursue(inputs, verdict);
    }

    /** The steps for an evaluation that is likely to be the last. */
    private long patience() {
        return Math.max(10 * Workload.LONGEST_TEST, work.spent());
    }

    /** Whether a case with this verdict gives a counterexample. */
    boolean pursue(List<Term<?>> inputs, Verdict verdict) {
        if ((verdict != Verdict.FAILS && verdict != Verdict.DOUBTFUL) || wasted > work.spent() / 2 + DENYING_STEPS) {
            return false;
        }
        long before = work.spent();
        boolean isFound;
        if (verdict == Verdict.FAILS && whole.needsSearch) {
            // A proof is dear, and easier for small values, so the search alone guides the shrinking.
            isFound = confirms(shrunk(inputs, each -> trials.retest(each) == Verdict.FAILS))
                    || confirmsAndShrinks(inputs);
        } else {
            isFound = confirmsAndShrinks(inputs);
        }
        wasted += work.spent() - before;
        return isFound;
    }

    private boolean confirmsAndShrinks(List<Term<?>> inputs) {
        if (!confirms(inputs)) {
            return false;
        }
        shrunk(inputs, each -> {
            Verdict verdict = trials.retest(each);
            return (verdict == Verdict.FAILS || verdict == Verdict.DOUBTFUL) && confirms(each);
        });
        return true;
    }

    private List<Term<?>> shrunk(List<Term<?>> inputs, Predicate<List<Term<?>>> fails) {
        long start = work.spent();
        mendings = whole.needsSearch ? Integer.MAX_VALUE : MOST_MENDINGS;
        int size = new ValueParts(inputs, trials.inputSorts).count();
        return new Shrinker(trials.inputSorts, partial -> mended(partial, start)).shrink(inputs, each -> {
            charge(start, 4L * size);
            return fails.test(each);
        });
    }

    private void charge(long start, long steps) {
        work.charge(steps);
        if (work.spent() - start > (whole.needsSearch ? 4 : 1) * SHRINKING_STEPS) {
            throw new Halt(StopReason.STEPS);
        }
    }

    private @Nullable List<Term<?>> mended(List<Term<?>> partial, long start) {
        charge(start, 0);
        if (mendings-- <= 0) {
            return null;
        }
        List<Term<?>> found = work.first(() -> violation.solve(trials.widened(partial)), MENDING_STEPS);
        return found == null ? null : trials.inputsOf(found);
    }

    /** Whether the claim evaluates to false or, where it meets a relation or a quantifier, can be proved false. */
    private boolean confirms(List<Term<?>> inputs) {
        List<Term<?>> values = trials.completed(inputs, patience()).subList(0, variables.size());
        boolean isFalse;
        try {
            isFalse = Natives.FALSE.equals(work.evaluate(whole.op, values.toArray(new Term<?>[0]), patience(), null));
        } catch (Undefined e) {
            isFalse = whole.needsSearch
                    && Boolean.TRUE.equals(work.within(DENYING_STEPS, meter -> isDenied.test(at(values), meter)));
        }
        if (isFalse) {
            listener.accept(values);
        }
        return isFalse;
    }

    private Term<?> at(List<Term<?>> values) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        variables.forEach(variable -> meanings.put(
                variable, Formulas.ofPattern(values.get(meanings.size()), Formulas.sortOf(variable), Var::name)));
        return Formulas.substitute(claim, meanings);
    }
}
