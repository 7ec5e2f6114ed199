package dev.relata.proofs.sat;

import static dev.relata.proofs.sat.Assignment.NO_CLAUSE;

import dev.relata.core.store.Meter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Conflict-driven clause learning. Nothing here is trusted: its models and its log are checked. */
final class Cdcl {
    /** What a search gives when no step refutes the clauses. */
    static final int NO_STEP = -1;

    /** Each run is half as long again as the last, since a hard refutation gains little from restarts. */
    private static final int FIRST_RUN = 100;

    private static final int[] EMPTY = {};

    final ProofLog log = new ProofLog();
    int variables;
    long conflicts;
    long decisions;

    private final Assignment assignment = new Assignment();
    private final DecisionOrder order = new DecisionOrder();
    private final Learnts learnts = new Learnts(assignment);
    private final Analysis analysis = new Analysis(assignment, order, learnts);
    private final Justifier justifier = new Justifier(assignment, log);
    /** The empty clause, once it follows without assumptions. */
    private int refutation = NO_STEP;

    void declareUpTo(int variable) {
        if (variable >= assignment.levels.length) {
            int capacity = Math.max(variable + 1, Math.min(2 * assignment.levels.length, SatSolver.MOST_VARIABLES + 1));
            assignment.grow(capacity);
            order.grow(capacity);
            analysis.grow(capacity);
            justifier.grow(capacity);
        }
        while (variables < variable) {
            variables++;
            order.release(Assignment.inner(-variables));
        }
    }

    void add(int[] clause) {
        assignment.backtrack(0, order);
        int step = log.hypothesis(clause);
        int[] literals = new int[clause.length];
        Arrays.setAll(literals, i -> Assignment.inner(clause[i]));
        Arrays.sort(literals);
        int[] open = new int[literals.length];
        int size = 0;
        for (int i = 0; i < literals.length; i++) {
            if (refutation != NO_STEP
                    || assignment.values[literals[i]] > 0
                    || (i > 0 && literals[i] == (literals[i - 1] ^ 1))) {
                return;
            } else if (assignment.values[literals[i]] == 0 && (i == 0 || literals[i] != literals[i - 1])) {
                open[size++] = literals[i];
            }
        }
        step = size == literals.length && size > 0 ? step : justifier.fromLiterals(open, size, literals, step);
        if (size == 0) {
            refutation = step;
        } else if (size == 1) {
            justifier.fix(open[0], step);
        } else {
            learnts.given.add(assignment.attach(open, 0, size, step, Learnts.GIVEN));
        }
    }

    /** The step of the empty clause, or {@link #NO_STEP} with a model in place. A step of the meter is a decision or a conflict. */
    int search(int[] assumptions, Meter meter) {
        assignment.backtrack(0, order);
        long run = FIRST_RUN;
        long nextRestart = conflicts + run;
        while (refutation == NO_STEP) {
            meter.step();
            int conflict = assignment.propagate();
            if (assignment.level() == 0) {
                justifier.settleUnits();
            }
            if (conflict != NO_CLAUSE) {
                learn(conflict);
            } else if (conflicts >= nextRestart) {
                run += run / 2;
                nextRestart = conflicts + run;
                assignment.backtrack(0, order);
            } else {
                learnts.forgetIfTooMany();
                int level = assignment.level();
                int literal = level < assumptions.length
                        ? Assignment.inner(assumptions[level])
                        : order.pick(assignment.values);
                if (literal == 0) {
                    return NO_STEP;
                } else if (assignment.values[literal] < 0) {
                    return justifier.fromLiterals(EMPTY, 0, new int[] {literal}, log.assumption(assumptions[level]));
                }
                decide(literal);
            }
        }
        return refutation;
    }

    /** An assumption that is already true gets an empty level, so that levels and assumptions keep in step. */
    private void decide(int literal) {
        decisions++;
        assignment.levelStarts.add(assignment.trailSize);
        if (assignment.values[literal] == 0) {
            assignment.assign(literal, NO_CLAUSE);
        }
    }

    private void learn(int conflict) {
        conflicts++;
        if (assignment.level() == 0) {
            refutation = justifier.fromClause(EMPTY, 0, conflict);
            return;
        }
        int level = analysis.analyse(conflict);
        int[] literals = analysis.learnt.buffer;
        int step = justifier.fromClause(literals, analysis.learnt.size(), conflict);
        assignment.backtrack(level, order);
        if (analysis.learnt.size() == 1) {
            justifier.fix(literals[0], step);
        } else {
            assignment.assign(literals[0], learnts.add(analysis.learnt, step));
        }
        order.decay();
        learnts.countConflict();
    }

    BitSet model() {
        BitSet model = new BitSet();
        IntStream.rangeClosed(1, variables)
                .filter(variable -> assignment.values[2 * variable] > 0)
                .forEach(model::set);
        return model;
    }

    /** The step that concludes a literal that is true at level 0, or {@link #NO_STEP}. */
    int stepOfFixed(int literal) {
        assignment.backtrack(0, order);
        return Math.abs(literal) <= variables && assignment.values[Assignment.inner(literal)] > 0
                ? justifier.unitOf(Math.abs(literal))
                : NO_STEP;
    }
}
