package dev.relata.adt.lang;

import dev.relata.core.term.Term;
import java.util.List;

/**
 * What inference makes of an expression.
 *
 * @param variables its free variables, in order of first appearance
 */
public record Typed(Tree tree, List<Tree.Variable> variables) {
    public Term<?> sort() {
        return tree.sort();
    }
}
