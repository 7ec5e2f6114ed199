package dev.relata.proofs.kernel;

import static dev.relata.core.Goals.fresh;
import static dev.relata.proofs.kernel.Clauses.clause;
import static dev.relata.proofs.kernel.Clauses.concludes;
import static dev.relata.proofs.kernel.Part.term;
import static dev.relata.proofs.trusted.refutation.Flaw.require;
import static dev.relata.proofs.trusted.refutation.Flaw.required;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Quantification;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Session.Judgement;
import dev.relata.proofs.trusted.Contents;

/**
 * What is known of the operations that choose a value: {@code example}, {@code exception} and {@code apart}. They have no
 * equations, and every sort has a value, so each can be taken to choose as these rules say.
 */
final class ChoiceRules {
    private ChoiceRules() {}

    //  ---------------------------------------------------    ---------------------------------------------------
    //  quantifier(exists(p), t): |- p(t) implies exists(p)    quantifier(forall(p), t): |- forall(p) implies p(t)
    static Goal quantifier() {
        return fresh(
                (f, t) -> clause(Inference.QUANTIFIER.of(f, t), concludes(ChoiceRules::instantiate, term(f), term(t))));
    }

    private static Judgement instantiate(Session session, Term<?> quantified, Term<?> value) {
        require(session.isFormula(quantified));
        require(Quantification.isQuantifier(Formulas.headOf(quantified)));
        Term<?> instance = Formulas.call(Formulas.argumentsOf(quantified).get(0), value);
        require(session.isFormula(instance));
        boolean isUniversal = Formulas.headOf(quantified) == Quantification.FORALL;
        return new Judgement(
                Context.EMPTY,
                isUniversal ? Formulas.implies(quantified, instance) : Formulas.implies(instance, quantified));
    }

    //   a and b are sets, multisets or maps;  at is contains, count or lookup;  x is apart(a, b)
    //  -----------------------------------------------------------------------------------------
    //                   extension(a = b): |- at(a, x) = at(b, x) implies a = b
    static Goal extension() {
        return fresh(f -> clause(Inference.EXTENSION.of(f), concludes(ChoiceRules::byContents, term(f))));
    }

    private static Judgement byContents(Session session, Term<?> equation) {
        require(session.isFormula(equation));
        Term<?> agreement = required(Contents.agreeAt(equation, required(Contents.apart(equation))));
        return new Judgement(Context.EMPTY, Formulas.implies(agreement, equation));
    }
}
