package dev.relata.cli.scheme.read;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An S-expression, with the place at which it starts. */
public sealed interface Datum {
    Position position();

    /** What a macro makes of a name in its template, anew for each of its uses. */
    interface Renaming {}

    /** A symbol. */
    record Name(String text, @Nullable Renaming renaming, Position position) implements Datum {
        public Name(String text, Position position) {
            this(text, null, position);
        }

        /** Equal for two names exactly when a binding of one binds the other. */
        public Object key() {
            return renaming == null ? text : renaming;
        }
    }

    /** A number, string, character or boolean. */
    record Literal(Term<?> value, Position position) implements Datum {}

    /** A list; one that ends in something else than the empty list has a tail, which is no group. */
    record Group(List<Datum> items, @Nullable Datum tail, Position position) implements Datum {
        /** The items followed by a tail, which may be a group. */
        public static Datum joined(List<Datum> items, @Nullable Datum tail, Position position) {
            if (tail instanceof Group rest) {
                List<Datum> all = new ArrayList<>(items);
                all.addAll(rest.items);
                return new Group(all, rest.tail, position);
            }
            return items.isEmpty() && tail != null ? tail : new Group(items, tail, position);
        }

        /** The name in its first place, or an empty string. */
        public String head() {
            return !items.isEmpty() && items.get(0) instanceof Name name ? name.text() : "";
        }

        public int size() {
            return items.size();
        }

        public Datum get(int index) {
            return items.get(index);
        }

        public List<Datum> from(int index) {
            return items.subList(index, items.size());
        }

        /** What is left of it after so many items. */
        public Datum after(int count) {
            return joined(from(count), tail, count < size() ? get(count).position() : position);
        }
    }

    /** {@code #(item ...)}. */
    record VectorLiteral(List<Datum> items, Position position) implements Datum {}

    /** Text that has no value here. It is an error only where the program uses it. */
    record Unreadable(InputException error, Position position) implements Datum {}
}
