package dev.relata.proofs.smt.sat;

/** What a search consults besides its clauses. A literal is a variable's number or its negative. */
public interface Extension {
    /** A decision level begins. */
    void push();

    /** So many levels have been undone. */
    void pop(int levels);

    /** Takes in the new part of the trail; it may call {@link Cdcl#imply} and {@link Cdcl#conflict}. */
    void propagate();

    /** The step of a lemma that starts with an implied literal, and whose other literals were false before. */
    int explain(int literal);

    /** This literal or its negation, as the next decision. */
    int choose(int literal);

    /** Whether a full assignment stands. If not, it has reported a conflict, or has added clauses or variables. */
    boolean accepts();
}
