package dev.relata.adt.jvm;

import dev.relata.adt.model.CollectionCell;
import dev.relata.adt.model.DataType;
import dev.relata.adt.model.Fold;
import dev.relata.adt.model.Instance;
import dev.relata.adt.model.Prelude;
import dev.relata.adt.model.Types;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts between Java objects and the canonical values of a sort. */
public final class JavaValues {
    private JavaValues() {}

    private record Typed(Term<?> term, Instance sort) {}

    /** The value of an object or a ground term; null if it is none of this sort's. */
    public static @Nullable Term<?> encode(Object value, Instance sort) {
        Encoding encoding = new Encoding();
        Term<?> term = encoding.over(new Typed(Terms.val(value), sort));
        return encoding.fits ? term : null;
    }

    private static boolean isCollection(@Nullable DataType data) {
        return data == Prelude.LIST || data == Prelude.SET || data == Prelude.MULTISET || data == Prelude.SEQUENCE;
    }

    private static final class Encoding extends Fold<Typed, Term<?>> {
        private final Map<Term<?>, Typed> seen = new IdentityHashMap<>();
        boolean fits = true;

        /** The same node for the same term, so that sharing survives. */
        private Typed node(Term<?> term, Instance sort) {
            Typed known = term instanceof Compound ? seen.computeIfAbsent(term, unused -> new Typed(term, sort)) : null;
            return known != null && known.sort == sort ? known : new Typed(term, sort);
        }

        @Override
        protected List<Typed> children(Typed node) {
            Instance sort = node.sort;
            if (isCollection(sort.data)) {
                Instance element = sort.cases().get(1).fields().get(0);
                return elements(node.term, sort).stream()
                        .map(item -> node(item, element))
                        .toList();
            }
            Instance.Case match = node.term instanceof Compound<?> cell ? sort.caseOf(cell.functor()) : null;
            if (match == null) {
                fits &= sort.data == null
                        || (sort.isNumeric()
                                && node.term instanceof Numeral<?> number
                                && (number.signum() >= 0 || sort.data == Prelude.INT));
                return List.of();
            }
            return IntStream.range(0, match.fields().size())
                    .mapToObj(i -> node(
                            ((Compound<?>) node.term).argument(i),
                            match.fields().get(i)))
                    .toList();
        }

        private List<Term<?>> elements(Term<?> term, Instance sort) {
            List<Term<?>> items = new ArrayList<>();
            if (term instanceof Atom<?> atom && atom.content() instanceof Collection<?> collection) {
                collection.forEach(item -> items.add(item == null ? Terms.symbol("null") : Terms.val(item)));
                return items;
            }
            Term<?> rest = term;
            while (rest instanceof Compound<?> cell
                    && cell.arity() > 0
                    && (cell.functor() == Functor.CONS || sort.caseOf(cell.functor()) != null)) {
                rest = cell.argument(cell.arity() - 1);
            }
            fits &= rest instanceof Compound<?> end
                    && (end.functor() == Functor.NIL || sort.caseOf(end.functor()) != null);
            return fits ? CollectionCell.elements(term) : items;
        }

        @Override
        protected Term<?> combine(Typed node, List<Term<?>> parts) {
            DataType data = node.sort.data;
            if (data != null && isCollection(data)) {
                return CollectionCell.collect(data, parts);
            } else if (node.term instanceof Numeral<?> number) {
                return number.typedLike(Arithmetic.ZERO);
            }
            return parts.isEmpty()
                    ? node.term
                    : ((Compound<?>) node.term).functor().apply(parts.toArray(new Term<?>[0]));
        }
    }

    /** The Java object of a value: a {@code BigInteger}, a list or a set, a record, or else the term itself. */
    public static Object decode(Term<?> value, Term<?> sort) {
        if (value instanceof Numeral<?> number) {
            return number.bigValue();
        } else if (!isCollection(Types.dataOf(sort)) || !value.isGround()) {
            return value.value();
        }
        List<Object> items = CollectionCell.elements(value).stream()
                .map(item -> decode(item, ((Compound<?>) sort).first()))
                .toList();
        return Types.dataOf(sort) == Prelude.SET ? Collections.unmodifiableSet(new LinkedHashSet<>(items)) : items;
    }
}
