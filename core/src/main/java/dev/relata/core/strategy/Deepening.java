package dev.relata.core.strategy;

import dev.relata.core.machine.Machine;

/** Depth-first rounds under a growing bound. A round gives only the answers that the one before could not reach. */
final class Deepening implements FairExplorer {
    private static final long TURN = 256;

    private final Machine machine;
    private final DepthFirst rounds;
    private final long greatestBound;
    private long reached = -1;
    private long increment = 2;
    private long stepsBefore;
    private long lastRoundSteps;
    private boolean isEnded;

    Deepening(Machine machine) {
        this.machine = machine;
        this.rounds = new DepthFirst(machine);
        this.greatestBound = machine.depthLimit;
        machine.depthLimit = Math.min(increment, greatestBound);
    }

    @Override
    public boolean advanceUntil(long lastStep) {
        while (machine.store.meter().steps() <= lastStep) {
            DepthFirst.Outcome outcome = rounds.run(lastStep == Long.MAX_VALUE ? Long.MAX_VALUE : TURN);
            if (outcome == DepthFirst.Outcome.ANSWER && machine.depth > reached) {
                return true;
            } else if (outcome == DepthFirst.Outcome.END) {
                isEnded = machine.cutOffs == 0 || machine.depthLimit == greatestBound;
                if (isEnded) {
                    return false;
                }
                deepen();
            }
        }
        return false;
    }

    /** Aims at two to eight times the work of the last round, so that all earlier rounds cost no more than the last. */
    private void deepen() {
        long steps = machine.store.meter().steps() - stepsBefore;
        if (steps < 2 * lastRoundSteps) {
            increment += (increment + 1) / 2;
        } else if (steps > 8 * lastRoundSteps) {
            increment = Math.max(1, increment / 2);
        }
        stepsBefore += steps;
        lastRoundSteps = steps;
        reached = machine.depthLimit;
        machine.depthLimit += Math.min(increment, greatestBound - reached);
        machine.cutOffs = 0;
        rounds.restart();
    }

    @Override
    public boolean isExhausted() {
        return isEnded || (rounds.isExhausted() && machine.cutOffs == 0);
    }

    @Override
    public boolean wasCutOff() {
        return machine.cutOffs > 0;
    }
}
