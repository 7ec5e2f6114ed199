package dev.relata.core.term;

import static java.util.Map.entry;

import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gives lists, sets, maps and entries their Java classes. A plain one is the unmodifiable one that a functor makes. */
@SuppressWarnings({"JdkObsolete", "unchecked"}) // Whatever class went in must come out.
final class Containers {
    /** The classes that are nothing but their contents. An interface gets the first that implements it. */
    private static final List<Map.Entry<Class<?>, Supplier<Object>>> COPYABLE = List.of(
            entry(ArrayList.class, ArrayList::new),
            entry(LinkedHashSet.class, LinkedHashSet::new),
            entry(LinkedHashMap.class, LinkedHashMap::new),
            entry(HashSet.class, HashSet::new),
            entry(HashMap.class, HashMap::new),
            entry(LinkedList.class, LinkedList::new),
            entry(TreeSet.class, TreeSet::new),
            entry(TreeMap.class, TreeMap::new),
            entry(Vector.class, Vector::new),
            entry(Stack.class, Stack::new),
            entry(Hashtable.class, Hashtable::new),
            entry(ConcurrentHashMap.class, ConcurrentHashMap::new),
            entry(ConcurrentSkipListSet.class, ConcurrentSkipListSet::new),
            entry(ConcurrentSkipListMap.class, ConcurrentSkipListMap::new),
            entry(CopyOnWriteArrayList.class, CopyOnWriteArrayList::new),
            entry(CopyOnWriteArraySet.class, CopyOnWriteArraySet::new));

    private Containers() {}

    static boolean isOfTheJdk(Class<?> type) {
        return type.getModule() == Object.class.getModule();
    }

    /**
     * What turns a plain container into one like the source; null if the plain one will do. A class that cannot be
     * copied gives the source itself.
     */
    static @Nullable UnaryOperator<Object> restoring(Object source) {
        Supplier<Object> empty = emptyLike(source);
        if (empty != null) {
            return plain -> filled(empty.get(), plain);
        } else if (source.getClass() == AbstractMap.SimpleEntry.class) {
            return plain -> new AbstractMap.SimpleEntry<>((Map.Entry<?, ?>) plain);
        } else if (cannotBeCopied(source)) {
            return plain -> source;
        } else if (source instanceof SortedSet<?> sorted) {
            Comparator<?> order = sorted.comparator();
            return plain -> Collections.unmodifiableNavigableSet((NavigableSet<?>) filled(new TreeSet<>(order), plain));
        } else if (source instanceof SortedMap<?, ?> sorted) {
            Comparator<?> order = sorted.comparator();
            return plain ->
                    Collections.unmodifiableNavigableMap((NavigableMap<?, ?>) filled(new TreeMap<>(order), plain));
        }
        return null;
    }

    /** Whether the class may hold more than its contents, and a program may rely on having just that class. */
    private static boolean cannotBeCopied(Object source) {
        Class<?> type = source.getClass();
        return (source instanceof Collection || source instanceof Map)
                && (!isOfTheJdk(type) || Modifier.isPublic(type.getModifiers()));
    }

    private static @Nullable Supplier<Object> emptyLike(Object source) {
        Class<?> type = source.getClass();
        if (type == TreeSet.class || type == ConcurrentSkipListSet.class) {
            Comparator<?> order = ((SortedSet<?>) source).comparator();
            return () -> type == TreeSet.class ? new TreeSet<>(order) : new ConcurrentSkipListSet<>(order);
        } else if (type == TreeMap.class || type == ConcurrentSkipListMap.class) {
            Comparator<?> order = ((SortedMap<?, ?>) source).comparator();
            return () -> type == TreeMap.class ? new TreeMap<>(order) : new ConcurrentSkipListMap<>(order);
        } else if (source instanceof EnumSet<?> constants) {
            EnumSet<?> none = constants.clone();
            none.clear();
            return none::clone;
        } else if (source instanceof EnumMap<?, ?> byConstant && type == EnumMap.class) {
            EnumMap<?, ?> none = byConstant.clone();
            none.clear();
            return none::clone;
        }
        for (Map.Entry<Class<?>, Supplier<Object>> copyable : COPYABLE) {
            if (copyable.getKey() == type) {
                return copyable.getValue();
            }
        }
        return null;
    }

    /** A container of the declared class with the same contents, or the container itself if there can be none. */
    static Object asDeclared(Object container, JavaType type) {
        Class<?> kind = container instanceof List ? List.class : container instanceof Set ? Set.class : Map.class;
        Object empty = kind.isInstance(container) ? emptyOf(kind, type) : null;
        return empty == null ? container : filled(empty, container);
    }

    private static @Nullable Object emptyOf(Class<?> kind, JavaType type) {
        for (Map.Entry<Class<?>, Supplier<Object>> copyable : COPYABLE) {
            if (kind.isAssignableFrom(copyable.getKey()) && type.raw().isAssignableFrom(copyable.getKey())) {
                return copyable.getValue().get();
            }
        }
        if (!kind.isAssignableFrom(type.raw())) {
            return null;
        } else if (type.raw() == EnumSet.class || type.raw() == EnumMap.class) {
            return overConstants(kind, type.argumentAs(type.raw(), 0).raw());
        }
        try {
            Constructor<?> constructor = type.raw().getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            return null;
        }
    }

    private static <E extends Enum<E>> @Nullable Object overConstants(Class<?> kind, Class<?> type) {
        Class<E> constants = (Class<E>) type;
        return !type.isEnum() ? null : kind == Set.class ? EnumSet.noneOf(constants) : new EnumMap<>(constants);
    }

    private static Object filled(Object empty, Object contents) {
        if (empty instanceof Map) {
            ((Map<Object, Object>) empty).putAll((Map<?, ?>) contents);
        } else {
            ((Collection<Object>) empty).addAll((Collection<?>) contents);
        }
        return empty;
    }
}
