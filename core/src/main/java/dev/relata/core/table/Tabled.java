package dev.relata.core.table;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;

/** The procedure of a tabled relation. */
public final class Tabled implements Procedure {
    final Definition body;
    /** Heads this relation's calls, so that those of different relations never are variants. */
    final Functor functor;

    /** Tables the calls of a relation. */
    public Tabled(Definition body) {
        this.body = body;
        this.functor = new Functor(body.name(), body.parameters().size(), 0) {};
    }

    @Override
    public Block enter(Machine machine, Term<?>[] arguments) {
        return machine.service(Tables.class, Tables::new).call(machine, this, Cell.resolve(functor.apply(arguments)));
    }
}
