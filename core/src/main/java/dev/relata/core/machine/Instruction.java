package dev.relata.core.machine;

import dev.relata.core.store.AtomKind;
import dev.relata.core.store.Disequality;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;

/** A compiled atomic goal. */
abstract class Instruction {
    /** False if the goal fails. */
    abstract boolean run(Machine machine, Store store, Term<?>[] slots);

    /** Unifies the term that one pattern builds with another pattern. */
    static final class Match extends Instruction {
        final Pattern value;
        final Pattern pattern;

        Match(Pattern value, Pattern pattern) {
            this.value = value;
            this.pattern = pattern;
        }

        @Override
        boolean run(Machine machine, Store store, Term<?>[] slots) {
            return pattern.match(value.build(slots, store), slots, store);
        }
    }

    static final class Differ extends Instruction {
        final Pattern left;
        final Pattern right;

        Differ(Pattern left, Pattern right) {
            this.left = left;
            this.right = right;
        }

        @Override
        boolean run(Machine machine, Store store, Term<?>[] slots) {
            return Disequality.post(store, left.build(slots, store), right.build(slots, store));
        }
    }

    /** Confines a term to a kind of atom. */
    static final class Confine extends Instruction {
        final Pattern term;
        final AtomKind kind;

        Confine(Pattern term, AtomKind kind) {
            this.term = term;
            this.kind = kind;
        }

        @Override
        boolean run(Machine machine, Store store, Term<?>[] slots) {
            return kind.impose(store, term.build(slots, store));
        }
    }

    /** Gives a variable its cell before a branching, because the code after the branching needs it too. */
    static final class Declare extends Instruction {
        final int slot;

        Declare(int slot) {
            this.slot = slot;
        }

        @Override
        boolean run(Machine machine, Store store, Term<?>[] slots) {
            slots[slot] = store.newCell();
            return true;
        }
    }

    static final class Apply extends Instruction {
        final Action action;
        final Pattern[] arguments;

        Apply(Action action, Pattern[] arguments) {
            this.action = action;
            this.arguments = arguments;
        }

        @Override
        boolean run(Machine machine, Store store, Term<?>[] slots) {
            return store.settle() && action.apply(machine, Pattern.buildAll(arguments, arguments.length, slots, store));
        }
    }

    static final class Delay extends Instruction {
        private final Pattern term;
        private final Form.Until until;
        private final Block goal;

        Delay(Pattern term, Form.Until until, Block goal) {
            this.term = term;
            this.until = until;
            this.goal = goal;
        }

        @Override
        boolean run(Machine machine, Store store, Term<?>[] slots) {
            store.post(new DelayedGoal(machine, term.build(slots, store), until, goal, slots));
            return true;
        }
    }
}
