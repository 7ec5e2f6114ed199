/**
 * The terms of refutations: expressions at fixed sorts, each stored once, and what they mean. Trusted. The provers
 * search with the same classes, but a check makes its own terms. It uses nothing else of this module.
 */
package dev.relata.proofs.trusted.logic;
