package dev.relata.cli.data;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a {@code .jsonl} file: an object or an array for each row, with values as {@code --json} prints them. */
final class JsonLinesReader {
    private final Source source;
    private final JsonParser json;
    private final RowCollector collector;
    private final List<DataColumn> columns;

    /** The column of each key that has been met; negative for one that is ignored. */
    private final Map<String, Integer> columnOfKey = new HashMap<>();

    /** The present row. */
    private final @Nullable Term<?>[] cells;

    private @Nullable Diagnostic fault;
    private boolean hasArrays;
    private boolean hasObjects;

    private JsonLinesReader(Source source, JsonParser json, RowCollector collector) {
        this.source = source;
        this.json = json;
        this.collector = collector;
        this.columns = collector.columns;
        this.cells = new Term<?>[columns.size()];
    }

    static void read(Source source, RowCollector collector) {
        JsonFactory factory = JsonFactory.builder()
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(Integer.MAX_VALUE)
                        .maxNumberLength(Integer.MAX_VALUE)
                        .maxStringLength(Integer.MAX_VALUE)
                        .maxNameLength(Integer.MAX_VALUE)
                        .build())
                .build();
        try (JsonParser json = factory.createParser(new StringReader(source.text()))) {
            new JsonLinesReader(source, json, collector).readRows();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void readRows() throws IOException {
        try {
            while (json.nextToken() != null) {
                readRow();
            }
        } catch (JsonProcessingException broken) {
            JsonLocation where = broken.getLocation() == null ? json.currentLocation() : broken.getLocation();
            // The library's message goes on to speak of its own settings.
            String cause = broken.getOriginalMessage()
                    .replaceFirst("(?s)(: enable | \\((start marker|for |not recognized)).*", "");
            throw collector.failure(at(where).error("this is not JSON: " + cause));
        }
        for (int i = 0; i < columns.size() && hasObjects && !hasArrays && collector.hasNames(); i++) {
            if (columns.get(i).isOptional && !columnOfKey.containsValue(i)) {
                String name = columns.get(i).name;
                collector.warn(
                        Position.of(source.name()),
                        "no row has the key " + name + ", so it is none in all"
                                + Spelling.suggestion(name, columnOfKey.keySet()));
            }
        }
    }

    private void readRow() throws IOException {
        Position start = here();
        Arrays.fill(cells, null);
        fault = null;
        if (json.currentToken() == JsonToken.START_OBJECT) {
            readObject(start);
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            readArray(start);
        } else {
            fault = start.error("expected an object or an array for a row of " + collector.relation);
        }
        if (fault != null) {
            collector.refuse(fault);
            return;
        }
        for (Term<?> cell : cells) {
            collector.add(requireNonNull(cell));
        }
        collector.endRow();
    }

    private void readArray(Position start) throws IOException {
        hasArrays = true;
        int count = 0;
        int nested = 0;
        for (; json.nextToken() != JsonToken.END_ARRAY; count++) {
            nested += json.currentToken().isStructStart() ? 1 : 0;
            if (count < cells.length) {
                readCell(count);
            } else {
                json.skipChildren();
            }
        }
        if (count > 0 && nested == count && (fault != null || count != cells.length)) {
            Diagnostic asRow = fault;
            fault = start.error(
                    "this is no row of " + collector.relation + (asRow == null ? "" : ": " + asRow.message())
                            + "; each row stands on a line of its own, with no array round them all");
        } else if (count != cells.length) {
            fault = start.error("this row has " + Spelling.count(count, "cell") + ", but " + collector.relation
                    + " has " + Spelling.count(cells.length, "column"));
        }
    }

    private void readObject(Position start) throws IOException {
        hasObjects = true;
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = json.currentName();
            int column = columnOf(key);
            json.nextToken();
            if (column >= 0 && cells[column] == null) {
                readCell(column);
                continue;
            } else if (column >= 0) {
                note(here(), "this row has a second value for " + columns.get(column));
            } else if (!collector.hasNames()) {
                note(
                        here(),
                        "the key " + key + " is one too many for the " + Spelling.count(cells.length, "column") + " of "
                                + collector.relation + "; name them to choose among the keys");
            }
            json.skipChildren();
        }
        for (int i = 0; i < cells.length; i++) {
            DataColumn column = columns.get(i);
            if (cells[i] == null && column.isOptional) {
                cells[i] = column.none();
            } else if (cells[i] == null) {
                note(
                        start,
                        "expected " + column.sort.type + " in " + column + ", but this row has no key for it"
                                + Spelling.suggestion(column.name, columnOfKey.keySet()));
            }
        }
    }

    /** Columns without names take the keys in the order in which they first come. */
    private int columnOf(String key) {
        Integer known = columnOfKey.get(key);
        if (known == null) {
            known = collector.hasNames()
                    ? HeaderRow.columnNamed(key, columns)
                    : columnOfKey.size() < cells.length ? columnOfKey.size() : -1;
            columnOfKey.put(key, known);
        }
        return known;
    }

    private void readCell(int index) throws IOException {
        DataColumn column = columns.get(index);
        JsonToken first = json.currentToken();
        JsonStreamContext row = first.isStructStart() ? json.getParsingContext().getParent() : json.getParsingContext();
        Position start = here();
        try {
            cells[index] = valueOf(column, first, start);
        } catch (BadCell bad) {
            while (json.getParsingContext() != row) {
                json.nextToken();
            }
            int end = at(json.currentLocation()).offset();
            note(
                    start,
                    column.complaint(
                            source.text().substring(start.offset(), end).strip(), bad));
        }
    }

    private Term<?> valueOf(DataColumn column, JsonToken first, Position start) throws IOException {
        if (first == JsonToken.VALUE_NUMBER_INT
                && column.takesDigits
                && json.getTextLength() <= CellRow.MOST_DIGITS
                && json.getLongValue() >= 0) {
            return Numeral.unbounded(json.getLongValue());
        } else if (first == JsonToken.VALUE_STRING && column.sort.data == Prelude.STRING) {
            return Terms.val(json.getText());
        } else if (column.isOptional
                && (first == JsonToken.VALUE_NULL || (first == JsonToken.VALUE_STRING && json.getTextLength() == 0))) {
            return column.none();
        } else if (first == JsonToken.VALUE_NULL) {
            throw new BadCell("; a column with null needs the sort Option<" + column.sort.type + ">");
        } else if (first == JsonToken.VALUE_STRING && column.isAlwaysAscii()) {
            // Programs whose numbers are floating-point write large integers as strings.
            return column.read(json.getText(), true);
        }
        return SortedValues.of(JsonTrees.read(json, start), column.sort);
    }

    /** A row gets one error, its first. */
    private void note(Position at, String message) {
        fault = fault == null ? at.error(message) : fault;
    }

    private Position here() {
        return at(json.currentTokenLocation());
    }

    private Position at(JsonLocation location) {
        return source.at((int) Math.max(0, Math.min(source.text().length(), location.getCharOffset())));
    }
}
