package dev.relata.core.rows;

import java.util.Arrays;

/**
 * Groups row numbers by a hash of their key, each group in the order of adding. Keys may share a hash, so a reader
 * checks the rows that it gets.
 *
 * <p>A group is named by an {@code int}: zero if it is empty, a row plus one if that is all of it, and otherwise the
 * negated place in {@link #lists} of its size, which its rows follow. A full list moves to a place twice as large and
 * leaves the old one intact, so adding never disturbs a reader who has taken a group's size.
 */
public final class RowIndex {
    /** Open addressing: a hash and its group, or zero. */
    private long[] places;

    private int shift;
    private int groups;
    private int[] lists = new int[16];
    private int used = 1;

    /** An index with room for about this many groups, before it has to grow. */
    public RowIndex(int expected) {
        places = new long[2 * Integer.highestOneBit(Math.max(4, expected + expected / 2))];
        shift = Integer.numberOfLeadingZeros(places.length - 1);
    }

    /** Adds a part of a key to its hash, which starts at zero. */
    public static int mix(int hash, int part) {
        return (Integer.rotateLeft(hash, 11) + part) * 0x9E3779B1;
    }

    /** The group of a hash. */
    public int group(int hash) {
        return (int) places[placeOf(hash)];
    }

    /** How many rows a group has. */
    public int size(int group) {
        return group < 0 ? lists[-group] : Math.min(group, 1);
    }

    /** One of a group's rows, counted from 0. */
    public int row(int group, int position) {
        return group < 0 ? lists[position + 1 - group] : group - 1;
    }

    /** How many different hashes there are. */
    public int groups() {
        return groups;
    }

    /** Adds a row at the end of its group. */
    public void add(int hash, int row) {
        int at = placeOf(hash);
        int group = (int) places[at];
        places[at] = (long) hash << 32 | Integer.toUnsignedLong(group == 0 ? row + 1 : append(group, row));
        if (group == 0 && ++groups > places.length - (places.length >> 2) - (places.length >> 4)) {
            grow();
        }
    }

    private int append(int group, int row) {
        int size = size(group);
        int start = -group;
        if ((size & (size + 1)) == 0) {
            start = used;
            used = Math.addExact(used, 2 * size + 2);
            if (used > lists.length) {
                lists = Arrays.copyOf(lists, Math.max(used, lists.length + (lists.length >> 1)));
            }
            if (group > 0) {
                lists[start + 1] = group - 1;
            } else {
                System.arraycopy(lists, 1 - group, lists, start + 1, size);
            }
        }
        lists[start] = size + 1;
        lists[start + 1 + size] = row;
        return -start;
    }

    private int placeOf(int hash) {
        long[] all = places;
        int at = hash >>> shift;
        while (all[at] != 0 && (int) (all[at] >> 32) != hash) {
            at = (at + 1) & (all.length - 1);
        }
        return at;
    }

    private void grow() {
        long[] old = places;
        places = new long[Math.multiplyExact(2, old.length)];
        shift--;
        for (long entry : old) {
            if (entry != 0) {
                places[placeOf((int) (entry >> 32))] = entry;
            }
        }
    }
}
