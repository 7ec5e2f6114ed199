package dev.relata.adt.theory;

import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What belongs to a theory, and what its names mean. Only its {@link Builder} changes it.
 *
 * <p>Some stock names are ones that a file may use for its own variables or definitions. They belong to every theory,
 * but are in view only in its {@linkplain #widened widened} namespace, and are loaded when they are first needed.
 */
public final class Namespace {
    public static final Namespace EMPTY = new Namespace(new NameTable(), null, false);

    /** What the name of a data type or of an alias means, over its parameters. */
    public record NamedSort(List<Term<?>> parameters, Term<?> meaning, boolean isAlias) {}

    private final NameTable table;

    private final @Nullable Lazy<Namespace> later;
    private final boolean isWide;

    private Namespace(NameTable table, @Nullable Lazy<Namespace> later, boolean isWide) {
        this.table = table;
        this.later = later;
        this.isWide = isWide;
    }

    /** With the stock names that are out of view. */
    public Namespace before(Lazy<Namespace> outOfView) {
        return new Namespace(table, outOfView, isWide);
    }

    /** With those names in view, after all others. */
    public Namespace widened() {
        return new Namespace(table, later, later != null);
    }

    private Namespace later() {
        return later == null ? EMPTY : later.get();
    }

    /** Adds to what a namespace has, and leaves that one as it is. */
    public static final class Builder {
        private final Namespace names;
        private final NameTable table;

        public Builder(Namespace base) {
            table = base.table.extended();
            names = new Namespace(table, base.later, base.isWide);
        }

        /** The namespace that is being built, which shows later additions too. */
        public Namespace names() {
            return names;
        }

        /** Whether this builder has been given the member. */
        public boolean hasAdded(Entity member) {
            return table.isOwn(member);
        }

        /** Adds a data type, which hides any other sort of that name. */
        public void add(DataType type) {
            table.put(type.name(), new NamedSort(type.parameters, type.generic(), false));
            table.add(type);
        }

        /** Adds another name for a sort, which hides likewise. */
        public void addAlias(String name, List<Term<?>> parameters, Term<?> meaning) {
            table.put(name, new NamedSort(parameters, meaning, true));
        }

        /** Adds a declaration after those of the same name. */
        public void addLast(Declaration added) {
            List<Declaration> overloads = new ArrayList<>(names.overloads(added.name));
            overloads.add(added);
            table.put(added.name, overloads);
            table.add(added);
        }

        /** Adds a declaration in the place of those that the test picks, and preferred to any that it overlaps with. */
        public void add(Declaration added, Predicate<Declaration> isHidden) {
            List<Declaration> overloads = new ArrayList<>(names.overloads(added.name));
            int place = 0;
            while (place < overloads.size()
                    && !isHidden.test(overloads.get(place))
                    && (added.isGenerator || !overlap(added, overloads.get(place)))) {
                place++;
            }
            overloads.removeIf(isHidden);
            overloads.add(place, added);
            table.put(added.name, overloads);
            table.add(added);
        }

        /** Adds a member that gets no name. */
        public void borrow(Entity member) {
            table.add(member);
        }
    }

    private static boolean overlap(Declaration a, Declaration b) {
        return Substitution.match(Types.generalise(b.parameters), Types.generalise(a.parameters))
                .isPresent();
    }

    public boolean has(Entity member) {
        return table.has(member) || later().table.has(member);
    }

    public Iterable<Entity> members() {
        return Stream.concat(table.members(), later().table.members()).toList();
    }

    /** Whether some declaration of exactly this name passes the test. */
    public boolean isDeclared(String name, Predicate<Declaration> test) {
        for (Declaration each : table.declarations(name)) {
            if (test.test(each)) {
                return true;
            }
        }
        return false;
    }

    /** Whether some generator or operation that a name means passes the test, the names that are out of view aside. */
    public boolean declaresAny(Predicate<Declaration> test) {
        return table.members()
                .anyMatch(member -> member instanceof Declaration each
                        && test.test(each)
                        && table.declarations(each.name).contains(each));
    }

    /** What the name of a sort means, if anything. */
    public @Nullable NamedSort sort(String name) {
        NamedSort own = table.sort(name);
        return own == null && isWide ? later().sort(name) : own;
    }

    public List<String> sortNames() {
        return Stream.concat(table.sortNames(), isWide ? later().table.sortNames() : Stream.empty())
                .distinct()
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
        List<Declaration> own = table.declarations(name);
        int dot = name.indexOf('.');
        DataType owner = dot < 0 ? null : type(name.substring(0, dot));
        if (owner != null && own.isEmpty()) {
            return owner.generators.peek().stream()
                    .map(Generator::declaration)
                    .filter(found -> found.name.equals(name.substring(dot + 1)) || found.name.equals(name))
                    .toList();
        }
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
                .filter(name -> !table.declarations(name).isEmpty()
                        || (isWide && !later().table.declarations(name).isEmpty()))
                .toList();
    }

    /** The generators and operations that names mean. */
    public List<Declaration> declarations() {
        return names().stream().flatMap(name -> overloads(name).stream()).toList();
    }

    private List<String> namesOf(Class<? extends Entity> kind) {
        return Stream.concat(table.members(), isWide ? later().table.members() : Stream.empty())
                .filter(kind::isInstance)
                .map(Entity::name)
                .distinct()
                .toList();
    }
}
