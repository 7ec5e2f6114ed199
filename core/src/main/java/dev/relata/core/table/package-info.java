/** Relations whose answers are stored: tabled ones, and facts. */
package dev.relata.core.table;
