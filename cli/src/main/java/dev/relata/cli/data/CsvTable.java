package dev.relata.cli.data;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.relata.adt.Bool;
import dev.relata.adt.Expr;
import dev.relata.adt.access.Handles;
import dev.relata.adt.lang.Tree;
import dev.relata.cli.console.Console;
import dev.relata.core.Answer;
import dev.relata.core.term.Term;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints values as a table that a spreadsheet opens, and that {@code --facts} reads back. */
public final class CsvTable {
    private final Console console;
    private final List<DataColumn> columns;
    private final StringWriter line = new StringWriter();
    private final CsvWriter writer = CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new Quoting())
            .bufferSize(0)
            .build(line);

    /** Prints the header. Without a byte-order mark, Excel would read the file in its own code page. */
    private CsvTable(List<DataColumn> columns, Console console) {
        this.console = console;
        this.columns = columns;
        List<@Nullable String> names = new ArrayList<>();
        boolean isAscii = true;
        for (DataColumn column : columns) {
            names.add(column.name);
            isAscii &= column.isAlwaysAscii() && TextMarks.isAscii(column.name);
        }
        if (console.hasPrinted()) {
            console.println("");
        } else if (!isAscii && !console.surroundings.isTerminal(1)) {
            console.print("\uFEFF");
        }
        printCells(names);
    }

    /** Starts a table with a column for each variable of a condition; null if it has none. */
    public static @Nullable CsvTable ofAnswers(Bool condition, Console console) {
        List<DataColumn> columns = new ArrayList<>();
        for (Tree.Variable each : Handles.open(condition).typed().variables()) {
            if (!each.variable().name().equals("_")) {
                columns.add(new DataColumn(each.variable().name(), columns.size() + 1, each.sort()));
            }
        }
        return columns.isEmpty() ? null : new CsvTable(columns, console);
    }

    /** Prints a table of one cell, in the column {@code value}. */
    public static void printValue(Expr<?> expression, Term<?> value, Console console) {
        DataColumn column = new DataColumn(
                "value", 1, Handles.open(expression).closed().typed().sort());
        new CsvTable(List.of(column), console).printRow(List.of(value));
    }

    public void print(Answer answer) {
        printRow(answer.terms());
    }

    private void printRow(List<Term<?>> values) {
        List<@Nullable String> cells = new ArrayList<>();
        boolean isEmpty = true;
        for (DataColumn column : columns) {
            String cell = column.cellFor(values.get(cells.size()));
            isEmpty &= cell == null || cell.isEmpty();
            cells.add(cell);
        }
        // Quotes round the first cell alone tell a row of empty cells from a blank row.
        if (isEmpty) {
            Collections.fill(cells, null);
            cells.set(0, "");
        }
        printCells(cells);
    }

    private void printCells(List<@Nullable String> cells) {
        writer.writeRecord(cells);
        console.print(line.toString());
        line.getBuffer().setLength(0);
    }

    /** Beyond what CSV demands: a cell that would lose its spaces, or be split by a reader that expects another separator. */
    private static final class Quoting implements QuoteStrategy {
        @Override
        public boolean quoteEmpty(int lineNumber, int column) {
            return true;
        }

        @Override
        public boolean quoteValue(int lineNumber, int column, String cell) {
            return CellRow.stripped(cell).length() < cell.length() || cell.indexOf(';') >= 0 || cell.indexOf('\t') >= 0;
        }
    }
}
