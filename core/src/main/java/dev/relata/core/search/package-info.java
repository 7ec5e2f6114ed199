/** What steers a search, and what it reports. Budgets and stop reasons also serve evaluation and proof. */
package dev.relata.core.search;
