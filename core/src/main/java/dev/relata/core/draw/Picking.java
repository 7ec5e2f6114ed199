package dev.relata.core.draw;

import static java.util.Objects.requireNonNull;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;

/** Given some fuel, binds its second argument to the number of each clause of a disjunction, in a weighted random order. */
record Picking(Chance.Options options) implements Procedure {
    @Override
    public Block enter(Machine machine, Term<?>[] arguments) {
        Chance chance = requireNonNull(machine.chance);
        int fuel = chance.amountOf(Dealing.fuelIn(arguments[0]));
        return machine.choose(chance.among(options, fuel, clause -> {
            machine.store.bind((Cell) arguments[1], Numeral.of(clause));
            return Block.PROCEED;
        }));
    }
}
