package dev.relata.proofs.format;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.proofs.format.smtlib.AssertionsAtCheck;
import dev.relata.proofs.format.smtlib.InductiveRoute;
import dev.relata.proofs.format.smtlib.Unsupported;
import dev.relata.proofs.format.tip.ScriptTranslation;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Translates a check, and hands the theorem to a client's prover. */
record TranslatingRoute(SmtScript.ClaimProver prover) implements InductiveRoute {
    /** The prover stops this much before its time, so that it can still say where it was stuck. */
    private static final Duration MARGIN = Duration.ofMillis(100);

    @Override
    public Callable<Attempt> search(AssertionsAtCheck problem, Budget left) {
        long start = System.nanoTime();
        Optional<Duration> allowed = Stream.of(left.time(), prover.share(1 + problem.laterChecks()))
                .flatMap(Optional::stream)
                .min(Comparator.naturalOrder());
        return () -> {
            try {
                ScriptTranslation translation = ScriptTranslation.of(problem);
                if (translation == null) {
                    return Attempt.NONE;
                }
                Budget budget = allowed.map(time -> time.minus(MARGIN).minusNanos(System.nanoTime() - start))
                        .map(time -> left.time(time.isNegative() ? Duration.ZERO : time))
                        .orElse(left);
                SmtScript.ClaimProver.Result result = prover.prove(new InductiveProblem(translation), budget);
                return new Attempt(result.certificate(), result.remark());
            } catch (Unsupported e) {
                return new Attempt(Optional.empty(), Optional.of(e.reason.message()));
            } catch (InputException e) {
                return new Attempt(
                        Optional.empty(), Optional.of(e.errors().get(0).message()));
            }
        };
    }

    @Override
    public Optional<String> flawOf(AssertionsAtCheck problem, Source certificate) {
        try {
            ScriptTranslation translation = ScriptTranslation.of(problem);
            return translation == null
                    ? Optional.of("this is a proof of a claim, but no assertion denies one")
                    : prover.flawOf(new InductiveProblem(translation), certificate);
        } catch (Unsupported e) {
            return Optional.of(e.reason.message());
        } catch (InputException e) {
            return Optional.of(e.errors().get(0).message());
        }
    }
}
