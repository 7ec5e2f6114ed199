package dev.relata.adt.theory;

import dev.relata.adt.theory.Namespace.NamedSort;
import io.vavr.collection.HashMap;
import io.vavr.collection.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Namespace} holds, in two parts. What it inherits is in persistent collections, which it shares with the
 * theories below it. Its own additions are in plain hash tables, which are several times faster to fill and to read, and
 * are put into persistent ones only when another table extends this one. From then on it takes no more.
 */
final class NameTable {
    private final Shared inherited;
    private final Map<String, NamedSort> sorts = new java.util.HashMap<>();
    private final Map<String, List<Declaration>> declarations = new java.util.HashMap<>();
    private final Set<Entity> members = new java.util.LinkedHashSet<>();

    /** Both parts together, once it has been extended. */
    private @Nullable Shared whole;

    private record Shared(
            HashMap<String, NamedSort> sorts,
            HashMap<String, List<Declaration>> declarations,
            LinkedHashSet<Entity> members) {}

    NameTable() {
        this(new Shared(HashMap.empty(), HashMap.empty(), LinkedHashSet.empty()));
    }

    private NameTable(Shared inherited) {
        this.inherited = inherited;
    }

    /** A table that inherits all of this one. Only the first takes more than constant time. */
    synchronized NameTable extended() {
        if (whole == null) {
            LinkedHashSet<Entity> allMembers = inherited.members;
            for (Entity member : members) {
                allMembers = allMembers.add(member);
            }
            whole = new Shared(
                    putAll(inherited.sorts, sorts), putAll(inherited.declarations, declarations), allMembers);
        }
        return new NameTable(whole);
    }

    private static <V> HashMap<String, V> putAll(HashMap<String, V> older, Map<String, V> newer) {
        HashMap<String, V> all = older;
        for (Map.Entry<String, V> entry : newer.entrySet()) {
            all = all.put(entry.getKey(), entry.getValue());
        }
        return all;
    }

    void put(String name, NamedSort sort) {
        requireOpen();
        sorts.put(name, sort);
    }

    void put(String name, List<Declaration> overloads) {
        requireOpen();
        declarations.put(name, List.copyOf(overloads));
    }

    void add(Entity member) {
        requireOpen();
        members.add(member);
    }

    private void requireOpen() {
        if (whole != null) {
            throw new IllegalStateException("a namespace that has been extended can change no more");
        }
    }

    @Nullable
    NamedSort sort(String name) {
        NamedSort own = sorts.get(name);
        return own == null ? inherited.sorts.get(name).getOrNull() : own;
    }

    /** In no order, and perhaps with repeats. */
    Stream<String> sortNames() {
        return Stream.concat(inherited.sorts.keySet().toJavaStream(), sorts.keySet().stream());
    }

    /** In order of preference, for when the sorts leave a choice. */
    List<Declaration> declarations(String name) {
        List<Declaration> own = declarations.get(name);
        return own == null ? inherited.declarations.getOrElse(name, List.of()) : own;
    }

    boolean isOwn(Entity member) {
        return members.contains(member);
    }

    boolean has(Entity member) {
        return isOwn(member) || inherited.members.contains(member);
    }

    /** Each data type, generator and operation once, oldest first, whether or not a name still means it. */
    Stream<Entity> members() {
        return Stream.concat(
                inherited.members.toJavaStream(),
                members.stream().filter(member -> !inherited.members.contains(member)));
    }
}
