package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Term;
import dev.relata.proofs.refute.Refuter;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.smt.theory.Triggers;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.logic.Node;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Proves on the caller's thread while it refutes on another, until one succeeds or the budget runs out. */
public final class AutoProver {
    /** Where the budget limits neither time nor steps. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** About what the search for a counterexample does, which counts against the budget once it is the only one left. */
    private static final int STEPS_PER_MILLISECOND = 1000;

    private static final long STEPS_BEFORE_YIELDING = 2000;
    private static final Duration LONGEST_YIELD = Duration.ofMillis(800);

    private final TheoryFacts facts;
    private final Laws laws;
    private final Meter outer;
    private final Predicate<String> isTaken;
    private final Predicate<Meter> solver;
    private final BiPredicate<Term<?>, Meter> isDenied;
    private volatile boolean isOver;
    private boolean hasYielded;
    private @Nullable Boolean isSolved;

    /** What it found; nothing of it has been checked. */
    public sealed interface Finding {}

    public record ProofFound(Proof proof) implements Finding {}

    /** A counterexample. It is late if the budget ended while it was being shrunk. */
    public record ValuesFound(Map<String, Term<?>> values, long validCases, boolean isLate) implements Finding {}

    /** Why it stopped, and where it was stuck, if it came so far. */
    public record NothingFound(StopReason reason, Optional<Report.Stuck> stuck, long validCases) implements Finding {}

    /**
     * A prover for one claim.
     *
     * @param isTaken true of each name that means something already
     * @param solver whether the step {@code smt} shows the goal
     * @param isDenied whether a formula without variables can be shown to be false
     */
    public AutoProver(
            TheoryFacts facts,
            Laws laws,
            Meter meter,
            Predicate<String> isTaken,
            Predicate<Meter> solver,
            BiPredicate<Term<?>, Meter> isDenied) {
        this.isDenied = isDenied;
        this.solver = solver;
        this.facts = facts;
        this.laws = laws;
        this.outer = meter;
        this.isTaken = isTaken;
    }

    /**
     * Searches for a proof and for a counterexample.
     *
     * @param names of the lemmas in the laws
     * @param variables the names of the variables in scope
     * @param instance unless the claim is the goal itself, it becomes a lemma, which is cited with these expressions for its variables
     * @param seed decides the random choices of the search for a counterexample
     */
    public Finding attempt(
            Term<?> claim,
            Map<Node, String> names,
            Set<String> variables,
            @Nullable Map<String, Term<?>> instance,
            long seed) {
        Refuter refuter = new Refuter(claim, seed, () -> isOver, isDenied);
        FutureTask<?> refuting = new FutureTask<>(refuter::run, true);
        Thread thread = new Thread(refuting, "relata refuter");
        thread.setDaemon(true);
        thread.start();
        try {
            return prove(facts.lowering.lower(claim), names, variables, instance, refuter, refuting);
        } finally {
            isOver = true;
            awaitEnd(thread);
        }
    }

    private Finding prove(
            Node claim,
            Map<Node, String> lemmaNames,
            Set<String> variables,
            @Nullable Map<String, Term<?>> instance,
            Refuter refuter,
            Future<?> refuting) {
        long start = outer.steps();
        Meter meter = meter(() -> {
            if (outer.steps() - start > STEPS_BEFORE_YIELDING) {
                yieldTo(refuter, refuting);
            }
            return refuter.counterexample() != null;
        });
        Names names = new Names(facts.lowering, isTaken);
        ProofSearch search = null;
        StopReason reason = StopReason.INCOMPLETE;
        try {
            // Where no operation has equations, the solver is likelier to succeed than any induction.
            boolean isPlain = claim.subterms().stream().noneMatch(Triggers::isCall);
            if (claim.size <= Laws.LARGEST_TERM && !(isPlain && isSolved(meter))) {

                search = new ProofSearch(facts, laws, meter, names, claim);
                Writeup.Found found = search.run(variables, () -> isSolved(meter));
                if (found != null) {
                    isOver = true;
                    Writeup writeup = new Writeup(found, outer, lemmaNames, isTaken);
                    return new ProofFound(
                            instance == null
                                    ? writeup.of(found.outline())
                                    : writeup.through(claim, found.outline(), instance));
                }
            }
            if (isSolved(meter)) {
                return new ProofFound(Proof.of(new Step.Smt(List.of())));
            }
            await(refuting, meter);
        } catch (Halt halt) {
            reason = reasonOf(halt);
        }
        if (refuter.counterexample() != null) {
            return shrunk(refuter, refuting);
        }
        rethrowFailure(refuting);
        return new NothingFound(
                reason,
                Optional.ofNullable(search == null ? null : search.impasse())
                        .map(impasse -> impasse.explained(new Vocabulary(facts.lowering, names), isTaken)),
                refuter.validCases());
    }

