/** The two interfaces through which users extend the engine. */
package dev.relata.core.goal;
