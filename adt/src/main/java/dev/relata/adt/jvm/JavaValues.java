package dev.relata.adt.jvm;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.CollectionCell;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.Types;
import dev.relata.core.goal.Goal;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Form;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.MapTerms;
import dev.relata.core.store.Retyping;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Pair;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Triple;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts between Java objects and the canonical values of a sort. */
public final class JavaValues {
    private static final Term<?> NULL = ((Compound<?>) Terms.val(Collections.singletonList(null))).first();

    private JavaValues() {}

    private record Typed(Term<?> term, Instance sort) {}

    /** The value of an object or a ground term; null if it is none of this sort's. */
    public static @Nullable Term<?> encode(Object value, Instance sort) {
        Term<?> given = Terms.val(value);
        Encoding encoding = new Encoding();
        Term<?> term = encoding.over(new Typed(given, sort));
        return encoding.fits && given.isGround() ? term : null;
    }

    static boolean isNull(Term<?> term) {
        return term == NULL;
    }

    /** Whether a term that is no variable stands for an object of an opaque sort's class. */
    public static boolean isOpaqueValue(Term<?> term, Instance sort) {
        Class<?> type = requireNonNull(requireNonNull(sort.data).opaqueClass);
        if (!term.isGround() && (type.isInterface() || type == Object.class)) {
            throw new UnsupportedGoalException(
                    term.toString(4, 20) + " has unknown parts, so it cannot be checked as a value of the opaque sort "
                            + sort.type + "; bind them first");
        }
        return term.isGround() && !isNull(term) && type.isInstance(term.value());
    }

    static boolean isCollection(@Nullable DataType data) {
        return data == Prelude.LIST || data == Prelude.SET || data == Prelude.MULTISET || data == Prelude.SEQUENCE;
    }

    /** The elements of a collection of this kind, or of a Java collection that may stand for one; else null. */
    static @Nullable List<Term<?>> elements(Term<?> term, @Nullable DataType kind) {
        if (term instanceof Atom<?> atom && atom.content() instanceof Collection<?> collection) {
            return Terms.elements(Terms.val(new ArrayList<>(collection)));
        }
        Term<?> rest = term;
        while (rest instanceof Compound<?> cell && cell.arity() > 0 && mayStandFor(cell.functor(), kind)) {
            rest = cell.argument(cell.arity() - 1);
        }
        if (!(rest instanceof Compound<?> end && mayStandFor(end.functor(), kind))) {
            return null;
        }
        // A Java set that stands for a list gives its own order.
        return kind != Prelude.SET
                        && Prelude.SET.generator(((Compound<?>) term).functor()) != null
                        && term.value() instanceof Set<?> set
                ? Terms.elements(Terms.val(new ArrayList<>(set)))
                : CollectionCell.elements(term);
    }

    private static boolean mayStandFor(Functor functor, @Nullable DataType kind) {
        return CollectionCell.isCollection(functor)
                && (!(functor instanceof CollectionCell) || (kind != null && kind.generator(functor) != null));
    }

    /** Has the variables of a term of this sort give their numbers as {@link #decode} does. */
    public static <T> Term<T> declared(Term<T> term, Term<?> sort) {
        return isOfNumbers(sort) ? term.withIntegersAs(BigInteger.class) : term;
    }

    /** The goal that gives a result. Numbers that it takes from a record's {@code int} reach other goals as its own. */
    public static Goal giving(Term<?> result, Instance sort, Goal goal) {
        if (!isOfNumbers(sort.type)) {
            return goal;
        }
        Retyping retyping = new Retyping(found -> {
            Term<?> own = found.isGround() ? encode(found, sort) : null;
            return own != null && own.equals(found) ? own : found;
        });
        Action watch = (machine, terms) -> {
            retyping.watch(machine.store, terms[0]);
            return true;
        };
        return ListForms.startingWith(new Form.Primitive(watch, List.of(result)), Form.of(goal));
    }

    /** Whether its values are numbers, or hold them in the stock containers at any depth. */
    private static boolean isOfNumbers(Term<?> sort) {
        DataType data = Types.dataOf(sort);
        return (isCollection(data)
                        || data == Prelude.OPTION
                        || data == Prelude.MAP
                        || (data != null && Tuples.TYPES.contains(data)))
                ? ((Compound<?>) sort).arguments().stream().anyMatch(JavaValues::isOfNumbers)
                : Types.isNumeric(sort);
    }

    private static final class Encoding extends Fold<Typed, Term<?>> {
        private final Map<Term<?>, Typed> seen = new IdentityHashMap<>();
        boolean fits = true;

