package dev.relata.core.table;

import dev.relata.core.ints.Domain;
import dev.relata.core.ints.Values;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;
import dev.relata.core.machine.Witness;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.store.KeptConstraint;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts the answers to one call into its table. Its slots are the tuple of the call's unknowns, and the witness.
 *
 * <p>An answer must hold without the store that it was found in. So it keeps the constraints that can be posted again, and
 * where a propagator is still live, the unknowns with finitely many values are tried one by one.
 */
final class Recorder implements Procedure {
    /** Holds an answer, and the list of its constraints. */
    static final Functor CONSTRAINED = new Functor("constrained", 2, 0) {};

    final Block block = Block.of(this);

    private final Term<?> call;
    private final Table table;
    private final Placeholders placeholders;
    private final Runnable onNewAnswer;

    Recorder(Term<?> call, Table table, Placeholders placeholders, Runnable onNewAnswer) {
        this.call = call;
        this.table = table;
        this.placeholders = placeholders;
        this.onNewAnswer = onNewAnswer;
    }

    @Override
    public Block enter(Machine machine, Term<?>[] slots) {
        Term<?> answer = Cell.resolve(slots[0]);
        if (machine.store.livePropagatorSince(0) != null) {
            if (!answer.isGround()) {
                return label(machine, slots);
            } else if (!Witness.exists(machine, Store.Moment.START, "the tabled call " + call.toString(6, 40))) {
                return Block.FAIL;
            }
        }
        Term<?> canonical = answer.isGround() ? answer : canonical(machine, answer);
        if (machine.store.meter().hasMadeNoms()) {
            return addWithoutOwnNoms(
                    machine, canonical, slots.length > 1 ? witness(answer, Cell.resolve(slots[1])) : null);
        } else if (table.add(canonical, machine.depth)) {
            if (slots.length > 1) {
                table.addWitness(witness(answer, Cell.resolve(slots[1])));
            }
            onNewAnswer.run();
        }
        return Block.FAIL;
    }

    private Block addWithoutOwnNoms(Machine machine, Term<?> answer, @Nullable Term<?> witness) {
        Term<?> both = Functor.CONS.apply(answer, witness == null ? Terms.nil() : witness);
        Compound<?> stored = (Compound<?>) table.ownNoms().hidden(machine.store, both, call);
        if (table.add(stored.first(), machine.depth)) {
            if (witness != null) {
                table.addWitness(stored.second());
            }
            onNewAnswer.run();
        }
        return Block.FAIL;
    }

    private Block label(Machine machine, Term<?>[] slots) {
        List<Propagator> live = machine.store.livePropagators();
        Cell best = null;
        for (Propagator propagator : live) {
            for (Cell unknown : propagator.unknowns()) {
                Domain domain = Domain.of(unknown);
                best = domain.isFinite()
                                && (best == null
                                        || domain.size() < Domain.of(best).size())
                        ? unknown
                        : best;
            }
        }
        if (best == null) {
            throw refusal("the constraint " + live.get(0).residual());
        }
        return machine.choose(new Values(best, block, slots, false));
    }

    private UnsupportedGoalException refusal(String what) {
        return new UnsupportedGoalException("an answer to the tabled call " + call.toString(6, 40) + " has " + what
                + ", which a table cannot keep; bind or label its variables in the relation");
    }

    private Term<?> canonical(Machine machine, Term<?> answer) {
        // Such an answer is copied whole, here and by each reader, so its size counts as work.
        long before = machine.suspensions;
        answer.forEachNode(node -> machine.suspend(1));
        machine.store.meter().pace(machine.suspensions - before);
        List<Var<?>> variables = answer.variables();
        List<Term<?>> constraints = KeptConstraint.on(machine.store, variables);
        if (constraints == null || table.isChoosy()) {
            throw refusal(constraints == null ? "a constraint" : "unknown parts beside a least or greatest value");
        } else if (constraints.isEmpty()) {
            return placeholders.rename(answer, variables);
        }
        Compound<?> both = CONSTRAINED.apply(answer, Terms.list(constraints));
        both = (Compound<?>) placeholders.rename(both, both.variables());
        List<Term<?>> sorted = new ArrayList<>(Terms.elements(both.second()));
        sorted.sort(Comparator.comparingInt(Term::hashCode));
        return CONSTRAINED.apply(both.first(), Terms.list(sorted));
    }

    /** The answer's variables get the names that they have in its canonical form, and the witness's own get new ones. */
    private Term<?> witness(Term<?> answer, Term<?> witness) {
        if (witness.isGround()) {
            return witness;
        }
        List<Var<?>> shared = answer.variables();
        Map<Var<?>, Term<?>> own = new IdentityHashMap<>();
        shared.forEach(variable -> own.put(variable, variable));
        return placeholders.rename(
                witness.substitute(variable -> own.computeIfAbsent(variable, unused -> Var.named("_"))), shared);
    }
}
