package dev.relata.cli.scheme.read;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spelling of Scheme's booleans, characters, strings and symbols. */
public final class Literals {
    public static final String OCTAL = "[0-3][0-7][0-7]";
    public static final String ESCAPES = "abtnvfr\"\\";
    public static final String ESCAPED = "\u0007\b\t\n\u000B\f\r\"\\";

    private static final List<String> CHARACTER_NAMES =
            List.of("nul", "alarm", "backspace", "tab", "newline", "vtab", "page", "return", "esc", "space", "delete");
    private static final String NAMED_CHARACTERS = "\0\u0007\b\t\n\u000B\f\r\u001B \u007F";

    /** What R6RS and R7RS also call some characters. */
    private static final Map<String, Integer> OTHER_NAMES = Map.of(
            "linefeed", 0x0A, "null", 0, "escape", 0x1B, "altmode", 0x1B, "rubout", 0x7F, "nel", 0x85, "ls", 0x2028);

    /** A class of its own, so that only a program with unusual names compiles these. */
    private static final class Unescaped {
        private static final String INITIAL =
                "[a-zA-Z!$%&*/:<=>?^_~[\\p{L}\\p{Mn}\\p{Nl}\\p{No}\\p{Pd}\\p{Pc}\\p{Po}\\p{S}\\p{Co}&&\\P{ASCII}]]";
        static final Pattern FIRST = Pattern.compile(INITIAL);
        static final Pattern LATER = Pattern.compile(INITIAL + "|[+.@\\p{Nd}\\p{M}-]");
    }

    private Literals() {}

    /** The value of a word, or null if it is a symbol. */
    public static @Nullable Term<?> parse(String word, Position position) {
        Term<?> number = Numerals.parse(word, position);
        if (number != null || !word.startsWith("#")) {
            return number;
        }
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "#t", "#true" -> Terms.val(true);
            case "#f", "#false" -> Terms.val(false);
            default -> Terms.val(character(word, position));
        };
    }

    private static char character(String word, Position position) {
        if (!word.startsWith("#\\")) {
            throw position.failure("the syntax " + word + " is not supported");
        }
        String name = word.substring(2);
        int code = name.length() == 1
                ? name.charAt(0)
                : CHARACTER_NAMES.contains(name)
                        ? NAMED_CHARACTERS.charAt(CHARACTER_NAMES.indexOf(name))
                        : name.startsWith("x")
                                ? codePoint(name.substring(1))
                                : name.matches(OCTAL) ? Integer.parseInt(name, 8) : OTHER_NAMES.getOrDefault(name, -1);
        if (code < 0 || code > Character.MAX_VALUE) {
            throw position.failure("the character " + word + " is not supported");
        }
        return (char) code;
    }

    /** The code point with these hexadecimal digits, or -1. */
    public static int codePoint(String digits) {
        int code = digits.matches("0*\\p{XDigit}{1,6}") ? Integer.parseInt(digits, 16) : -1;
        return Character.isValidCodePoint(code) && Character.getType(code) != Character.SURROGATE ? code : -1;
    }

    public static String spell(char character) {
        int named = NAMED_CHARACTERS.indexOf(character);
        if (named >= 0) {
            return "#\\" + CHARACTER_NAMES.get(named);
        }
        return needsEscape(character) ? "#\\x" + hex(character) : "#\\" + character;
    }

    /** ASCII's control characters, and the two other ends of a line. */
    private static boolean needsEscape(char character) {
        return character < ' ' || character == 0x7F || character == 0x85 || character == 0x2028;
    }

    private static String hex(int code) {
        return Integer.toHexString(code).toUpperCase(Locale.ROOT);
    }

    public static String spell(String string) {
        StringBuilder text = new StringBuilder("\"");
        for (int i = 0; i < string.length(); i++) {
            char character = string.charAt(i);
            int escape = ESCAPED.indexOf(character);
            if (escape >= 0) {
                text.append('\\').append(ESCAPES.charAt(escape));
            } else if (needsEscape(character)) {
                text.append("\\x").append(hex(character)).append(';');
            } else {
                text.append(character);
            }
        }
        return text.append('"').toString();
    }

    /** Racket puts bars round a symbol that would not read back without them. */
    public static String spellForRacket(Symbol symbol) {
        String name = symbol.toString();
        boolean needsBars = name.isEmpty() || name.equals(".") || name.startsWith("#") || Numerals.isNumeral(name);
        for (int i = 0; i < name.length(); i++) {
            needsBars |= Character.isWhitespace(name.charAt(i)) || "()[]{}\",'`;\\".indexOf(name.charAt(i)) >= 0;
        }
        return needsBars ? "|" + name + "|" : name;
    }

    /** A character that R6RS does not allow at its place in a symbol gets a hex escape. */
    public static String spell(Symbol symbol) {
        String name = symbol.toString();
        if (isOrdinary(name)) {
            return name;
        } else if (name.isEmpty() || name.equals("+") || name.equals("-") || name.equals("...")) {
            return name.isEmpty() ? "||" : name;
        }
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < name.length(); at = name.offsetByCodePoints(at, 1)) {
            int code = name.codePointAt(at);
            Pattern allowed = at == 0 && !name.startsWith("->") ? Unescaped.FIRST : Unescaped.LATER;
            if ((code >= 'a' && code <= 'z')
                    || allowed.matcher(Character.toString(code)).matches()) {
                text.appendCodePoint(code);
            } else {
                text.append("\\x").append(hex(code)).append(';');
            }
        }
        return text.toString();
    }

    /** Most names need no escape, which this sees without a regular expression. */
    private static boolean isOrdinary(String name) {
        for (int at = 0; at < name.length(); at++) {
            char c = name.charAt(at);
            boolean isLetter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || "!$%&*/:<=>?^_~".indexOf(c) >= 0;
            boolean mayContinue = (c >= '0' && c <= '9') || c == '-' || c == '.' || c == '+';
            if (!isLetter && !(at == 0 ? name.startsWith("->") : mayContinue)) {
                return false;
            }
        }
        return !name.isEmpty();
    }
}
