package dev.relata.cli.data;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Position;

/** Turns the rows of a table into those of a relation. Each is taken, refused with an error, or blank. */
final class TableRows {
    private final RowCollector collector;
    private final DataColumn[] columns;

    /** For each column of the relation, its cell in a row. */
    private final int[] places;

    private final int width;
    private final String hintOnLongRows;
    private final boolean isVerbatim;
    private final boolean takesBlankRows;
    private boolean isFirstRow = true;
    private boolean hasWarnedOfSpaces;

    private TableRows(RowCollector collector, int[] places, int width, String hintOnLongRows, boolean isVerbatim) {
        this.collector = collector;
        this.columns = collector.columns.toArray(new DataColumn[0]);
        this.places = places;
        this.width = width;
        this.hintOnLongRows = hintOnLongRows;
        this.isVerbatim = isVerbatim;
        boolean allTakeEmptyCells = true;
        for (DataColumn column : columns) {
            allTakeEmptyCells &= column.takesEmptyCells();
        }
        this.takesBlankRows = allTakeEmptyCells;
    }

    /** For the rows below a header. */
    static TableRows below(HeaderRow header, RowCollector collector) {
        TableRows rows = new TableRows(collector, header.places, header.width, "the header has " + header.width, false);
        rows.isFirstRow = false;
        return rows;
    }

    /** For rows that have just the relation's columns, in their order. Verbatim ones have no quotes and no marks. */
    static TableRows inOrder(RowCollector collector, boolean isVerbatim) {
        int[] places = new int[collector.columns.size()];
        for (int i = 0; i < places.length; i++) {
            places[i] = i;
        }
        return new TableRows(
                collector,
                places,
                places.length,
                collector.relation + " has " + Spelling.count(places.length, "column"),
                isVerbatim);
    }

    void take(CellRow row) {
        int filled = row.filledSize();
        if (filled == 0 && !(takesBlankRows && row.isSpelledOut())) {
            collector.skipRow();
            return;
        } else if (filled > width) {
            refuse(
                    row.position(width),
                    "this row has " + filled + " cells, but " + hintOnLongRows
                            + (isVerbatim ? "" : "; a cell with the separator in it needs quotes"));
        } else {
            takeCells(row);
        }
        isFirstRow = false;
    }

    private void takeCells(CellRow row) {
        for (int i = 0; i < columns.length; i++) {
            DataColumn column = columns[i];
            long number = column.takesDigits && places[i] < row.size() ? row.digits(places[i]) : CellRow.NO_DIGITS;
            if (number >= 0 || (column.takesNegatives && number != CellRow.NO_DIGITS)) {
                collector.add(number);
            } else if (!takeCell(row, places[i], column)) {
                return;
            }
        }
        collector.endRow();
    }

    /** False if the row is refused. Some programs leave out the empty cells at the end of a row. */
    private boolean takeCell(CellRow row, int place, DataColumn column) {
        if (place >= row.size() && !column.isOptional) {
            refuse(
                    row.position(place),
                    "expected " + column.sort.type + " in " + column + ", but the row ends after "
                            + Spelling.count(row.size(), "cell")
                            + (isVerbatim && row.size() == 1 ? "; cells are separated by tabs" : ""));
            return false;
        }
        String cell = place < row.size() ? row.text(place) : "";
        if (isVerbatim
                && column.isText()
                && !hasWarnedOfSpaces
                && CellRow.stripped(cell).length() < cell.length()) {
            hasWarnedOfSpaces = true;
            collector.warn(
                    row.position(place),
                    "in a .facts file, spaces round a text are part of it; a .tsv file drops them");
        }
        try {
            collector.add(column.read(cell, isVerbatim));
            return true;
        } catch (BadCell fault) {
            refuse(row.position(place), column.complaint(cell.isEmpty() ? cell : "'" + cell + "'", fault));
            return false;
        }
    }

    private void refuse(Position at, String message) {
        String hint = isVerbatim
                ? "; if this row is a header, note that a .facts file has none"
                : "; if this row is a header or a title, name the columns of " + collector.relation;
        collector.refuse(at.error(isFirstRow ? message + hint : message));
    }
}
