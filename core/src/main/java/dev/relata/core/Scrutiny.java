package dev.relata.core;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Frame;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Witness;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;

/** What a search does with an answer whose constraints are still undecided. */
enum Scrutiny {
    /** Gives it, with those constraints. */
    NONE,
    /** Gives it, unless they are shown to have no solution. */
    DROP_REFUTED,
    /** Gives it only if they are shown to have one, and refuses the query if neither can be shown. */
    DECIDE;

    /** What to run on each answer. */
    Frame frame() {
        return this == NONE ? Frame.DONE : new Frame(Block.of(this::judge), new Term<?>[0], Frame.DONE);
    }

    private Block judge(Machine machine, Term<?>[] unused) {
        boolean stands =
                this == DECIDE ? Witness.exists(machine, Store.Moment.START, "exists()") : !Witness.refutes(machine);
        return stands ? Block.PROCEED : Block.FAIL;
    }
}
