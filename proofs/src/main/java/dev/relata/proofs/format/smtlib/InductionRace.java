package dev.relata.proofs.format.smtlib;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.proofs.format.smtlib.InductiveRoute.Attempt;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The inductive prover's part in one check. It starts when the solver gives up, or beside a solver that takes long, and
 * shares no term with it. As the solver's test for stopping, it is true once there is a certificate.
 */
final class InductionRace implements BooleanSupplier {
    private static final long HEAD_START_NANOS = 1_000_000_000;

    private final ScriptInterpreter script;
    private final InductiveRoute route;
    private final Budget budget;
    private final long start = System.nanoTime();
    private boolean hasBegun;
    private @Nullable FutureTask<Attempt> search;
    private @Nullable Thread thread;
    private volatile boolean isOver;
    private volatile boolean hasCertificate;

    InductionRace(ScriptInterpreter script, InductiveRoute route, Budget budget) {
        this.script = script;
        this.route = route;
        this.budget = budget;
    }

    @Override
    public boolean getAsBoolean() {
        if (!hasBegun && System.nanoTime() - start > HEAD_START_NANOS) {
            begin();
        }
        return isAskedToStop() || hasCertificate();
    }

    private boolean isAskedToStop() {
        return budget.stopCallback().isPresent() && budget.stopCallback().get().getAsBoolean();
    }

    private void begin() {
        hasBegun = true;
        AssertionsAtCheck problem = script.inductiveProblem();
        if (problem != null) {
            // The budget's callbacks belong to this thread.
            Budget own = Budget.unlimited().steps(budget.steps()).stopWhen(() -> isOver);
            Budget left = budget.time()
                    .map(time -> time.minusNanos(System.nanoTime() - start))
                    .map(time -> own.time(time.isNegative() ? Duration.ZERO : time))
                    .orElse(own);
            Callable<Attempt> work = route.search(problem, left);
            search = new FutureTask<>(() -> {
                Attempt attempt = work.call();
                hasCertificate = attempt.certificate().isPresent();
                return attempt;
            });
            thread = new Thread(search, "relata induction");
            thread.setDaemon(true);
            thread.start();
        }
    }

    /**
     * What the prover comes to, once the solver is done.
     *
     * @throws Halt if the check's time runs out first, or it is asked to stop
     */
    Attempt outcome(Meter meter) {
        if (!hasBegun) {
            begin();
        }
        try {
            while (search != null && !search.isDone()) {
                LockSupport.parkNanos(1_000_000);
                meter.poll();
            }
        } catch (Halt halt) {
            if (!hasCertificate()) {
                throw halt;
            }
        }
        return result();
    }

    /** A search that has failed in any way leaves the solver alone. */
    boolean hasCertificate() {
        return hasCertificate && search != null && search.isDone();
    }

    private Attempt result() {
        try {
            return search == null || !search.isDone() ? Attempt.NONE : search.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Attempt.NONE;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof VirtualMachineError) {
                return Attempt.NONE;
            }
            throw Halt.rethrow(requireNonNull(e.getCause()));
        }
    }

    /** Leaves no thread behind, unless this one is interrupted. */
    void end() {
        isOver = true;
        try {
            if (thread != null) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
