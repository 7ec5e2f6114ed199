/**
 * What the kernel asks for but does not believe: a guess at an unknown step, an order in which to check steps, and the
 * words of a rejection. Not trusted. It may use {@code adt}, and cannot see the kernel: it is handed terms, and a rule
 * runs on each step that it hands back.
 */
package dev.relata.proofs.advice;
