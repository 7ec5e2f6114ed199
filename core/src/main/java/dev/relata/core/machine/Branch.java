package dev.relata.core.machine;

/**
 * A disjunction of at most 64 clauses, with an index that rules out those whose first goals must fail. For the
 * interleaving search, a clause that is ruled out still counts with the suspensions that it would have made.
 */
public final class Branch implements Exit {
    static final int MOST_CLAUSES = Long.SIZE;

    final Block[] clauses;
    /** False for the later parts of a larger disjunction, which do not suspend again. */
    final boolean suspends;

    final int totalDelay;
    /** For a clause that alone is left: the suspensions of those before it, or -1 if the schedule needs real nodes. */
    final int[] delayBefore;

    final int[] delayAfter;
    final ClauseIndex index;

    Branch(Block[] clauses, boolean suspends, int filledSlots) {
        this.clauses = clauses;
        this.suspends = suspends;
        this.index = new ClauseIndex(clauses, filledSlots);
        this.delayBefore = new int[clauses.length];
        this.delayAfter = new int[clauses.length];
        int total = 0;
        for (Block clause : clauses) {
            total += clause.suspensions;
        }
        this.totalDelay = total;
        int before = 0;
        boolean plain = true;
        for (int i = 0; i < clauses.length; i++) {
            delayAfter[i] = total - before - clauses[i].suspensions;
            delayBefore[i] = plain && delayAfter[i] <= 1 ? before : -1;
            before += clauses[i].suspensions;
            plain &= clauses[i].suspensions <= 1;
        }
    }

    /** The number of clauses. */
    public int size() {
        return clauses.length;
    }

    /** A clause's code. */
    public Block clause(int number) {
        return clauses[number];
    }

    /** The sum of the delays of the clauses after this one. */
    public int delayAfter(int number) {
        return delayAfter[number];
    }

    /** The suspensions that a clause makes before its first goal can fail. */
    public int delay(int number) {
        return clauses[number].suspensions;
    }
}
