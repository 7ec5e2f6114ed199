package dev.relata.core.rows;

import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.Arrays;

/**
 * Gives ground terms {@code int} codes, equal exactly for equal terms. A small integer is its own code, and any other
 * term gets the next free one below those. Several threads may read it once no one adds to it.
 */
public final class Codes {
    /** The least integer that is its own code. */
    private static final int LEAST_SMALL = -(1 << 30);

    private static final int[] NO_INTS = {};
    private static final Term<?>[] NO_TERMS = {};

    private Term<?>[] terms = NO_TERMS;
    private int[] hashes = NO_INTS;
    /** Open addressing: a term's number plus one, or zero. */
    private int[] places = NO_INTS;

    private int size;

    /** Whether an integer is its own code, or a code an integer. */
    public static boolean isSmall(long value) {
        return value >= LEAST_SMALL && value <= Integer.MAX_VALUE;
    }

    /** Counts the terms that are no small integers from 0, in the order in which they came. */
    public static int numberOf(int code) {
        return code - Integer.MIN_VALUE;
    }

    /** What an index hashes a ground term to. It depends on no dictionary, so a look-up needs no code. */
    public static int hashOf(Term<?> term) {
        if (term instanceof Numeral<?> numeral && numeral.fitsLong()) {
            long value = numeral.longValue();
            return isSmall(value) ? (int) value : (int) ((value * 0x9E3779B97F4A7C15L) >>> 32);
        }
        return (term instanceof Atom ? TermInternals.onItsOwn(term) : term).hashCode();
    }

    /** The {@link #hashOf(Term)} of a code's term. */
    public int hashOf(int code) {
        return code >= LEAST_SMALL ? code : hashes[numberOf(code)];
    }

    /** How many terms have a number. */
    public int size() {
        return size;
    }

    /** The first term that got this code, which is no small integer. */
    public Term<?> term(int code) {
        return terms[numberOf(code)];
    }

    /** The term of any code. A small integer gets the Java class of the model. */
    public Term<?> term(int code, Numeral<?> model) {
        return code >= LEAST_SMALL ? Numeral.unbounded(code).typedLike(model) : terms[numberOf(code)];
    }

    /** The code of a ground term. */
    public int codeOf(Term<?> term) {
        if (term instanceof Numeral<?> numeral && numeral.fitsLong() && isSmall(numeral.longValue())) {
            return (int) numeral.longValue();
        } else if (size == terms.length) {
            grow();
        }
        int hash = hashOf(term);
        int at = firstPlace(hash);
        for (int found = places[at]; found != 0; found = places[at]) {
            if (hashes[found - 1] == hash && terms[found - 1].equals(term)) {
                return Integer.MIN_VALUE + found - 1;
            }
            at = (at + 1) & (places.length - 1);
        }
        terms[size] = term;
        hashes[size] = hash;
        places[at] = ++size;
        return Integer.MIN_VALUE + size - 1;
    }

    /** A copy that can only be read. */
    Codes frozen() {
        Codes copy = new Codes();
        copy.terms = Arrays.copyOf(terms, size);
        copy.hashes = Arrays.copyOf(hashes, size);
        copy.size = size;
        return copy;
    }

    private int firstPlace(int hash) {
        return (hash * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(places.length - 1);
    }

    private void grow() {
        int capacity = Math.max(16, 2 * size);
        terms = Arrays.copyOf(terms, capacity);
        hashes = Arrays.copyOf(hashes, capacity);
        places = new int[2 * capacity];
        for (int number = 0; number < size; number++) {
            int at = firstPlace(hashes[number]);
            while (places[at] != 0) {
                at = (at + 1) & (places.length - 1);
            }
            places[at] = number + 1;
        }
    }
}
