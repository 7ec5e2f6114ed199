package dev.relata.adt.theory;

import dev.relata.core.ints.Arithmetic;
import dev.relata.core.store.MapTerms;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The code of each {@link Intrinsic}, on values. Properties hold it equal to the equations. */
public final class Natives {
    public static final Term<Boolean> TRUE = Terms.val(true);
    public static final Term<Boolean> FALSE = Terms.val(false);

    private static final Comparator<Term<?>> ORDER = TermInternals.keyOrder();
    static final Term<?> NONE = Terms.val(Optional.empty());
    static final Functor SOME = ((Compound<?>) Terms.val(Optional.of(0))).functor();

    private Natives() {}

    public static Term<Boolean> truth(boolean holds) {
        return holds ? TRUE : FALSE;
    }

    private static Numeral<?> number(Term<?> value) {
        return (Numeral<?>) value;
    }

    public static Term<?> succ(Term<?> a) {
        return Arithmetic.add(number(a), Arithmetic.ONE);
    }

    public static Term<?> add(Term<?> a, Term<?> b) {
        return Arithmetic.add(number(a), number(b));
    }

    public static Term<?> subtract(Term<?> a, Term<?> b) {
        return Arithmetic.subtract(number(a), number(b));
    }

    public static Term<?> multiply(Term<?> a, Term<?> b) {
        return Arithmetic.multiply(number(a), number(b));
    }

    public static Term<?> negate(Term<?> a) {
        return Arithmetic.negate(number(a));
    }

    public static @Nullable Term<?> quotient(Term<?> a, Term<?> b) {
        return number(b).signum() == 0 ? null : Arithmetic.quotient(number(a), number(b));
    }

    public static @Nullable Term<?> remainder(Term<?> a, Term<?> b) {
        return number(b).signum() == 0 ? null : Arithmetic.remainder(number(a), number(b));
    }

    public static Term<?> peel(Term<?> a, Term<?> b) {
        return subtract(a, b);
    }

    public static Term<?> less(Term<?> a, Term<?> b) {
        return truth(number(a).compareTo(number(b)) < 0);
    }

    public static Term<?> greater(Term<?> a, Term<?> b) {
        return less(b, a);
    }

    public static Term<?> atmost(Term<?> a, Term<?> b) {
        return truth(number(a).compareTo(number(b)) <= 0);
    }

    public static Term<?> atleast(Term<?> a, Term<?> b) {
        return atmost(b, a);
    }

    public static Term<?> equal(Term<?> a, Term<?> b) {
        return truth(a.equals(b));
    }

    public static Term<?> precedes(Term<?> a, Term<?> b) {
        return a instanceof Numeral ? less(a, b) : truth(ORDER.compare(a, b) < 0);
    }

    public static Term<?> monus(Term<?> a, Term<?> b) {
        return number(a).compareTo(number(b)) <= 0 ? Arithmetic.ZERO : subtract(a, b);
    }

    public static Term<?> pre(Term<?> a) {
        return monus(a, Arithmetic.ONE);
    }

    public static Term<?> gcd(Term<?> a, Term<?> b) {
        return Arithmetic.gcd(number(a), number(b));
    }

    public static Term<?> abs(Term<?> a) {
        return Arithmetic.abs(number(a));
    }

    public static Term<?> reverse(Term<?> list) {
        List<Term<?>> items = CollectionCell.elements(list);
        Collections.reverse(items);
        return Terms.list(items);
    }

    public static Term<?> distinct(Term<?> list) {
        List<Term<?>> items = CollectionCell.elements(list);
        return truth(new HashSet<>(items).size() == items.size());
    }

    public static Term<?> count(Term<?> collection) {
        return Numeral.unbounded(CollectionCell.elements(collection).size());
    }

    public static Term<?> total(Term<?> numbers) {
        return CollectionCell.elements(numbers).stream().reduce(Arithmetic.ZERO, Natives::add);
    }

    public static Term<?> union(Term<?> a, Term<?> b) {
        return joined(Prelude.SET, a, b);
    }

    public static Term<?> concat(Term<?> a, Term<?> b) {
        return joined(Prelude.MULTISET, a, b);
    }

    private static Term<?> joined(DataType kind, Term<?> a, Term<?> b) {
        List<Term<?>> items = CollectionCell.elements(a);
        items.addAll(CollectionCell.elements(b));
        return CollectionCell.collect(kind, items);
    }

    public static Term<?> intersection(Term<?> a, Term<?> b) {
        List<Term<?>> items = CollectionCell.elements(a);
        items.retainAll(new HashSet<>(CollectionCell.elements(b)));
        return CollectionCell.collect(Prelude.SET, items);
    }

    public static Term<?> difference(Term<?> a, Term<?> b) {
        List<Term<?>> items = CollectionCell.elements(a);
        items.removeAll(new HashSet<>(CollectionCell.elements(b)));
        return CollectionCell.collect(Prelude.SET, items);
    }

    public static Term<?> subset(Term<?> a, Term<?> b) {
        return truth(new HashSet<>(CollectionCell.elements(b)).containsAll(CollectionCell.elements(a)));
    }

    public static Term<?> pack(Term<?> view) {
        return Packing.pack((Compound<?>) view);
    }

    private static Term<?> codes(Term<?> text) {
        return ((Compound<?>) Packing.view(text)).first();
    }

    public static Term<?> join(Term<?> a, Term<?> b) {
        String left = Packing.stringOf(a);
        String right = Packing.stringOf(b);
        // Joined as strings, two halves of a surrogate pair would become one character.
        if (left != null && right != null && (right.isEmpty() || !Character.isLowSurrogate(right.charAt(0)))) {
            return Terms.val(left.concat(right));
        }
        List<Term<?>> all = CollectionCell.elements(codes(a));
        all.addAll(CollectionCell.elements(codes(b)));
        return pack(Packing.TEXT.apply(Terms.list(all)));
    }

    public static Term<?> length(Term<?> text) {
        String string = Packing.stringOf(text);
        return string == null ? count(codes(text)) : Numeral.unbounded(string.codePointCount(0, string.length()));
    }

    public static Term<?> before(Term<?> a, Term<?> b) {
        return a instanceof Atom && b instanceof Atom ? precedes(a, b) : precedes(codes(a), codes(b));
    }

    public static Term<?> lookup(Term<?> map, Term<?> key) {
        Term<?> value = MapTerms.lookup(map, key);
        return value == null ? NONE : SOME.apply(value);
    }

    public static Term<?> remove(Term<?> map, Term<?> key) {
        return MapTerms.remove(map, key);
    }

    public static Term<?> keys(Term<?> map) {
        List<Term<?>> parts = MapTerms.keysAndValues(map);
        Term<?> keys = CollectionCell.NO_SET.apply();
        for (int i = parts.size() - 2; i >= 0; i -= 2) {
            keys = CollectionCell.SET.apply(parts.get(i), keys);
        }
        return keys;
    }

    public static Term<?> entries(Term<?> map) {
        return Numeral.unbounded(MapTerms.size(map));
    }
}
