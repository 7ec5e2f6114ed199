package dev.relata.cli.data;

/** A cell holds no value of its column's sort. Whoever knows the cell's place reports it. */
final class BadCell extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** What the sort's name alone does not tell: empty, or a clause that starts with a semicolon. */
    final String hint;

    BadCell(String hint) {
        super(null, null, false, false);
        this.hint = hint;
    }
}
