package dev.relata.proofs.solver;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StoppedException;
import dev.relata.proofs.format.dimacs.Cnf;
import dev.relata.proofs.format.dimacs.Lrat;
import java.io.IOException;
import java.io.Writer;
import java.util.Optional;

/** The clauses of a DIMACS file, and their refutations in LRAT. */
public final class Dimacs {
    private final Cnf problem;

    private Dimacs(Cnf problem) {
        this.problem = problem;
    }

    /**
     * Reads a file. A wrong count of clauses is an error, since the file may have been cut short.
     *
     * @throws InputException if it is not DIMACS
     */
    public static Dimacs read(Source source) {
        return new Dimacs(Cnf.read(source));
    }

    /** The number of variables that the header declares. */
    public int variables() {
        return problem.variables();
    }

    /** A new solver with these clauses. */
    public SatSolver solver() {
        SatSolver solver = new SatSolver();
        problem.clauses().forEach(solver::addClause);
        return solver;
    }

    /**
     * Writes the steps that a proof needs, with its solver's clauses numbered from 1 in the order in which they were added.
     *
     * @throws IllegalArgumentException if it rests on an assumption
     */
    public static void writeLrat(Resolution proof, Writer out) throws IOException {
        Lrat.write(proof.log, proof.step, out);
    }

    /**
     * Replays a textual LRAT proof against these clauses.
     *
     * @return why it is no refutation of them, if it is none
     * @throws InputException if it is not such a proof at all
     * @throws StoppedException if the budget, in which a step is a line, runs out
     */
    public Optional<Diagnostic> checkLrat(Source proof, Budget budget) {
        return Lrat.check(problem, proof, budget);
    }

    /** The same for the {@linkplain Source#readBytes bytes} of a textual or binary proof; errors show it under the name. */
    public Optional<Diagnostic> checkLrat(String name, byte[] proof, Budget budget) {
        return Lrat.check(problem, name, proof, budget);
    }
}
