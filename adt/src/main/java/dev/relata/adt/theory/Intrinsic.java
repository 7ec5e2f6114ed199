package dev.relata.adt.theory;

import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/** Operations with native code. Each constant is the method of {@link Natives} that has its name in lower case. */
public enum Intrinsic {
    SUCC,
    ADD,
    SUBTRACT,
    MULTIPLY,
    NEGATE,
    QUOTIENT,
    REMAINDER,
    /** Subtraction that is known not to go below zero. */
    PEEL,
    LESS,
    GREATER,
    ATMOST,
    ATLEAST,
    EQUAL,
    PRECEDES,
    MONUS,
    PRE,
    GCD,
    ABS,
    REVERSE,
    DISTINCT,
    COUNT,
    UNION,
    INTERSECTION,
    DIFFERENCE,
    SUBSET,
    CONCAT,
    TOTAL,
    PACK,
    JOIN,
    LENGTH,
    BEFORE,
    LOOKUP,
    REMOVE,
    KEYS,
    ENTRIES;

    /** Whether it is an integer constraint on unknowns. */
    public boolean isArithmetic() {
        return compareTo(PEEL) <= 0;
    }

    /** Whether it is a test that becomes a constraint once its outcome is known. */
    public boolean isComparison() {
        return compareTo(LESS) >= 0 && compareTo(PRECEDES) <= 0;
    }

    /** The value, or null where it is undefined. One that takes one argument ignores the second. */
    public @Nullable Term<?> apply(Term<?> a, Term<?> b) {
        return switch (this) {
            case SUCC -> Natives.succ(a);
            case ADD -> Natives.add(a, b);
            case SUBTRACT -> Natives.subtract(a, b);
            case MULTIPLY -> Natives.multiply(a, b);
            case NEGATE -> Natives.negate(a);
            case QUOTIENT -> Natives.quotient(a, b);
            case REMAINDER -> Natives.remainder(a, b);
            case PEEL -> Natives.peel(a, b);
            case LESS -> Natives.less(a, b);
            case GREATER -> Natives.greater(a, b);
            case ATMOST -> Natives.atmost(a, b);
            case ATLEAST -> Natives.atleast(a, b);
            case EQUAL -> Natives.equal(a, b);
            case PRECEDES -> Natives.precedes(a, b);
            case MONUS -> Natives.monus(a, b);
            case PRE -> Natives.pre(a);
            case GCD -> Natives.gcd(a, b);
            case ABS -> Natives.abs(a);
            case REVERSE -> Natives.reverse(a);
            case DISTINCT -> Natives.distinct(a);
            case COUNT -> Natives.count(a);
            case UNION -> Natives.union(a, b);
            case INTERSECTION -> Natives.intersection(a, b);
            case DIFFERENCE -> Natives.difference(a, b);
            case SUBSET -> Natives.subset(a, b);
            case CONCAT -> Natives.concat(a, b);
            case TOTAL -> Natives.total(a);
            case PACK -> Natives.pack(a);
            case JOIN -> Natives.join(a, b);
            case LENGTH -> Natives.length(a);
            case BEFORE -> Natives.before(a, b);
            case LOOKUP -> Natives.lookup(a, b);
            case REMOVE -> Natives.remove(a, b);
            case KEYS -> Natives.keys(a);
            case ENTRIES -> Natives.entries(a);
        };
    }
}
