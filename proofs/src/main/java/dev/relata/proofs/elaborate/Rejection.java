package dev.relata.proofs.elaborate;

import dev.relata.adt.text.Diagnostic;
import dev.relata.proofs.tree.Report;

/** A step does not prove what is needed of it. */
final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Report.Problem problem;

    Rejection(Report.Problem problem) {
        super(null, null, false, false);
        this.problem = problem;
    }

    /** With more words at the end. */
    Rejection adding(String words) {
        Diagnostic reason = problem.diagnostic();
        return new Rejection(new Report.Problem(
                problem.path(), reason.position().error(reason.message() + words), problem.isUnknownName()));
    }
}
