/** The format of the Rewrite Engines Competition. */
package dev.relata.cli.rec;
