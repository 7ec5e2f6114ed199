package dev.relata.cli.data;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into those of a relation. Each is taken, refused with an error, or blank. */
final class TableRows {
    private static final String TOTAL = "(?i)[\\s\",;|]*(grand |sub)?(totals?|sum)[:\" ]*[,;\t|].*\\d.*";

    private final RowCollector collector;
    private final DataColumn[] columns;
    private final @Nullable HeaderRow header;

    /** For each column of the relation, its cell in a row. */
    private final int[] places;

    /** How many cells of a row may be filled. */
    private final int width;

    private final boolean isVerbatim;
    private final boolean takesBlankRows;
    private final boolean mayEndBlank;
    private final Set<String> warnings = new HashSet<>();

    /** The most cells that a row has had, blank ones included. */
    private int longest;

    private TableRows(RowCollector collector, @Nullable HeaderRow header, boolean isVerbatim) {
        this.collector = collector;
        this.columns = collector.columns.toArray(new DataColumn[0]);
        this.header = header;
        this.places = new int[columns.length];
        this.width = header == null ? columns.length : header.width;
        this.isVerbatim = isVerbatim;
        boolean allTakeEmptyCells = true;
        boolean needsLastCell = false;
        for (int i = 0; i < columns.length; i++) {
            places[i] = header == null ? i : header.places[i];
            allTakeEmptyCells &= columns[i].takesEmptyCells();
            needsLastCell |= places[i] == width - 1 && !columns[i].takesEmptyCells();
        }
        this.takesBlankRows = allTakeEmptyCells;
        this.mayEndBlank = !needsLastCell && !isVerbatim;
    }

    /** For the rows below a header. */
    static TableRows below(HeaderRow header, RowCollector collector) {
        return new TableRows(collector, header, false);
    }

    /** For rows that have just the relation's columns, in their order. Verbatim ones have no quotes and no marks. */
    static TableRows inOrder(RowCollector collector, boolean isVerbatim) {
        return new TableRows(collector, null, isVerbatim);
    }

    void take(CellRow row) {
        int filled = row.filledSize();
        if (filled == 0 && !(takesBlankRows && row.isSpelledOut())) {
            collector.skipRow();
        } else if (filled > width) {
            refuse(
                    row.position(width),
                    "this row has " + filled + " cells, but "
                            + (header != null
                                    ? "the header has " + width
                                    : collector.relation + " has " + Spelling.count(width, "column"))
                            + (isVerbatim ? "" : "; a cell with the separator in it needs quotes"));
        } else {
            // A number such as 1,234 without quotes pushes the other cells along, and the last of them may be blank.
            if (mayEndBlank && filled == width && row.size() > Math.max(width, longest) && longest > 0) {
                warnOnce(
                        row,
                        width,
                        "this row has more cells than those above it; a cell with the separator in it needs quotes");
            }
            longest = Math.max(longest, row.size());
            takeCells(row);
        }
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
        if (column.isText() && !cell.isEmpty()) {
            warnOfSurprises(row, place, cell, column);
        }
        try {
            collector.add(column.read(cell, isVerbatim));
            return true;
        } catch (BadCell fault) {
            refuse(row.position(place), column.complaint(cell.isEmpty() ? cell : "'" + cell + "'", fault));
            return false;
        }
    }

    /** Any cell is a text, but it may not be the one that was meant, and would then fail to join. */
    private void warnOfSurprises(CellRow row, int place, String cell, DataColumn column) {
        if (!TextMarks.isComposed(cell)) {
            warnOnce(
                    row,
                    place,
                    "an accent here is a character of its own; a .csv or .tsv file joins it to its letter, and other files do not");
        } else if (isVerbatim && CellRow.stripped(cell).length() < cell.length()) {
            warnOnce(row, place, "in a .facts file, spaces round a text are part of it; a .tsv file drops them");
        } else if (isVerbatim && collector.isAtFirstRow() && cell.equalsIgnoreCase(column.name)) {
            warnOnce(row, place, "this looks like a header, but a .facts file has none, so it is read as a row");
        }
    }

    private void warnOnce(CellRow row, int place, String message) {
        if (warnings.add(message)) {
            collector.warn(row.position(place), message);
        }
    }

    private void refuse(Position at, String message) {
        String hint = isVerbatim
                ? "; if this row is a header, note that a .facts file has none"
                : "; if this row is a header or a title, name the columns of " + collector.relation;
        collector.refuse(at.error(header == null && collector.isAtFirstRow() ? message + hint : message));
    }

    /** A sum below a table fits a relation of names and numbers, and would count everything twice. */
    static void warnOfTotal(Source source, RowCollector collector) {
        String text = source.text();
        int last = text.length() - 1;
        while (last >= 0 && !Character.isLetterOrDigit(text.charAt(last))) {
            last--;
        }
        int start = text.lastIndexOf('\n', last) + 1;
        if (start > 0
                && last - start < 1000
                && Pattern.compile(TOTAL).matcher(text).region(start, last + 1).matches()) {
            collector.warn(
                    source.at(start), "this looks like a total, but it is read as a row of " + collector.relation);
        }
    }
}
