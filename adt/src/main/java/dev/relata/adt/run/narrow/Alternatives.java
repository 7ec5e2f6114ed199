package dev.relata.adt.run.narrow;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;
import dev.relata.core.term.Term;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A choice among a few assumptions, each of which goes on with the same block. */
final class Alternatives extends Choice {
    private final List<Cases.Case> cases;
    private final Block then;
    private final Term<?>[] thenSlots;
    private final boolean thenEnds;
    private int next;

    Alternatives(List<Cases.Case> cases, Block then, Term<?>[] thenSlots, boolean thenEnds) {
        this.cases = cases;
        this.then = then;
        this.thenSlots = thenSlots;
        this.thenEnds = thenEnds;
    }

    /** The choice between two ways to go on. */
    static Choice of(Block first, Block second) {
        Iterator<Block> ways = List.of(first, second).iterator();
        return new Choice() {
            @Override
            public @Nullable Block next(Machine machine) {
                return ways.hasNext() ? machine.jump(ways.next()) : null;
            }
        };
    }

    @Override
    public @Nullable Block next(Machine machine) {
        if (isExhausted()) {
            return null;
        }
        return cases.get(next++).assume() ? machine.jump(then, thenSlots) : Block.FAIL;
    }

    @Override
    public boolean isExhausted() {
        return next == cases.size();
    }

    @Override
    public boolean isSequential() {
        return thenEnds;
    }
}
