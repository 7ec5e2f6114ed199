package dev.relata.core.draw;

import dev.relata.core.ints.Domain;
import dev.relata.core.ints.Labeller;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Frame;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Witness;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** The last step of a random search: gives values to the integers in an answer that are still unknown. */
public final class Labelling {
    private static final Labeller LABELLER = new Labeller(true);

    private static final int NODES_PER_CHARGE = 1024;

    private Labelling() {}

    /** The frame that does so for some terms, and then goes on. */
    public static Frame of(Term<?>[] terms, Frame then) {
        return new Frame(Block.of(Labelling::label), terms, then);
    }

    private static Block label(Machine machine, Term<?>[] terms) {
        List<Term<?>> integers = new ArrayList<>();
        Deque<Term<?>> unvisited = new ArrayDeque<>(Arrays.asList(terms));
        for (long nodes = 1; !unvisited.isEmpty(); nodes++) {
            Term<?> term = Cell.deref(unvisited.pop());
            if (term instanceof Cell unknown && unknown.attributes().restriction() instanceof Domain) {
                integers.add(unknown);
            } else if (!term.isGround() && term instanceof Compound<?> compound) {
                for (int i = compound.arity() - 1; i >= 0; i--) {
                    unvisited.push(compound.argument(i));
                }
            }
            machine.store.meter().pace(nodes % NODES_PER_CHARGE == 0 ? NODES_PER_CHARGE : 0);
        }
        if (integers.isEmpty()) {
            return Witness.refutes(machine) ? Block.FAIL : Block.PROCEED;
        }
        // Their values may wake goals that leave obligations, or more integers.
        machine.onAnswer(of(terms, machine.frame));
        return LABELLER.enter(machine, new Term<?>[] {Terms.list(integers)});
    }
}
