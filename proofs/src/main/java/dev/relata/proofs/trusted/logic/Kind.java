package dev.relata.proofs.trusted.logic;

/** What the head of a term means. A kind with a spelling has one standard head, in {@link Head#standard}. */
public enum Kind {
    TRUE("true"),
    FALSE("false"),
    NOT("not"),
    AND("and"),
    OR("or"),
    IMPLIES("=>"),
    EQUAL("="),
    ITE("ite"),
    LESS("<"),
    AT_MOST("<="),
    GREATER(">"),
    AT_LEAST(">="),
    ADD("+"),
    SUBTRACT("-"),
    NEGATE("neg"),
    MULTIPLY("*"),
    DIVIDE("/"),
    TO_REAL("to_real"),
    SUCC("succ"),
    /** The selector of {@link #SUCC}. */
    PRED("pred"),
    TO_INT("to_int"),
    ABS("abs"),
    /** Division that leaves a remainder of at least 0. */
    DIV("div"),
    MOD("mod"),
    /** Division that truncates toward 0. */
    QUOTIENT(""),
    REMAINDER(""),
    /** Subtraction that stops at 0. */
    MONUS(""),
    /** A function value applied to arguments. */
    APPLY("@"),
    NUMERAL(""),
    VARIABLE(""),
    /** Known only by what is asserted of it, or by its equations. */
    FUNCTION(""),
    CONSTRUCTOR(""),
    SELECTOR(""),
    TESTER(""),
    /** A value of an opaque sort, in a model. */
    ELEMENT(""),
    /** A de Bruijn index. */
    BOUND(""),
    FORALL(""),
    EXISTS(""),
    LAMBDA("");

    public final String spelling;

    Kind(String spelling) {
        this.spelling = spelling;
    }

    public boolean isJunction() {
        return this == AND || this == OR || this == IMPLIES;
    }

    public boolean isComparison() {
        return this == LESS || this == AT_MOST || this == GREATER || this == AT_LEAST;
    }

    public boolean isBinder() {
        return this == FORALL || this == EXISTS || this == LAMBDA;
    }

    /** Whether two terms of such kinds are different unless they have the same head. */
    public boolean isValue() {
        return this == TRUE || this == FALSE || this == NUMERAL || this == CONSTRUCTOR;
    }
}
