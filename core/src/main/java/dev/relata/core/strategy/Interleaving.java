package dev.relata.core.strategy;

import dev.relata.core.budget.Halt;
import dev.relata.core.machine.Machine;
import dev.relata.core.reify.Reified;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The fair search, in the order of faster-miniKanren. */
final class Interleaving implements FairExplorer {
    /** A pass asks for this fraction of the ticks so far, which bounds the work done beyond the last answer wanted. */
    private static final int GROWTH = 3;

    private static final long LARGEST_PASS = 1 << 22;

    private final Machine machine;
    private final Scheduler scheduler;
    private SearchNode root;
    private @Nullable Reified readAhead;
    private long consumed;

    /** The tick at which the present pass ends. An answer does not move it, or each would start a thin pass of its own. */
    private long horizon;
    /** Shrinks while passes do far more work than they were asked for. */
    private long ceiling = LARGEST_PASS;

    Interleaving(Machine machine) {
        this.machine = machine;
        this.scheduler = new Scheduler(machine);
        this.root = scheduler.runner.capture();
    }

    @Override
    public @Nullable Reified next(Supplier<Reified> reader) {
        if (scheduler.runner.lookahead == null && !machine.isTraced()) {
            scheduler.runner.lookahead = new Lookahead(scheduler, machine.store, reader);
        }
        if (!advance()) {
            return null;
        }
        return readAhead == null ? reader.get() : readAhead;
    }

    @Override
    public boolean advanceUntil(long lastStep) {
        while (machine.store.meter().steps() <= lastStep) {
            if (horizon <= consumed) {
                horizon = consumed + (machine.isTraced() ? 1 : Math.min(ceiling, 16 + consumed / GROWTH));
            }
            long want = horizon - consumed;
            long allowance = 4 * want + 4096;
            long before = scheduler.runner.produced;
            root = scheduler.drive(root, want, allowance);
            consumed += root.credit;
            root.credit = 0;
            if (scheduler.runner.produced - before > allowance) {
                ceiling = want / 2 + 1;
                horizon = consumed;
            } else {
                ceiling = Math.min(LARGEST_PASS, 2 * ceiling);
            }
            if (root.state == SearchNode.ENDED) {
                return false;
            } else if (root.state == SearchNode.ANSWERED) {
                SearchNode.Task answer = (SearchNode.Task) root;
                if (answer.special instanceof Throwable thrown) {
                    throw Halt.rethrow(thrown);
                }
                root = answer.takeRest();
                readAhead = (Reified) answer.special;
                if (readAhead == null) {
                    scheduler.runner.switchTo(answer.version);
                }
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
