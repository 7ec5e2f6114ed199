/** Reads {@code .rel} text into trees. */
package dev.relata.adt.lang.read;
