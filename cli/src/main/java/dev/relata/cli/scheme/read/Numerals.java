package dev.relata.cli.scheme.read;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Position;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Scheme's numbers. Whole ones, fractions and floats have values; a complex number is refused, never taken for a symbol. */
public final class Numerals {
    /** Compiled only if a program has more than small whole numbers. */
    private static final class Grammar {
        static final String DECIMAL = "(?:\\d++#*+\\.?\\d*+#*+|\\.\\d++#*+)(?:[esfdl][+-]?\\d++)?(?:\\|\\d++)?";
        static final String UNSIGNED = "(?:\\d++/\\d++|" + DECIMAL + ")";
        static final String SIGNED = "[+-](?:" + UNSIGNED + "|inf\\.0|nan\\.0)";
        static final String REAL = "(?:" + SIGNED + "|" + UNSIGNED + ")";
        static final Pattern REAL_NUMBER = Pattern.compile(REAL);
        static final Pattern COMPLEX = Pattern.compile(REAL + "@" + REAL + "|" + REAL + "?(?:" + SIGNED + "|[+-])i");
        static final Pattern PREFIX = Pattern.compile("#[ei](?:#[bodx])?|#[bodx](?:#[ei])?");
        static final Pattern RATIO = Pattern.compile("([+-]?\\p{XDigit}++)(?:/(\\p{XDigit}++))?");
    }

    /** Converting other bases takes quadratic time. */
    private static final int MOST_OTHER_DIGITS = 100_000;

    private Numerals() {}

    /** The value of a word, or null if it is no number. */
    public static @Nullable Term<?> parse(String word, Position position) {
        if (word.isEmpty() || "0123456789+-.#".indexOf(word.charAt(0)) < 0) {
            return null;
        }
        int digits = 0;
        for (int i = 0; i < word.length(); i++) {
            digits += word.charAt(i) >= '0' && word.charAt(i) <= '9' ? 1 : 0;
        }
        if (digits == word.length() && digits < 18) {
            return Numeral.unbounded(Long.parseLong(word));
        } else if (digits == 0
                && (word.length() > 2
                        ? word.charAt(0) != '#'
                        : !word.substring(1).equalsIgnoreCase("i"))) {
            // Without a digit, only the likes of #xff and +i are numbers.
            return null;
        }
        String lower = word.toLowerCase(Locale.ROOT);
        Matcher marks = Grammar.PREFIX.matcher(lower);
        String prefix = marks.lookingAt() ? marks.group() : "";
        String body = lower.substring(prefix.length());
        int radix = prefix.contains("x") ? 16 : prefix.contains("o") ? 8 : prefix.contains("b") ? 2 : 10;
        Matcher ratio = Grammar.RATIO.matcher(body);
        boolean isRatio =
                ratio.matches() && body.chars().allMatch(c -> "+-/".indexOf(c) >= 0 || Character.digit(c, radix) >= 0);
        if (!isRatio && (radix != 10 || !Grammar.REAL_NUMBER.matcher(body).matches())) {
            if (Grammar.COMPLEX.matcher(body).matches() && radix == 10) {
                throw position.failure("complex numbers such as " + word + " are not supported");
            }
            return null;
        } else if (body.length() > (radix == 10 ? Spelling.MOST_DIGITS : MOST_OTHER_DIGITS)) {
            throw position.failure(
                    radix == 10
                            ? Spelling.TOO_MANY_DIGITS
                            : "a numeral in this base may have at most " + MOST_OTHER_DIGITS + " digits");
        } else if (!isRatio) {
            return decimal(body, prefix.contains("e"), position);
        }
        BigInteger top = whole(ratio.group(1), radix);
        BigInteger bottom = ratio.group(2) == null ? BigInteger.ONE : whole(ratio.group(2), radix);
        if (bottom.signum() == 0) {
            throw position.failure(word + " divides by zero");
        } else if (prefix.contains("i")) {
            double size = Fraction.nearest(top.abs(), bottom);
            return Terms.val(body.startsWith("-") ? -size : size);
        }
        return ratio.group(2) == null ? Numeral.of(top) : Fraction.of(top, bottom);
    }

    static boolean isNumeral(String word) {
        return Grammar.REAL_NUMBER.matcher(word).matches()
                || Grammar.COMPLEX.matcher(word).matches();
    }

    private static BigInteger whole(String digits, int radix) {
        return radix == 10 ? Spelling.number(digits) : new BigInteger(digits, radix);
    }

    private static Term<?> decimal(String body, boolean isExact, Position position) {
        String plain = body.replace('#', '0').replaceAll("\\|\\d+", "").replaceAll("[sfdl]", "e");
        if (!isExact) {
            return Terms.val(
                    switch (body) {
                        case "+inf.0" -> Double.POSITIVE_INFINITY;
                        case "-inf.0" -> Double.NEGATIVE_INFINITY;
                        case "+nan.0", "-nan.0" -> Double.NaN;
                        default -> Double.parseDouble(plain);
                    });
        }
        try {
            if (plain.length() <= MOST_OTHER_DIGITS
                    && Math.abs((long) new BigDecimal(plain).scale()) <= MOST_OTHER_DIGITS) {
                return Numeral.of(new BigDecimal(plain).toBigIntegerExact());
            }
        } catch (ArithmeticException | NumberFormatException e) {
            // Reported below, like one that is too long.
        }
        throw position.failure("#e is supported only for a whole number of at most " + MOST_OTHER_DIGITS + " digits");
    }

    /** As Chez Scheme writes it: the fewest digits that read back, and after a bar the precision of a subnormal number. */
    public static String spell(double number) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "+nan.0" : number > 0 ? "+inf.0" : "-inf.0";
        } else if (number == 0) {
            return Double.toString(number);
        }
        double size = Math.abs(number);
        BigDecimal shortest = shortest(size).stripTrailingZeros();
        String digits = shortest.unscaledValue().toString();
        int exponent = digits.length() - 1 - shortest.scale();
        String text = exponent >= -3 && exponent <= 9
                ? shortest.setScale(Math.max(1, shortest.scale())).toPlainString()
                : digits.charAt(0) + (digits.length() > 1 ? "." : "") + digits.substring(1) + "e" + exponent;
        int precision = Long.SIZE - Long.numberOfLeadingZeros(Double.doubleToLongBits(size));
        return (number < 0 ? "-" : "") + text + (size < Double.MIN_NORMAL ? "|" + precision : "");
    }

    /** Before JDK 19, {@link Double#toString} sometimes gives more digits than it must. */
    private static BigDecimal shortest(double size) {
        BigDecimal exact = new BigDecimal(size);
        for (int digits = 1; ; digits++) {
            for (RoundingMode mode : List.of(RoundingMode.HALF_UP, RoundingMode.UP)) {
                BigDecimal rounded = exact.round(new MathContext(digits, mode));
                if (Double.parseDouble(rounded.toString()) == size) {
                    return rounded;
                }
            }
        }
    }
}
