package dev.relata.adt.theory.sizes;

import dev.relata.adt.theory.DataType;
import dev.relata.core.term.Functor;

/** Gives each value an integer, which is a sum over the value's parts. {@link Measurer} works it out. */
public sealed interface Measure {
    enum Plain implements Measure {
        /** A number itself. */
        NUMBER,
        /** The cells that have fields, the characters, and the magnitudes of the numbers, at any depth. A map weighs 0. */
        WEIGHT
    }

    /** The cells of a data type that hold more of it: a list's or a text's length, and a tree's inner nodes. */
    record Length(DataType data) implements Measure {}

    /** A measure of one field of a generator; 0 for a value of another generator. */
    record OfField(Functor cell, int index, Measure inner) implements Measure {}

    /** Whether it can be below 0. */
    default boolean isSigned() {
        return this == Plain.NUMBER || (this instanceof OfField field && field.inner.isSigned());
    }
}
