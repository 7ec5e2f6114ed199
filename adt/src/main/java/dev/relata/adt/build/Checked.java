package dev.relata.adt.build;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;

/**
 * A well-sorted expression.
 *
 * @param variables its variables, in order of first appearance
 */
public record Checked(Term<?> term, Term<?> sort, List<Variable> variables) {
    /**
     * A variable of the expression.
     *
     * @param standsFor the core term that gives its value, which is usually the variable itself
     */
    public record Variable(Var<?> variable, Term<?> standsFor, Term<?> sort, Position position) {}
}
