package dev.relata.cli.data;

import dev.relata.adt.text.Source;

/** Reads a {@code .facts} file: a row on each line, with tabs between its cells, and no header or quotes. */
final class FactsReader {
    private FactsReader() {}

    static void read(Source source, RowCollector collector) {
        String text = source.text();
        CellRow row = new CellRow(source, 0, '\t', false);
        TableRows rows = TableRows.inOrder(collector, true);
        for (int at = 0, line = 0; at < text.length(); line++) {
            int end = lineEnd(text, at);
            row.begin(line);
            row.split(at, end);
            rows.take(row);
            at = end + 1;
        }
    }

    static int lineEnd(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }
}
