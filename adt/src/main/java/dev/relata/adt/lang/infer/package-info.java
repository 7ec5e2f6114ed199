/** Gives each node of a tree its sort, and each name its meaning. */
package dev.relata.adt.lang.infer;
