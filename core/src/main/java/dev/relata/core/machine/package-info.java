/**
 * Goals as data, their compilation to blocks, and the machine that runs one branch of a search; also the groups of a
 * graph of calls, which every layer above needs.
 */
package dev.relata.core.machine;
