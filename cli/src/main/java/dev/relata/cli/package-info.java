/** The command: it chooses a runner by the words and the format. Nothing in this module is trusted or exported. */
package dev.relata.cli;
