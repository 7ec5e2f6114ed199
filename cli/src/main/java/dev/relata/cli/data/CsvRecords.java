package dev.relata.cli.data;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import dev.relata.adt.text.Source;
import java.io.Reader;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The rows of a text with quoted cells, from an offset on, as FastCSV splits them. */
final class CsvRecords extends CsvCallbackHandler<CellRow> {
    private static final int LONGEST_CELL = 16 << 20;

    private final CellRow row;
    private final Characters input;
    private final Iterator<CellRow> rows;

    CsvRecords(Source source, int offset, char separator) {
        this.row = new CellRow(source, offset, separator, true);
        this.input = new Characters(source.text(), offset);
        this.rows = CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .maxBufferSize(LONGEST_CELL)
                .build(this, input)
                .iterator();
    }

    /** The next row, which is valid until the one after it is asked for; null at the end. */
    @Nullable
    CellRow next() {
        try {
            if (!rows.hasNext()) {
                return null;
            }
        } catch (CsvParseException broken) {
            if (broken.getCause() instanceof Error fault) {
                throw fault;
            }
            boolean isLong = String.valueOf(broken.getCause()).contains("maximum buffer size");
            throw row.position(row.size())
                    .failure(
                            isLong
                                    ? "a cell may have at most " + LONGEST_CELL
                                            + " characters; is a quote never closed?"
                                    : "this cell goes on after its closing quote; inside quotes, a quote is written twice");
        }
        // Every row ends in a line break, so only a quote that is still open makes the library look further.
        if (input.isExhausted) {
            throw row.position(row.size() - 1).failure("this quote is never closed");
        }
        return rows.next();
    }

    @Override
    protected void beginRecord(long line) {
        row.begin(line - 1);
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean isQuoted) {
        row.add(buffer, offset, length, isQuoted);
    }

    @Override
    protected CellRow buildRecord() {
        return row;
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return row.size();
    }

    @Override
    protected void setEmpty() {
        // An empty line is a row without cells.
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
        throw new IllegalStateException("no line is read as a comment");
    }

    /** The rest of a text and then a line break, without a copy. */
    private static final class Characters extends Reader {
        private final String text;
        private int at;
        boolean isExhausted;

        Characters(String text, int from) {
            this.text = text;
            this.at = from;
        }

        @Override
        public int read(char[] buffer, int offset, int length) {
            if (at > text.length()) {
                isExhausted = true;
                return -1;
            } else if (at == text.length()) {
                buffer[offset] = '\n';
                at++;
                return 1;
            }
            int count = Math.min(length, text.length() - at);
            text.getChars(at, at + count, buffer, offset);
            at += count;
            return count;
        }

        @Override
        public void close() {
            // It holds nothing but a string.
        }
    }
}
