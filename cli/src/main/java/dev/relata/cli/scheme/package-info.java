/** miniKanren programs in Scheme's syntax. */
package dev.relata.cli.scheme;
