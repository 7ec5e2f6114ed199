/** Tabled relations, whose answers a search remembers. */
package dev.relata.core.table;
