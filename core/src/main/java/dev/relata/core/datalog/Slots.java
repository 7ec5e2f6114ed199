package dev.relata.core.datalog;

import java.util.ArrayList;
import java.util.List;

/** Sets of slots or of columns, as bit masks. */
final class Slots {
    private Slots() {}

    static long first(int count) {
        return count == Long.SIZE ? -1 : (1L << count) - 1;
    }

    static boolean has(long set, int member) {
        return ((set >>> member) & 1) != 0;
    }

    static boolean covers(long set, long subset) {
        return (subset & ~set) == 0;
    }

    static long setOf(List<Integer> slots) {
        long set = 0;
        for (int slot : slots) {
            set |= 1L << slot;
        }
        return set;
    }

    static List<Integer> listOf(long set) {
        List<Integer> members = new ArrayList<>();
        for (long rest = set; rest != 0; rest &= rest - 1) {
            members.add(Long.numberOfTrailingZeros(rest));
        }
        return members;
    }

    /** The columns whose arguments are among the slots. */
    static long columnsIn(List<Integer> arguments, long slots) {
        long columns = 0;
        for (int column = 0; column < arguments.size(); column++) {
            columns |= has(slots, arguments.get(column)) ? 1L << column : 0;
        }
        return columns;
    }

    /** The arguments at some columns. */
    static List<Integer> at(List<Integer> arguments, long columns) {
        List<Integer> chosen = new ArrayList<>();
        for (int column = 0; column < arguments.size(); column++) {
            if (has(columns, column)) {
                chosen.add(arguments.get(column));
            }
        }
        return chosen;
    }

    static List<Integer> joined(List<Integer> first, List<Integer> second) {
        List<Integer> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }

    static int[] toArray(List<Integer> slots) {
        int[] array = new int[slots.size()];
        for (int i = 0; i < array.length; i++) {
            array[i] = slots.get(i);
        }
        return array;
    }
}
