package dev.relata.core.datalog;

import dev.relata.core.rows.RowIndex;
import org.jspecify.annotations.Nullable;

/** Reads a table of the join's own program, as far as its production has seen it. */
final class TableScan extends Scan {
    private final RowTable table;
    private final int place;
    private final boolean startsJoin;
    private final int[] key;
    private @Nullable RowIndex index;

    TableScan(Join join, Access access, Program.Reads reads) {
        super(join, access);
        this.table = join.firing.fixpoint.table(reads.table());
        this.place = join.firing.production.placeOf(reads);
        this.startsJoin = join.firing.production.plans.get(place) == join.plan;
        this.key = new int[access.key.length];
        this.replaced = table.replaced;
    }

    @Override
    void prepare() {
        cells = table.cells;
        limit = join.firing.seenOf(place);
        index = startsJoin ? null : indexOf(table);
    }

    @Override
    void open() {
        openOn(table, index, key);
    }

    @Override
    boolean becomeReadOnly() {
        return true;
    }
}
