package dev.relata.proofs.auto;

import dev.relata.proofs.formula.Lowering;
import dev.relata.proofs.logic.Node;
import dev.relata.proofs.logic.Type;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Variables with readable names that mean nothing else. */
final class Names {
    private static final List<String> PLAIN = List.of("x", "y", "z", "u", "v", "w");

    private final Lowering lowering;
    private final Predicate<String> isReserved;

    Names(Lowering lowering, Predicate<String> isReserved) {
        this.lowering = lowering;
        this.isReserved = isReserved;
    }

    /** A variable whose name is not in the set, to which it is added. A container's name is a plural. */
    Node fresh(Type type, Set<String> taken) {
        boolean isContainer = type.generators().stream()
                .anyMatch(generator -> generator.parameters.contains(type) && generator.parameters.size() > 1);
        for (int i = 0; ; i++) {
            String name = PLAIN.get(i % PLAIN.size()) + (isContainer ? "s" : "") + (i < PLAIN.size() ? "" : i / PLAIN.size());
            if (!isReserved.test(name) && taken.add(name)) {
                return lowering.variable(name, type);
            }
        }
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
        Syntactic.variablesOf(formula).forEach(variable -> renaming.put(variable, fresh(variable.type, taken)));
        return lowering.nodes.replace(formula, renaming::get);
    }
}
