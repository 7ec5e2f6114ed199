package dev.relata.adt.theory.analysis;

import java.util.List;
import java.util.function.Supplier;

/** A statement about integers. */
sealed interface SizeFact {
    SizeFact NOTHING = all();

    record NotNegative(SizeSum sum) implements SizeFact {}

    record AllOf(List<SizeFact> parts) implements SizeFact {}

    record OneOf(List<SizeFact> parts) implements SizeFact {}

    /**
     * One that is written out only when it is needed.
     *
     * @param key equal for equal statements
     * @param depth how much further it leads into other operations' equations
     */
    record Deferred(Object key, int depth, Supplier<SizeFact> meaning) implements SizeFact {}

    static SizeFact all(SizeFact... parts) {
        return new AllOf(List.of(parts));
    }

    static SizeFact any(SizeFact... parts) {
        return new OneOf(List.of(parts));
    }

    static SizeFact atMost(SizeSum a, SizeSum b) {
        return new NotNegative(b.minus(a));
    }

    static SizeFact less(SizeSum a, SizeSum b) {
        return atMost(a.plus(1), b);
    }

    static SizeFact same(SizeSum a, SizeSum b) {
        return all(atMost(a, b), atMost(b, a));
    }
}
