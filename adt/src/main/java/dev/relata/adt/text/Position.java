package dev.relata.adt.text;

/** A place in a source. It prints as {@code file:line:column}. */
public final class Position {
    private static final int WIDEST_EXCERPT = 120;

    private final Source source;
    /** Negative for the source as a whole. */
    private final int offset;

    Position(Source source, int offset) {
        this.source = source;
        this.offset = offset;
    }

    /** Something that has a name but no text, such as a definition made in Java. */
    public static Position of(String name) {
        return new Position(Source.of(name, ""), -1);
    }

    /** The text that it is in. */
    public Source source() {
        return source;
    }

    /** The number of characters before it, or -1 if there is no text. */
    public int offset() {
        return offset;
    }

    /** The line, from 1; or 0 if there is no text. */
    public int line() {
        return offset < 0 ? 0 : source.lineOf(offset);
    }

    /** The column in characters, from 1; or 0 if there is no text. */
    public int column() {
        return offset < 0 ? 0 : source.text().codePointCount(lineStart(), offset) + 1;
    }

    /** An error at this place. */
    public Diagnostic error(String message) {
        return new Diagnostic(true, this, message);
    }

    /** A warning at this place. */
    public Diagnostic warning(String message) {
        return new Diagnostic(false, this, message);
    }

    /** An exception for one error at this place. */
    public InputException failure(String message) {
        return new InputException(error(message));
    }

    private int lineStart() {
        return source.text().lastIndexOf('\n', offset - 1) + 1;
    }

    /** The line and a caret under it, each after a line break; a long line is cut around the place. */
    String excerpt() {
        if (offset < 0) {
            return "";
        }
        String text = source.text();
        int lineEnd = text.indexOf('\n', offset) < 0 ? text.length() : text.indexOf('\n', offset);
        int from = Math.max(lineStart(), offset - WIDEST_EXCERPT / 2);
        int to = Math.min(lineEnd, from + WIDEST_EXCERPT);
        String before = (from > lineStart() ? "..." : "") + text.substring(from, offset);
        String line = before + text.substring(offset, to) + (to < lineEnd ? "..." : "");
        return "\n  " + line.replaceAll("[\\p{Cc}&&[^\\t]]", "?") + "\n  " + before.replaceAll("[^\\t]", " ") + "^";
    }

    @Override
    public String toString() {
        return offset < 0 ? source.name() : source.name() + ":" + line() + ":" + column();
    }
}
