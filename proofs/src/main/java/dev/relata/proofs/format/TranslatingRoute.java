package dev.relata.proofs.format;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.proofs.format.smtlib.AssertionsAtCheck;
import dev.relata.proofs.format.smtlib.InductiveRoute;
import dev.relata.proofs.format.smtlib.Unsupported;
import dev.relata.proofs.format.tip.ScriptTranslation;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;

/** Translates a check, and hands the theorem to a client's prover. */
record TranslatingRoute(SmtScript.ClaimProver prover) implements InductiveRoute {
    @Override
    public Callable<Attempt> search(AssertionsAtCheck problem, BooleanSupplier isOver) {
        Budget share = prover.share(1 + problem.laterChecks());
        // The client's callbacks belong to its own thread.
        Budget own = Budget.unlimited().steps(share.steps()).stopWhen(isOver);
        Budget budget = share.time().map(own::time).orElse(own);
        return () -> {
            try {
                ScriptTranslation translation = ScriptTranslation.of(problem);
                if (translation == null) {
                    return Attempt.NONE;
                }
                SmtScript.ClaimProver.Result result = prover.prove(new InductiveProblem(translation), budget);
                return new Attempt(result.certificate(), result.remark());
            } catch (Unsupported e) {
                return new Attempt(Optional.empty(), Optional.of(e.reason.message()));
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
