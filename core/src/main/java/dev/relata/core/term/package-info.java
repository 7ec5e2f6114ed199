/** Terms, their conversion to and from Java values, and substitutions. Everything here is immutable. */
package dev.relata.core.term;
