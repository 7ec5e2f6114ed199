package dev.relata.core.rules;

import dev.relata.core.machine.Machine;
import dev.relata.core.rows.Rounding;
import dev.relata.core.table.RowSource;

/**
 * All that a search's plans may know of one relation's rows: how many there are, and how many share a value in each of the first
 * columns. The figures are rounded, and packed into a {@code long}.
 */
final class Spread {
    private static final int COLUMNS = 5;

    private static final Rounding ROUNDING = Rounding.TO_POWERS_OF_FOUR;

    private Spread() {}

    static long of(RowSource rows, Machine machine) {
        long packed = 0;
        for (int column = COLUMNS - 1; column >= -1; column--) {
            double count = rows.estimate(machine, column < 0 ? 0 : Mode.bit(column));
            packed = packed << Byte.SIZE | ROUNDING.figureOf(count);
        }
        return packed;
    }

    static double size(long spread) {
        return figure(spread, 0);
    }

    /** About how many rows a call finds. A column that is partly known counts as half way to being known. */
    static double matches(long spread, Mode mode, int arity) {
        double size = size(spread);
        double least = size;
        for (int column = 0; column < arity; column++) {
            double sharing = column < COLUMNS ? figure(spread, column + 1) : Math.sqrt(size);
            if (Mode.has(mode.ground(), column)) {
                least = Math.min(least, sharing);
            } else if (Mode.has(mode.partial(), column)) {
                least = Math.min(least, Math.sqrt(sharing * size));
            }
        }
        return Mode.covers(mode.ground(), arity) ? 1 : 1 + least / Math.max(1, Long.bitCount(mode.ground()));
    }

    private static double figure(long spread, int place) {
        return ROUNDING.countOf((byte) (spread >>> (Byte.SIZE * place)));
    }
}
