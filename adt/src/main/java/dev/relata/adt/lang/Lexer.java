package dev.relata.adt.lang;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;

/** Reads tokens one at a time. Every spelling of an operator becomes the same token. */
public final class Lexer {
    public enum Kind {
        NAME,
        NUMBER,
        STRING,
        /** Punctuation, or an operator, even one that is a word. */
        SIGN,
        END
    }

    /** Spellings and what they stand for, in turn; longer ones first. */
    private static final String[] SIGNS = {
        "->", "->", "→", "->", ":=", ":=", "==", "=", "!=", "!=", "<=", "<=", ">=", ">=", "&&", "and", "||", "or", "..",
        "..", "!", "not", "%", "mod", "∈", "in", "∧", "and", "∨", "or", "¬", "not", "≠", "!=", "≤", "<=", "≥", ">=",
        "×", "*", "−", "-", "÷", "/", "·", "*"
    };

    private static final String SINGLE_SIGNS = "=<>+-*/()[]{},|:?.";

    /** The commonest signs, which start no longer one. */
    private static final String SIGNS_ALONE = "(),";

    private static final String ESCAPES = "\"\\/bfnrt";
    private static final String ESCAPED = "\"\\/\b\f\n\r\t";
    private static final Set<String> WORDS =
            Set.of("and", "or", "not", "implies", "mod", "in", "if", "then", "else", "when");

    private final Source source;
    private final String text;
    private final RecentWords words;

    public Kind kind = Kind.END;
    public String value = "";
    private int start;
    /** Where the present token ends, and where the one before it did. */
    private int end;

    private int previousEnd;

    /** Whether the present token follows {@code import} or {@code sorry(}, where a backslash is no escape. */
    private boolean isVerbatim;

    private boolean followsSorry;

    /** Reads from an offset on. */
    public Lexer(Source source, int from) {
        this.source = source;
        this.text = source.text();
        this.words = new RecentWords();
        this.end = from;
        advance();
    }

    private Lexer(Lexer original) {
        this.source = original.source;
        this.text = original.text;
        this.words = original.words;
        this.end = original.end;
        this.kind = original.kind;
        this.value = original.value;
        this.followsSorry = original.followsSorry;
    }

    /** A lexer that reads on from the present token, and leaves this one where it is. */
    public Lexer lookAhead() {
        Lexer ahead = new Lexer(this);
        ahead.advance();
        return ahead;
    }

    public Position position() {
        return source.at(kind == Kind.END ? previousEnd : start);
    }

    public boolean is(String sign) {
        return kind == Kind.SIGN && value.equals(sign);
    }

    public boolean isName(String name) {
        return kind == Kind.NAME && value.equals(name);
    }

    public boolean accept(String sign) {
        boolean found = is(sign);
        if (found) {
            advance();
        }
        return found;
    }

    public void expect(String sign) {
        if (!accept(sign)) {
            throw unexpected("'" + sign + "'");
        }
    }

    /** Passes a token of this kind, and gives its text. */
    public String take(Kind wanted, String expected) {
        String taken = value;
        if (kind != wanted) {
            throw unexpected(expected);
        }
        advance();
        return taken;
    }

    public InputException unexpected(String expected) {
        return position()
                .failure("expected " + expected + ", but found "
                        + (kind == Kind.END ? "the end" : "'" + spelling() + "'")
                        + (text.startsWith("//", start) || text.startsWith("//", start - 1)
                                ? "; a comment starts with #"
                                : ""));
    }

    /** The text from a place up to the present token. */
    public String textFrom(Position first) {
        return text.substring(first.offset(), previousEnd);
    }

    /** Whether the token before the present one ends in this character. */
    public boolean follows(char character) {
        return previousEnd > 0 && text.charAt(previousEnd - 1) == character;
    }

    /** Whether nothing stands between the present token and the one before. */
    public boolean isAdjacent() {
        return start == previousEnd;
    }

    public String spelling() {
        return text.substring(start, Math.min(end, start + 40));
    }

    /** Whether this character comes right after the present token. */
    public boolean isFollowedBy(char character) {
        return end < text.length() && text.charAt(end) == character;
    }

    /** Takes the first character of a sign such as {@code >=}, where it ends a list of sorts. */
    public void splitSign() {
        end = start + 1;
        advance();
    }

    public void advance() {
        isVerbatim = isName("import") || (followsSorry && is("("));
        followsSorry = isName("sorry");
        previousEnd = end;
        start = skipBlanks(end);
        end = start;
        if (start == text.length()) {
            kind = Kind.END;
            value = "";
        } else if (isDigit(start)) {
            number();
        } else if (Character.isLetter(text.codePointAt(start)) || text.charAt(start) == '_') {
            name();
        } else if (text.charAt(start) == '"' && isVerbatim) {
            verbatim();
        } else if (text.charAt(start) == '"') {
            escaped();
        } else {
            sign();
        }
    }

