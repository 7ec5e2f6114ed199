package dev.relata.proofs.solver;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StoppedException;
import dev.relata.proofs.smt.sat.ProofLog;
import dev.relata.proofs.trusted.refutation.Flaw;
import dev.relata.proofs.trusted.refutation.LratChecker;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The clauses of a DIMACS file, and their refutations in LRAT. */
public final class Dimacs {
    private final int variables;
    private final List<int[]> clauses;

    private Dimacs(int variables, List<int[]> clauses) {
        this.variables = variables;
        this.clauses = clauses;
    }

    /**
     * Reads a file. A wrong count of clauses is an error, since the file may have been cut short.
     *
     * @throws InputException if it is not DIMACS
     */
    public static Dimacs read(Source source) {
        Numbers numbers = new Numbers(source);
        Position header = numbers.position();
        if (!numbers.accept("p") || !numbers.accept("cnf")) {
            throw header.failure("expected the header 'p cnf VARIABLES CLAUSES'");
        }
        int variables = numbers.next(
                "the number of variables, at most " + SatSolver.MOST_VARIABLES, 0, SatSolver.MOST_VARIABLES);
        int count = numbers.next("the number of clauses", 0, Integer.MAX_VALUE);
        String expected = "0 or a literal of the header's " + variables + " variables";
        List<int[]> clauses = new ArrayList<>();
        while (numbers.hasNext()) {
            clauses.add(numbers.untilZero(expected, -variables, variables));
        }
        if (clauses.size() != count) {
            throw header.failure("the header's count of clauses is " + count + ", but the file has " + clauses.size());
        }
        return new Dimacs(variables, clauses);
    }

    /** The number of variables that the header declares. */
    public int variables() {
        return variables;
    }

    /** A new solver with these clauses. */
    public SatSolver solver() {
        SatSolver solver = new SatSolver();
        clauses.forEach(solver::addClause);
        return solver;
    }

    /**
     * Writes the steps that a proof needs, with its solver's clauses numbered from 1 in the order in which they were added.
     *
     * @throws IllegalArgumentException if it rests on an assumption
     */
    public static void writeLrat(Resolution proof, Writer out) throws IOException {
        ProofLog log = proof.log;
        int[] numbers = new int[proof.step + 1];
        int last = log.hypotheses.size();
        StringBuilder line = new StringBuilder();
        for (int step : log.ancestry(proof.step)) {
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

    /**
     * Replays a textual LRAT proof against these clauses.
     *
     * @return why it is no refutation of them, if it is none
     * @throws InputException if it is not such a proof at all
     * @throws StoppedException if the budget, in which a step is a line, runs out
     */
    public Optional<Diagnostic> checkLrat(Source proof, Budget budget) {
        return replay(new LratSteps.Textual(proof), budget);
    }

    /** The same for the {@linkplain Source#readBytes bytes} of a textual or binary proof; errors show it under the name. */
    public Optional<Diagnostic> checkLrat(String name, byte[] proof, Budget budget) {
        return replay(LratSteps.of(name, proof), budget);
    }

    private Optional<Diagnostic> replay(LratSteps steps, Budget budget) {
        try {
            return replay(steps, new Meter(budget));
        } catch (Halt halt) {
            throw new StoppedException(halt.reason());
        }
    }

    private Optional<Diagnostic> replay(LratSteps steps, Meter meter) {
        LratChecker checker = new LratChecker(variables, clauses);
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
