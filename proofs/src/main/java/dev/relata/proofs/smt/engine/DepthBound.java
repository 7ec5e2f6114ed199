package dev.relata.proofs.smt.engine;

/** How a theory that can bring new terms without end keeps each search finite. It {@linkplain Engine#share shares} one. */
public interface DepthBound {
    /** Whether it has met a term that can bring more. */
    boolean isNeeded();

    /** A new search starts. */
    void begin();

    /** The literal to assume while the present bound holds, or 0. */
    int limit();

    /** Raises the bound, since a refutation has rested on that literal. */
    void deepen();
}
