package dev.relata.proofs.format.smtlib;

import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import java.util.Optional;
import java.util.concurrent.Callable;

/** The way from a check to the inductive prover and to the checker of its certificates, which lie above this package. */
public interface InductiveRoute {
    /** A certificate that the kernel has accepted, or else what there is to say about the failure. */
    record Attempt(Optional<String> certificate, Optional<String> remark) {
        public static final Attempt NONE = new Attempt(Optional.empty(), Optional.empty());
    }

    /** The search, which may be run on another thread, within what is left of the check's budget. */
    Callable<Attempt> search(AssertionsAtCheck problem, Budget left);

    /** Why a certificate does not show that the formulas are unsatisfiable, if it does not. */
    Optional<String> flawOf(AssertionsAtCheck problem, Source certificate);
}
