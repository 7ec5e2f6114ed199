package dev.relata.adt.text;

/** An error or a warning. It prints with its place, its line and a caret. */
public record Diagnostic(boolean isError, Position position, String message) {
    @Override
    public String toString() {
        return position + (isError ? ": error: " : ": warning: ") + message + position.excerpt();
    }
}
