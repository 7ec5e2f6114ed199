/** The doors through which the proofs and the command line reach this module's machinery. */
package dev.relata.adt.access;
