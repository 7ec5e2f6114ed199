package dev.relata.proofs.tree;

import dev.relata.adt.text.Diagnostic;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Theorem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What came of checking a proof.
 *
 * @param theorem the kernel's theorem, exactly when the proof is complete
 * @param derivation what the kernel checked, exactly when the proof is complete
 * @param problem where and why, if it is rejected or undetermined
 * @param counterexample the variables' values, if the claim is refuted
 * @param found the proof with what {@code auto} found in its place, if it has that step
 */
public record Report(
        Status status,
        Optional<Theorem> theorem,
        Optional<Term<?>> derivation,
        List<Hole> holes,
        Optional<Problem> problem,
        Map<String, Term<?>> counterexample,
        Optional<Proof> found) {
    /** How far a proof has come. */
    public enum Status {
        /** The kernel has accepted it. */
        PROVED,
        /** Nothing in it is wrong, but it has holes. */
        INCOMPLETE,
        /** A step does not prove what is needed of it. */
        REJECTED,
        /** The claim is false. */
        REFUTED,
        /** The budget ran out before a step was decided. */
        UNKNOWN
    }

    /** The step at a path, and what is wrong with it; that may be that it cites a name that means nothing there. */
    public record Problem(List<String> path, Diagnostic diagnostic, boolean isUnknownName) {}

    /**
     * Where {@code auto} was stuck when it gave up. The problem says it in words, and {@code Task.onStuck} gives it thus.
     *
     * @param subgoal the case that it could not close, with a further line for each thing that is known there
     * @param lemma what it would have needed, as a line {@code theorem ... by auto} to paste before the claim. No test has
     *     refuted it, but it is not proved
     * @param isEnough whether it has seen that the claim follows from that lemma
     */
    public record Stuck(String subgoal, Optional<String> lemma, boolean isEnough) {}

    /** As {@code relata run} prints it after a theorem's name. */
    @Override
    public String toString() {
        List<String> assumptions = theorem.map(Theorem::assumptions).orElse(List.of());
        return switch (status) {
            case PROVED -> assumptions.isEmpty() ? "proved" : "proved, assuming " + String.join(", ", assumptions);
            case INCOMPLETE -> "incomplete";
            case REJECTED -> "rejected";
            case UNKNOWN -> "unknown";
            case REFUTED ->
                counterexample.isEmpty()
                        ? "refuted"
                        : counterexample.entrySet().stream()
                                .map(each -> each.getKey() + ": " + each.getValue())
                                .collect(Collectors.joining(", ", "refuted by ", ""));
        };
    }
}
