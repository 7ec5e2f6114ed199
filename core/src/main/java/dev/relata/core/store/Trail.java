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
 *   <li>From any other {@link Version}, the neighbours lead to {@code current}, and each differs from the next in one
 *       cell. Moving to a version costs the changes on that path, and turns the path round.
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
        Version version = current;
        for (int i = 0; i < top; i += 2) {
            version.cell = cellAt(i);
            version.state = entries[i + 1];
            version.neighbour = new Version();
            version = version.neighbour;
        }
        top = 0;
        current = version;
        return version;
    }

    /** Drops the changes since the last snapshot, and moves to a version. Gives the number of changes on the way. */
    public final int restore(Version target) {
        if (top > 0) {
            undo(0);
        }
        return target == current ? 0 : reroot(target);
    }

    /** The number of changes between the last snapshot and a version, counted up to a limit. */
    public final int distanceTo(Version target, int limit) {
        int distance = 0;
        for (Version version = target.neighbour; version != null && distance < limit; version = version.neighbour) {
            distance++;
        }
        return distance;
    }

    @SuppressWarnings("NullAway") // Only the current version lacks a cell and a neighbour.
    private int reroot(Version target) {
        int distance = -1;
        Version behind = null;
        for (Version version = target; version != null; distance++) {
            Version ahead = version.neighbour;
            version.neighbour = behind;
            behind = version;
            version = ahead;
        }
        for (Version version = current; version != target; version = version.neighbour) {
            Version next = version.neighbour;
            Cell cell = next.cell;
            version.cell = cell;
            version.state = cell.state;
            cell.state = next.state;
        }
        target.cell = null;
        target.state = null;
        current = target;
        return distance;
    }
}
