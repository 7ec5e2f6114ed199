package dev.relata.adt.lang;

import java.math.BigInteger;
import java.util.Locale;

/** Spaces, numerals and near misses, as every reader sees them. */
public final class Spelling {
    public static final int MOST_DIGITS = 1_000_000;
    public static final String TOO_MANY_DIGITS = "a number may have at most " + MOST_DIGITS + " digits";

    private static final int DIGITS_AT_ONCE = 2000;

    private Spelling() {}

    /** Whether a character only separates: any white space, a no-break or zero-width one included. */
    public static boolean isSpace(int character) {
        return character <= ' '
                ? character == ' ' || (character >= '\t' && character <= '\r') || character == 0x1A
                : character > '~'
                        && (Character.isSpaceChar(character)
                                || character == 0x85
                                || character == 0x200B
                                || character == 0xFEFF);
    }

    /**
     * Reads digits, perhaps after a sign. The JDK's own way takes quadratic time.
     *
     * @throws NumberFormatException if they are none, or too many
     */
    public static BigInteger number(String text) {
        if (text.length() <= DIGITS_AT_ONCE) {
            return new BigInteger(text);
        }
        String digits = text.substring(text.startsWith("-") || text.startsWith("+") ? 1 : 0);
        if (digits.length() > MOST_DIGITS || !digits.chars().allMatch(next -> next >= '0' && next <= '9')) {
            throw new NumberFormatException(digits.length() > MOST_DIGITS ? TOO_MANY_DIGITS : "this is no number");
        }
        int half = digits.length() / 2;
        BigInteger size = number(digits.substring(0, half))
                .multiply(BigInteger.TEN.pow(digits.length() - half))
                .add(number(digits.substring(half)));
        return text.startsWith("-") ? size.negate() : size;
    }

    /** Such as {@code 1 answer} or {@code 2 answers}. */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : noun.endsWith("s") ? "es" : "s");
    }

    /** A hint such as {@code ; did you mean mirror?} if one of the candidates is spelled nearly like the name. */
    public static String suggestion(String name, Iterable<String> candidates) {
        String best = null;
        int bestDistance = Math.min(3, 1 + (name.length() + 1) / 3);
        for (String candidate : candidates) {
            int distance = Math.abs(candidate.length() - name.length()) < bestDistance
                    ? distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT))
                    : bestDistance;
            if (distance < bestDistance && distance < name.length() && !candidate.equals(name)) {
                best = candidate;
                bestDistance = distance;
            }
        }
        return best == null ? "" : "; did you mean " + best + "?";
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
    private static int distance(String a, String b) {
        int[][] table = new int[3][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            int[] row = table[i % 3];
            int[] above = table[(i + 2) % 3];
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    row[j] = i + j;
                    continue;
                }
                row[j] = Math.min(
                        Math.min(above[j], row[j - 1]) + 1,
                        above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    row[j] = Math.min(row[j], table[(i + 1) % 3][j - 2] + 1);
                }
            }
        }
        return table[a.length() % 3][b.length()];
    }
}
