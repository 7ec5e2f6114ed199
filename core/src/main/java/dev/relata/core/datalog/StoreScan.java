package dev.relata.core.datalog;

import dev.relata.core.rows.StoredRows;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/** Reads rows from a user's store. */
final class StoreScan extends JoinLoop {
    private final Access access;
    private final StoredRows store;

    /** The number of its first column among the columns of all stores. */
    private final int firstColumn;

    private StoredRows.@Nullable Fetched fetched;
    private int read;

    StoreScan(Join join, Access access, int source) {
        super(join);
        this.access = access;
        this.store = (StoredRows) join.workspace.sources[source];
        this.firstColumn = DataProfile.storeColumnsBefore(join.workspace.sources, source);
    }

    @Override
    void open() {
        @Nullable Term<?>[] key = new Term<?>[access.slots.length];
        for (int column = 0; column < key.length; column++) {
            key[column] = Slots.has(access.keyColumns, column) ? join.term(access.slots[column]) : null;
        }
        fetched = store.rowsFor(join.workspace.machine, key);
        read = 0;
    }

    @Override
    boolean next() {
        Workspace workspace = join.workspace;
        while (fetched != null) {
            Term<?>[] row = fetched.row(read++, workspace.meter);
            boolean matches = row != null && matches(row, workspace);
            fetched = row == null || (matches && access.needsOneRow) ? null : fetched;
            if (matches) {
                return true;
            }
            join.work++;
        }
        return false;
    }

    private boolean matches(Term<?>[] row, Workspace workspace) {
        for (int column : access.giving) {
            join.values[access.slots[column]] = workspace.codes.codeOf(row[column]);
            if (row[column] instanceof Numeral<?> number) {
                workspace.noteClass(firstColumn + column, number);
            }
        }
        for (int column : access.checked) {
            if (join.values[access.slots[column]] != workspace.codes.codeOf(row[column])) {
                return false;
            }
        }
        return true;
    }
}
