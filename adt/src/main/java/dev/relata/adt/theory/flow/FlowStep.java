package dev.relata.adt.theory.flow;

import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One instruction of a flowchart. */
public sealed interface FlowStep {
    /**
     * Branches on a value's functor, whose arguments then fill the slots from {@code firstField} on, or on a numeral.
     *
     * @param cases by functor or numeral
     * @param sort the value's sort, if the theory has sorts
     * @param isPacked whether it branches on the value's {@linkplain Packing#view view}
     */
    record Switch(
            Term<?> operand,
            Map<Object, Target> cases,
            int firstField,
            Target otherwise,
            @Nullable Term<?> sort,
            boolean isPacked)
            implements FlowStep {
        Switch(Term<?> operand, Map<Object, Target> cases, int firstField, Target otherwise, @Nullable Term<?> sort) {
            this(operand, cases, firstField, otherwise, sort, Types.isPacked(sort));
        }

        /** Where a value, or a packed value's view, leads; fills the slots. */
        public int follow(Term<?> given, Term<?>[] slots) {
            Term<?> value = isPacked ? Packing.view(given) : given;
            if (!(value instanceof Compound<?> compound)) {
                return cases.getOrDefault(value, otherwise).place;
            }
            Target target = cases.get(compound.functor());
            if (target == null) {
                return otherwise.place;
            }
            for (int i = 0; i < compound.arity(); i++) {
                slots[firstField + i] = compound.argument(i);
            }
            return target.place;
        }
    }

    /** Jumps if a natural number is below a bound. */
    record Below(Term<?> operand, Numeral<?> bound, Target below) implements FlowStep {}

    /** Fills a slot with an operation's value, or with a generator's cell. */
    record Let(Slot slot, Compound<?> call) implements FlowStep {}

    /** An equation applies; its variables are these operands. Equations count from 1. */
    record Commit(int number, Map<Var<?>, Term<?>> variables) implements FlowStep {}

    /** The value is the operand. */
    record Return(Term<?> operand) implements FlowStep {}

    /** The value is that of another call, which has no native code. */
    record TailCall(Compound<?> call) implements FlowStep {}

    /** No equation applies. */
    record Stuck() implements FlowStep {}
}
