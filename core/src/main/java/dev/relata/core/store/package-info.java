/** The mutable state of one search: variables, their bindings and constraints, and the means to undo them. */
package dev.relata.core.store;
