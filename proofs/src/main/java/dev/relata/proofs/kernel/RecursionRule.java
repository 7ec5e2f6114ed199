package dev.relata.proofs.kernel;

import static dev.relata.core.Goals.fresh;
import static dev.relata.proofs.kernel.Calculus.derives;
import static dev.relata.proofs.kernel.Clauses.clause;
import static dev.relata.proofs.kernel.Clauses.concludes;
import static dev.relata.proofs.kernel.Part.list;
import static dev.relata.proofs.kernel.Part.premise;
import static dev.relata.proofs.kernel.Part.term;
import static dev.relata.proofs.trusted.refutation.Flaw.require;
import static dev.relata.proofs.trusted.refutation.Flaw.required;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Session.Judgement;
import dev.relata.proofs.trusted.Equations;
import dev.relata.proofs.trusted.RecursiveCalls;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Induction along an operation's calls. It holds because no chain of calls is endless, as is shown, trusted or owed. */
final class RecursionRule {
    private RecursionRule() {}

    //  p: G, (f[ts/xs] for all ys, wherever the equations of op lead from op(xs) to op(ts)) |- f
    //  the xs and ys are different variables, which no hypothesis in G mentions
    //  ------------------------------------------------------------------------------------------
    //                    recursion(op(xs), ys, p): G, what is trusted or owed |- f
    static Goal recursion() {
        return fresh((call, ys, p, c, f) -> clause(
                Inference.RECURSION.of(call, ys, p),
                derives(p, c, f),
                concludes(RecursionRule::induct, term(call), list(ys), premise(c, f))));
    }

    private static Judgement induct(Session session, Term<?> call, List<Term<?>> general, Judgement premise) {
        require(session.isExpression(call));
        Op op = required(Formulas.headOf(call) instanceof Op head ? head : null);
        require(!op.declaration.isGenerator);
        List<Op> trusted = required(Equations.trustNeeded(op));
        List<Term<?>> variables = new ArrayList<>(RecursiveCalls.subjectsOf(call));
        variables.addAll(general);
        require(session.areVariables(variables));
        require(Set.copyOf(variables).size() == variables.size());
        require(Collections.disjoint(variables, RecursiveCalls.fixedIn(call)));
        Context rest = premise.context().withoutAll(RecursiveCalls.hypotheses(call, premise.formula(), general));
        require(!rest.mentionsAny(variables));
        return new Judgement(rest.and(Context.terminating(trusted)), premise.formula());
    }
}
