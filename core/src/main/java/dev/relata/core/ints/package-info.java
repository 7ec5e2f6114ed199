/** Constraints over the integers, exact at every size. */
package dev.relata.core.ints;