        /** The same node for the same term, so that sharing survives. */
        private Typed node(Term<?> given, Instance sort) {
            Term<?> term = TermInternals.onItsOwn(given);
            Typed known = term instanceof Compound ? seen.computeIfAbsent(term, unused -> new Typed(term, sort)) : null;
            return known != null && known.sort == sort ? known : new Typed(term, sort);
        }

        @Override
        protected List<Typed> children(Typed node) {
            Instance sort = node.sort;
            if (isCollection(sort.data)) {
                Instance element = sort.cases().get(1).fields().get(0);
                List<Term<?>> items = elements(node.term, sort.data);
                fits &= items != null;
                return items == null
                        ? List.of()
                        : items.stream().map(item -> node(item, element)).toList();
            }
            if (sort.data == Prelude.MAP && MapTerms.isMap(node.term)) {
                List<Term<?>> parts = MapTerms.keysAndValues(node.term);
                List<Instance> fields = sort.cases().get(1).fields();
                return IntStream.range(0, parts.size())
                        .mapToObj(i -> node(parts.get(i), fields.get(i % 2)))
                        .toList();
            }
            Instance.Case match = node.term instanceof Compound<?> cell ? sort.caseOf(cell.functor()) : null;
            if (match == null) {
                fits &= sort.data == null
                        || (sort.data == Prelude.STRING && Packing.stringOf(node.term) != null)
                        || (sort.isOpaque() && node.term.isGround() && isOpaqueValue(node.term, sort))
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

        @Override
        protected Term<?> combine(Typed node, List<Term<?>> parts) {
            DataType data = node.sort.data;
            if (data != null && isCollection(data)) {
                return CollectionCell.collect(data, parts);
            } else if (data == Prelude.MAP && fits) {
                Term<?> map = MapTerms.of(parts);
                fits = map != null;
                return map == null ? node.term : map;
            } else if (data == Prelude.MAP) {
                return node.term;
            } else if (node.sort.isNumeric() && node.term instanceof Numeral<?> number) {
                return number.typedLike(Arithmetic.ZERO);
            }
            return parts.isEmpty()
                    ? node.term
                    : ((Compound<?>) node.term).functor().apply(parts.toArray(new Term<?>[0]));
        }
    }

    /** The Java object of a value: a {@code BigInteger}, a string, one of the JDK's containers, a record, or else the term itself. The last argument makes that of a function, from its value and sort. */
    public static Object decode(Term<?> value, Term<?> sort, BiFunction<Term<?>, Term<?>, Object> functions) {
        DataType data = Types.dataOf(sort);
        if (value instanceof Numeral<?> number && (data == null || data.opaqueClass == null)) {
            return number.bigValue();
        } else if (data == Prelude.OPTION
                && value.isGround()
                && value instanceof Compound<?> some
                && some.arity() == 1) {
            return Optional.of(decode(some.first(), ((Compound<?>) sort).first(), functions));
        } else if (data == Prelude.FUNCTION && value.isGround()) {
            return functions.apply(value, sort);
        } else if (value.isGround()
                && value instanceof Compound<?> tuple
                && Tuples.isTuple(tuple.functor())
                && data != null) {
            List<Object> parts = IntStream.range(0, tuple.arity())
                    .mapToObj(i -> decode(tuple.argument(i), ((Compound<?>) sort).argument(i), functions))
                    .toList();
            return switch (parts.size()) {
                case 2 -> new Pair<>(parts.get(0), parts.get(1));
                case 3 -> new Triple<>(parts.get(0), parts.get(1), parts.get(2));
                default -> parts;
            };
        } else if (data == Prelude.MAP && value.isGround()) {
            List<Term<?>> parts = MapTerms.keysAndValues(value);
            Map<Object, Object> entries = new LinkedHashMap<>();
            for (int i = 0; i < parts.size(); i += 2) {
                entries.put(
                        decode(parts.get(i), ((Compound<?>) sort).first(), functions),
                        decode(parts.get(i + 1), ((Compound<?>) sort).second(), functions));
            }
            return Collections.unmodifiableMap(entries);
        } else if (!isCollection(Types.dataOf(sort)) || !value.isGround()) {
            return value.value();
        }
        List<Object> items = CollectionCell.elements(value).stream()
                .map(item -> decode(item, ((Compound<?>) sort).first(), functions))
                .toList();
        return Types.dataOf(sort) == Prelude.SET ? Collections.unmodifiableSet(new LinkedHashSet<>(items)) : items;
    }
}
