/**
 * The trusted part. A derivation is a term over the {@link dev.relata.proofs.kernel.Inference}s, each of which is a
 * relation between a derivation and a judgement. A theorem holds in every model in which the operations are total and
 * obey their equations; so where its formula has a value, that value is true.
 */
package dev.relata.proofs.kernel;
