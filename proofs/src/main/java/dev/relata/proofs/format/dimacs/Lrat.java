package dev.relata.proofs.format.dimacs;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Source;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StoppedException;
import dev.relata.proofs.smt.sat.ProofLog;
import dev.relata.proofs.trusted.refutation.Flaw;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Optional;

/** Writes refutations of clauses in LRAT, and replays them with the trusted checker. */
public final class Lrat {
    private Lrat() {}

    /** Writes the steps that one needs. The hypotheses have the numbers from 1. */
    public static void write(ProofLog log, int root, Writer out) throws IOException {
        int[] numbers = new int[root + 1];
        int last = log.hypotheses.size();
        StringBuilder line = new StringBuilder();
        for (int step : log.ancestry(root)) {
            if (log.reason(step) == ProofLog.Reason.ASSUMPTION) {
                throw new IllegalArgumentException("LRAT has no assumptions");
            } else if (log.reason(step) == ProofLog.Reason.HYPOTHESIS) {
                numbers[step] = 1 + Arrays.binarySearch(log.hypotheses.buffer, 0, log.hypotheses.size(), step);
                continue;
            }
            numbers[step] = ++last;
            line.setLength(0);
            line.append(last);
            for (int literal : log.conclusion(step)) {
                line.append(' ').append(literal);
            }
            line.append(" 0");
            for (int parent : log.parents(step)) {
                line.append(' ').append(numbers[parent]);
            }
            out.append(line.append(" 0\n"));
        }
    }

    /** Why a text is no refutation of the clauses, if it is none. */
    public static Optional<Diagnostic> check(Cnf problem, Source proof, Budget budget) {
        return replay(problem, new LratSteps.Textual(proof), budget);
    }

    /** The same for a textual or binary proof. */
    public static Optional<Diagnostic> check(Cnf problem, String name, byte[] proof, Budget budget) {
        return replay(problem, LratSteps.of(name, proof), budget);
    }

    private static Optional<Diagnostic> replay(Cnf problem, LratSteps steps, Budget budget) {
        try {
            return replay(problem, steps, new Meter(budget));
        } catch (Halt halt) {
            throw new StoppedException(halt.reason());
        }
    }

    private static Optional<Diagnostic> replay(Cnf problem, LratSteps steps, Meter meter) {
        LratChecker checker = new LratChecker(problem.variables(), problem.clauses());
        while (steps.hasNext() && !checker.isRefuted()) {
            meter.step();
            LratSteps.Line line = steps.next();
            if (line instanceof LratSteps.Deletion deletion) {
                Arrays.stream(deletion.numbers()).forEach(checker::delete);
            } else if (line instanceof LratSteps.Addition step) {
                if (checker.has(step.number())) {
                    throw step.position().failure("there is already a clause " + step.number());
                }
                try {
                    checker.add(step.number(), step.literals(), step.hints());
                } catch (Flaw e) {
                    return Optional.of(
                            step.position().error("clause " + step.number() + " does not follow: " + e.getMessage()));
                }
            }
        }
        return checker.isRefuted()
                ? Optional.empty()
                : Optional.of(steps.position().error("the proof ends without the empty clause"));
    }
}
