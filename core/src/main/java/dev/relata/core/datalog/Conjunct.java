package dev.relata.core.datalog;

import dev.relata.core.machine.Aggregate;
import dev.relata.core.machine.Machine;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One part of a flat rule's body. */
public sealed interface Conjunct
        permits Conjunct.Holds,
                Conjunct.Lacks,
                Conjunct.Summary,
                Conjunct.Differs,
                Conjunct.Built,
                Conjunct.Calculated,
                Program.Reads,
                Program.Asks {
    /** The slots that it shares with the rest of the rule. All have values once it has run. */
    List<Integer> slots();

    /** A relation has a row. */
    record Holds(FlatRelation relation, List<Integer> slots) implements Conjunct {}

    /** A relation lacks a row. */
    record Lacks(Conjunct denied) implements Conjunct {
        @Override
        public List<Integer> slots() {
            return denied.slots();
        }
    }

    /**
     * The result sums up a template over a relation's rows, for given inputs. The source's other slots are its own.
     *
     * @param parts the slots of the template's variables, in their order
     */
    record Summary(Aggregate aggregate, Conjunct source, List<Integer> inputs, List<Integer> parts, int result)
            implements Conjunct {
        @Override
        public List<Integer> slots() {
            return Slots.joined(inputs, List.of(result));
        }

        /** The slots of the source that have values before it runs. */
        long given(FlatRule rule) {
            return Slots.setOf(inputs) | rule.constants();
        }
    }

    /** Two slots differ. */
    record Differs(List<Integer> slots) implements Conjunct {}

    /** A slot is a functor applied to others. It runs either way. */
    record Built(int whole, Functor functor, List<Integer> parts) implements Conjunct {
        @Override
        public List<Integer> slots() {
            return Slots.joined(parts, List.of(whole));
        }
    }

    /**
     * Java code accepts the slots' values.
     *
     * @param solvable the positions that the code can work out from all the others, as a bit mask
     */
    record Calculated(Calculation code, List<Integer> slots, long solvable, String shown) implements Conjunct {}

    /** The code of a {@link Calculated}. */
    interface Calculation {
        /** The value at the unknown position, which is null in the array; null if there is none. */
        @Nullable
        Term<?> solve(Machine machine, Term<?>[] values, int unknown);

        /** Whether it accepts these values. */
        boolean test(Machine machine, Term<?>[] values);
    }
}
