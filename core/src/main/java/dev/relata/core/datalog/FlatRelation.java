package dev.relata.core.datalog;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A relation as this package reads it: given by rows, or by rules whose calls have only variables and ground terms. */
public final class FlatRelation {
    final String name;
    final int arity;

    /** The place of its rows among a query's sources; negative if it has rules instead. */
    final int source;

    /** 1 if it keeps only the least value of its last column, -1 for the greatest, and 0 if it keeps all. */
    final int preference;

    /** The same object for relations that depend on each other; null if it is not recursive. */
    final @Nullable Object cycle;

    final List<FlatRule> rules = new ArrayList<>();

    private FlatRelation(String name, int arity, int source, int preference, @Nullable Object cycle) {
        this.name = name;
        this.arity = arity;
        this.source = source;
        this.preference = preference;
        this.cycle = cycle;
    }

    /** One that has the rows at a place among the sources. */
    public static FlatRelation ofRows(String name, int arity, int source) {
        return new FlatRelation(name, arity, source, 0, null);
    }

    /** One that gets its rules from {@link #add}, before it is used. */
    public static FlatRelation ofRules(String name, int arity, int preference, @Nullable Object cycle) {
        return new FlatRelation(name, arity, -1, preference, cycle);
    }

    /** Adds a rule. */
    public void add(FlatRule rule) {
        rules.add(rule);
    }

    /** Whether it has rows instead of rules. */
    public boolean hasRows() {
        return source >= 0;
    }

    boolean isInCycleWith(FlatRelation other) {
        return cycle != null && cycle == other.cycle;
    }

    /** The columns whose values a call can pass in, which a best value cannot be. */
    long inputs() {
        return Slots.first(preference == 0 ? arity : arity - 1);
    }
}
