package dev.relata.core.store;

/** A constraint that waits for a variable to be bound. */
public abstract class Watcher {
    /** For subclasses. */
    protected Watcher() {}

    /**
     * Reacts to the binding of a watched variable, perhaps to another variable. The watcher is not carried over.
     *
     * @return false if the constraint now fails
     */
    protected abstract boolean wake(Store store, Cell bound);

    /** Tells the restriction that a watched variable has just got what this constraint forbids; false on failure. */
    public boolean informRestriction(Store store, Cell cell) {
        return true;
    }
}
