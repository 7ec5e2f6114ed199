package dev.relata.proofs;

import static java.util.Objects.requireNonNull;

import dev.relata.core.Queries;
import dev.relata.core.budget.Halt;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.proofs.elaborate.Counterexamples;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tactics and ways to run provers; meant for static import. A tactic tries each hole, and fails if it fits none.
 *
 * <pre>{@code Report report = task.check(task.prove(induction("x").then(simp().orElse(smt()))));}</pre>
 */
public final class Provers {
    private static final Proof OPEN = Proof.sorry("");
    private static final Budget REFUTATION = Budget.unlimited().steps(2_000_000).answers(1);

    private Provers() {}

    static List<Hole> holesOf(Task task, Proof proof, List<String> focus) {
        return task.check(proof).holes().stream()
                .filter(hole -> hole.path().size() >= focus.size()
                        && hole.path().subList(0, focus.size()).equals(focus))
                .toList();
    }

    private static boolean isSound(Task task, Proof proof) {
        Report.Status status = task.check(proof).status();
        return status == Report.Status.PROVED || status == Report.Status.INCOMPLETE;
    }

    /** Puts the first of a hole's candidates that is not rejected in its place. */
    private static Prover tactic(Function<Hole, List<Proof>> candidates) {
        return everyHole((task, proof, focus) -> holesOf(task, proof, focus).stream()
                .flatMap(
                        hole -> candidates.apply(hole).stream().map(candidate -> proof.replace(hole.path(), candidate)))
                .filter(attempt -> isSound(task, attempt))
                .findFirst());
    }

    /** One given step, or any given proof, which may have holes of its own. */
    public static Prover step(Proof proof) {
        return tactic(hole -> List.of(proof));
    }

    /** Closes what rewriting shows. */
    public static Prover simp() {
        return step(Proof.of(new Step.Simp()));
    }

    /** Closes what the solver shows. */
    public static Prover smt() {
        return step(Proof.of(new Step.Smt(List.of())));
    }

    /** Closes what the inductive prover shows, and leaves the proof that it found in the hole; of a false claim, gives a counterexample. */
    public static Prover auto() {
        return everyHole((task, proof, focus) -> {
            Report report = task.check(proof.replace(focus, Proof.of(new Step.Auto())));
            return report.status() == Report.Status.REFUTED
                    ? Optional.of(Counterexamples.asProof(task.formula, report.counterexample()))
                    : report.found();
        });
    }

    /** Closes what is an instance of a lemma, a hypothesis or an equation. */
    public static Prover use(String name) {
        return step(Proof.of(new Step.Cite(name)));
    }

    /** Rewrites the goal with a lemma, a hypothesis or an equation, from left to right. */
    public static Prover rewrite(String name) {
        return step(Proof.of(new Step.Rewrite(), Proof.of(new Step.Cite(name)), OPEN));
    }

    /** The first of some steps with cases that fits. Each case is an open child in the tree. */
    private static Prover opening(Step... steps) {
        Prover first =
                tactic(hole -> Stream.of(steps).map(step -> Proof.of(step)).toList());
        return everyHole((task, proof, focus) -> first.apply(task, proof, focus).map(split -> {
            Proof opened = split;
            for (Hole missing : holesOf(task, split, focus)) {
                opened = opened.replace(missing.path(), OPEN);
            }
            return opened;
        }));
    }

    /** Gives an open child for each generator of an expression's sort, or for each rule that can derive a premise. */
    public static Prover cases(String expression) {
        return opening(new Step.Cases(expression));
    }

    /**
     * Gives an open child, with its induction hypotheses, for each generator of a variable's sort; or, for a premise such as
     * {@code even(n)}, for each rule that can derive it.
     */
    public static Prover induction(String subject) {
        return opening(new Step.Induction(subject, List.of()), new Step.RuleInduction(subject, List.of()));
    }

    /** Gives the open children {@code base}, {@code up(i)} and {@code down(i)} of an induction on an Int from a bound. */
    public static Prover inductionFrom(String variable, String bound) {
        return opening(new Step.InductionFrom(variable, bound));
    }

    /** Puts a new variable in place of an expression. */
    public static Prover generalise(String expression, String variable) {
        return step(Proof.of(new Step.Generalise(variable, expression), OPEN));
    }

