package dev.relata.core.machine;

import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;

/**
 * A hot block as bytecode, together with the clauses and nested blocks that it leads to. It keeps slots in local
 * variables, and never writes to an array that it was given, unless that is a relation's own.
 */
abstract class Routine {
    /** The branch has failed. */
    static final int FAILED = 0;
    /** The block has succeeded. */
    static final int PROCEEDS = 1;
    /** A call is counted, and its block and slots are in the machine. */
    static final int CALLS = 2;
    /** The block in the machine ends in a disjunction whose live clauses are to be tried. */
    static final int BRANCHES = 3;
    /** The machine is to go on with its block. */
    static final int CONTINUES = 4;

    /** Runs with the machine's frame, which it may add to; gives one of the constants above. */
    abstract int run(Machine machine, Store store, Term<?>[] slots, long quota);

    // The rest is called by generated code. Each is small enough to be inlined there.

    static boolean hasFunctor(Term<?> term, Functor functor) {
        return term instanceof Compound<?> compound && functor.equals(compound.functor());
    }

    static boolean unifyGround(Term<?> dereferenced, Term<?> ground, Store store) {
        if (dereferenced == ground) {
            return true;
        } else if (dereferenced instanceof Cell cell) {
            store.bind(cell, ground);
            return true;
        }
        return dereferenced.isGround()
                ? dereferenced.equals(ground) || store.unifyUnlike(dereferenced, ground)
                : store.unify(ground, dereferenced);
    }

    static boolean occurs(Term<?> dereferenced, Term<?> cell, Store store) {
        return dereferenced == cell || (dereferenced instanceof Compound && store.occurs((Cell) cell, dereferenced));
    }

    static void bind(Term<?> cell, Term<?> value, Store store) {
        store.bind((Cell) cell, value);
    }

    /** Both terms are dereferenced. */
    static boolean unify(Term<?> left, Term<?> right, Store store) {
        if (left instanceof Cell cell && right.isGround()) {
            store.bind(cell, right);
            return true;
        }
        return left == right || store.unify(left, right);
    }

    static void push(Term<?>[] slots, Block after, Machine machine) {
        machine.frame = new Frame(after, slots, machine.frame);
    }

    /** Counts a call; whether the caller may make it without the machine. */
    static boolean call(Machine machine, long quota) {
        machine.meter.step();
        return ++machine.depth <= machine.depthLimit && machine.suspensions < quota;
    }

    static void enterClause(Machine machine, int delayBefore, int delayAfter) {
        machine.suspensions += delayBefore;
        machine.owed = delayAfter;
    }

    static void leave(Term<?>[] slots, Block block, Machine machine) {
        machine.slots = slots;
        machine.block = block;
    }
}
