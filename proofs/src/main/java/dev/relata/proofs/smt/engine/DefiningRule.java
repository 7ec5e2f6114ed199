package dev.relata.proofs.smt.engine;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An equation of a defined function: where the arguments match the patterns and the conditions hold, the call equals
 * the right side. Its variables are de Bruijn indices.
 *
 * @param fact the same as one closed formula, which a refutation takes as given
 */
public record DefiningRule(List<Type> variables, Node left, List<Node> conditions, Node right, Node fact) {
    public static DefiningRule of(Nodes nodes, List<Type> variables, Node left, List<Node> conditions, Node right) {
        Node body = nodes.implies(conditions, nodes.equal(left, right));
        return new DefiningRule(
                variables,
                left,
                conditions,
                right,
                variables.isEmpty() ? body : nodes.bind(Kind.FORALL, variables, Type.BOOL, body));
    }

    /** Extends the values of a pattern's variables, by index, so that it becomes a term; false if none does. */
    public static boolean match(Nodes nodes, Node pattern, Node term, @Nullable Node[] values) {
        if (pattern.isClosed()) {
            return pattern.equals(term);
        } else if (pattern.kind == Kind.BOUND) {
            int place = values.length - 1 - pattern.head.index;
            values[place] = values[place] == null && pattern.type == term.type ? term : values[place];
            return term.equals(values[place]);
        } else if (pattern.kind == Kind.SUCC && term.kind == Kind.NUMERAL && term.type == Type.NAT) {
            Rational less = requireNonNull(term.constant).minus(Rational.ONE);
            return less.signum() >= 0 && match(nodes, pattern.argument(0), nodes.numeral(less, Type.NAT), values);
        }
        boolean matches = pattern.head == term.head && pattern.arity() == term.arity();
        for (int i = 0; matches && i < pattern.arity(); i++) {
            matches = match(nodes, pattern.argument(i), term.argument(i), values);
        }
        return matches;
    }

    /** Values of which none is missing. */
    public static List<Node> complete(@Nullable Node[] values) {
        List<Node> all = new ArrayList<>(values.length);
        for (Node value : values) {
            all.add(requireNonNull(value));
        }
        return all;
    }
}
