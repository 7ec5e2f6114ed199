package dev.relata.core.search;

/** A search called a relation that has no rules, and no rows in the data that it ran over. */
public final class MissingFactsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String relation;

    /** For the relation of this name. */
    public MissingFactsException(String relation) {
        super(relation + " has no rules, and the query's data has no facts for it: define it, or run the query"
                + " over(data) that gives it facts, which may be none");
        this.relation = relation;
    }

    /** The relation's name. */
    public String relation() {
        return relation;
    }
}
