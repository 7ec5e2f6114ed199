package dev.relata.cli.data;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A row read as a header: the cell that names each column of a relation. */
final class HeaderRow {
    /** For each column, its cell; negative if none has its name. */
    final int[] places;

    /** The number of its cells. */
    final int width;

    private final List<DataColumn> columns;
    private final List<String> titles = new ArrayList<>();

    /** The second cell with the name of a column, if there is one. */
    private int repeated = -1;

    HeaderRow(CellRow row, List<DataColumn> columns) {
        this.columns = columns;
        this.width = row.size();
        this.places = new int[columns.size()];
        Arrays.fill(places, -1);
        for (int cell = 0; cell < width; cell++) {
            titles.add(CellRow.stripped(row.text(cell)));
            int column = columnNamed(titles.get(cell), columns);
            if (column >= 0 && places[column] < 0) {
                places[column] = cell;
            } else if (column >= 0 && repeated < 0) {
                repeated = cell;
            }
        }
    }

    /** The column of just this name, or else of one that differs only in letter case and between words; negative if none. */
    static int columnNamed(String title, List<DataColumn> columns) {
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).name.equals(title)) {
                return i;
            }
        }
        String wanted = folded(title);
        for (int i = 0; i < columns.size(); i++) {
            if (!wanted.isEmpty() && folded(columns.get(i).name).equals(wanted)) {
                return i;
            }
        }
        return -1;
    }

    private static String folded(String name) {
        StringBuilder letters = new StringBuilder();
        for (int at = 0; at < name.length(); at++) {
            char next = name.charAt(at);
            if (!Spelling.isSpace(next) && next != '_' && next != '-') {
                letters.append(next);
            }
        }
        return Normalizer.normalize(letters, Normalizer.Form.NFC)
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
    }

    /** The names of the columns that it lacks. */
    List<String> missing() {
        List<String> names = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            if (places[i] < 0) {
                names.add(columns.get(i).name);
            }
        }
        return names;
    }

    /** Throws an {@link InputException} unless it names each column once. The row is the one that it was made from. */
    void requireFit(CellRow row, String relation) {
        List<String> missing = missing();
        if (!missing.isEmpty()) {
            throw row.position(0)
                    .failure("this header has no column " + String.join(" and no column ", missing) + ", which "
                            + relation + " needs" + Spelling.suggestion(missing.get(0), titles));
        } else if (repeated >= 0) {
            throw row.position(repeated)
                    .failure("the header names " + columns.get(columnNamed(titles.get(repeated), columns)) + " twice");
        }
    }

    /** Whether a row has something in each cell that a row of the relation needs. */
    boolean isFilledBy(CellRow row) {
        for (int i = 0; i < places.length; i++) {
            if (!columns.get(i).isOptional && row.isBlank(places[i])) {
                return false;
            }
        }
        return row.filledSize() > 0;
    }
}
