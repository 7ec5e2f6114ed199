/**
 * Relations that are given by rows: their storage in flat arrays, their indexes, and look-ups in a user's store. Not
 * trusted. It may use the tables and what lies below them.
 */
package dev.relata.core.rows;
