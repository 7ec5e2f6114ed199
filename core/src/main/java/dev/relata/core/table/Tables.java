package dev.relata.core.table;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Halt;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Frame;
import dev.relata.core.machine.Machine;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.store.Version;
import dev.relata.core.strategy.TaskPool;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one search. They are filled on a machine of their own, from calls with no constraints but their
 * {@link Bounds}, so that an answer holds wherever the call is made again.
 *
 * <p>A call from outside starts a {@link Component}, in which all the calls that it leads to are tabled together, and
 * which is complete when it has no branch left. So does a call that must see a table's end: one from a guard's
 * condition, or one for least or greatest values that is no part of their recursion.
 */
final class Tables {
    /** The work that a component does for one turn of a caller. */
    private static final long TURN = 16_384;

    /**
     * Until it has done this much work, a component runs ahead of its callers: once complete, it serves all others. That of a
     * relation without a name has no other callers.
     */
    private static final long EAGER_WORK = 1 << 18;

    /** A table's branch ends by meeting its obligations and recording its answer. */
    private static final int CLOSING_FRAMES = 2;

    private final Machine machine;
    private final Version empty;
    private final Map<CallKey, Table> completed = new HashMap<>();
    private final Map<CallKey, Component> components = new HashMap<>();
    private final Placeholders placeholders = new Placeholders();

    boolean hasRecurred;

    private @Nullable Component running;
    private @Nullable Component requested;
    /** A branch that threw is lost, so no table may be called complete after that. */
    private @Nullable Throwable failure;

    Tables(Machine outer) {
        this.machine = outer.sibling();
        this.machine.depthLimit = Long.MAX_VALUE;
        this.machine.service(Tables.class, unused -> this);
        this.machine.store.branch();
        this.empty = machine.store.snapshot();
    }

    Block call(Machine caller, Tabled relation, Term<?>[] arguments, boolean isRecursive) {
        hasRecurred |= isRecursive;
        int arity = relation.functor.arity();
        Term<?>[] asked =
                arguments.length == arity && relation.preference == null ? arguments : Arrays.copyOf(arguments, arity);
        if (relation.preference != null) {
            // The best value is the best of all, whatever the caller expects.
            asked[arity - 1] = caller.store.newCell();
        }
        Term<?> call = Cell.resolve(relation.functor.apply(asked));
        List<Var<?>> variables = call.isGround() ? List.of() : call.variables();
        caller.store.meter().pace(variables.size());
        Term<?> key = placeholders.rename(call, variables);
        Term<?> pattern = relation.preference == null
                ? tuple(variables)
                : Functor.CONS.apply(tuple(variables.subList(0, variables.size() - 1)), arguments[arity - 1]);
        Term<?> witness = relation.isWitnessed ? arguments[arity] : null;
        Bounds bounds = relation.order == Tabled.Order.AS_FOUND ? Bounds.NONE : Bounds.of(variables);
        Table table = completed.get(new CallKey(key));
        table = table == null && bounds != Bounds.NONE ? completed.get(bounds.keyOf(key)) : table;
        if (table != null) {
            return caller.choose(new Reader(relation, table, pattern, witness, null, null));
        }
        boolean inside = caller == machine
                && !caller.frame.isGuarded()
                && (relation.preference == null || (isRecursive && isImproving(relation)));
        Component component = inside
                ? requireNonNull(running)
                : components.computeIfAbsent(bounds.keyOf(key), unused -> new Component(relation));
        bounds = inside && bounds != Bounds.NONE ? component.boundsFor(key, bounds, isRecursive) : bounds;
        boolean isTimed = inside && relation.order == Tabled.Order.SMALLEST_FIRST;
        // Each premise that is still to come will take at least one call, which is counted now.
        long committed = caller.depth + Math.max(0, caller.frame.level() - CLOSING_FRAMES);
        long round = component.pool.nearest(1 + (isTimed ? committed : component.pool.now()));
        table = component.tableOf(relation, key, bounds, round);
        Sleeper sleeper = inside ? new Sleeper(component.pool, table, relation.order, round, committed) : null;
        return caller.choose(new Reader(relation, table, pattern, witness, component, sleeper));
    }

