/**
 * Runs equations on unknowns. A call is a constraint that goes on for as long as its arguments or its result leave it
 * one way, and then waits. Only before an answer are waiting calls split into cases, and last of all are the variables
 * that remain enumerated. The cases are disjoint and a call has one value, so no answer can come twice.
 */
package dev.relata.adt.run.narrow;
