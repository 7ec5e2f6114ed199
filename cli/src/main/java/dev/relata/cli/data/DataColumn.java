package dev.relata.cli.data;

import dev.relata.adt.access.Language;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A column of a relation or of the answers to a query, and how a cell of a table stands for one of its values. */
final class DataColumn {
    /** A spreadsheet keeps only so many digits of a number. */
    private static final int MOST_EXACT_DIGITS = 15;

    private static final int LONGEST_SHOWN = 40;

    /** Empty if it has none. */
    final String name;

    final Instance sort;
    final boolean isOptional;

    /** Whether plain digits in a cell are its value. */
    final boolean takesDigits;

    final boolean takesNegatives;

    /** The sort of a cell that is not empty: the column's own, or what its {@code Option} holds. */
    private final Instance content;

    /** From 1. */
    private final int number;

    DataColumn(String name, int number, Term<?> type) {
        this.name = name;
        this.number = number;
        this.sort = Instance.of(type);
        this.isOptional = sort.data == Prelude.OPTION;
        this.content = isOptional ? SortedValues.parameter(sort, 0) : sort;
        this.takesDigits = sort.isNumeric();
        this.takesNegatives = sort.data == Prelude.INT;
    }

    boolean isText() {
        return content.data == Prelude.STRING;
    }

    boolean takesEmptyCells() {
        return isOptional || isText();
    }

    /** Whether its cells are ASCII, whatever its values are. */
    boolean isAlwaysAscii() {
        return content.isNumeric() || content.data == Prelude.BOOL;
    }

    /** The value of an empty or a missing cell in an {@code Option} column. */
    Term<?> none() {
        return Terms.val(Optional.empty());
    }

    /**
     * The value of a cell; throws {@link BadCell} if it has none.
     *
     * @param isVerbatim whether a text is just the characters of its cell, without {@link TextMarks}
     */
    Term<?> read(String cell, boolean isVerbatim) {
        String text = isText() ? cell : CellRow.stripped(cell);
        if (!isOptional) {
            return readContent(text, isVerbatim);
        } else if (text.isEmpty()) {
            return none();
        }
        try {
            return sort.cases().get(1).generator().cell().apply(readContent(text, isVerbatim));
        } catch (BadCell asContent) {
            if (text.equals("none") || text.startsWith("some(")) {
                return parsed(text, sort);
            }
            throw asContent;
        }
    }

    private Term<?> readContent(String cell, boolean isVerbatim) {
        if (isText()) {
            return !isVerbatim && TextMarks.isSpelledOut(cell)
                    ? parsed(cell.substring(1), content)
                    : Terms.val(isVerbatim ? cell : TextMarks.unmarked(cell, isOptional));
        } else if (cell.isEmpty()) {
            throw new BadCell("; a column with empty cells needs the sort Option<" + sort.type + ">");
        }
        String text = cell.charAt(0) == TextMarks.MARK ? cell.substring(1) : cell;
        if (content.isNumeric()) {
            Numeral<?> whole = WholeNumbers.read(text);
            if (whole.signum() < 0 && content.data != Prelude.INT) {
                throw new BadCell("; a negative number needs the sort Int");
            }
            return whole;
        }
        return content.data == Prelude.BOOL ? truthOf(text) : parsed(text, content);
    }

    private static Term<?> truthOf(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> Natives.TRUE;
            case "false", "no", "0" -> Natives.FALSE;
            default -> throw new BadCell("; write true or false");
        };
    }

    private static Term<?> parsed(String text, Instance sort) {
        Tree tree;
        try {
            tree = Language.expression(Source.of("cell", text));
        } catch (InputException syntax) {
            throw new BadCell("; " + syntax.errors().get(0).message());
        }
        return SortedValues.of(tree, sort);
    }

    /** The cell that {@link #read} gives this value for; null for {@code none}. */
    @Nullable
    String cellFor(Term<?> whole) {
        Term<?> value = whole;
        if (isOptional && whole instanceof Compound<?> option) {
            if (option.arity() == 0) {
                return null;
            }
            value = option.first();
        }
        String text = Packing.stringOf(value);
        if (text != null) {
            return TextMarks.marked(text, isOptional);
        }
        String printed = value.toString();
        boolean needsMark = content.isNumeric()
                ? printed.length() - (printed.startsWith("-") ? 1 : 0) > MOST_EXACT_DIGITS
                : isText() || (content.data != Prelude.BOOL && TextMarks.needsMark(printed, false));
        return needsMark ? TextMarks.MARK + printed : printed;
    }

    /** The message for a bad cell, which is shown as it is given here. */
    String complaint(String cell, BadCell fault) {
        String shown = cell.length() > LONGEST_SHOWN ? cell.substring(0, LONGEST_SHOWN) + "..." : cell;
        return "expected " + sort.type + " in " + this + ", but found "
                + (cell.isEmpty() ? "an empty cell" : shown.replaceAll("\\p{Cc}", "?")) + fault.hint;
    }

    @Override
    public String toString() {
        return name.isEmpty() ? "column " + number : "the column " + name;
    }
}
