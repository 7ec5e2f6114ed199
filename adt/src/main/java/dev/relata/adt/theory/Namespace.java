package dev.relata.adt.theory;

import dev.relata.core.term.Substitution;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What belongs to a theory, and what its names mean. Immutable: a theory shares all of this with the one below it. */
public final class Namespace {
    public static final Namespace EMPTY = new Namespace(HashMap.empty(), HashMap.empty(), LinkedHashSet.empty());

    private final HashMap<String, DataType> types;

    /** Each list is in order of preference, for when the sorts leave a choice. */
    private final HashMap<String, List<Declaration>> declarations;

    /** Each data type, generator and operation, oldest first, whether or not a name still means it. */
    private final LinkedHashSet<Entity> members;

    private Namespace(
            HashMap<String, DataType> types,
            HashMap<String, List<Declaration>> declarations,
            LinkedHashSet<Entity> members) {
        this.types = types;
        this.declarations = declarations;
        this.members = members;
    }

    /** With a data type, which hides any other of that name. */
    public Namespace with(DataType type) {
        return new Namespace(types.put(type.name(), type), declarations, members.add(type));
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
        return new Namespace(types, declarations.put(added.name, List.copyOf(overloads)), members.add(added));
    }

    private static boolean overlap(Declaration a, Declaration b) {
        return Substitution.match(Types.generalise(b.parameters), Types.generalise(a.parameters))
                .isPresent();
    }

    /** With a member that gets no name. */
    public Namespace borrowing(Entity member) {
        return new Namespace(types, declarations, members.add(member));
    }

    public boolean has(Entity member) {
        return members.contains(member);
    }

    public Iterable<Entity> members() {
        return members;
    }

    /** Whether some declaration of exactly this name passes the test. */
    public boolean isDeclared(String name, Predicate<Declaration> test) {
        return declarations.getOrElse(name, List.of()).stream().anyMatch(test);
    }

    /** The data type of this name, if any. */
    public @Nullable DataType type(String name) {
        return types.get(name).getOrNull();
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
        if (owner == null || declarations.containsKey(name)) {
            return declarations.getOrElse(name, List.of());
        }
        return owner.generators.peek().stream()
                .map(Generator::declaration)
                .filter(found -> found.name.equals(name.substring(dot + 1)))
                .toList();
    }

    /** The names of all generators and operations. */
    public List<String> names() {
        return namesOf(Declaration.class).stream()
                .filter(declarations::containsKey)
                .toList();
    }

    /** The generators and operations that names mean. */
    public List<Declaration> declarations() {
        return names().stream().flatMap(name -> overloads(name).stream()).toList();
    }

    private List<String> namesOf(Class<? extends Entity> kind) {
        return members.toJavaStream()
                .filter(kind::isInstance)
                .map(Entity::name)
                .distinct()
                .toList();
    }
}
