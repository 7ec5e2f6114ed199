/** What can be told from equations without running them: termination, and missing or unreachable cases. */
package dev.relata.adt.theory.analysis;
