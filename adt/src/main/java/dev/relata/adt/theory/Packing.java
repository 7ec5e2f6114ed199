package dev.relata.adt.theory;

import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Texts and maps are packed: a value is the term of a Java string or map, in which no generator shows. Its <em>view</em>
 * is the cell that it would be if it were not packed, and that is what patterns and unknowns take apart.
 *
 * <pre>{@code
 * "ab"                String.of([97, 98])
 * map{1: 2, 3: 4}     Map.cons(1, 2, map{3: 4})      the least key, its value, and the packed rest
 * }</pre>
 *
 * <p>The empty map is its own view. So are codes that no Java string has, so that every list makes a different text.
 */
public final class Packing {
    public static final Functor TEXT = new Functor("String.of", 1, 0) {
        @Override
        protected List<Object> layout(Compound<?> term) {
            Term<?> text = textOf(term.first());
            return text == null ? super.layout(term) : List.of(text);
        }
    };

    public static final Functor ENTRY = new Functor("Map.cons", 3, 3) {};

    /** The characters that are tried first, in this order. */
    public static final String READABLE =
            "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

    private Packing() {}

    /** The view of a packed value; any other term is its own. */
    public static Term<?> view(Term<?> value) {
        String text = stringOf(value);
        if (text != null) {
            return TEXT.apply(Terms.list(
                    text.codePoints().<Term<?>>mapToObj(Numeral::unbounded).toList()));
        } else if (!isFilledMap(value)) {
            return value;
        }
        Map.Entry<Term<?>, Term<?>> least = MapTerms.first(value);
        return ENTRY.apply(least.getKey(), least.getValue(), MapTerms.remove(value, least.getKey()));
    }

    /** The value that a view's generator makes. A map's values may be unknown, but nothing else. */
    static Term<?> pack(Compound<?> view) {
        if (view.functor() == ENTRY) {
            return MapTerms.put(view.argument(2), view.first(), view.second());
        }
        Term<?> text = textOf(view.first());
        return text == null ? view : text;
    }

    /** A value as the cells of the generators that its literal stands for: a map's last entry is outermost. */
    static Term<?> spelled(Term<?> value) {
        if (!isFilledMap(value)) {
            return view(value);
        }
        Term<?> cells = MapTerms.empty();
        List<Term<?>> parts = MapTerms.keysAndValues(value);
        for (int i = 0; i < parts.size(); i += 2) {
            cells = ENTRY.apply(parts.get(i), parts.get(i + 1), cells);
        }
        return cells;
    }

    public static boolean isFilledMap(Term<?> term) {
        return MapTerms.isMap(term) && MapTerms.size(term) > 0;
    }

    /** The Java string that a term is, if it is one. */
    public static @Nullable String stringOf(Term<?> term) {
        return term instanceof Atom<?> atom && atom.content() instanceof String text ? text : null;
    }

    /** The string with these codes; null if some are unknown, or if none has just those. */
    public static @Nullable Term<?> textOf(Term<?> codes) {
        StringBuilder text = new StringBuilder();
        Term<?> rest = codes;
        int count = 0;
        for (; rest instanceof Compound<?> cell && cell.functor() == Functor.CONS; rest = cell.second()) {
            if (!(cell.first() instanceof Numeral<?> code && code.fitsLong())
                    || code.signum() < 0
                    || code.longValue() > Character.MAX_CODE_POINT) {
                return null;
            }
            text.appendCodePoint((int) code.longValue());
            count++;
        }
        // The two halves of a surrogate pair would read back as one code.
        boolean isExact = text.codePointCount(0, text.length()) == count;
        return isExact && rest.equals(Terms.nil()) ? Terms.val(text.toString()) : null;
    }
}
