/** The orders in which branches are run. */
package dev.relata.core.strategy;
