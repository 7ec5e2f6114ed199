package dev.relata.proofs.smt.sat;

import static dev.relata.proofs.smt.sat.Assignment.NO_CLAUSE;
import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Meter;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The search. Its methods take a literal as a variable's number, from 1, or its negative. */
public final class Cdcl {
    public static final int MOST_VARIABLES = 1 << 28;

    /** What a search gives when no step refutes the clauses. */
    public static final int NO_STEP = -1;

    /** Each run is half as long again as the last, since a hard refutation gains little from restarts. */
    private static final int FIRST_RUN = 100;

    private static final int[] EMPTY = {};

    public final ProofLog log = new ProofLog();
    private final @Nullable Extension extension;
    private final Assignment assignment;
    private final DecisionOrder order = new DecisionOrder();
    private final Learnts learnts;
    private final Analysis analysis;
    private final Justifier justifier;
    private int variables;
    private long conflicts;
    private long decisions;
    /** The empty clause, once it follows without assumptions. */
    private int refutation = NO_STEP;
    /** A lemma of the extension whose literals are all false. */
    private int violated = NO_STEP;

    private int levelsUndone;

    public Cdcl(@Nullable Extension extension) {
        this.extension = extension;
        this.assignment = new Assignment(log, extension);
        this.learnts = new Learnts(assignment);
        this.analysis = new Analysis(assignment, order, learnts);
        this.justifier = new Justifier(assignment, log);
    }

    public long conflicts() {
        return conflicts;
    }

    public long decisions() {
        return decisions;
    }

