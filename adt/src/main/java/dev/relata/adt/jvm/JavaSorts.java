package dev.relata.adt.jvm;

import dev.relata.adt.annotation.Natural;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.Types;
import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Binder;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Opaque;
import dev.relata.core.term.Pair;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Triple;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The data type of a sealed interface, a record or an enum. Its values are the terms that the core makes of those. */
public final class JavaSorts {
    private static final Map<Class<?>, DataType> STOCK = Map.ofEntries(
            Map.entry(Boolean.class, Prelude.BOOL),
            Map.entry(Integer.class, Prelude.INT),
            Map.entry(Long.class, Prelude.INT),
            Map.entry(BigInteger.class, Prelude.INT),
            Map.entry(String.class, Prelude.STRING),
            Map.entry(Optional.class, Prelude.OPTION),
            Map.entry(Pair.class, Tuples.TYPES.get(0)),
            Map.entry(Triple.class, Tuples.TYPES.get(1)),
            Map.entry(List.class, Prelude.LIST),
            Map.entry(Set.class, Prelude.SET),
            Map.entry(Map.class, Prelude.MAP));

    private static final ClassValue<DataType> BY_CLASS = new ClassValue<>() {
        @Override
        protected DataType computeValue(Class<?> type) {
            if (!isAlgebraic(type)) {
                return new DataType(type);
            }
            List<Term<?>> parameters = Arrays.stream(type.getTypeParameters())
                    .<Term<?>>map(variable -> Types.parameter(variable.getName()))
                    .toList();
            DataType data = new DataType(type.getSimpleName(), parameters, Position.of(type.getName()));
            data.generators.define(() -> {
                List<Generator> generators = new ArrayList<>();
                addGenerators(data, type, parameters, generators);
                return List.copyOf(generators);
            });
            return data;
        }
    };

    private JavaSorts() {}

    /**
     * The data type of a class.
     *
     * @throws InputException if it, or a class that it mentions, cannot be a sort
     */
    public static DataType of(Class<?> type) {
        if (type != BigInteger.class && shallow(type) == Prelude.INT) {
            throw Position.of(type.getName())
                    .failure("on their own, the values of a sort of numbers are BigIntegers; use Sort.INT or Sort.NAT");
        }
        DataType data = shallow(type);
        List<Diagnostic> errors = new ArrayList<>();
        for (DataType reached : Types.reachedFrom(List.of(data.generic()), DataType::isStock)) {
            if (Instance.of(reached.generic()).leastSize() >= Instance.NO_VALUE) {
                errors.add(reached.position.error("the sort " + reached.name() + " has no finite value"));
            }
        }
        if (!errors.isEmpty()) {
            throw new InputException(errors);
        }
        return data;
    }

    private static boolean isAlgebraic(Class<?> type) {
        return type.isEnum()
                || (type.isInterface() && type.isSealed())
                || (type.isRecord() && !type.isAnnotationPresent(Opaque.class));
    }

    /** The data type of any class, whose generators are not looked at yet. */
    private static DataType shallow(Class<?> declared) {
        Class<?> type = MethodType.methodType(declared).wrap().returnType();
        DataType stock = STOCK.get(type);
        for (Class<?> container : List.of(List.class, Set.class, Map.class)) {
            if (container.isAssignableFrom(type)
                    && type.getModule() == container.getModule()
                    && type.getTypeParameters().length == container.getTypeParameters().length) {
                stock = STOCK.get(container);
            }
        }
        return stock == null ? BY_CLASS.get(type) : stock;
    }

    /** The arguments are the sorts that the class's type parameters stand for. */
    private static void addGenerators(
            DataType owner, Class<?> type, List<Term<?>> arguments, List<Generator> generators) {
        if (!isAlgebraic(type)) {
            throw Position.of(type.getName())
                    .failure("it is no record, enum or sealed interface, so it cannot be a generator of "
                            + owner.name());
        } else if (type == Binder.class) {
            throw Position.of(type.getName())
                    .failure("equal binders may have different components, so it cannot be a generator");
        } else if (type.isEnum()) {
            for (Object constant : type.getEnumConstants()) {
                add(Generator.free(owner, ((Compound<?>) Terms.val(constant)).functor(), List.of()), generators);
            }
        } else if (type.isRecord()) {
            List<Term<?>> fields = new ArrayList<>();
            for (RecordComponent component : type.getRecordComponents()) {
                fields.add(sortOf(
                        component.getAnnotatedType(),
                        type,
                        arguments,
                        Position.of(type.getName() + "." + component.getName())));
            }
            add(Generator.free(owner, Functor.of(type.asSubclass(Record.class)), fields), generators);
        } else {
            for (Class<?> permitted : type.getPermittedSubclasses()) {
                addGenerators(owner, permitted, inherited(permitted, type, arguments), generators);
            }
        }
    }