    /** Whether a recursive call for best values is part of the search for them, and so may see those that are not final. */
    private boolean isImproving(Tabled relation) {
        return relation.mixedCycle == null || relation.mixedCycle.equals(requireNonNull(running).improved);
    }

    private long drive(Component component, BooleanSupplier isEnough) {
        if (failure == null) {
            try {
                return component.drive(isEnough);
            } catch (Throwable thrown) {
                failure = thrown;
            }
        }
        throw Halt.rethrow(failure);
    }

    private static Term<?> tuple(List<? extends Term<?>> terms) {
        Term<?> tuple = terms.isEmpty() ? Terms.nil() : terms.get(terms.size() - 1);
        for (int i = terms.size() - 2; i >= 0; i--) {
            tuple = Functor.CONS.apply(terms.get(i), tuple);
        }
        return tuple;
    }

    /** A call that has a table, and no branch yet. */
    private record Unstarted(Tabled relation, Term<?> key, Bounds bounds, Table table) {}

    /** Calls that may depend on each other. */
    private final class Component {
        private final Map<CallKey, Table> tables = new HashMap<>();
        /** For a call, the bounds of its tables, other than none. */
        private final Map<CallKey, List<Bounds>> bounded = new HashMap<>();

        private final Deque<Unstarted> unstarted = new ArrayDeque<>();
        private final TaskPool pool = new TaskPool(machine);
        /** The components to work on before this one can go on; the first is this one, once it is driven. */
        private final Deque<Component> agenda = new ArrayDeque<>();

        /** The agenda as a set. Each is worked on for a guard in the one below it, so none may come twice. */
        private final Set<Component> demanded = new HashSet<>();

        private long work;
        private int answers;

        /**
         * The mixed cycle whose best values it seeks, if any. Its other tables then hold answers made from values that were
         * bettered later, and serve no one else.
         */
        private final @Nullable Object improved;

        Component(Tabled first) {
            this.improved = first.preference == null ? null : first.mixedCycle;
        }

        /** The bounds of the table that is to serve a call. */
        Bounds boundsFor(Term<?> key, Bounds wanted, boolean isRecursive) {
            if (tables.containsKey(new CallKey(key))) {
                return Bounds.NONE;
            }
            List<Bounds> known = bounded.getOrDefault(new CallKey(key), List.of());
            machine.store.meter().pace(known.size());
            for (int i = known.size() - 1; i >= 0; i--) {
                if (known.get(i).includes(wanted)) {
                    return known.get(i);
                }
            }
            return isRecursive && !known.isEmpty() ? known.get(known.size() - 1).widenedTo(wanted) : wanted;
        }

        Table tableOf(Tabled relation, Term<?> key, Bounds bounds, long round) {
            return tables.computeIfAbsent(bounds.keyOf(key), unused -> {
                Table table = new Table(relation, round);
                unstarted.add(new Unstarted(relation, key, bounds, table));
                if (bounds != Bounds.NONE) {
                    bounded.computeIfAbsent(new CallKey(key), none -> new ArrayList<>())
                            .add(bounds);
                }
                return table;
            });
        }

        boolean isComplete() {
            return pool.isEmpty() && unstarted.isEmpty();
        }

        /** Works for a caller from outside, without recursion on the depth of guards; tells how much it did. */
        long drive(BooleanSupplier isEnough) {
            long done = 0;
            while (done < TURN && !isComplete() && !isEnough.getAsBoolean()) {
                if (agenda.isEmpty()) {
                    agenda.push(this);
                    demanded.add(this);
                }
                Component top = agenda.getFirst();
                int answersBefore = top.answers;
                requested = null;
                done += top.turn();
                Component needed = requested;
                if (top.isComplete() || (needed == null && top.answers > answersBefore)) {
                    demanded.remove(agenda.pop());
                } else if (needed != null && demanded.add(needed)) {
                    agenda.push(needed);
                } else if (needed != null) {
                    throw new UnsupportedGoalException("a tabled call depends on itself through a negation, committed"
                            + " choice or findAll, so its answers are not well defined");
                }
            }
            work += done;
            return done;
        }

