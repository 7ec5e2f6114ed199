package dev.relata.core.term;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * An integer of any size. {@code 5}, {@code 5L} and {@code BigInteger.valueOf(5)} make equal numerals; each remembers
 * its Java type only to come back as one.
 */
public final class Numeral<T extends Number> extends Term<T> implements Comparable<Numeral<?>> {
    private static final byte INTEGER = 0;
    private static final byte LONG = 1;
    private static final byte BIG = 2;
    /** Made by arithmetic: a {@code BigInteger}, unless its place suggests another class. */
    private static final byte UNTYPED = 3;

    private static final int LEAST_CACHED = -128;
    private static final Numeral<?>[] CACHE = new Numeral<?>[1024];

    static {
        for (int i = 0; i < CACHE.length; i++) {
            CACHE[i] = new Numeral<>(i + LEAST_CACHED, null, UNTYPED);
        }
    }

    private final long small;
    /** Null exactly when the value fits {@code small}. */
    private final @Nullable BigInteger big;

    private final byte javaType;

    private Numeral(long small, @Nullable BigInteger big, byte javaType) {
        super((big == null ? Long.hashCode(small) * 0x2545F491 : big.hashCode()) << 1 | 1);
        this.small = small;
        this.big = big;
        this.javaType = javaType;
    }

    /** A numeral that comes back as an {@code Integer}. */
    public static Numeral<Integer> of(int value) {
        return new Numeral<>(value, null, INTEGER);
    }

    /** A numeral that comes back as a {@code Long}. */
    public static Numeral<Long> of(long value) {
        return new Numeral<>(value, null, LONG);
    }

    /** A numeral that comes back as a {@code BigInteger}. */
    public static Numeral<BigInteger> of(BigInteger value) {
        return value.bitLength() < Long.SIZE ? unbounded(value.longValue()) : new Numeral<>(0, value, UNTYPED);
    }

    /** A numeral that comes back as a {@code BigInteger}, made without one. */
    @SuppressWarnings("unchecked")
    public static Numeral<BigInteger> unbounded(long value) {
        return value >= LEAST_CACHED && value < LEAST_CACHED + CACHE.length
                ? (Numeral<BigInteger>) CACHE[(int) value - LEAST_CACHED]
                : new Numeral<>(value, null, UNTYPED);
    }

    /** The same integer with the Java type of {@code model}. */
    @SuppressWarnings("unchecked")
    public <N extends Number> Numeral<N> typedLike(Numeral<N> model) {
        return javaType == model.javaType ? (Numeral<N>) this : new Numeral<>(small, big, model.javaType);
    }

    /** Whether {@link #longValue} has an answer. */
    public boolean fitsLong() {
        return big == null;
    }

    /**
     * The integer as a {@code long}.
     *
     * @throws ArithmeticException if it does not fit
     */
    public long longValue() {
        if (big != null) {
            throw tooLargeFor("a long");
        }
        return small;
    }

    /** The integer as a {@code BigInteger}. */
    public BigInteger bigValue() {
        return big == null ? BigInteger.valueOf(small) : big;
    }

    /** Negative, zero or positive, as the integer is. */
    public int signum() {
        return big == null ? Long.signum(small) : big.signum();
    }

    @Override
    public int compareTo(Numeral<?> other) {
        return big == null && other.big == null
                ? Long.compare(small, other.small)
                : bigValue().compareTo(other.bigValue());
    }

    /** The same integer as an instance of one of the three classes, or of a primitive type that they box. */
    Numeral<?> as(Class<?> type) {
        byte wanted = type == BigInteger.class ? BIG : type == long.class || type == Long.class ? LONG : INTEGER;
        return javaType == wanted ? this : new Numeral<>(small, big, wanted);
    }

    /** The same integer with the class that it has at a place of this type. */
    Numeral<?> typedAt(JavaType type) {
        return type.isInteger() && (type.firm() || javaType == UNTYPED) ? as(type.raw()) : this;
    }

    boolean isTypedLike(Numeral<?> other) {
        return javaType == other.javaType;
    }

    private int intValue() {
        if (big != null || (int) small != small) {
            throw tooLargeFor("an int");
        }
        return (int) small;
    }

    Number boxed() {
        return switch (javaType) {
            case INTEGER -> Integer.valueOf(intValue());
            case LONG -> Long.valueOf(longValue());
            default -> bigValue();
        };
    }

    String digits() {
        return big == null ? Long.toString(small) : big.toString();
    }

    private ArithmeticException tooLargeFor(String type) {
        return new ArithmeticException(digits() + " does not fit " + type + "; use a BigInteger");
    }
}
