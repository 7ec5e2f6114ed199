package dev.relata.proofs.refute;

import dev.relata.proofs.trusted.logic.Kind;
import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