    /** Moves an implication's condition into the hypotheses. */
    public static Prover assume(String name) {
        return step(Proof.of(new Step.Assume(name), OPEN));
    }

    /** Closes a goal whose hypotheses contradict each other. */
    public static Prover contradiction() {
        return tactic(hole -> hole.hypotheses().keySet().stream()
                .map(name -> Proof.of(new Step.Contradiction(), Proof.of(new Step.Cite(name))))
                .toList());
    }

    /** Replaces the whole proof by a counterexample, if a short search finds one. */
    public static Prover refute() {
        return (task, proof, focus) -> Queries.solve(task.claim.not()).within(REFUTATION).stream()
                .filter(answer -> answer.terms().stream().allMatch(Term::isGround))
                .findFirst()
                .map(answer -> {
                    Map<String, Term<?>> values = new LinkedHashMap<>();
                    answer.variables().forEach(variable -> values.put(variable.name(), answer.term(variable)));
                    return Counterexamples.asProof(task.formula, values);
                });
    }

    /** Runs a prover on each hole by itself, so that its failing on one does not undo its work on another. */
    public static Prover everyHole(Prover prover) {
        return (task, proof, focus) -> {
            Proof result = proof;
            for (Hole hole : holesOf(task, proof, focus)) {
                result = prover.apply(task, result, hole.path()).orElse(result);
            }
            return result == proof ? Optional.empty() : Optional.of(result);
        };
    }

    /** Like {@link #everyHole}, on an executor. A result that does not fit with those before it is dropped. */
    public static Prover inParallel(Prover prover, Executor executor) {
        return (task, proof, focus) -> {
            List<Hole> holes = holesOf(task, proof, focus);
            List<CompletableFuture<Optional<Proof>>> attempts = holes.stream()
                    .map(hole -> CompletableFuture.supplyAsync(
                            () -> prover.apply(task, proof, hole.path()).flatMap(done -> done.at(hole.path())),
                            executor))
                    .toList();
            CompletableFuture.allOf(attempts.toArray(new CompletableFuture<?>[0]))
                    .exceptionally(thrown -> null)
                    .join();
            Proof result = proof;
            for (int i = 0; i < holes.size(); i++) {
                Optional<Proof> part = outcome(attempts.get(i));
                Proof merged = part.isPresent() ? result.replace(holes.get(i).path(), part.get()) : result;
                result = merged != result && isSound(task, merged) ? merged : result;
            }
            return result == proof ? Optional.empty() : Optional.of(result);
        };
    }

    private static Optional<Proof> outcome(CompletableFuture<Optional<Proof>> attempt) {
        try {
            return attempt.join();
        } catch (CompletionException e) {
            throw Halt.rethrow(requireNonNull(e.getCause()));
        }
    }

    /**
     * Replays an old proof, perhaps from before the theory changed. What still holds is kept; each step that does not
     * becomes a hole, as a new case is; and only those holes go to the prover. Never fails.
     */
    public static Prover checkAndExtend(Proof old, Prover prover) {
        return (task, proof, focus) -> {
            Proof kept = proof.replace(focus, old);
            for (Report report = task.check(kept);
                    report.status() == Report.Status.REJECTED;
                    report = task.check(kept)) {
                Report.Problem problem = report.problem().orElseThrow();
                Proof mended = withoutProblem(kept, problem, focus);
                if (mended.equals(kept)) {
                    return Optional.of(proof);
                }
                kept = mended;
            }
            return everyHole(prover).attempt().apply(task, kept, focus);
        };
    }

    /** A broken step takes its whole case with it, since its neighbours were written to fit it. */
    private static Proof withoutProblem(Proof proof, Report.Problem problem, List<String> focus) {
        List<String> path = problem.path();
        while (path.size() > focus.size() && path.get(path.size() - 1).matches("\\d+")) {
            path = path.subList(0, path.size() - 1);
        }
        if (path.size() <= focus.size()) {
            return proof.replace(focus, Proof.sorry(problem.diagnostic().message()));
        }
        List<String> above = path.subList(0, path.size() - 1);
        Proof parent = proof.at(above).orElseThrow();
        Map<String, Proof> cases = new LinkedHashMap<>(parent.children());
        cases.remove(path.get(path.size() - 1));
        return proof.replace(above, Operands.of(parent).attachedTo(Proof.of(parent.step(), cases)));
    }
}
