package dev.relata.core.machine;

import java.util.List;

/** Work that is put off until just before an answer, such as choosing values for what is still unknown. */
public interface Obligation {
    /** Whether it is still to do in the running branch. */
    boolean isOpen();

    /** Makes some progress on the open obligations, of which this is the oldest. */
    Block discharge(Machine machine, List<Obligation> open);
}
