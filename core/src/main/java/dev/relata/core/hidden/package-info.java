/**
 * What {@code core.term} does for the machinery and does not export. That package implements the operations, and
 * {@code core.store} offers them to the layers above. These interfaces use nothing else, so they name a term by a
 * type parameter.
 */
package dev.relata.core.hidden;
