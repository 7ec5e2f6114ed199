package dev.relata.core.datalog;

/** Takes the rows that a join finds. */
abstract class RowSink {
    /** Takes a row of codes. The array stays the caller's. */
    abstract void add(int[] row);
}
