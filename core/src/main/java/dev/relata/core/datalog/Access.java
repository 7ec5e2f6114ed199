package dev.relata.core.datalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a conjunct's columns meet the slots, given those that have values before it. Its arrays are never changed. */
final class Access {
    final long known;
    final boolean needsOneRow;

    /** The slot of each column. */
    final int[] slots;

    /** The columns that have values, and their slots. */
    final long keyColumns;

    final int[] key;

    /** The columns that give a slot its value. */
    final int[] giving;

    /** The other columns, which must equal their slots. */
    final int[] checked;

    /** Whether just one column has no value yet. */
    final boolean givesOneValue;

    /** The access of the call in a negation or an aggregate. */
    final @Nullable Access inner;

    Access(FlatRule rule, Conjunct conjunct, long known, boolean needsOneRow) {
        List<Integer> arguments = conjunct.slots();
        this.known = known;
        this.needsOneRow = needsOneRow;
        this.slots = Slots.toArray(arguments);
        this.keyColumns = Slots.columnsIn(arguments, known);
        this.key = Slots.toArray(Slots.at(arguments, keyColumns));
        long first = 0;
        for (int column = 0; column < slots.length; column++) {
            first |= arguments.indexOf(slots[column]) == column ? 1L << column : 0;
        }
        this.giving = Slots.toArray(Slots.listOf(first & ~keyColumns));
        this.checked = Slots.toArray(Slots.listOf(Slots.first(slots.length) & (keyColumns | ~first)));
        this.givesOneValue = key.length == slots.length - 1;
        if (conjunct instanceof Conjunct.Lacks lacks) {
            this.inner = new Access(rule, lacks.denied(), known, true);
        } else {
            this.inner = conjunct instanceof Conjunct.Summary summary
                    ? new Access(rule, summary.source(), summary.given(rule), false)
                    : null;
        }
    }

    boolean isTest() {
        return giving.length == 0;
    }
}
