/** Sorts from Java classes, and values to and from Java objects. */
package dev.relata.adt.jvm;
