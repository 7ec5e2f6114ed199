package dev.relata.proofs.kernel;

import static dev.relata.adt.theory.Formulas.equal;
import static dev.relata.core.Goals.fresh;
import static dev.relata.proofs.kernel.Clauses.FORMULA;
import static dev.relata.proofs.kernel.Clauses.clause;
import static dev.relata.proofs.kernel.Clauses.concludes;
import static dev.relata.proofs.kernel.Part.list;
import static dev.relata.proofs.kernel.Part.term;
import static dev.relata.proofs.trusted.refutation.Flaw.require;
import static dev.relata.proofs.trusted.refutation.Flaw.required;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Session.Judgement;
import dev.relata.proofs.trusted.Equations;
import java.util.List;

/** The rules without premises. */
final class LeafRules {
    private LeafRules() {}

    //  a theorem G |- f of this theory, or of one below it         an axiom f
    //  ---------------------------------------------------    -------------------
    //                known(theorem): G |- f                   known(axiom): its name |- f
    static Goal known() {
        return fresh(cited -> clause(Inference.KNOWN.of(cited), concludes(LeafRules::cite, term(cited))));
    }

    private static Judgement cite(Session session, Term<?> cited) {
        Object content = cited instanceof Atom<?> atom ? atom.content() : cited;
        if (content instanceof Theorem theorem) {
            require(session.theory.includes(theorem.theory()));
            return new Judgement(theorem.context, theorem.formula());
        }
        Axiom axiom = required(content instanceof Axiom given ? given : null);
        require(session.isFormula(axiom.formula()));
        return new Judgement(Context.assuming(List.of(axiom.name())), axiom.formula());
    }

    //  -----------------
    //  assume(f): f |- f
    static Goal assume() {
        return clause(Inference.ASSUME.of(FORMULA), concludes(LeafRules::suppose, term(FORMULA)));
    }

    private static Judgement suppose(Session session, Term<?> formula) {
        require(session.isFormula(formula));
        return new Judgement(Context.supposing(formula), formula);
    }

    //  ------------------------------------------------
    //  hypothesis(xs, f, ts): f for all xs |- f[ts/xs]
    static Goal hypothesis() {
        return fresh((xs, f, ts) -> clause(
                Inference.HYPOTHESIS.of(xs, f, ts), concludes(LeafRules::supposeForAll, list(xs), term(f), list(ts))));
    }

    private static Judgement supposeForAll(
            Session session, List<Term<?>> variables, Term<?> formula, List<Term<?>> values) {
        require(session.isFormula(formula));
        require(session.areVariables(variables));
        return new Judgement(
                Context.supposing(Formulas.FOR_ALL.apply(Terms.list(variables), formula)),
                Formulas.substitute(formula, LogicRules.substitution(session, variables, values)));
    }

    //  the k-th equation, at the call, is  call = t when g;  the operation terminates, or that is trusted or owed
    //  ------------------------------------------------------------------------------------------------
    //  equation(k, call): what is trusted or owed |- no earlier equation applies implies g implies call = t
    static Goal equation() {
        return fresh(
                (k, call) -> clause(Inference.EQUATION.of(k, call), concludes(LeafRules::unfold, term(k), term(call))));
    }

    private static Judgement unfold(Session session, Term<?> k, Term<?> call) {
        require(session.isExpression(call));
        Numeral<?> number = required(k instanceof Numeral<?> given ? given : null);
        require(number.bigValue().bitLength() < Integer.SIZE);
        Op op = required(Formulas.headOf(call) instanceof Op head ? head : null);
        Term<?> formula = required(Equations.instance((int) number.longValue(), call));
        require(session.isNewFormula(formula));
        return new Judgement(Context.terminating(required(Equations.trustNeeded(op))), formula);
    }

    //  native arithmetic gives v for the call, whose arguments are numerals
    //  --------------------------------------------------------------------
    //                     compute(call): |- call = v
    static Goal compute() {
        return fresh(call -> clause(Inference.COMPUTE.of(call), concludes(LeafRules::calculate, term(call))));
    }

    private static Judgement calculate(Session session, Term<?> call) {
        require(session.isExpression(call));
        return new Judgement(Context.EMPTY, equal(call, required(Formulas.computed(call))));
    }

    //   eq is the stock one of Nat, Int, Set or Multiset
    //  -------------------------------------------------
    //      equality(eq(a, b)): |- (a = b) = eq(a, b)
    static Goal equality() {
        return fresh(call -> clause(Inference.EQUALITY.of(call), concludes(LeafRules::spellOut, term(call))));
    }

    private static Judgement spellOut(Session session, Term<?> call) {
        require(session.isExpression(call));
        List<Term<?>> sides = Formulas.argumentsOf(call);
        require(sides.size() == 2);
        require(Formulas.headOf(call) == Equations.equalityOf(Formulas.sortOf(sides.get(0))));
        return new Judgement(Context.EMPTY, equal(equal(sides.get(0), sides.get(1)), call));
    }
}
