package dev.relata.proofs.kernel;

import static dev.relata.core.Goals.fresh;
import static dev.relata.proofs.kernel.Calculus.derives;
import static dev.relata.proofs.kernel.Calculus.each;
import static dev.relata.proofs.kernel.Clauses.clause;
import static dev.relata.proofs.kernel.Clauses.concludes;
import static dev.relata.proofs.kernel.Part.premise;
import static dev.relata.proofs.kernel.Part.premises;
import static dev.relata.proofs.kernel.Part.term;
import static dev.relata.proofs.trusted.refutation.Flaw.require;
import static dev.relata.proofs.trusted.refutation.Flaw.required;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Decrease;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Session.Judgement;
import dev.relata.proofs.trusted.Debts;
import java.util.List;

/** Pays the debt that an operation terminates, with proofs that its measure decreases. Those cannot owe it themselves. */
final class MeasureRule {
    private MeasureRule() {}

    //  p: G, op and those that call it back terminate |- f      p1: A1 |- o1   ...   pn: An |- on
    //  the oi are the obligations of their measures;  the Ai hold no hypothesis, and so no debt
    //  ------------------------------------------------------------------------------------------
    //                        terminates(op(ts), ps, p): G, A1 ... An |- f
    static Goal terminates() {
        return fresh((call, ps, p, derived, c) -> clause(
                Inference.TERMINATES.of(call, ps, p),
                each(ps, derived),
                derives(p, c, Clauses.FORMULA),
                concludes(MeasureRule::pay, term(call), premises(derived), premise(c, Clauses.FORMULA))));
    }

    private static Judgement pay(Session session, Term<?> call, List<Judgement> proofs, Judgement premise) {
        require(session.isExpression(call));
        Op op = required(Formulas.headOf(call) instanceof Op head ? head : null);
        List<Decrease> obligations = required(Semantics.obligationsOf(op));
        require(proofs.size() == obligations.size());
        Context context = premise.context()
                .withoutAll(Semantics.recursionOf(op).members().stream()
                        .<Term<?>>map(Debts::of)
                        .toList());
        for (int i = 0; i < proofs.size(); i++) {
            require(proofs.get(i).formula().equals(obligations.get(i).formula()));
            require(proofs.get(i).context().hypotheses.isEmpty());
            context = context.and(proofs.get(i).context());
        }
        return new Judgement(context, premise.formula());
    }
}
