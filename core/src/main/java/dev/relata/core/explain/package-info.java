/** Why a goal holds or fails, as values. Exported; uses only terms. */
package dev.relata.core.explain;
