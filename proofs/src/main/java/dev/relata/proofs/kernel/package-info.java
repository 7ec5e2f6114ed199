/**
 * The kernel, which alone makes theorems. Trusted. A derivation is a term over the {@link
 * dev.relata.proofs.kernel.Inference}s, each of which is a relation between a derivation and a judgement. A theorem holds
 * in every model in which the operations are total and obey their equations; so where its formula has a value, that
 * value is true.
 *
 * <p>It may use {@code core}, the theories of {@code adt} and the packages {@code trusted}. It asks {@code advice} for
 * guesses, which it checks. To audit it, start at the class {@code Calculus}.
 */
package dev.relata.proofs.kernel;
