package dev.relata.proofs.refute;

import static java.util.Objects.requireNonNull;

import dev.relata.core.term.Functor;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The generators that the equations of operations leave out. */
public final class EquationGaps {
    private EquationGaps() {}

    /** The generators that no equation matches, of the sorts whose other generators some equation does. */
    public static Set<Functor> unmatched(Collection<Head> functions, Definitions definitions) {
        Set<Head> matched = new HashSet<>();
        Set<Head> missed = new HashSet<>();
        for (Head function : functions) {
            List<DefiningRule> rules = definitions.rulesOf(function);
            rules.forEach(rule -> rule.fact().subterms().forEach(part -> matched.add(part.head)));
            for (int i = 0; !rules.isEmpty() && i < function.parameters.size(); i++) {
                missed.addAll(
                        covers(rules, i)
                                ? List.of()
                                : function.parameters.get(i).generators());
            }
        }
        missed.removeAll(matched);
        return missed.stream().map(head -> requireNonNull(head.functor)).collect(Collectors.toSet());
    }

    /** Whether an operation's equations leave no generator out at an argument; if they do, a case would stay stuck for good. */
    public static boolean covers(List<DefiningRule> rules, int position) {
        Set<Head> heads = new HashSet<>();
        rules.forEach(rule -> heads.add(rule.left().argument(position).head));
        return heads.stream().anyMatch(head -> head.kind == Kind.BOUND)
                || heads.containsAll(rules.get(0).left().argument(position).type.generators());
    }
}
