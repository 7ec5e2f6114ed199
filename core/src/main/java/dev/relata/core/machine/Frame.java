package dev.relata.core.machine;

import dev.relata.core.term.Term;

/** What runs after the present goal succeeds: a persistent list of continuations, shared between branches. */
public final class Frame {
    /** The end of every list. */
    public static final Frame DONE = new Frame();

    final Block block;
    final Term<?>[] slots;
    final Frame next;
    /** The number of segments still to run. The interleaving search places its nodes by it. */
    final int level;
    /** Whether the condition of a guard is running. */
    final boolean guarded;

    private Frame() {
        this.block = Block.PROCEED;
        this.slots = new Term<?>[0];
        this.next = this;
        this.level = 0;
        this.guarded = false;
    }

    /** A continuation in front of others. */
    public Frame(Block block, Term<?>[] slots, Frame next) {
        this(block, slots, next, next.guarded);
    }

    Frame(Block block, Term<?>[] slots, Frame next, boolean guarded) {
        this.block = block;
        this.slots = slots;
        this.next = next;
        this.level = next.level + block.length;
        this.guarded = guarded;
    }

    /** The number of segments still to run. */
    public int level() {
        return level;
    }

    /** Whether the condition of a guard is running. */
    public boolean isGuarded() {
        return guarded;
    }
}
