package dev.relata.proofs.kernel;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Session.Judgement;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.refutation.Flaw;
import dev.relata.proofs.trusted.refutation.RefutationReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes in the solver's refutations, through the checkers beside the kernel. */
final class SolverRule {
    private SolverRule() {}

    static @Nullable Judgement solved(
            Session session, Term<?> formula, Term<?> variableLists, Term<?> text, List<Judgement> premises) {
        List<Term<?>> lists = SideConditions.items(variableLists);
        if (lists == null
                || lists.size() != premises.size()
                || !session.isFormula(formula)
                || !(text instanceof Atom<?> atom && atom.content() instanceof String lines)) {
            return null;
        }
        // A line can name only the sorts and symbols of these formulas, and those that their generators reach.
        // The formulas are the theory's, and a theory holds all that its sorts reach.
        SolverTerms lowering = new SolverTerms();
        List<Node> given = new ArrayList<>(List.of(lowering.nodes.not(lowering.lower(formula))));
        Context context = Context.EMPTY;
        for (int i = 0; i < premises.size(); i++) {
            List<Term<?>> general = SideConditions.items(lists.get(i));
            if (general == null
                    || !general.stream().allMatch(name -> Formulas.isVariable(name) && session.isExpression(name))
                    || premises.get(i).context().mentionsAny(general)) {
                return null;
            }
            given.add(lowering.forAll(general, premises.get(i).formula()));
            context = context.and(premises.get(i).context());
        }
        try {
            RefutationReader reader = new RefutationReader(lowering.nodes, given);
            for (String line : lines.split(";", 0)) {
                reader.read(List.of(line.split(",", -1)));
            }
            reader.requireRefuted();
            return new Judgement(context, formula);
        } catch (Flaw flaw) {
            return null;
        }
    }
}
