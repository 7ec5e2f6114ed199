package dev.relata.core.store;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The versioned store: makes cells, and records changes to them. A depth-first search returns to a {@link #mark}; an
 * interleaving one moves between {@link #snapshot}s.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>The cells hold the state of the running branch, so reading a binding is reading a field.
 *   <li>Undoing {@code entries}, last first, gives the version {@code current}.
 *   <li>From any other {@link Version}, the neighbours lead to {@code current}, and each holds its difference from the
 *       next. Moving to a version costs the changes on that path, and turns the path round.
 *   <li>A cell at or past the barrier was made since this branch last split. Another branch could reach it only through
 *       an older cell, whose change is recorded, so it changes in place with no record. Hence {@link #branch} must be
 *       called on any state that will be resumed more than once.
 * </ul>
 *
 * <p>For example, two branches bind a shared {@code x}. An arrow leads to the neighbour, and the current version is in
 * brackets:
 *
 * <pre>{@code
 *                             x holds   versions and their differences
 * v0 = snapshot(); branch()   nothing   [v0]
 * set(x, 1); v1 = snapshot()  1         v0 (x unbound) -> [v1]
 * restore(v0)                 nothing   v1 (x = 1) -> [v0]
 * set(x, 2); v2 = snapshot()  2         v1 (x = 1) -> v0 (x unbound) -> [v2]
 * restore(v1)                 1         v2 (x = 2) -> v0 (x unbound) -> [v1]
 * }</pre>
 */
public class Trail {
    /** Cells and their former states, in turn. */
    private @Nullable Object[] entries = new Object[32];

    private int top;
    private long nextId;
    /** Cells with a smaller id may be seen by another branch. */
    private long barrier;

    private Version current = new Version();

    Trail() {}

    /** A new unbound variable, or an empty box. */
    public final Cell newCell() {
        return new Cell(nextId++);
    }

    /** A new variable that all branches share. */
    public final Cell newSharedCell() {
        return new Cell(-1 - nextId++);
    }

    /** The number of cells made so far, which serves as a clock. */
    public final long now() {
        return nextId;
    }

    /** Changes a cell's state. */
    public final void set(Cell cell, @Nullable Object state) {
        if (cell.id < barrier) {
            record(cell);
        }
        cell.state = state;
    }

    private void record(Cell cell) {
        if (top == entries.length) {
            entries = Arrays.copyOf(entries, 2 * top);
        }
        entries[top] = cell;
        entries[top + 1] = cell.state;
        top += 2;
    }

    /** Declares that every cell made so far is shared, and gives the barrier that says so. */
    public final long branch() {
        barrier = nextId;
        return barrier;
    }

    /** The barrier of the running branch. */
    public final long barrier() {
        return barrier;
    }

    /** Goes on with the barrier of another branch. */
    public final void barrier(long restored) {
        barrier = restored;
    }

    /** A place to {@link #undo} to. */
    public final int mark() {
        return top;
    }

    /** Takes back the changes since a mark. */
    public final void undo(int mark) {
        for (int i = top - 2; i >= mark; i -= 2) {
            cellAt(i).state = entries[i + 1];
        }
        top = mark;
    }

    final Cell cellAt(int position) {
        return (Cell) requireNonNull(entries[position]);
    }

    /** The present state, to {@link #restore} later. Earlier marks lose their meaning. */
    public final Version snapshot() {
        if (top > 0) {
            Version next = new Version();
            Object[] difference = new Object[top];
            System.arraycopy(entries, 0, difference, 0, top);
            current.difference = difference;
            current.neighbour = next;
            current = next;
            top = 0;
        }
        return current;
    }

    /** Drops the changes since the last snapshot, and moves to a version. */
    public final void restore(Version target) {
        undo(0);
        if (target != current) {
            reroot(target);
        }
    }

    private void reroot(Version target) {
        Version behind = null;
        for (Version version = target; version != null; ) {
            Version ahead = version.neighbour;
            version.neighbour = behind;
            behind = version;
            version = ahead;
        }
        for (Version version = current; version != target; ) {
            Version next = requireNonNull(version.neighbour);
            version.difference = exchange(requireNonNull(next.difference));
            version = next;
        }
        target.difference = null;
        current = target;
    }

    /** Applies a difference, and turns it into its own inverse. */
    @SuppressWarnings("NullAway") // The odd places hold states, which may be null.
    private static Object[] exchange(Object[] difference) {
        for (int i = difference.length - 2; i >= 0; i -= 2) {
            Cell cell = (Cell) difference[i];
            Object state = cell.state;
            cell.state = difference[i + 1];
            difference[i + 1] = state;
        }
        for (int low = 0, high = difference.length - 2; low < high; low += 2, high -= 2) {
            Object cell = difference[low];
            Object state = difference[low + 1];
            difference[low] = difference[high];
            difference[low + 1] = difference[high + 1];
            difference[high] = cell;
            difference[high + 1] = state;
        }
        return difference;
    }
}