    private static void add(Generator generator, List<Generator> generators) {
        if (generators.stream().noneMatch(known -> known.cell() == generator.cell())) {
            generators.add(generator);
        }
    }

    private static List<Term<?>> inherited(Class<?> child, Class<?> parent, List<Term<?>> arguments) {
        List<Type> passed = Arrays.stream(child.getGenericInterfaces())
                .flatMap(type -> type instanceof ParameterizedType generic && generic.getRawType() == parent
                        ? Arrays.stream(generic.getActualTypeArguments())
                        : Stream.empty())
                .toList();
        List<Type> own = List.<Type>of(child.getTypeParameters());
        if (passed.size() != arguments.size() || own.size() != passed.size() || !passed.containsAll(own)) {
            throw Position.of(child.getName())
                    .failure("it must pass exactly its own type parameters to " + parent.getSimpleName());
        }
        return own.stream()
                .<Term<?>>map(variable -> arguments.get(passed.indexOf(variable)))
                .toList();
    }

    private static Term<?> sortOf(AnnotatedType annotated, Class<?> record, List<Term<?>> arguments, Position at) {
        Type type = annotated.getType();
        if (type instanceof TypeVariable) {
            return arguments.get(List.<Type>of(record.getTypeParameters()).indexOf(type));
        } else if (type instanceof Class<?> plain && shallow(plain).arity() == 0) {
            return shallow(plain) == Prelude.INT && annotated.isAnnotationPresent(Natural.class)
                    ? Prelude.NAT_SORT
                    : shallow(plain).generic();
        } else if (annotated instanceof AnnotatedParameterizedType generic) {
            DataType data = shallow((Class<?>) ((ParameterizedType) type).getRawType());
            return data.apply(Arrays.stream(generic.getAnnotatedActualTypeArguments())
                    .limit(data.arity())
                    .map(argument -> sortOf(argument, record, arguments, at))
                    .toArray(Term<?>[]::new));
        }
        throw at.failure("the type " + type.getTypeName() + " has no sort");
    }

    /** The data types that have a ground term's outermost generator, the narrowest of the sealed ones first. */
    static List<DataType> candidates(Term<?> term) {
        if (term instanceof Numeral<?> number) {
            return number.signum() < 0 ? List.of(Prelude.INT) : List.of(Prelude.NAT, Prelude.INT);
        }
        if (!(term instanceof Compound<?> cell)) {
            Object content = term instanceof Atom<?> atom ? atom.content() : null;
            return content instanceof Set
                    ? List.of(Prelude.SET)
                    : content == null
                                    || content instanceof Collection
                                    || isAlgebraic(content.getClass())
                                    || JavaValues.isNull(term)
                            ? List.of()
                            : List.of(shallow(content.getClass()));
        } else if (MapTerms.isMap(term)) {
            return List.of(Prelude.MAP);
        }
        for (DataType stock : Stream.concat(Prelude.TYPES.stream(), Prelude.LATER_TYPES.stream())
                .toList()) {
            if (stock.generator(cell.functor()) != null) {
                return List.of(stock);
            }
        }
        Object value = term.value();
        if (!(value instanceof Record || value instanceof Enum)) {
            return List.of();
        }
        List<DataType> found = new ArrayList<>();
        InputException refusal = null;
        for (Class<?> type :
                holders(value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass())) {
            try {
                found.add(of(type));
            } catch (InputException noSort) {
                refusal = refusal == null ? noSort : refusal;
            }
        }
        if (found.isEmpty() && refusal != null) {
            throw refusal;
        }
        return found;
    }

    /** The sealed interfaces above a class, the nearest first, and then the class itself. */
    private static List<Class<?>> holders(Class<?> type) {
        List<Class<?>> holders = new ArrayList<>(List.of(type));
        for (int i = 0; i < holders.size(); i++) {
            for (Class<?> parent : holders.get(i).getInterfaces()) {
                if (parent.isSealed() && !holders.contains(parent)) {
                    holders.add(parent);
                }
            }
        }
        Collections.rotate(holders, -1);
        return holders;
    }
}
