package dev.relata.cli.scheme;

import dev.relata.core.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An S-expression, with the offset at which it starts. */
sealed interface Datum {
    int offset();

    /** A symbol. */
    record Name(String text, int offset) implements Datum {}

    /** A number, string, character or boolean. */
    record Literal(Term<?> value, int offset) implements Datum {}

    /** A list; one that ends in something else than the empty list has a tail, which is no group. */
    record Group(List<Datum> items, @Nullable Datum tail, int offset) implements Datum {
        /** The name in its first place, or an empty string. */
        String head() {
            return !items.isEmpty() && items.get(0) instanceof Name name ? name.text() : "";
        }

        List<Datum> from(int index) {
            return items.subList(index, items.size());
        }
    }
}
