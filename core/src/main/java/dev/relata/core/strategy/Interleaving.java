package dev.relata.core.strategy;

import dev.relata.core.budget.Halt;
import dev.relata.core.machine.Machine;

/** The fair search, in the order of faster-miniKanren. */
final class Interleaving implements FairExplorer {
    /** A pass asks for this fraction of the ticks so far, which bounds the work done beyond the last answer wanted. */
    private static final int GROWTH = 3;

    private static final long LARGEST_PASS = 1 << 22;

    private final Machine machine;
    private final Scheduler scheduler;
    private SearchNode root;
    private long consumed;
    /** Shrinks while passes do far more work than they were asked for. */
    private long ceiling = LARGEST_PASS;

    Interleaving(Machine machine) {
        this.machine = machine;
        this.scheduler = new Scheduler(machine);
        this.root = scheduler.capture();
    }

    @Override
    public boolean advanceUntil(long lastStep) {
        while (machine.store.meter().steps() <= lastStep) {
            long want = machine.isTraced() ? 1 : Math.min(ceiling, 16 + consumed / GROWTH);
            long allowance = 4 * want + 4096;
            long before = scheduler.produced;
            root = scheduler.drive(root, want, allowance);
            ceiling = scheduler.produced - before > allowance ? want / 2 + 1 : Math.min(LARGEST_PASS, 2 * ceiling);
            consumed += root.credit;
            root.credit = 0;
            if (root.state == SearchNode.ENDED) {
                return false;
            } else if (root.state == SearchNode.ANSWERED) {
                SearchNode.Task answer = root.answer();
                if (answer.special instanceof Throwable thrown) {
                    throw Halt.rethrow(thrown);
                }
                root = root.afterAnswer();
                machine.store.restore(answer.version);

                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isExhausted() {
        return root.state == SearchNode.ENDED;
    }

    @Override
    public boolean wasCutOff() {
        return machine.cutOffs > 0;
    }
}
