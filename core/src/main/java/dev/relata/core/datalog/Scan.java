package dev.relata.core.datalog;

import dev.relata.core.rows.RowIndex;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A loop over flat rows: a range of them, or those that an index has for a key. */
abstract class Scan extends JoinLoop {
    private static final int LEAST_GATHERED = 6;
    private static final int[] NOTHING = {};

    final Access access;
    final int[] values;

    int[] cells = NOTHING;
    int[] gathered = NOTHING;

    /** Rows from this number on are left for a later turn. */
    int limit;

    @Nullable
    Recoding recoding;

    @Nullable
    BitSet replaced;

    /** Stands for the one row of a test that has passed, without saying which it is. */
    private boolean hasPassed;

    private @Nullable RowIndex index;
    private int group;
    private int position;
    private int end;

    Scan(Join join, Access access) {
        super(join);
        this.access = access;
        this.values = join.values;
    }

    final void openOn(int from, int to) {
        hasPassed = false;
        index = null;
        position = from;
        end = to;
    }

    final void openOn(RowIndex keyed, int hash) {
        index = keyed;
        group = keyed.group(hash);
        position = 0;
        end = keyed.size(group);
    }

    /** Opens on the rows of a table that have the key. */
    final void openOn(RowTable table, @Nullable RowIndex keyed, int[] key) {
        int hash = 0;
        for (int i = 0; i < key.length; i++) {
            key[i] = values[access.key[i]];
            hash = RowIndex.mix(hash, key[i]);
        }
        if (keyed != null) {
            openOn(keyed, hash);
        } else if (asksForMembership(table)) {
            hasPassed = table.contains(key);
        } else {
            openOn(0, limit);
        }
    }

    final boolean asksForMembership(RowTable table) {
        return access.isTest() && table.replaced == null;
    }

    /** The index that {@link #openOn(RowTable, RowIndex, int[])} needs, if any. */
    final @Nullable RowIndex indexOf(RowTable table) {
        return access.keyColumns == 0 || asksForMembership(table) ? null : table.index(access.keyColumns);
    }

    /** At most how many rows are left. */
    int remaining() {
        return end - position;
    }

    boolean isDivisible() {
        return index == null && !access.needsOneRow;
    }

    /** Gives up its last rows, to another loop. */
    final void handOver(int count, Join other) {
        other.startOn(end - count, end);
        end -= count;
    }

    @Override
    boolean next() {
        if (hasPassed) {
            hasPassed = false;
            return true;
        }
        while (position < end) {
            int row = index == null ? position : index.row(group, position);
            position++;
            if (row >= limit) {
                break;
            } else if (matches(row)) {
                end = access.needsOneRow ? position : end;
                return true;
            }
            join.work++;
        }
        return false;
    }

    /** Whether it has enough rows left, and just one value to give, for {@link #gather} to pay. */
    boolean canGather() {
        return end - position >= LEAST_GATHERED && access.givesOneValue && replaced == null;
    }

    /** Puts the value of each solution that is left in {@link #gathered}, and tells how many there are. */
    final int gather() {
        int left = end - position;
        int[] found = left <= gathered.length ? gathered : new int[Math.max(left, 2 * gathered.length)];
        int[] slots = access.slots;
        int given = access.giving[0];
        int count = 0;
        for (int at = position; at < end; at++) {
            int row = index == null ? at : index.row(group, at);
            if (row >= limit) {
                break;
            }
            found[count] = codeAt(row * slots.length + given);
            count += passesChecks(row * slots.length) ? 1 : 0;
        }
        gathered = found;
        position = end;
        join.work += left;
        return count;
    }

    /** Has the join take each solution. */
    final void drain() {
        if (canGather()) {
            int count = gather();
            join.emitEach(access.slots[access.giving[0]], gathered, count);
            return;
        }
        while (next()) {
            join.work++;
            join.emit();
        }
    }

    private boolean matches(int row) {
        int[] slots = access.slots;
        int start = row * slots.length;
        for (int column : access.giving) {
            values[slots[column]] = codeAt(start + column);
        }
        return passesChecks(start) && (replaced == null || !replaced.get(row));
    }

    private boolean passesChecks(int start) {
        int[] checked = access.checked;
        if (checked.length == 1) {
            return values[access.slots[checked[0]]] == codeAt(start + checked[0]);
        }
        for (int column : checked) {
            if (values[access.slots[column]] != codeAt(start + column)) {
                return false;
            }
        }
        return true;
    }

    private int codeAt(int place) {
        return recoding == null ? cells[place] : recoding.recode(cells[place]);
    }
}
