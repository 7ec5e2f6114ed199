package dev.relata.adt;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.jvm.JavaSorts;
import dev.relata.adt.jvm.JavaValues;
import dev.relata.adt.jvm.ListForms;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.Types;
import dev.relata.core.Answers;
import dev.relata.core.Goals;
import dev.relata.core.Queries;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Pair;
import dev.relata.core.term.Term;
import dev.relata.core.term.Triple;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A set of values, made by generators.
 *
 * <pre>{@code
 * Sort<List<BigInteger>> lists = Sort.listOf(Sort.NAT);
 * Sort<Tree> trees = Sort.of(Tree.class);          // a sealed interface of records
 * }</pre>
 *
 * @param <T> the Java type of its values; for a sort that has no Java classes, they are terms
 */
public final class Sort<T> {
    /** The truth values. */
    public static final Sort<Boolean> BOOL = new Sort<>(Prelude.BOOL_SORT);

    /** The whole numbers from 0 up. */
    public static final Sort<BigInteger> NAT = new Sort<>(Prelude.NAT_SORT);

    /** All whole numbers. */
    public static final Sort<BigInteger> INT = new Sort<>(Prelude.INT_SORT);

    /** Texts. */
    public static final Sort<String> STRING = new Sort<>(Prelude.STRING_SORT);

    final Term<?> type;

    Sort(Term<?> type) {
        this.type = type;
    }

    /** {@code List<T>}. */
    public static <T> Sort<List<T>> listOf(Sort<T> element) {
        return new Sort<>(Prelude.LIST.apply(element.type));
    }

    /** {@code Set<T>}. Its values come back in ascending order. */
    public static <T> Sort<Set<T>> setOf(Sort<T> element) {
        return new Sort<>(Prelude.SET.apply(element.type));
    }

    /** {@code Multiset<T>}. Its Java values are lists, which come back in ascending order. */
    public static <T> Sort<List<T>> multisetOf(Sort<T> element) {
        return new Sort<>(Prelude.MULTISET.apply(element.type));
    }

    /** {@code Sequence<T>}. Its Java values are lists. */
    public static <T> Sort<List<T>> sequenceOf(Sort<T> element) {
        return new Sort<>(Prelude.SEQUENCE.apply(element.type));
    }

    /** {@code Option<T>}. */
    public static <T> Sort<Optional<T>> optionOf(Sort<T> content) {
        return new Sort<>(Prelude.OPTION.apply(content.type));
    }

    /** {@code Map<K, V>}. Its values come back in ascending order of keys. */
    public static <K, V> Sort<Map<K, V>> mapOf(Sort<K> key, Sort<V> value) {
        return new Sort<>(Prelude.MAP.apply(key.type, value.type));
    }

    /** {@code (A, B)}. */
    public static <A, B> Sort<Pair<A, B>> tupleOf(Sort<A> first, Sort<B> second) {
        return new Sort<>(Tuples.sortOf(types(first, second), Expr.JAVA));
    }

    /** {@code (A, B, C)}. */
    public static <A, B, C> Sort<Triple<A, B, C>> tupleOf(Sort<A> first, Sort<B> second, Sort<C> third) {
        return new Sort<>(Tuples.sortOf(types(first, second, third), Expr.JAVA));
    }

    /** {@code A -> B}; see {@link FunctionExpr}. */
    public static <A, B> Sort<Function<A, B>> functionOf(Sort<A> argument, Sort<B> result) {
        return new Sort<>(Prelude.FUNCTION.apply(argument.type, result.type));
    }

    /** A parameter, for generic definitions. Parameters of the same name are the same. */
    public static Sort<Object> parameter(String name) {
        return new Sort<>(Types.parameter(name));
    }

    /**
     * The sort of a class. A sealed interface, a record or an enum is a data type, whose components may be such types,
     * booleans, strings, lists, sets, maps, optionals and integers, which are {@code Int} unless they are marked
     * {@link dev.relata.adt.annotation.Natural}. Any other class, such as {@code UUID} or {@code double}, is an opaque
     * sort: its values can be compared, but not enumerated. A generic data type is over parameters of the same names,
     * until {@link #with} fills them in.
     *
     * @throws InputException if a data type has no finite value, or permits a class that is none; and for {@code int}
     *     and {@code long} on their own, whose sort is {@link #INT}
     */
    public static <T> Sort<T> of(Class<T> type) {
        return new Sort<>(JavaSorts.of(type).generic());
    }

    /** The same data type over other sorts, such as {@code Tree<Nat>} for {@code Tree<T>}. */
    public <U> Sort<U> with(Sort<?>... arguments) {
        return new Sort<>(((Compound<?>) type).functor().apply(types(arguments).toArray(new Term<?>[0])));
    }

    static List<Term<?>> types(Sort<?>... sorts) {
        return Arrays.stream(sorts).<Term<?>>map(sort -> sort.type).toList();
    }

    /** A new variable of this sort. */
    public Expr<T> var(String name) {
        return term(Var.named(name));
    }

    /** A core term, with or without variables, as an expression of this sort. */
    public Expr<T> term(Term<T> term) {
        return new Expr<>(
                term.isGround()
                        ? new Tree.Constant(term, type, Expr.JAVA)
                        : Tree.Variable.of(JavaValues.declared(term, type), type, Expr.JAVA));
    }

    /** A Java value as an expression of this sort. It is read when the expression is first used. */
    public Expr<T> constant(T value) {
        return new Expr<>(new Tree.Constant(requireNonNull(value, "null is no value of any sort"), type, Expr.JAVA));
    }

    /** The goal that the term is a value of this sort. Whatever other goals leave unknown of it is enumerated last. */
    public Goal contains(Term<T> term) {
        Instance instance = Instance.of(type);
        if (term.isGround()) {
            Term<?> canonical = JavaValues.encode(term, instance);
            return canonical == null ? Goals.fail() : Narrowing.member(canonical, instance);
        }
        return ListForms.accepting(
                List.of(JavaValues.declared(term, type)), List.of(instance), Narrowing.member(term, instance));
    }

    /** All values, each once, smaller ones first. */
    public Answers<T> values() {
        Var<T> value = Var.named("value");
        return Queries.solve(contains(value)).map(answer -> answer.get(term(value)));
    }

    /** The generators, in order of declaration. */
    public List<Operation<T>> generators() {
        DataType data = Types.dataOf(type);
        return data == null
                ? List.of()
                : data.generators.peek().stream()
                        .map(generator -> new Operation<T>(generator.declaration()))
                        .toList();
    }

    /** The sorts of a generator's arguments in a value of this sort. */
    public List<Sort<?>> argumentsOf(Operation<?> generator) {
        DataType data = Types.dataOf(type);
        Generator own = data == null ? null : data.generator(generator.declaration.functor);
        if (own == null) {
            throw new IllegalArgumentException(generator + " is no generator of " + this);
        }
        return own.fields(type).stream().<Sort<?>>map(Sort::new).toList();
    }

    /** The generator of this name; a record's has the record's name. */
    public Operation<T> generator(String name) {
        return generators().stream()
                .filter(generator -> generator.name().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException(this + " has no generator " + name + "; it has " + generators()));
    }

    /** The sort as a core term. */
    public Term<?> toTerm() {
        return type;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sort<?> sort && type.equals(sort.type);
    }

    @Override
    public int hashCode() {
        return type.hashCode();
    }

    @Override
    public String toString() {
        return type.toString();
    }
}
