package dev.relata.adt.theory;

import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What belongs to a theory, and what its names mean. Immutable: a theory shares all of this with the one below it.
 *
 * <p>Some stock names are ones that a file may use for its own variables or definitions. They belong to every theory,
 * but are in view only in its {@linkplain #widened widened} namespace, and are loaded when they are first needed.
 */
public final class Namespace {
    public static final Namespace EMPTY =
            new Namespace(HashMap.empty(), HashMap.empty(), LinkedHashSet.empty(), null, false);

    /** What the name of a data type or of an alias means, over its parameters. */
    public record NamedSort(List<Term<?>> parameters, Term<?> meaning, boolean isAlias) {}

    private final HashMap<String, NamedSort> sorts;

    /** Each list is in order of preference, for when the sorts leave a choice. */
    private final HashMap<String, List<Declaration>> declarations;

    /** Each data type, generator and operation, oldest first, whether or not a name still means it. */
    private final LinkedHashSet<Entity> members;

    private final @Nullable Lazy<Namespace> later;
    private final boolean isWide;

    private Namespace(
            HashMap<String, NamedSort> sorts,
            HashMap<String, List<Declaration>> declarations,
            LinkedHashSet<Entity> members,
            @Nullable Lazy<Namespace> later,
            boolean isWide) {
        this.sorts = sorts;
        this.declarations = declarations;
        this.members = members;
        this.later = later;
        this.isWide = isWide;
    }

    /** With the stock names that are out of view. */
    public Namespace before(Lazy<Namespace> outOfView) {
        return new Namespace(sorts, declarations, members, outOfView, isWide);
    }

    /** With those names in view, after all others. */
    public Namespace widened() {
        return new Namespace(sorts, declarations, members, later, later != null);
    }

    private Namespace later() {
        return later == null ? EMPTY : later.get();
    }

    /** With a data type, which hides any other sort of that name. */
    public Namespace with(DataType type) {
        return new Namespace(
                sorts.put(type.name(), new NamedSort(type.parameters, type.generic(), false)),
                declarations,
                members.add(type),
                later,
                isWide);
    }

    /** With another name for a sort, which hides likewise. */
    public Namespace withAlias(String name, List<Term<?>> parameters, Term<?> meaning) {
        return new Namespace(
                sorts.put(name, new NamedSort(parameters, meaning, true)), declarations, members, later, isWide);
    }

    /** With a declaration after those of the same name. */
    public Namespace withLast(Declaration added) {
        return with(added, overloads(added.name).size(), overloads(added.name));
    }

    /** With a declaration in the place of those that the test picks, and preferred to any that it overlaps with. */
    public Namespace with(Declaration added, Predicate<Declaration> isHidden) {
        List<Declaration> overloads = new ArrayList<>(overloads(added.name));
        int place = 0;
        while (place < overloads.size()
                && !isHidden.test(overloads.get(place))
                && (added.isGenerator || !overlap(added, overloads.get(place)))) {
            place++;
        }
        overloads.removeIf(isHidden);
        return with(added, place, overloads);
    }

    private Namespace with(Declaration added, int place, List<Declaration> others) {
        List<Declaration> overloads = new ArrayList<>(others);
        overloads.add(place, added);
        return new Namespace(
                sorts, declarations.put(added.name, List.copyOf(overloads)), members.add(added), later, isWide);
    }

    private static boolean overlap(Declaration a, Declaration b) {
        return Substitution.match(Types.generalise(b.parameters), Types.generalise(a.parameters))
                .isPresent();
    }

    /** With a member that gets no name. */
    public Namespace borrowing(Entity member) {
        return new Namespace(sorts, declarations, members.add(member), later, isWide);
    }

    public boolean has(Entity member) {
        return members.contains(member) || later().members.contains(member);
    }

    public Iterable<Entity> members() {
        return members.iterator().concat(later().members.iterator()).toList();
    }

    /** Whether some declaration of exactly this name passes the test. */
    public boolean isDeclared(String name, Predicate<Declaration> test) {
        return declarations.getOrElse(name, List.of()).stream().anyMatch(test);
    }

    /** What the name of a sort means, if anything. */
    public @Nullable NamedSort sort(String name) {
        NamedSort own = sorts.get(name).getOrNull();
        return own == null && isWide ? later().sort(name) : own;
    }

    public List<String> sortNames() {
        return sorts.keySet()
                .addAll(isWide ? later().sortNames() : List.of())
                .toJavaStream()
                .sorted()
                .toList();
    }

    /** The data type of this name, if any. */
    public @Nullable DataType type(String name) {
        NamedSort named = sort(name);
        return named == null || named.isAlias ? null : Types.dataOf(named.meaning);
    }

    /** The data types that names mean. */
    public List<DataType> types() {
        return namesOf(DataType.class).stream()
                .map(this::type)
                .filter(Objects::nonNull)
                .toList();
    }

    /** What a name can mean. {@code Sort.name} means that sort's generator. */
    public List<Declaration> overloads(String name) {
        int dot = name.indexOf('.');
        DataType owner = dot < 0 ? null : type(name.substring(0, dot));
        if (owner != null && !declarations.containsKey(name)) {
            return owner.generators.peek().stream()
                    .map(Generator::declaration)
                    .filter(found -> found.name.equals(name.substring(dot + 1)) || found.name.equals(name))
                    .toList();
        }
        List<Declaration> own = declarations.getOrElse(name, List.of());
        return isWide
                ? Stream.concat(own.stream(), later().overloads(name).stream().filter(stock -> !isHidden(stock, own)))
                        .toList()
                : own;
    }

    /** Generators of different sorts are told apart by their results. */
    private static boolean isHidden(Declaration stock, List<Declaration> own) {
        return !stock.isGenerator && own.stream().anyMatch(other -> overlap(stock, other) && overlap(other, stock));
    }

    /** The names of all generators and operations. */
    public List<String> names() {
        return namesOf(Declaration.class).stream()
                .filter(name -> declarations.containsKey(name)
                        || (isWide && later().declarations.containsKey(name)))
                .toList();
    }

    /** The generators and operations that names mean. */
    public List<Declaration> declarations() {
        return names().stream().flatMap(name -> overloads(name).stream()).toList();
    }

    private List<String> namesOf(Class<? extends Entity> kind) {
        return Stream.concat(members.toJavaStream(), isWide ? later().members.toJavaStream() : Stream.empty())
                .filter(kind::isInstance)
                .map(Entity::name)
                .distinct()
                .toList();
    }
}
