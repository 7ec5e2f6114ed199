package dev.relata.proofs.trusted.logic;

import dev.relata.adt.theory.Lazy;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A sort without parameters. Equal only to itself. */
public final class Type {
    public static final Type BOOL = new Type("Bool", Shape.BOOL, List.of());
    public static final Type NAT = new Type("Nat", Shape.WHOLE, List.of());
    public static final Type INT = new Type("Int", Shape.WHOLE, List.of());
    public static final Type REAL = new Type("Real", Shape.REAL, List.of());

    /** Of an opaque sort nothing is known but that it has a value. A function's arguments end with its result. */
    public enum Shape {
        BOOL,
        WHOLE,
        REAL,
        DATA,
        OPAQUE,
        FUNCTION
    }

    /** Tells it from the other sorts of a problem. */
    public final String name;

    public final Shape shape;
    public final List<Type> arguments;
    /** The sort of a theory that it stands for, unless it is built in or a script's. */
    public final @Nullable Term<?> sort;

    private final Lazy<List<Head>> generators;

    public Type(String name, Shape shape, List<Type> arguments) {
        this(name, shape, arguments, null);
    }

    public Type(String name, Shape shape, List<Type> arguments, @Nullable Term<?> sort) {
        this.name = name;
        this.shape = shape;
        this.arguments = List.copyOf(arguments);
        this.sort = sort;
        this.generators = new Lazy<>("sort", name);
        generators.define(List::of);
    }

    /** They are made at their first use, since a nested data type reaches sorts without end. */
    public void defineGenerators(Supplier<List<Head>> maker) {
        generators.define(maker);
    }

    /** A data type's constructors; or, for an opaque sort, functions that make all its values but not freely. */
    public List<Head> generators() {
        return generators.get();
    }

    public boolean isNumeric() {
        return shape == Shape.WHOLE || shape == Shape.REAL;
    }

    /** This and the sorts that its generators take, nearest first, up to some number. */
    public List<Type> reachable(int most) {
        Set<Type> seen = new HashSet<>(List.of(this));
        List<Type> reached = new ArrayList<>(List.of(this));
        for (int i = 0; i < reached.size() && reached.size() < most; i++) {
            for (Head generator : reached.get(i).generators()) {
                for (Type field : generator.parameters) {
                    if (seen.add(field)) {
                        reached.add(field);
                    }
                }
            }
        }
        return reached;
    }

    @Override
    public String toString() {
        return name;
    }
}