    public void declareUpTo(int variable) {
        if (variable >= assignment.levels.length) {
            int capacity = Math.max(variable + 64, Math.min(2 * assignment.levels.length, MOST_VARIABLES + 1));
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

    /** 1 for true, -1 for false, 0 for open. */
    public int value(int literal) {
        return assignment.values[Assignment.inner(literal)];
    }

    public int trailSize() {
        return assignment.trailSize;
    }

    public int placeOf(int literal) {
        return assignment.places[Math.abs(literal)];
    }

    public int trailAt(int place) {
        return Assignment.outer(assignment.trail[place]);
    }

    /** Has the next decision on this variable make the literal true; an urgent one comes sooner. */
    public void prefer(int literal, boolean isUrgent) {
        order.release(Assignment.inner(literal));
        if (isUrgent) {
            order.bump(Math.abs(literal));
        }
    }

    /** Makes a literal true, for a reason that the extension gives when it is asked. */
    public void imply(int literal) {
        if (value(literal) == 0) {
            assignment.assign(Assignment.inner(literal), Assignment.DEFERRED);
        } else if (value(literal) < 0 && !hasConflict()) {
            conflict(requireNonNull(extension).explain(literal));
        }
    }

    /** Takes a step whose literals are all false. */
    public void conflict(int step) {
        violated = hasConflict() ? violated : step;
    }

    public boolean hasConflict() {
        return violated != NO_STEP;
    }

    /** Undoes every decision. */
    public void restart() {
        backtrack(0);
    }

    private void backtrack(int level) {
        int undone = assignment.level() - level;
        if (undone > 0) {
            assignment.backtrack(level, order);
            violated = NO_STEP;
            if (extension != null) {
                extension.pop(undone);
            }
        }
    }

    /** Adds the conclusion of a step in the log. */
    public void add(int given) {
        restart();
        int[] clause = log.conclusion(given);
        int[] literals = new int[clause.length];
        for (int i = 0; i < clause.length; i++) {
            literals[i] = Assignment.inner(clause[i]);
        }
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
        int step = size == literals.length && size > 0 ? given : justifier.fromLiterals(open, size, literals, given);
        if (size == 0) {
            refutation = step;
        } else if (size == 1) {
            justifier.fix(open[0], step);
        } else {
            learnts.given.add(assignment.attach(open, 0, size, step, Learnts.GIVEN));
        }
    }

    /** The step of the empty clause, or {@link #NO_STEP} with a model in place. A step of the meter is a decision or a conflict. */
    public int search(int[] assumptions, Meter meter) {
        restart();
        long run = FIRST_RUN;
        long nextRestart = conflicts + run;
        while (refutation == NO_STEP) {
            meter.step();
            int conflict = propagate();
            if (conflict != NO_CLAUSE) {
                learn(conflict);
            } else if (conflicts >= nextRestart) {
                run += run / 2;
                nextRestart = conflicts + run;
                restart();
            } else if (assignment.level() < assumptions.length) {
                int assumed = assumptions[assignment.level()];
                if (value(assumed) < 0) {
                    return refuted(assumed);
                }
                decide(Assignment.inner(assumed));
            } else {
                learnts.forgetIfTooMany();
                int literal = order.pick(assignment.values);
                if (literal != 0) {
                    decide(extension == null ? literal : Assignment.inner(extension.choose(Assignment.outer(literal))));
                } else if (extension == null || extension.accepts()) {
                    return NO_STEP;
                }
            }
        }
        return refutation;
    }

    /** Like {@link #search}, but it decides only the assumptions, and ends at a conflict, from which it learns. */
    public int probe(int[] assumptions) {
        restart();
        levelsUndone = 0;
        while (refutation == NO_STEP) {
            int conflict = propagate();
            int level = assignment.level();
            if (conflict != NO_CLAUSE) {
                learn(conflict);
                levelsUndone = level - assignment.level();
                break;
            } else if (level == assumptions.length) {
                break;
            } else if (value(assumptions[level]) < 0) {
                return refuted(assumptions[level]);
            }
            decide(Assignment.inner(assumptions[level]));
        }
        return refutation;
    }

    /** By the conflict of the last probe; 0 if it met none. */
    public int levelsUndone() {
        return levelsUndone;
    }

    private int refuted(int assumption) {
        return justifier.fromLiterals(EMPTY, 0, new int[] {Assignment.inner(assumption)}, log.assumption(assumption));
    }

    /** A false clause with a literal on the current level, if there is one. */
    private int propagate() {
        int conflict = hasConflict() ? NO_CLAUSE : assignment.propagate();
        for (int seen = -1; extension != null && conflict == NO_CLAUSE && seen < assignment.trailSize; ) {
            seen = assignment.trailSize;
            if (!hasConflict()) {
                extension.propagate();
            }
            conflict = hasConflict() ? takeViolated() : assignment.propagate();
        }
        if (assignment.level() == 0) {
            justifier.settleUnits();
        }
        return conflict;
    }

    private int takeViolated() {
        int step = violated;
        violated = NO_STEP;
        int level = 0;
        for (int literal : log.conclusion(step)) {
            level = Math.max(level, assignment.levels[Math.abs(literal)]);
        }
        backtrack(level);
        return assignment.storeUnwatched(step);
    }

    /** An assumption that is already true gets an empty level, so that levels and assumptions keep in step. */
    private void decide(int literal) {
        decisions++;
        assignment.levelStarts.add(assignment.trailSize);
        if (extension != null) {
            extension.push();
        }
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
        backtrack(level);
        if (analysis.learnt.size() == 1) {
            justifier.fix(literals[0], step);
        } else {
            assignment.assign(literals[0], learnts.add(analysis.learnt, step));
        }
        order.decay();
        learnts.countConflict();
    }

    public BitSet model() {
        BitSet model = new BitSet();
        for (int variable = 1; variable <= variables; variable++) {
            model.set(variable, value(variable) > 0);
        }
        return model;
    }

    /** The step that concludes a literal that is true at level 0, or {@link #NO_STEP}. */
    public int stepOfFixed(int literal) {
        restart();
        justifier.settleUnits();
        return Math.abs(literal) <= variables && value(literal) > 0 ? justifier.unitOf(Math.abs(literal)) : NO_STEP;
    }
}
