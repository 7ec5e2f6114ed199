package dev.relata.cli.data;

import dev.relata.adt.lang.Spelling;
import dev.relata.core.term.Numeral;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads whole numbers as programs and spreadsheets write them, and refuses a form that may mean two numbers. */
final class WholeNumbers {
    private static final Pattern PLAIN = Pattern.compile("[+-]?\\d+");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[.,'’ \u00A0\u202F]\\d{3})++");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d{1,99}(?:[.,]\\d{1,99})?([eE][+-]?\\d{1,3})?");

    /** A spreadsheet shows a number of more digits rounded, with an exponent, and saves what it shows. */
    private static final int MOST_DIGITS_SHOWN = 11;

    private WholeNumbers() {}

    /** The number in a text without spaces round it. */
    static Numeral<?> read(String written) {
        String text = written.replace('−', '-');
        if (PLAIN.matcher(text).matches()) {
            try {
                return Numeral.of(Spelling.number(text));
            } catch (NumberFormatException tooLong) {
                throw new BadCell("; " + Spelling.TOO_MANY_DIGITS);
            }
        } else if (GROUPED.matcher(text).matches()) {
            throw new BadCell(
                    "; write a whole number in digits alone, since a separator may mark thousands or a fraction");
        }
        Matcher decimal = DECIMAL.matcher(text);
        if (!decimal.matches()) {
            throw new BadCell("");
        }
        BigDecimal number = new BigDecimal(text.replace(',', '.'));
        if (number.stripTrailingZeros().scale() > 0) {
            throw new BadCell("; numbers are whole here");
        }
        BigInteger whole = number.toBigIntegerExact();
        if (number.scale() < 0 && whole.abs().toString().length() > MOST_DIGITS_SHOWN) {
            throw new BadCell("; a spreadsheet may have rounded it, so save it with all its digits");
        }
        return Numeral.of(whole);
    }
}
