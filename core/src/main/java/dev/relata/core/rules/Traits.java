package dev.relata.core.rules;

/**
 * What is sure of the answers to the calls of one mode.
 *
 * @param ground the columns that are ground in each answer
 * @param found the columns whose values were found, in the call or in rows, rather than built
 * @param isFunctional whether there is at most one way to an answer
 * @param isDisjoint whether the rules, run in place, cover no ground instance twice
 * @param isTreeLike whether they make no recursive call twice, nor multiply the repeats that they do give
 * @param isClosed false if the answers or the calls may well be infinitely many
 * @param isDecided false if a negation or an aggregate may be left waiting
 */
record Traits(
        long ground,
        long found,
        boolean isFunctional,
        boolean isDisjoint,
        boolean isTreeLike,
        boolean isClosed,
        boolean isDecided) {
    /** What an analysis assumes of a recursive call, until it is shown to be too much. */
    static final Traits BEST = new Traits(-1, -1, true, true, true, true, true);

    /** Of a relation that is not analysed: nothing is sure of it, and it is not put last for that. */
    static final Traits UNKNOWN = new Traits(0, 0, false, false, false, true, true);

    /** Those of a premise, or of a rule's premises, which say nothing of columns. */
    static Traits ofPremise(boolean isFunctional, boolean isDisjoint, boolean isClosed, boolean isDecided) {
        return new Traits(-1, -1, isFunctional, isDisjoint, true, isClosed, isDecided);
    }

    /** What both have. */
    Traits and(Traits other) {
        return new Traits(
                ground & other.ground,
                found & other.found,
                isFunctional && other.isFunctional,
                isDisjoint && other.isDisjoint,
                isTreeLike && other.isTreeLike,
                isClosed && other.isClosed,
                isDecided && other.isDecided);
    }

    /** As {@code equals}, which would take longer to link than a small query takes. */
    boolean isSameAs(Traits other) {
        return ground == other.ground
                && found == other.found
                && isFunctional == other.isFunctional
                && isDisjoint == other.isDisjoint
                && isTreeLike == other.isTreeLike
                && isClosed == other.isClosed
                && isDecided == other.isDecided;
    }
}
