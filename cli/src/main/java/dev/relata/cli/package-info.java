/** The commands, and their options and output. */
package dev.relata.cli;
