/** Reads the rows of relations from data files, and prints answers as CSV. Untrusted; uses {@code console}. */
package dev.relata.cli.data;
