/** The way into a theory for the modules that are built with this one. */
package dev.relata.adt.access;
