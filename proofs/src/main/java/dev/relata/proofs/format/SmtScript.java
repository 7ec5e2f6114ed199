package dev.relata.proofs.format;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StoppedException;
import dev.relata.proofs.format.smtlib.InductiveRoute;
import dev.relata.proofs.format.smtlib.ProofReplay;
import dev.relata.proofs.format.smtlib.ScriptInterpreter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A run of an SMT-LIB script, which may arrive in parts. */
public final class SmtScript {
    /** Where responses go, and where budgets come from. */
    public interface Client {
        void respond(String response);

        /** The cause of an error, an {@code unsupported} or an {@code unknown}. */
        void explain(Diagnostic reason);

        Budget budget();

        /**
         * Sends later responses, or later explanations, to {@code stdout}, {@code stderr} or a file.
         *
         * @throws InputException at the position, if it will not
         */
        default void redirect(boolean isRegular, String channel, Position at) {}
    }

    /** Proves the claims that checks deny, and replays those proofs. */
    public interface ClaimProver {
        /** A certificate that the kernel has accepted, if there is one, and what else the user should hear. */
        record Result(Optional<String> certificate, Optional<String> remark) {}

        /** The time for one of so many checks, if they have a limit together. */
        Optional<Duration> share(int checks);

        /** It is called on a thread of its own. */
        Result prove(InductiveProblem problem, Budget budget);

        /** Why a certificate does not prove the problem's theorem, if it does not. */
        Optional<String> flawOf(InductiveProblem problem, Source certificate);
    }

    /** The number of a check in the script, from 1, and why it is not shown to be unsat, if it is not. */
    public record Verdict(int check, Optional<Diagnostic> flaw) {}

    private final ScriptInterpreter interpreter;

    /** One with the solver alone. */
    public SmtScript(Client client, @Nullable StringBuilder proofs) {
        this(client, null, proofs);
    }

    /** The refutations are appended to a text, if there is one. */
    public SmtScript(Client client, @Nullable ClaimProver prover, @Nullable StringBuilder proofs) {
        ScriptInterpreter.Channels channels = new ScriptInterpreter.Channels(
                client::respond,
                client::explain,
                (name, at) -> client.redirect(true, name, at),
                (name, at) -> client.redirect(false, name, at));
        this.interpreter = new ScriptInterpreter(channels, client::budget, routeTo(prover), proofs);
    }

    private static @Nullable InductiveRoute routeTo(@Nullable ClaimProver prover) {
        return prover == null ? null : new TranslatingRoute(prover);
    }

    /** Replays the refutations of the solver alone. */
    public static List<Verdict> check(Source script, Source proof, Supplier<Budget> budgets) {
        return check(script, proof, budgets, null);
    }

    /**
     * Replays written refutations without search, and gives a verdict for each check that they are about.
     *
     * @throws InputException if the text is no refutation of a known version
     * @throws StoppedException if the budget of a check, in which a step is a line, runs out
     */
    public static List<Verdict> check(
            Source script, Source proof, Supplier<Budget> budgets, @Nullable ClaimProver prover) {
        try {
            return ProofReplay.check(script, proof, () -> new Meter(budgets.get()), routeTo(prover)).stream()
                    .map(verdict -> new Verdict(verdict.getKey(), verdict.getValue()))
                    .toList();
        } catch (Halt halt) {
            throw new StoppedException(halt.reason());
        }
    }

    /** Runs a part's commands, up to exit or to what cannot be read; false after exit. */
    public boolean execute(Source part) {
        return interpreter.execute(part);
    }

    public boolean hasBadInput() {
        return interpreter.hasBadInput;
    }

    public boolean hasUnknown() {
        return interpreter.hasUnknown;
    }

    public String statistics() {
        return interpreter.statistics();
    }
}
