package dev.relata.cli.scheme;

import dev.relata.adt.lexical.Spelling;
import dev.relata.adt.text.Position;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The spelling of Scheme's numbers, booleans, characters and escapes. */
final class Literals {
    static final String ESCAPES = "abtnvfr\"\\";
    static final String ESCAPED = "\u0007\b\t\n\u000B\f\r\"\\";

    private static final List<String> CHARACTER_NAMES =
            List.of("nul", "alarm", "backspace", "tab", "newline", "vtab", "page", "return", "esc", "space", "delete");
    private static final String NAMED_CHARACTERS = "\0\u0007\b\t\n\u000B\f\r\u001B \u007F";

    private Literals() {}

    /** The value of a word, or null if it is a symbol. */
    static @Nullable Term<?> parse(String word, Position position) {
        if (word.startsWith("#")) {
            return switch (word) {
                case "#t", "#T", "#true" -> Terms.val(true);
                case "#f", "#F", "#false" -> Terms.val(false);
                default -> Terms.val(character(word, position));
            };
        } else if (!looksNumeric(word)) {
            return null;
        } else if (word.matches("[+-]?\\d+")) {
            if (word.length() > Spelling.MOST_DIGITS) {
                throw position.failure(Spelling.TOO_MANY_DIGITS);
            }
            return Numeral.of(Spelling.number(word));
        } else if (word.contains("/")) {
            throw position.failure("fractions such as " + word + " are not supported");
        }
        return Terms.val(Double.valueOf(word));
    }

    static boolean looksNumeric(String word) {
        return !word.isEmpty()
                && "0123456789+-.".indexOf(word.charAt(0)) >= 0
                && word.matches("[+-]?(\\d++/\\d+|(\\d++\\.?\\d*+|\\.\\d+)([eE][+-]?\\d+)?)");
    }

    private static char character(String word, Position position) {
        if (!word.startsWith("#\\")) {
            throw position.failure(
                    (word.equals("#") ? "vectors are" : "the syntax " + word + " is") + " not supported");
        }
        String name = word.substring(2);
        int code = name.length() == 1
                ? name.charAt(0)
                : CHARACTER_NAMES.contains(name)
                        ? NAMED_CHARACTERS.charAt(CHARACTER_NAMES.indexOf(name))
                        : name.startsWith("x") ? codePoint(name.substring(1)) : -1;
        if (code < 0 || code > Character.MAX_VALUE) {
            throw position.failure("the character " + word + " is not supported");
        }
        return (char) code;
    }

    /** The code point with these hexadecimal digits, or -1. */
    static int codePoint(String digits) {
        int code = digits.matches("\\p{XDigit}{1,6}") ? Integer.parseInt(digits, 16) : -1;
        return Character.isValidCodePoint(code) ? code : -1;
    }

    static String spell(char character) {
        int named = NAMED_CHARACTERS.indexOf(character);
        if (named >= 0) {
            return "#\\" + CHARACTER_NAMES.get(named);
        }
        boolean isVisible = !Character.isISOControl(character) && !Spelling.isSpace(character);
        return isVisible ? "#\\" + character : "#\\x" + Integer.toHexString(character);
    }

    static String spell(String string) {
        StringBuilder text = new StringBuilder("\"");
        for (int i = 0; i < string.length(); i++) {
            char character = string.charAt(i);
            int escape = ESCAPED.indexOf(character);
            if (escape >= 0) {
                text.append('\\').append(ESCAPES.charAt(escape));
            } else if (Character.isISOControl(character)) {
                text.append("\\x").append(Integer.toHexString(character)).append(';');
            } else {
                text.append(character);
            }
        }
        return text.append('"').toString();
    }

    static String spell(Symbol symbol) {
        String name = symbol.toString();
        boolean isPlain = !name.isEmpty() && !name.equals(".") && name.charAt(0) != '#' && !looksNumeric(name);
        for (int i = 0; i < name.length() && isPlain; i++) {
            isPlain = !Spelling.isSpace(name.charAt(i)) && "()[]\";'`,".indexOf(name.charAt(i)) < 0;
        }
        return isPlain ? name : "|" + name + "|";
    }
}