    private int skipBlanks(int from) {
        int at = from;
        while (at < text.length() && (Spelling.isSpace(text.charAt(at)) || text.charAt(at) == '#')) {
            int lineEnd = text.charAt(at) == '#' ? text.indexOf('\n', at) : at;
            at = lineEnd < 0 ? text.length() : lineEnd + 1;
        }
        return at;
    }

    private boolean isDigit(int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    private void number() {
        while (isDigit(end)) {
            end++;
        }
        if (end - start > Spelling.MOST_DIGITS) {
            throw source.at(start).failure(Spelling.TOO_MANY_DIGITS);
        }
        kind = Kind.NUMBER;
        value = words.shared(text, start, end);
        if (isFollowedBy('.') && isDigit(end + 1)) {
            throw position().failure("numbers are whole here: there are no decimal fractions");
        }
    }

    private void name() {
        boolean isAscii = true;
        while (end < text.length()) {
            int next = text.codePointAt(end);
            boolean qualifies = next == '.' && end + 1 < text.length() && Character.isLetter(text.codePointAt(end + 1));
            if (!qualifies
                    && next != '\''
                    && (!Character.isUnicodeIdentifierPart(next)
                            || Character.isIdentifierIgnorable(next)
                            || next == '·')) {
                break;
            }
            isAscii &= next < 128;
            end += Character.charCount(next);
        }
        // An accented letter is one name whether it was typed as one character or as two.
        value = isAscii
                ? words.shared(text, start, end)
                : Normalizer.normalize(text.substring(start, end), Normalizer.Form.NFC);
        kind = WORDS.contains(value) ? Kind.SIGN : Kind.NAME;
    }

    /** Passes a string as a literal of the sort {@code String}, and gives its text. */
    public String takeLiteral() {
        if (isVerbatim) {
            escaped();
        }
        return take(Kind.STRING, "a text");
    }

    /** A string with JSON's escapes. */
    private void escaped() {
        StringBuilder content = new StringBuilder();
        for (end = start + 1; !isFollowedBy('"'); ) {
            if (end == text.length() || isFollowedBy('\n')) {
                throw source.at(start).failure("this \" is never closed");
            }
            content.append(isFollowedBy('\\') ? escape() : text.charAt(end++));
        }
        kind = Kind.STRING;
        value = content.toString();
        end++;
    }

    /** Passes an escape, and gives the character that it stands for. */
    private char escape() {
        int letter = end + 1 < text.length() ? ESCAPES.indexOf(text.charAt(end + 1)) : -1;
        if (letter >= 0) {
            end += 2;
            return ESCAPED.charAt(letter);
        } else if (!text.startsWith("u", end + 1)) {
            throw source.at(end)
                    .failure(
                            "this is no escape; a backslash is written \\\\, and the others are \\\" \\/ \\b \\f \\n \\r \\t and \\u with four hexadecimal digits");
        }
        String digits = text.substring(end + 2, Math.min(end + 6, text.length()));
        if (digits.length() < 4 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
            throw source.at(end).failure("\\u takes four hexadecimal digits, as in \\u00e9");
        }
        end += 6;
        return (char) HexFormat.fromHexDigits(digits);
    }

    /** A file's name or a reason, in which a quotation mark is written twice. */
    private void verbatim() {
        int close = text.indexOf('"', start + 1);
        while (close >= 0 && text.startsWith("\"", close + 1)) {
            close = text.indexOf('"', close + 2);
        }
        if (close < 0 || text.substring(start, close).indexOf('\n') >= 0) {
            throw source.at(start).failure("this \" is never closed");
        }
        kind = Kind.STRING;
        value = text.substring(start + 1, close).replace("\"\"", "\"");
        end = close + 1;
    }

    private void sign() {
        kind = Kind.SIGN;
        char first = text.charAt(start);
        for (int i = 0; i < SIGNS.length && SIGNS_ALONE.indexOf(first) < 0; i += 2) {
            if (SIGNS[i].charAt(0) == first && text.startsWith(SIGNS[i], start)) {
                value = SIGNS[i + 1];
                end = start + SIGNS[i].length();
                return;
            }
        }
        int character = text.codePointAt(start);
        if (SINGLE_SIGNS.indexOf(character) < 0) {
            String shown = Character.isISOControl(character) ? "" : " '" + Character.toString(character) + "'";
            String hint = character == '^'
                    ? "; write a power as a product, such as x * x"
                    : "“”‘’".indexOf(character) >= 0 ? "; use a straight \" for a text or a file's name" : "";
            throw source.at(start)
                    .failure(
                            "unexpected character" + shown + String.format(Locale.ROOT, " (U+%04X)", character) + hint);
        }
        end = start + 1;
        value = words.shared(text, start, end);
    }
}
