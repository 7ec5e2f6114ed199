/**
 * What a theory is made of. Sorts, expressions and values are all core terms: a sort's functor is a {@link
 * dev.relata.adt.theory.DataType}, a call's is an {@link dev.relata.adt.theory.Op}, and a value has no call in it.
 */
package dev.relata.adt.theory;
