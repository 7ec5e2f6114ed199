/** What the readers of all formats share. */
package dev.relata.adt.lexical;
