/** Evaluates calls on values: by interpreting flowcharts at first, and as bytecode once an operation is hot. */
package dev.relata.adt.run.evaluate;
