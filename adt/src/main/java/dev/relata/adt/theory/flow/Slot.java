package dev.relata.adt.theory.flow;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;

/** A local variable of a flowchart. An operand is a slot or a value. */
public final class Slot extends Var<Object> {
    public final int index;

    Slot(int index) {
        super("$" + index, index * 0x9E3779B1);
        this.index = index;
    }

    /** What an operand stands for. */
    public static Term<?> read(Term<?> operand, Term<?>[] slots) {
        return operand instanceof Slot slot ? slots[slot.index] : operand;
    }

    /** What a call's operands stand for, at the start of a new array. */
    public static Term<?>[] readAll(Compound<?> call, Term<?>[] slots, int size) {
        Term<?>[] values = new Term<?>[size];
        for (int i = 0; i < call.arity(); i++) {
            values[i] = read(call.argument(i), slots);
        }
        return values;
    }
}
