package dev.relata.cli.data;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a {@code .csv} or {@code .tsv} file: finds its separator and its header, and then takes its rows. */
final class TableReader {
    /** The header is sought in so many lines, and the separator of a file without one is judged by as many. */
    private static final int FIRST_LINES = 100;

    private static final String SEPARATORS = ",;\t|";
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"\n])\"?[,;\t ]*(\n|$)");

    private final Source source;
    private final RowCollector collector;

    /** The possible ones, likeliest first. */
    private final char[] separators;

    /** The offsets of the first lines that are not blank. */
    private final List<Integer> lines = new ArrayList<>();

    private TableReader(Source source, char usualSeparator, RowCollector collector) {
        this.source = source;
        this.collector = collector;
        String text = source.text();
        Matcher declared = SEPARATOR_LINE.matcher(text);
        boolean isDeclared = declared.lookingAt();
        String usual = String.valueOf(usualSeparator);
        this.separators = (isDeclared ? declared.group(1) : usual + SEPARATORS.replace(usual, "")).toCharArray();
        for (int at = isDeclared ? declared.end() : 0; at < text.length() && lines.size() < FIRST_LINES; ) {
            int end = FactsReader.lineEnd(text, at);
            if (!CellRow.stripped(text.substring(at, end)).isEmpty()) {
                lines.add(at);
            }
            at = end + 1;
        }
    }

    static void read(Source source, char usualSeparator, RowCollector collector) {
        TableReader reader = new TableReader(source, usualSeparator, collector);
        if (collector.hasNames()) {
            reader.readBelowHeader();
        } else if (!reader.lines.isEmpty()) {
            reader.takeAll(
                    new CsvRecords(source, reader.lines.get(0), reader.fittingSeparator()),
                    TableRows.inOrder(collector, false));
        }
        TableRows.warnOfTotal(source, collector);
    }

    /** The header is the first row with all the names. If there is none, the error is about the one with most of them. */
    private void readBelowHeader() {
        int fewestMissing = collector.columns.size();
        int headerLine = -1;
        char separator = separators[0];
        for (int line = 0; line < lines.size() && fewestMissing > 0; line++) {
            for (char candidate : separators) {
                CellRow row = rowAt(line, candidate);
                int missing = row == null
                        ? fewestMissing
                        : new HeaderRow(row, collector.columns).missing().size();
                if (missing < fewestMissing) {
                    fewestMissing = missing;
                    headerLine = line;
                    separator = candidate;
                }
            }
        }
        if (headerLine < 0) {
            throw withoutHeader();
        }
        CsvRecords records = new CsvRecords(source, lines.get(headerLine), separator);
        CellRow first = requireNonNull(records.next());
        HeaderRow header = new HeaderRow(first, collector.columns);
        header.requireFit(first, collector.relation);
        warnOfRowsAbove(header, headerLine, separator);
        takeAll(records, TableRows.below(header, collector));
    }

    private InputException withoutHeader() {
        List<String> names = new ArrayList<>();
        for (DataColumn column : collector.columns) {
            names.add(column.name);
        }
        String expected = "expected a header with " + String.join(", ", names);
        if (lines.isEmpty()) {
            return Position.of(source.name()).failure(expected + ", but the file is empty");
        }
        return source.at(lines.get(0))
                .failure(expected + " in the first " + FIRST_LINES + " lines; for a file without one, declare "
                        + collector.relation + " without names for its columns");
    }

    /** Null if its quotes do not fit this separator, as those of a title need not. */
    private @Nullable CellRow rowAt(int line, char separator) {
        try {
            return new CsvRecords(source, lines.get(line), separator).next();
        } catch (InputException badQuotes) {
            return null;
        }
    }

    private void warnOfRowsAbove(HeaderRow header, int headerLine, char separator) {
        for (int line = 0; line < headerLine; line++) {
            CellRow row = rowAt(line, separator);
            if (row != null && header.isFilledBy(row)) {
                collector.warn(
                        row.position(0),
                        "this looks like a row of " + collector.relation + ", but nothing above the header in line "
                                + source.at(lines.get(headerLine)).line() + " is read");
                return;
            }
        }
    }

    /** The one that gives the most rows a cell for each column. A single column has the usual one. */
    private char fittingSeparator() {
        int width = collector.columns.size();
        char best = separators[0];
        int mostFitting = 0;
        for (int i = 0; i < separators.length && width > 1 && mostFitting < lines.size(); i++) {
            int fitting = 0;
            for (int line = 0; line < lines.size(); line++) {
                CellRow row = rowAt(line, separators[i]);
                fitting += row != null && row.size() >= width && row.filledSize() <= width ? 1 : 0;
            }
            if (fitting > mostFitting) {
                mostFitting = fitting;
                best = separators[i];
            }
        }
        return best;
    }

    private void takeAll(CsvRecords records, TableRows rows) {
        for (CellRow row = nextOf(records); row != null; row = nextOf(records)) {
            rows.take(row);
        }
    }

    private @Nullable CellRow nextOf(CsvRecords records) {
        try {
            return records.next();
        } catch (InputException badQuotes) {
            throw collector.failure(badQuotes.errors().get(0));
        }
    }
}
