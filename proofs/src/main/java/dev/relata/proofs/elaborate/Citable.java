package dev.relata.proofs.elaborate;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.tree.Report;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Something that can be cited: a theorem, an axiom or a hypothesis.
 *
 * @param names its quantified variables and sort parameters
 * @param instance gives its derivation from the list of values for those
 * @param status whether it is proved; if it is not, its derivation is worthless
 */
public record Citable(
        Term<?> formula, List<Term<?>> names, UnaryOperator<Term<?>> instance, Report.Status status, Role role) {
    /** Where it comes from: a case or an assumption, an induction, or a proof of its own. */
    public enum Role {
        GIVEN,
        INDUCTIVE,
        GENERAL
    }

    /** A theorem or an axiom, which holds for all values of its names. */
    public static Citable general(Term<?> formula, Object evidence, Report.Status status) {
        List<Term<?>> names = List.copyOf(Formulas.namesIn(formula));
        Term<?> known = Inference.KNOWN.of(Terms.opaque(evidence));
        return new Citable(
                formula,
                names,
                values -> names.isEmpty() ? known : Inference.SUBST.of(known, names, values),
                status,
                Role.GENERAL);
    }

    /** A formula with its derivation, at this one instance. */
    static Citable fixed(Term<?> formula, Term<?> derivation) {
        return new Citable(formula, List.of(), values -> derivation, Report.Status.PROVED, Role.GIVEN);
    }

    /** A formula that a derivation without hypotheses shows for all its variables. */
    static Citable local(Term<?> formula, Term<?> derivation) {
        List<Term<?>> names =
                Formulas.namesIn(formula).stream().filter(Formulas::isVariable).toList();
        return new Citable(
                formula,
                names,
                values -> Inference.SUBST.of(derivation, names, values),
                Report.Status.PROVED,
                Role.GENERAL);
    }

    static Citable inductionHypothesis(Term<?> formula, List<Term<?>> generalised) {
        return new Citable(
                formula,
                generalised,
                values -> Inference.HYPOTHESIS.of(generalised, formula, values),
                Report.Status.PROVED,
                Role.INDUCTIVE);
    }

    /** Its derivation at its own names. */
    Term<?> derivation() {
        return instance.apply(Terms.list(names));
    }

    /** With nothing unknown left in its formula. */
    Citable closed(Unknowns unknowns) {
        return new Citable(unknowns.close(formula), names, instance, status, role);
    }

    List<Term<?>> sortParameters() {
        return names.stream().filter(name -> !Formulas.isVariable(name)).toList();
    }

    /** Its names, with sorts for its sort parameters. */
    List<Term<?>> namesAt(Map<Term<?>, Term<?>> sorts) {
        return names.stream()
                .<Term<?>>map(name ->
                        Formulas.isVariable(name) ? Formulas.substitute(name, sorts) : sorts.getOrDefault(name, name))
                .toList();
    }

    Term<?> shown() {
        return Formulas.FOR_ALL.apply(Terms.list(names), formula);
    }
}
