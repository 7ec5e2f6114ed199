/** Compiles an operation's equations to one flowchart, which evaluation, bytecode and narrowing all follow. */
package dev.relata.adt.theory.flow;
