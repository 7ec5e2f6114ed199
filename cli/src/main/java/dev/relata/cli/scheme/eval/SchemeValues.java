package dev.relata.cli.scheme.eval;

import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.List;

/**
 * Scheme's data are the engine's terms, so nothing is converted on the way to a search. Any other value, such as a
 * procedure, is a Java object, which a pair holds through a {@link Held}.
 */
public final class SchemeValues {
    public static final Compound<?> TRUE = (Compound<?>) Terms.val(true);
    public static final Compound<?> FALSE = (Compound<?>) Terms.val(false);
    public static final Term<?> NIL = Terms.nil();
    public static final Object VOID = Token.VOID;

    private enum Token {
        VOID;

        @Override
        public String toString() {
            return "#<void>";
        }
    }

    private SchemeValues() {}

    /** The value, for code whose course depends on it. All such code must ask. */
    public static Object inspect(Object value) {
        if (value instanceof Uninspectable hidden) {
            throw hidden.refusal();
        }
        return value;
    }

    public static Term<?> truth(boolean holds) {
        return holds ? TRUE : FALSE;
    }

    public static boolean isTrue(Object value) {
        return !(inspect(value) instanceof Compound<?> compound && compound.functor() == FALSE.functor());
    }

    public static boolean isNull(Object value) {
        return inspect(value) instanceof Compound<?> compound && compound.functor() == Functor.NIL;
    }

    public static boolean isPair(Object value) {
        return inspect(value) instanceof Compound<?> compound && compound.functor() == Functor.CONS;
    }

    /** The symbol, string, character or float that the value is; else the value itself. */
    public static Object content(Object value) {
        return inspect(value) instanceof Atom<?> atom ? atom.content() : value;
    }

    public static Term<?> cons(Object head, Object tail) {
        return Functor.CONS.apply(Held.asPart(head), Held.asPart(tail));
    }

    public static Object car(Object pair) {
        return Held.valueOf(pair(pair).first());
    }

    public static Object cdr(Object pair) {
        return Held.valueOf(pair(pair).second());
    }

    private static Compound<?> pair(Object value) {
        if (!isPair(value)) {
            throw Misuse.expected("a pair", value);
        }
        return (Compound<?>) value;
    }

    public static Object list(List<?> items) {
        return prepend(items, NIL);
    }

    public static Object prepend(List<?> items, Object tail) {
        Object list = tail;
        for (int i = items.size() - 1; i >= 0; i--) {
            list = cons(items.get(i), list);
        }
        return list;
    }

    /** The elements of a proper list. */
    public static List<Object> elements(Object list) {
        List<Object> items = new ArrayList<>();
        Object rest = list;
        for (; isPair(rest); rest = cdr(rest)) {
            items.add(car(rest));
        }
        if (!isNull(rest)) {
            throw Misuse.expected("a list", list);
        }
        return items;
    }

    public static String string(Object value) {
        if (content(value) instanceof String string) {
            return string;
        }
        throw Misuse.expected("a string", value);
    }

    /** A length, or an index. */
    public static int count(Object value) {
        if (inspect(value) instanceof Numeral<?> n && n.signum() >= 0 && n.fitsLong() && n.longValue() < 1L << 31) {
            return (int) n.longValue();
        }
        throw Misuse.expected("a count or an index", value);
    }

    /** Scheme's {@code eqv?}, but strings are compared by their letters. */
    public static boolean areSame(Object first, Object second) {
        inspect(second);
        return isPair(first) ? first == second : first.equals(second);
    }

    /** Scheme's {@code equal?}. */
    public static boolean areEqual(Object first, Object second) {
        Object a = first;
        Object b = second;
        if (a instanceof Term<?> x && x.isGround() && b instanceof Term<?> y && y.isGround()) {
            return x.equals(y);
        }
        for (; isPair(a) && isPair(b); a = cdr(a), b = cdr(b)) {
            if (!areEqual(car(a), car(b))) {
                return false;
            }
        }
        if (a != b && a instanceof SchemeVector x && b instanceof SchemeVector y) {
            return areEqual(x.toList(), y.toList());
        }
        return areSame(a, b);
    }
}
