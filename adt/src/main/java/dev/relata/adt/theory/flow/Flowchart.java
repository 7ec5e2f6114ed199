package dev.relata.adt.theory.flow;

import dev.relata.adt.theory.Op;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An operation's definitional tree, as straight-line code with forward jumps. Where a test fails, it falls through to
 * the later equations, so its size is linear in theirs. The arguments fill the first slots, and on each path a slot is
 * filled once. Every conditional is in tail position; one that was not has become an operation of its own.
 */
public final class Flowchart {
    public final Op op;
    public final FlowStep[] steps;
    public final int slots;
    private volatile Outcomes @Nullable [] outcomes;

    Flowchart(Op op, List<FlowStep> steps, int slots) {
        this.op = op;
        this.steps = steps.toArray(new FlowStep[0]);
        this.slots = slots;
    }

    /** An operation's flowchart. */
    public static Flowchart of(Op op) {
        Flowchart known = op.derived.get(Flowchart.class);
        return known != null ? known : op.derived.keep(Flowchart.class, new MatchCompiler(op).compile());
    }

    /** The values that may still come from a step on. */
    public Outcomes outcomes(int place) {
        Outcomes[] known = outcomes;
        if (known == null) {
            known = Outcomes.of(steps);
            outcomes = known;
        }
        return known[place];
    }
}