        private long turn() {
            running = this;
            for (Unstarted call = unstarted.poll(); call != null; call = unstarted.poll()) {
                start(call);
            }
            long done = pool.isEmpty() ? 1 : pool.turn();
            if (isComplete()) {
                tables.forEach((key, table) -> {
                    table.finish();
                    if (improved == null || table.isChoosy()) {
                        completed.putIfAbsent(key, table);
                    }
                });
                tables.keySet().forEach(key -> components.remove(key, this));
                tables.clear();
                bounded.clear();
            }
            return done;
        }

        private void start(Unstarted call) {
            Store store = machine.store;
            store.restore(empty);
            Compound<?> instance = (Compound<?>) store.withNewVariables(call.key);
            List<Var<?>> unknowns = instance.isGround() ? List.of() : instance.variables();
            call.bounds.impose(store, unknowns);
            Term<?> pattern = call.relation.preference == null
                    ? tuple(unknowns)
                    : Functor.CONS.apply(
                            tuple(unknowns.subList(0, unknowns.size() - 1)), unknowns.get(unknowns.size() - 1));
            Term<?>[] arguments = new Term<?>[call.relation.body.parameters().size()];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = i < instance.arity() ? instance.argument(i) : store.newCell();
            }
            Term<?>[] slots = call.relation.isWitnessed
                    ? new Term<?>[] {pattern, arguments[instance.arity()]}
                    : new Term<?>[] {pattern};
            machine.load(call.relation.body, arguments);
            machine.onAnswer(new Frame(
                    new Recorder(call.key, call.table, placeholders, () -> answers++).block, slots, Frame.DONE));
            store.branch();
            machine.depth = call.table.start;
            pool.addLoaded(call.table.start);
        }
    }

    /** Hands a table's answers to one caller. */
    private final class Reader extends Choice {
        private final Table table;
        private final Term<?> pattern;
        private final @Nullable Term<?> witness;
        private final @Nullable Component component;
        /** There is one if the caller is a branch of the component, which can sleep until there is more to read. */
        private final @Nullable Sleeper sleeper;

        private final boolean isEager;
        private boolean isOnTablesMachine;
        private int read;

        Reader(
                Tabled relation,
                Table table,
                Term<?> pattern,
                @Nullable Term<?> witness,
                @Nullable Component component,
                @Nullable Sleeper sleeper) {
            this.isEager = !relation.body.name().isEmpty();
            this.table = table;
            this.pattern = pattern;
            this.witness = witness;
            this.component = component;
            this.sleeper = sleeper;
        }

        @Override
        public @Nullable Block next(Machine caller) {
            isOnTablesMachine = caller == machine;
            if (isExhausted()) {
                return null;
            } else if (component != null && !table.complete) {
                boolean starving = !hasAnswer();
                if (sleeper != null) {
                    if (sleeper.fallsAsleep(this, read)) {
                        return null;
                    }
                } else if (caller == machine) {
                    requested = starving && requested == null ? component : requested;
                    caller.suspend(starving ? TURN : 0);
                } else if (starving || (isEager && component.work < EAGER_WORK)) {
                    caller.suspend(drive(component, isEager ? () -> false : this::hasAnswer));
                }
            }
            return hasAnswer() && table.deliver(read++, caller.store, pattern, witness) ? Block.PROCEED : Block.FAIL;
        }

        /** A value that may still be bettered is only for the recursion that may better it. */
        private boolean hasAnswer() {
            if (table.isChoosy() && sleeper == null && !table.complete) {
                return false;
            }
            read = table.nextCurrent(read);
            return read < table.size();
        }

        /** A call without variables has at most one answer. */
        @Override
        public boolean isExhausted() {
            return (table.complete && read == table.size()) || (read == 1 && pattern.isGround() && !table.isChoosy());
        }

        @Override
        public long cost() {
            return sleeper != null ? sleeper.depthAdded(read - 1) : isOnTablesMachine ? 0 : read;
        }

        @Override
        public boolean isRepeatable() {
            return false;
        }
    }
}
