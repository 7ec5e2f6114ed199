package dev.relata.proofs.kernel;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Session.Judgement;
import dev.relata.proofs.trusted.Equations;
import dev.relata.proofs.trusted.RecursiveCalls;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Induction along an operation's calls. It holds because no chain of calls is endless, as is shown or trusted. */
final class RecursionRule {
    private RecursionRule() {}

    static @Nullable Judgement recursion(Session session, Term<?> call, Term<?> generalList, Judgement premise) {
        List<Term<?>> general = SideConditions.items(generalList);
        if (general == null || !session.isExpression(call) || !(Formulas.headOf(call) instanceof Op op)) {
            return null;
        }
        List<Term<?>> variables = new ArrayList<>(RecursiveCalls.subjectsOf(call));
        variables.addAll(general);
        List<String> trusted = Equations.trustNeeded(op);
        if (trusted == null
                || op.declaration.isGenerator
                || Set.copyOf(variables).size() != variables.size()
                || !Collections.disjoint(variables, RecursiveCalls.fixedIn(call))
                || !variables.stream().allMatch(name -> Formulas.isVariable(name) && session.isExpression(name))) {
            return null;
        }
        Context rest = premise.context();
        for (Term<?> hypothesis : RecursiveCalls.hypotheses(call, premise.formula(), general)) {
            rest = rest.without(hypothesis);
        }
        return rest.mentionsAny(variables)
                ? null
                : new Judgement(rest.and(Context.assuming(trusted)), premise.formula());
    }
}
