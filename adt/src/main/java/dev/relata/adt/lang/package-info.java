/** The one syntax tree that every front end builds, and the tokens of {@code .rel} text. */
package dev.relata.adt.lang;
