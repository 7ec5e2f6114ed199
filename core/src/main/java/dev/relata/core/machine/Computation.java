package dev.relata.core.machine;

import dev.relata.core.goal.Goal;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The goal that a function of some terms has a result. A rule's planner runs it once its inputs are ground if it can, and
 * otherwise as a constraint, early enough to guide the calls that share its unknowns.
 *
 * @param result any term; for a side condition it is the constant {@code true}
 * @param function gives the value on ground inputs; null if a call may not end, and so must not be run in one go
 * @param onUnknowns posts the goal as a constraint, on the inputs followed by the result. It may leave obligations.
 * @param shown the expression over the inputs, as people read it
 */
public record Computation(
        List<Term<?>> inputs, Term<?> result, @Nullable OnValues function, Action onUnknowns, Term<?> shown)
        implements Goal {
    /** Evaluates. */
    @FunctionalInterface
    public interface OnValues {
        /** The ground value on these ground inputs, or null if there is none. The array is its own. */
        @Nullable
        Term<?> apply(Machine machine, Term<?>[] inputs);
    }

    /** The code of a computation that may add a constant to one natural number, and then subtracts it from a known result. */
    public interface Successor extends Action {
        /** The constant, or 0 if it is no such computation. */
        int by();
    }

    /** The code of a computation that can also draw values for its inputs. */
    public interface Drawable extends Action {
        /**
         * Runs the computation in a random draw.
         *
         * @param whole evaluates it if its inputs are ground, and else posts it
         * @param leftToOthers the inputs that later goals will give. If there are none, it goes on until its result is sure.
         */
        Block draw(Machine machine, Term<?>[] terms, Action whole, BitSet leftToOthers);
    }

    /** The goal for a random draw; see {@link Drawable#draw}. */
    public Goal drawn(BitSet leftToOthers) {
        Action whole = this::run;
        return onUnknowns instanceof Drawable drawable
                ? new Form.Native(
                        (machine, terms) -> drawable.draw(machine, terms, whole, leftToOthers),
                        Form.of(this).terms())
                : this;
    }

    /** The constant that it adds to its one input, if both are natural numbers and it is positive; else 0. */
    public int successorBy() {
        return onUnknowns instanceof Successor successor ? successor.by() : 0;
    }

    @Override
    public Goal definition() {
        List<Term<?>> terms = new ArrayList<>(inputs);
        terms.add(result);
        Action.Enumerating action = this::run;
        return new Form.Primitive(action, terms);
    }

    private boolean run(Machine machine, Term<?>[] arguments) {
        if (function == null) {
            return onUnknowns.apply(machine, arguments);
        }
        Term<?>[] values = new Term<?>[arguments.length - 1];
        for (int i = 0; i < values.length; i++) {
            Term<?> known = Cell.valueIfGround(arguments[i]);
            if (known == null) {
                return onUnknowns.apply(machine, arguments);
            }
            values[i] = known;
        }
        Term<?> value = function.apply(machine, values);
        return value != null && machine.store.unify(arguments[values.length], value);
    }
}
