package dev.relata.core.table;

import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;

/** The procedure of a relation that is given by ground rows. A planner takes its size into account. */
public interface RowSource extends Procedure {

    /** About how many rows a call finds that has values for these columns, given as a bit mask. */
    double estimate(Machine machine, long boundColumns);

    /** Whether it never gives a row twice. */
    boolean isSet();
}
