package dev.relata.core.datalog;

import dev.relata.core.rows.Codes;
import dev.relata.core.rows.RowIndex;
import dev.relata.core.rows.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Reads given rows through their own indexes. Rows that have been changed are read as terms, until so many have been
 * read that flat ones would have been cheaper.
 */
final class FactScan extends Scan {
    private final Codes codes;
    private Rows rows;
    private @Nullable RowIndex index;
    private Rows.@Nullable Cursor cursor;
    private long slowSteps;

    FactScan(Join join, Access access, Rows rows) {
        super(join, access);
        this.codes = join.workspace.codes;
        this.rows = rows;
        use(rows);
    }

    private void use(Rows these) {
        rows = these;
        cells = these.base.cells;
        limit = these.base.size;
        recoding = join.workspace.recodingOf(these.base);
        index = null;
        cursor = null;
    }

    @Override
    void open() {
        int hash = 0;
        for (int slot : access.key) {
            hash = RowIndex.mix(hash, codes.hashOf(values[slot]));
        }
        if (index != null) {
            openOn(index, hash);
        } else {
            openSlowly(hash);
        }
    }

    private void openSlowly(int hash) {
        if (!rows.isFlat() && ++slowSteps > rows.size() / 2) {
            use(rows.flat());
        }
        if (!rows.isFlat()) {
            cursor = rows.cursor(access.keyColumns, hash, join.workspace.meter);
        } else if (access.keyColumns == 0) {
            openOn(0, limit);
        } else {
            index = rows.base.index(access.keyColumns, join.workspace.meter);
            openOn(index, hash);
        }
    }

    @Override
    int remaining() {
        return cursor == null ? super.remaining() : cursor.remaining();
    }

    @Override
    boolean canGather() {
        return cursor == null && super.canGather();
    }

    @Override
    boolean next() {
        return cursor == null ? super.next() : nextOf(cursor);
    }

    private boolean nextOf(Rows.Cursor at) {
        while (at.hasRow()) {
            boolean matches = true;
            for (int column : access.giving) {
                values[access.slots[column]] = codes.codeOf(at.term(column));
            }
            for (int column : access.checked) {
                matches = matches && values[access.slots[column]] == codes.codeOf(at.term(column));
            }
            at.advance();
            slowSteps++;
            if (matches) {
                cursor = access.needsOneRow ? null : at;
                return true;
            }
            join.work++;
        }
        return false;
    }

    @Override
    boolean isDivisible() {
        return rows.isFlat() && access.keyColumns == 0 && super.isDivisible();
    }

    @Override
    boolean becomeReadOnly() {
        if (!rows.isFlat()) {
            if (cursor != null) {
                return false;
            }
            use(rows.flat());
        }
        if (recoding != null) {
            recoding.complete();
        }
        index = access.keyColumns == 0 ? null : rows.base.index(access.keyColumns, join.workspace.meter);
        return true;
    }
}
