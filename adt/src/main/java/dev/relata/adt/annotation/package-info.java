/** Annotations for the classes that define sorts. */
package dev.relata.adt.annotation;
