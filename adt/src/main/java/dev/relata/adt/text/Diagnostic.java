package dev.relata.adt.text;

import java.util.Locale;

/** An error or a warning. It prints with its place, its line and a caret. */
public record Diagnostic(boolean isError, Position position, String message) {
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

    @Override
    public String toString() {
        return position + (isError ? ": error: " : ": warning: ") + message + position.excerpt();
    }
}
