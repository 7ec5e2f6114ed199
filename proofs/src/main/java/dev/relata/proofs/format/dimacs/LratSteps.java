package dev.relata.proofs.format.dimacs;

import com.carrotsearch.hppc.LongArrayList;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.Arrays;

/** The steps of an LRAT proof, read one by one from either of its forms. */
sealed interface LratSteps {
    /** A step. */
    sealed interface Line {}

    @SuppressWarnings("ArrayRecordComponent")
    record Addition(long number, int[] literals, long[] hints, Position position) implements Line {}

    @SuppressWarnings("ArrayRecordComponent")
    record Deletion(long[] numbers) implements Line {}

    boolean hasNext();

    Line next();

    /** Where the next step starts. */
    Position position();

    /** A text starts with a number or a comment; each binary step starts with a or d, and ends with a zero byte. */
    static LratSteps of(String name, byte[] bytes) {
        boolean hasMark = bytes.length > 0 && (bytes[0] == 'a' || bytes[0] == 'd');
        return hasMark ? new Binary(name, bytes) : new Textual(Source.decode(name, bytes));
    }

    /** Lines of the forms {@code NUMBER LITERALS 0 HINTS 0} and {@code NUMBER d NUMBERS 0}. */
    final class Textual implements LratSteps {
        private final Numbers numbers;

        Textual(Source source) {
            this.numbers = new Numbers(source);
        }

        @Override
        public boolean hasNext() {
            return numbers.hasNext();
        }

        @Override
        public Position position() {
            return numbers.position();
        }

        @Override
        public Line next() {
            Position at = position();
            long number = numbers.nextLong("a clause's number (the proof must be LRAT, not DRAT)", 0, Long.MAX_VALUE);
            if (numbers.accept("d")) {
                return new Deletion(numbers.longsUntilZero("a clause's number", 0, Long.MAX_VALUE));
            }
            int[] literals = numbers.untilZero("a literal", -Integer.MAX_VALUE, Integer.MAX_VALUE);
            return new Addition(
                    number, literals, numbers.longsUntilZero("a clause's number", -Long.MAX_VALUE, Long.MAX_VALUE), at);
        }
    }

    /** The same after a byte a or d. A number n is 2|n|, plus 1 if it is negative, in groups of 7 bits from the lowest. */
    final class Binary implements LratSteps {
        private static final int MOST_BITS = 63;

        private final String name;
        private final byte[] bytes;
        private int at;

        Binary(String name, byte[] bytes) {
            this.name = name;
            this.bytes = bytes;
        }

        @Override
        public boolean hasNext() {
            return at < bytes.length;
        }

        @Override
        public Position position() {
            return positionOf(at);
        }

        private Position positionOf(int offset) {
            return Position.of(name + ", byte " + (offset + 1));
        }

        @Override
        public Line next() {
            int start = at++;
            if (bytes[start] == 'd') {
                return new Deletion(untilZero());
            } else if (bytes[start] != 'a') {
                throw positionOf(start)
                        .failure("expected a step of binary LRAT, which starts with a or d; is this DRAT?");
            }
            long number = number();
            long[] wide = untilZero();
            if (number <= 0 || Arrays.stream(wide).anyMatch(literal -> Math.abs(literal) > Integer.MAX_VALUE)) {
                throw positionOf(start).failure("expected a clause's number and literals below 2^31; is this DRAT?");
            }
            int[] literals = new int[wide.length];
            Arrays.setAll(literals, i -> (int) wide[i]);
            return new Addition(number, literals, untilZero(), positionOf(start));
        }

        private long[] untilZero() {
            LongArrayList numbers = new LongArrayList();
            for (long number = number(); number != 0; number = number()) {
                numbers.add(number);
            }
            return numbers.toArray();
        }

        private long number() {
            long code = 0;
            for (int shift = 0; shift < MOST_BITS; shift += 7) {
                if (!hasNext()) {
                    throw position().failure("the file ends inside a step of binary LRAT; it may have been cut short");
                }
                code |= (bytes[at] & 0x7FL) << shift;
                if (bytes[at++] >= 0) {
                    return code % 2 == 0 ? code / 2 : -(code / 2);
                }
            }
            throw position().failure("a number may have at most " + MOST_BITS + " bits");
        }
    }
}
