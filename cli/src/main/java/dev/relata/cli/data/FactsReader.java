package dev.relata.cli.data;

import dev.relata.adt.text.Source;

/** Reads a {@code .facts} file: a row on each line, with tabs between its cells, and no header or quotes. */
final class FactsReader {
    private final String text;
    private final RowCollector collector;

    /** The cells of a line of plain numbers. */
    private final long[] numbers;

    private FactsReader(String text, RowCollector collector) {
        this.text = text;
        this.collector = collector;
        this.numbers = new long[collector.columns.size()];
    }

    static void read(Source source, RowCollector collector) {
        String text = source.text();
        FactsReader reader = new FactsReader(text, collector);
        boolean hasOnlyNumbers = true;
        for (DataColumn column : collector.columns) {
            hasOnlyNumbers &= column.takesDigits;
        }
        CellRow row = new CellRow(source, 0, '\t', false);
        TableRows rows = TableRows.inOrder(collector, true);
        for (int at = 0, line = 0; at < text.length(); line++) {
            int end = hasOnlyNumbers ? reader.takePlainNumbers(at) : -1;
            if (end < 0) {
                end = lineEnd(text, at);
                row.begin(line);
                row.split(at, end);
                rows.take(row);
            }
            at = end + 1;
        }
        if (!hasOnlyNumbers) {
            TableRows.warnOfTotal(source, collector);
        }
    }

    /** Most large files have only digits and tabs, which one pass reads. Gives the end of the line if it was such, or else -1. */
    private int takePlainNumbers(int lineStart) {
        int at = lineStart - 1;
        for (int column = 0; column < numbers.length; column++) {
            int start = ++at;
            long number = 0;
            char next = 0;
            while (at < text.length() && (next = text.charAt(at)) >= '0' && next <= '9') {
                number = 10 * number + (next - '0');
                at++;
            }
            if (at == start
                    || at - start > CellRow.MOST_DIGITS
                    || next != (column == numbers.length - 1 ? '\n' : '\t')) {
                return -1;
            }
            numbers[column] = number;
        }
        for (long number : numbers) {
            collector.add(number);
        }
        collector.endRow();
        return at;
    }

    static int lineEnd(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }
}
