package dev.relata.core.table;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Halt;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Frame;
import dev.relata.core.machine.Machine;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Version;
import dev.relata.core.strategy.TaskPool;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one search. They are filled on a machine of their own, from calls without constraints, so that an
 * answer holds wherever the call is made again.
 *
 * <p>A call from outside starts a {@link Component}, in which all the calls that it leads to are tabled together, and
 * which is complete when it has no branch left. So does a call from a guard's condition, which must see a table's end.
 */
final class Tables {
    /** The work that a component does for one turn of a caller. */
    private static final long TURN = 16_384;

    /** Until it has done this much work, a component runs ahead of its callers: once complete, it serves all others. */
    private static final long EAGER_WORK = 1 << 18;

    private final Machine machine;
    private final Version empty;
    private final Map<CallKey, Table> completed = new HashMap<>();
    private final Map<CallKey, Component> components = new HashMap<>();
    private final List<Var<?>> placeholders = new ArrayList<>();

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

    Block call(Machine caller, Tabled relation, Term<?> call) {
        List<Var<?>> variables = call.variables();
        caller.store.meter().pace(variables.size());
        Term<?> key = canonical(call, variables);
        Term<?> pattern = tuple(variables);
        Table table = completed.get(new CallKey(key));
        if (table != null) {
            return caller.choose(new Reader(table, pattern, null, false));
        }
        boolean inside = caller == machine && !caller.frame.isGuarded();
        Component component = inside
                ? requireNonNull(running)
                : components.computeIfAbsent(new CallKey(key), unused -> new Component());
        return caller.choose(new Reader(component.tableOf(relation, key), pattern, component, inside));
    }

    private long drive(Component component) {
        if (failure == null) {
            try {
                return component.drive();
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

    /** The one spelling of all the terms that equal this one up to renaming. */
    private Term<?> canonical(Term<?> term, List<Var<?>> variables) {
        Map<Var<?>, Term<?>> names = new IdentityHashMap<>(variables.size());
        for (Var<?> variable : variables) {
            if (names.size() == placeholders.size()) {
                placeholders.add(Var.named("_." + names.size()));
            }
            names.put(variable, placeholders.get(names.size()));
        }
        return term.substitute(variable -> names.getOrDefault(variable, variable));
    }

    /** A call that has a table, and no branch yet. */
    private record Unstarted(Tabled relation, Term<?> key, Table table) {}

    /** Calls that may depend on each other. */
    private final class Component {
        private final Map<CallKey, Table> tables = new HashMap<>();
        private final Deque<Unstarted> unstarted = new ArrayDeque<>();
        private final TaskPool pool = new TaskPool(machine);
        /** The components to work on before this one can go on; the first is this one, once it is driven. */
        private final Deque<Component> agenda = new ArrayDeque<>();

        /** The agenda as a set. Each is worked on for a guard in the one below it, so none may come twice. */
        private final Set<Component> demanded = new HashSet<>();

        private long work;
        private int answers;

        Table tableOf(Tabled relation, Term<?> key) {
            return tables.computeIfAbsent(new CallKey(key), unused -> {
                Table table = new Table();
                unstarted.add(new Unstarted(relation, key, table));
                return table;
            });
        }

        boolean isComplete() {
            return pool.isEmpty() && unstarted.isEmpty();
        }

        /** Works for a caller from outside, without recursion on the depth of guards; tells how much it did. */
        long drive() {

            long done = 0;
            while (done < TURN && !isComplete()) {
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
                    completed.putIfAbsent(key, table);
                });
                tables.keySet().forEach(key -> components.remove(key, this));
                tables.clear();
            }
            return done;
        }

        private void start(Unstarted call) {
            machine.store.restore(empty);
            Compound<?> instance = (Compound<?>) machine.store.withNewVariables(call.key);
            Term<?>[] pattern = {tuple(instance.variables())};
            Block record = Block.of((unused, slots) -> record(call, Cell.resolve(slots[0])));
            Term<?>[] arguments = instance.arguments().toArray(new Term<?>[0]);
            machine.load(call.relation.body, arguments);
            machine.onAnswer(new Frame(record, pattern, Frame.DONE));
            machine.store.branch();
            pool.addLoaded();
        }

        private Block record(Unstarted call, Term<?> answer) {
            boolean constrained = machine.store.livePropagatorSince(0) != null;
            List<Var<?>> variables = answer.isGround() ? List.of() : answer.variables();
            for (Var<?> variable : variables) {
                constrained |= ((Cell) variable).content() != null;
            }
            if (constrained) {
                throw new UnsupportedGoalException("an answer to the tabled call " + call.key.toString(6, 40)
                        + " has constraints, which a table cannot keep; bind or label its variables in the relation");
            }
            if (!variables.isEmpty()) {
                // Such an answer is copied whole, here and by each reader, so its size counts as work.
                long before = machine.suspensions;
                answer.forEachNode(node -> machine.suspend(1));
                machine.store.meter().pace(machine.suspensions - before);
            }
            int before = call.table.size();
            call.table.add(variables.isEmpty() ? answer : canonical(answer, variables));
            answers += call.table.size() - before;
            return Block.FAIL;
        }
    }

    /** Hands a table's answers to one caller. */
    private final class Reader extends Choice {
        private final Table table;
        private final Term<?> pattern;
        private final @Nullable Component component;
        /** Whether the caller is a branch of the component, which can sleep until there is more to read. */
        private final boolean inside;

        private @Nullable Runnable wakeUp;
        private int read;

        Reader(Table table, Term<?> pattern, @Nullable Component component, boolean inside) {
            this.table = table;
            this.pattern = pattern;
            this.component = component;
            this.inside = inside;
        }

        @Override
        public @Nullable Block next(Machine caller) {
            if (isExhausted()) {
                return null;
            } else if (component != null && !table.complete) {
                boolean starving = read == table.size();
                if (inside && starving) {
                    wakeUp = wakeUp == null ? component.pool.park(this) : wakeUp;
                    table.await(wakeUp);
                    return null;
                } else if (caller == machine) {
                    requested = starving && requested == null ? component : requested;
                    caller.suspend(starving ? TURN : 0);
                } else if (starving || component.work < EAGER_WORK) {
                    caller.suspend(drive(component));
                }
            }
            if (read == table.size()) {
                return Block.FAIL;
            }
            Term<?> answer = caller.store.withNewVariables(table.answer(read++));
            return caller.store.unify(pattern, answer) ? Block.PROCEED : Block.FAIL;
        }

        /** A call without variables has at most one answer. */
        @Override
        public boolean isExhausted() {
            return (table.complete && read == table.size()) || (read == 1 && pattern.isGround());
        }

        @Override
        public long cost() {
            return read;
        }

        @Override
        public boolean isRepeatable() {
            return false;
        }
    }
}
