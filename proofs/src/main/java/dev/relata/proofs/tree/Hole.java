package dev.relata.proofs.tree;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Term;
import java.util.List;
import java.util.Map;

/**
 * A part of a proof that is still to be done. An unknown that unification has not filled in prints as {@code _}.
 *
 * @param label the hole's name, or the reason why it is left
 * @param hypotheses by the names under which they can be cited
 * @param variables the sort of each variable in scope
 */
public record Hole(
        List<String> path,
        String label,
        Term<?> goal,
        Map<String, Term<?>> hypotheses,
        Map<String, Term<?>> variables,
        Position position) {
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(label + " must prove " + goal);
        variables.forEach(
                (name, sort) -> text.append("\n  ").append(name).append(": ").append(sort));
        hypotheses.forEach(
                (name, formula) -> text.append("\n  ").append(name).append(": ").append(formula));
        return text.toString();
    }
}
