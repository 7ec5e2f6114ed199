package dev.relata.core.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The head of a compound term: a name and a number of arguments. Those from {@link #of} are equal when name and arity
 * are; an instance of a subclass equals only itself, and may print and convert to Java in its own way.
 *
 * <pre>{@code Term<Object> point = Functor.of("point", 2).apply(x, y);}</pre>
 */
public class Functor {
    /** The empty list. */
    public static final Functor NIL = new ListFunctor("nil", 0);

    /** A list's head and tail. */
    public static final Functor CONS = new ListFunctor("cons", 2);

    private final String name;
    private final int arity;
    private final int rank;
    private final int hash;
    private final boolean structural;
    /** Whether it is the functor of {@link Binder}. */
    final boolean binds;

    private @Nullable Compound<?> constant;

    /** A functor unlike any other; {@code rank} places its terms in {@link Terms#order}. */
    protected Functor(String name, int arity, int rank) {
        this(name, arity, rank, /* structural= */ false, /* binds= */ false);
    }

    Functor(String name, int arity, int rank, boolean structural, boolean binds) {
        if (arity < 0) {
            throw new IllegalArgumentException("negative arity: " + arity);
        }
        this.name = name;
        this.arity = arity;
        this.rank = rank;
        this.hash = ((name.hashCode() + arity) * 0x2545F491) | 1;
        this.structural = structural;
        this.binds = binds;
    }

    /** The plain functor with this name and arity. */
    public static Functor of(String name, int arity) {
        return new Functor(name, arity, 0, /* structural= */ true, /* binds= */ false);
    }

    /** The functor of a record class, whose arguments are the components. */
    public static Functor of(Class<? extends Record> type) {
        return RecordFunctor.BY_CLASS.get(type);
    }

    /** The name under which it prints. */
    public final String name() {
        return name;
    }

    /** The number of arguments that it takes. */
    public final int arity() {
        return arity;
    }

    /** Applies a functor of one argument. */
    public final <T> Compound<T> apply(Term<?> only) {
        requireArity(1);
        return new Compound<>(this, only, Atom.NULL, Compound.NO_TERMS, Compound.mix(hash, only));
    }

    /** Applies a functor of two arguments. */
    public final <T> Compound<T> apply(Term<?> first, Term<?> second) {
        requireArity(2);
        return new Compound<>(this, first, second, Compound.NO_TERMS, Compound.mix(Compound.mix(hash, first), second));
    }

    /** Applies the functor to as many arguments as it takes. */
    public final <T> Compound<T> apply(Term<?>... arguments) {
        requireArity(arguments.length);
        if (arity <= 2) {
            return arity == 0 ? constant() : arity == 1 ? apply(arguments[0]) : apply(arguments[0], arguments[1]);
        }
        int mixed = hash;
        for (Term<?> argument : arguments) {
            mixed = Compound.mix(mixed, argument);
        }
        return new Compound<>(this, arguments[0], arguments[1], Arrays.copyOfRange(arguments, 2, arity), mixed);
    }

    /**
     * Whether the argument at this index is a part of the value that a term stands for. The rest of a set is not: it
     * only holds further parts.
     */
    public boolean isPart(int index) {
        return true;
    }

    /** How a term prints: a sequence of strings, which are copied, and terms, which are printed in turn. */
    protected List<Object> layout(Compound<?> term) {
        return arity == 0 ? List.of(name) : enclose(name + "(", term.arguments(), ")");
    }

    /** The subterms whose Java values {@link #toJava} needs. */
    protected List<Term<?>> parts(Compound<?> term) {
        return List.of();
    }

    /** The Java value of a ground term, given those of its {@link #parts}. By default it is the term itself. */
    protected Object toJava(Compound<?> term, List<@Nullable Object> parts) {
        return term;
    }

    /** A layout of items with commas between them. */
    protected static List<Object> enclose(String open, List<Term<?>> items, String close) {
        List<Object> pieces = new ArrayList<>(2 * items.size() + 2);
        pieces.add(open);
        for (Term<?> item : items) {
            if (pieces.size() > 1) {
                pieces.add(", ");
            }
            pieces.add(item);
        }
        pieces.add(close);
        return pieces;
    }

    int rank() {
        return rank;
    }

    /** Orders functors of the same rank and name. */
    String qualifier() {
        return "";
    }

    /** Whether the Java value of one of its terms can depend on the type of the place where it comes back. */
    boolean hasJavaVariants() {
        return !structural;
    }

    /** The types of the {@link #parts} of a value of this type. They repeat if there are more parts. */
    List<JavaType> partTypes(JavaType whole) {
        return List.of(whole.argumentAs(Iterable.class, 0));
    }

    @SuppressWarnings("unchecked")
    private <T> Compound<T> constant() {
        // A race makes two equal constants, which is harmless.
        Compound<?> made = constant;
        if (made == null) {
            made = new Compound<>(this, Atom.NULL, Atom.NULL, Compound.NO_TERMS, hash);
            constant = made;
        }
        return (Compound<T>) made;
    }

    private void requireArity(int count) {
        if (count != arity) {
            throw new IllegalArgumentException(name + " takes " + arity + " arguments, not " + count);
        }
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other || (structural && other instanceof Functor functor && isSpelledLike(functor));
    }

    private boolean isSpelledLike(Functor other) {
        return hash == other.hash && other.structural && arity == other.arity && name.equals(other.name);
    }

    @Override
    public final int hashCode() {
        return hash >>> 1;
    }

    @Override
    public String toString() {
        return name + "/" + arity;
    }

    private static final class ListFunctor extends Functor {
        ListFunctor(String name, int arity) {
            super(name, arity, arity);
        }

        @Override
        protected List<Object> layout(Compound<?> term) {
            List<Term<?>> items = new ArrayList<>();
            Term<?> end = collect(term, items);
            List<Object> pieces = enclose("[", items, "]");
            if (!Terms.nil().equals(end)) {
                pieces.addAll(pieces.size() - 1, List.of(" | ", end));
            }
            return pieces;
        }

        @Override
        protected List<Term<?>> parts(Compound<?> term) {
            return Terms.elements(term);
        }

        @Override
        protected Object toJava(Compound<?> term, List<@Nullable Object> parts) {
            return Collections.unmodifiableList(parts);
        }
    }

    /** Adds a list's leading elements to {@code items}, and returns what follows them. */
    static Term<?> collect(Term<?> list, List<Term<?>> items) {
        Term<?> rest = list;
        while (rest instanceof Compound<?> cell && cell.functor() == CONS) {
            items.add(cell.first());
            rest = cell.second();
        }
        return rest;
    }
}
