/** Goals as data, their compilation to blocks, and the machine that runs one branch of a search. */
package dev.relata.core.machine;
