/** Goals, relations and queries. Start with {@link dev.relata.core.Goals} and {@link dev.relata.core.Queries}. */
package dev.relata.core;
