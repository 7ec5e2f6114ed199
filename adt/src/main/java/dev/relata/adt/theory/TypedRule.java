package dev.relata.adt.theory;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.List;

/**
 * A rule of a relation, as {@link Formulas}: for all values of the variables, the premise implies the conclusion.
 *
 * @param name its own, or one such as {@code typed.3}
 * @param variables all that are free in it, in order of first appearance and with different names
 * @param premise {@code true} if none was written
 * @param conclusion a call of its relation, at the sorts that the relation is declared with
 * @param binders what it calls its bound variables
 */
public record TypedRule(
        String name,
        List<Term<?>> variables,
        Term<?> premise,
        Term<?> conclusion,
        Position position,
        BinderNames binders) {
    public TypedRule {
        variables = List.copyOf(variables);
    }

    /** The operands of the premise's outermost {@code and}s, from the left; none if there is no premise. */
    public List<Term<?>> premises() {
        return premise.equals(Formulas.TRUE) ? List.of() : Formulas.conjuncts(premise);
    }

    @Override
    public String toString() {
        return name + ": " + asWritten(conclusion)
                + (premise.equals(Formulas.TRUE) ? "" : " when " + asWritten(premise));
    }

    private Term<?> asWritten(Term<?> formula) {
        return binders.asWritten(formula, variable -> Terms.symbol(writtenName(variable)));
    }

    /** A variable's name, without the number that tells one {@code _} from another. */
    public static String writtenName(Term<?> variable) {
        String name = Formulas.nodeOf(variable).toString();
        return name.startsWith("_#") ? "_" : name;
    }
}
