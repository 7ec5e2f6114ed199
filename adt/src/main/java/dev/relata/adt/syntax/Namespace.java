package dev.relata.adt.syntax;

import dev.relata.adt.model.DataType;
import dev.relata.adt.model.Declaration;
import dev.relata.adt.model.Generator;
import dev.relata.adt.model.Op;
import dev.relata.adt.model.Types;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Substitution;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The sorts, generators and operations that names can mean. It is filled while a theory is built, and then fixed. */
public final class Namespace {
    private final Map<String, DataType> types = new LinkedHashMap<>();
    /** Each list is in order of preference, for when the sorts leave a choice. */
    private final Map<String, List<Declaration>> declarations = new LinkedHashMap<>();

    /** The data types and operations that belong to the theory, with or without a name, oldest first. */
    private final Set<Functor> members = new LinkedHashSet<>();

    /** An empty one. */
    public Namespace() {}

    /** Takes over all of another's names. */
    public void inherit(Namespace base) {
        types.putAll(base.types);
        declarations.putAll(base.declarations);
        members.addAll(base.members);
    }

    /** Lets a data type or an operation belong to the theory; false if it did already. */
    public boolean admit(Functor member) {
        return members.add(member);
    }

    /** The data types and operations that belong to the theory, even those whose names are hidden, oldest first. */
    public Set<Functor> members() {
        return Collections.unmodifiableSet(members);
    }

    /** Adds a data type, which hides any other of that name. */
    public void add(DataType type) {
        types.put(type.name(), type);
        admit(type);
    }

    /** Adds a declaration after those of the same name. */
    public void append(Declaration added) {
        List<Declaration> overloads = new ArrayList<>(overloads(added.name));
        overloads.add(added);
        declarations.put(added.name, overloads);
        admitOperation(added);
    }

    /** Adds a declaration. It takes the place of those that the test picks, and is preferred to any that it overlaps with. */
    public void add(Declaration added, Predicate<Declaration> isHidden) {
        List<Declaration> overloads = new ArrayList<>(overloads(added.name));
        int place = 0;
        while (place < overloads.size()
                && !isHidden.test(overloads.get(place))
                && (added.isGenerator || !overlap(added, overloads.get(place)))) {
            place++;
        }
        overloads.removeIf(isHidden);
        overloads.add(place, added);
        declarations.put(added.name, overloads);
        admitOperation(added);
    }

    /** A free generator belongs wherever its data type does. */
    private void admitOperation(Declaration declaration) {
        if (declaration.functor instanceof Op op) {
            admit(op);
        }
    }

    private static boolean overlap(Declaration a, Declaration b) {
        return Substitution.match(Types.generalise(b.parameters), Types.generalise(a.parameters))
                .isPresent();
    }

    /** Whether some declaration of this name passes the test. */
    public boolean isDeclared(String name, Predicate<Declaration> test) {
        return declarations.getOrDefault(name, List.of()).stream().anyMatch(test);
    }

    /** The data type of this name, if any. */
    public @Nullable DataType type(String name) {
        return types.get(name);
    }

    /** All data types. */
    public Collection<DataType> types() {
        return Collections.unmodifiableCollection(types.values());
    }

    /** What a name can mean. {@code Sort.name} means that sort's generator. */
    public List<Declaration> overloads(String name) {
        int dot = name.indexOf('.');
        DataType owner = dot < 0 ? null : types.get(name.substring(0, dot));
        if (owner == null || declarations.containsKey(name)) {
            return declarations.getOrDefault(name, List.of());
        }
        return owner.generators.peek().stream()
                .map(Generator::declaration)
                .filter(found -> found.name.equals(name.substring(dot + 1)))
                .toList();
    }

    /** The names of all generators and operations. */
    public Set<String> names() {
        return Collections.unmodifiableSet(declarations.keySet());
    }

    /** All generators and operations. */
    public List<Declaration> declarations() {
        return declarations.values().stream().flatMap(List::stream).toList();
    }
}
