package dev.relata.proofs.induct;

import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Variables with readable names that mean nothing else. */
final class Names {
    private static final List<String> PLAIN = List.of("x", "y", "z", "u", "v", "w");

    private static final Comparator<Node> BY_SHAPE =
            Comparator.<Node>comparingInt(term -> term.size).thenComparing(term -> term.head.name);

    private final SolverTerms lowering;
    private final Predicate<String> isReserved;

    Names(SolverTerms lowering, Predicate<String> isReserved) {
        this.lowering = lowering;
        this.isReserved = isReserved;
    }

    /** A variable whose name is not in the set, to which it is added. A container's name is a plural. */
    Node fresh(Type type, Set<String> taken) {

        for (int i = 0; ; i++) {
            String name = PLAIN.get(i % PLAIN.size())
                    + (isContainer(type) ? "s" : "")
                    + (i < PLAIN.size() ? "" : i / PLAIN.size());
            if (!isReserved.test(name) && taken.add(name)) {
                return lowering.variable(name, type);
            }
        }
    }

    /** A name for an operation that is not in the set, to which it is added. */
    String freshOperation(String stem, Set<String> taken) {
        String name = stem;
        for (int number = 2; isReserved.test(name) || !taken.add(name); number++) {
            name = stem + number;
        }
        return name;
    }

    static boolean isContainer(Type type) {
        return type.generators().stream()
                .anyMatch(generator -> generator.parameters.contains(type)
                        && Set.copyOf(generator.parameters).size() > 1);
    }

    static Set<String> in(Collection<Node> terms) {
        Set<String> names = new HashSet<>();
        terms.forEach(term -> Syntactic.variablesOf(term).forEach(variable -> names.add(variable.head.name)));
        return names;
    }

    /** The formula with its variables named in order of appearance, so that most of its variants become one. */
    Node canonical(Node formula) {
        Set<String> taken = new HashSet<>();
        Map<Node, Node> renaming = new HashMap<>();
        rename(formula, renaming, taken);
        return lowering.nodes.replace(formula, renaming::get);
    }

    /** The larger side of an equation counts as its first. */
    private void rename(Node term, Map<Node, Node> renaming, Set<String> taken) {
        if (term.kind == Kind.VARIABLE) {
            renaming.computeIfAbsent(term, variable -> fresh(variable.type, taken));
        }
        boolean isTurned = term.kind == Kind.EQUAL && BY_SHAPE.compare(term.argument(0), term.argument(1)) < 0;
        for (int i = 0; i < term.arity(); i++) {
            rename(term.argument(isTurned ? 1 - i : i), renaming, taken);
        }
    }
}