    /**
     * Most false claims fall to the refuter's first rounds, and most easy proofs are found sooner still. On few cores a longer
     * search for a proof would slow those rounds down by half, so it waits for them, once. That takes no steps, and decides nothing.
     */
    private void yieldTo(Refuter refuter, Future<?> refuting) {
        if (hasYielded) {
            return;
        }
        hasYielded = true;
        Duration share = outer.budget().time().orElse(PATIENCE).dividedBy(12);
        long end = System.nanoTime() + (share.compareTo(LONGEST_YIELD) < 0 ? share : LONGEST_YIELD).toNanos();
        while (refuter.isInFirstRounds() && !refuting.isDone() && System.nanoTime() - end < 0) {
            LockSupport.parkNanos(1_000_000);
            outer.poll();
        }
    }

    private Finding shrunk(Refuter refuter, Future<?> refuting) {
        boolean isLate = false;
        try {
            await(refuting, meter(() -> false));
        } catch (Halt halt) {
            // This passes on what a callback has thrown.
            reasonOf(halt);
            isLate = true;
        }
        return new ValuesFound(requireNonNull(refuter.counterexample()), refuter.validCases(), isLate);
    }

    private static void await(Future<?> refuting, Meter meter) {
        while (!refuting.isDone()) {
            LockSupport.parkNanos(1_000_000);
            meter.charge(STEPS_PER_MILLISECOND);
            meter.poll();
        }
        rethrowFailure(refuting);
    }

    private boolean isSolved(Meter meter) {
        isSolved = isSolved == null ? solver.test(meter) : isSolved;
        return isSolved;
    }

    /** A meter that passes its steps on to the caller's, and also stops when the test says so. */
    private Meter meter(BooleanSupplier isDone) {
        Meter[] own = new Meter[1];
        long before = outer.steps();
        Budget budget = Budget.unlimited()
                .steps(Math.max(0, outer.budget().steps() - before))
                .stopWhen(() -> {
                    outer.charge(before + own[0].steps() - outer.steps());
                    outer.poll();
                    return isDone.getAsBoolean();
                });
        boolean isBounded = outer.budget().time().isPresent() || outer.budget().steps() < Long.MAX_VALUE;
        own[0] = new Meter(isBounded ? budget : budget.time(PATIENCE));
        return own[0];
    }

    /** The halt of an outer meter arrives wrapped in that of the inner one. */
    private static StopReason reasonOf(Halt halt) {
        return halt.getCause() instanceof Halt cause ? reasonOf(cause) : halt.reason();
    }

    /** Running out of memory or of stack only ends the search for a counterexample. */
    private static void rethrowFailure(Future<?> refuting) {
        try {
            if (refuting.isDone()) {
                refuting.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof VirtualMachineError)) {
                throw Halt.rethrow(requireNonNull(e.getCause()));
            }
        }
    }

    private static void awaitEnd(Thread thread) {
        boolean wasInterrupted = Thread.interrupted();
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                wasInterrupted = true;
            }
        }
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
