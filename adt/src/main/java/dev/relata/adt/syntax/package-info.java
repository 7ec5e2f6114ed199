/** Reads {@code .rel} text, and holds expressions whose sorts and overloads are still to be worked out. */
package dev.relata.adt.syntax;
