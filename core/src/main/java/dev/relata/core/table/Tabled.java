package dev.relata.core.table;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The procedure of a tabled relation. */
public final class Tabled implements Procedure {
    /** In what order answers are sought. The calls of rules, which take the last two, also keep their {@link Bounds}. */
    public enum Order {
        /** Each consumer reads on for as long as there are answers. */
        AS_FOUND,
        /** A consumer reads the answers that were there when it woke, and comes back for the rest after all others. */
        BREADTH_FIRST,
        /**
         * By the sizes of their derivations. Where answers are infinitely many, those of one depth may be too many to get past,
         * as when a rule pairs any two of them.
         */
        SMALLEST_FIRST
    }

    final Definition body;
    /** Whether the body's last parameter is a witness, which is no part of a call, and of which an answer keeps its first. */
    final boolean isWitnessed;

    final Order order;

    /** If there is one, a table keeps only the first value in this order of the last column, for each value of the others. */
    final @Nullable Comparator<Term<?>> preference;

    /** The same object for the relations of a recursion in which some keep best values and others all; else null. */
    final @Nullable Object mixedCycle;

    /** Heads this relation's calls, so that those of different relations never are variants. */
    final Functor functor;

    /** Tables the calls of a relation. */
    public Tabled(Definition body) {
        this(body, false, Order.AS_FOUND, null);
    }

    /** The same, with the options that the fields describe. */
    public Tabled(Definition body, boolean isWitnessed, Order order, @Nullable Comparator<Term<?>> preference) {
        this(body, isWitnessed, order, preference, null);
    }

    /** The same, for a relation that may be in a {@link #mixedCycle}. */
    public Tabled(
            Definition body,
            boolean isWitnessed,
            Order order,
            @Nullable Comparator<Term<?>> preference,
            @Nullable Object mixedCycle) {
        this.mixedCycle = mixedCycle;
        this.body = body;
        this.isWitnessed = isWitnessed;
        this.order = order;
        this.preference = preference;
        this.functor = new Functor(body.name(), body.parameters().size() - (isWitnessed ? 1 : 0), 0) {};
    }

    /** The relation whose calls are tabled. */
    public Definition body() {
        return body;
    }

    /** Whether any call in this search has come through {@link #recur}. */
    public static boolean hasRecurred(Machine machine) {
        return machine.service(Tables.class, Tables::new).hasRecurred;
    }

    @Override
    public Block enter(Machine machine, Term<?>[] arguments) {
        return machine.service(Tables.class, Tables::new).call(machine, this, arguments, false);
    }

    /** As {@link #enter}, for a call that the relation's own answers may depend on. */
    public Block recur(Machine machine, Term<?>[] arguments) {
        return machine.service(Tables.class, Tables::new).call(machine, this, arguments, true);
    }
}
