package dev.relata.proofs.kernel;

import static dev.relata.core.Goals.fresh;
import static dev.relata.proofs.kernel.Calculus.each;
import static dev.relata.proofs.kernel.Clauses.FORMULA;
import static dev.relata.proofs.kernel.Clauses.clause;
import static dev.relata.proofs.kernel.Clauses.concludes;
import static dev.relata.proofs.kernel.Part.items;
import static dev.relata.proofs.kernel.Part.list;
import static dev.relata.proofs.kernel.Part.premises;
import static dev.relata.proofs.kernel.Part.term;
import static dev.relata.proofs.trusted.refutation.Flaw.require;
import static dev.relata.proofs.trusted.refutation.Flaw.required;

import dev.relata.core.goal.Goal;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Session.Judgement;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.refutation.RefutationReader;
import java.util.ArrayList;
import java.util.List;

/** Takes in the solver's refutations, through the checkers beside the kernel. */
final class SolverRule {
    private SolverRule() {}

    //  p1: G1 |- g1   ...   pn: Gn |- gn      no hypothesis in Gi mentions one of the variables xsi
    //  the text refutes:  not f,  g1 for all xs1,  ...,  gn for all xsn
    //  --------------------------------------------------------------------------------------------
    //                           solved(f, xss, ps, text): G1 ... Gn |- f
    static Goal solved() {
        return fresh((xss, ps, text, derived) -> clause(
                Inference.SOLVED.of(FORMULA, xss, ps, text),
                each(ps, derived),
                concludes(SolverRule::replay, term(FORMULA), list(xss), premises(derived), term(text))));
    }

    private static Judgement replay(
            Session session, Term<?> formula, List<Term<?>> variableLists, List<Judgement> premises, Term<?> text) {
        require(session.isFormula(formula));
        require(variableLists.size() == premises.size());
        String lines = required(text instanceof Atom<?> atom && atom.content() instanceof String given ? given : null);
        // A line can name only the sorts and symbols of these formulas, and those that their generators reach.
        // The formulas are the theory's, and a theory holds all that its sorts reach.
        SolverTerms lowering = new SolverTerms();
        List<Node> given = new ArrayList<>(List.of(lowering.nodes.not(lowering.lower(formula))));
        Context context = Context.EMPTY;
        for (int i = 0; i < premises.size(); i++) {
            Judgement premise = premises.get(i);
            List<Term<?>> general = items(variableLists.get(i));
            require(session.areVariables(general));
            require(!premise.context().mentionsAny(general));
            given.add(lowering.forAll(general, premise.formula()));
            context = context.and(premise.context());
        }
        RefutationReader reader = new RefutationReader(lowering.nodes, given);
        for (String line : lines.split(";", 0)) {
            reader.read(List.of(line.split(",", -1)));
        }
        reader.requireRefuted();
        return new Judgement(context, formula);
    }
}
