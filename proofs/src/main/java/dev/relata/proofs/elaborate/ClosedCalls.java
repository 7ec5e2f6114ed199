package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.budget.Meter;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import dev.relata.proofs.elaborate.DerivationSearch.Table;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.rewrite.Fitting.Fact;
import dev.relata.proofs.smt.facts.Opening;
import dev.relata.proofs.trusted.Admission;
import dev.relata.proofs.trusted.HornClause;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What running the rules shows of the calls in a formula that have no variables but quantified ones: a derivation of each
 * that holds and, where the search ends, that no other does. So {@code not exists(f: Exp): step(num(1), f)} is decided.
 */
final class ClosedCalls {
    private static final int MOST_WITNESSES = 20;
    private static final int MOST_OPENINGS = 200;

    private final Meter meter;
    private final SearchLimit limit;
    private final Map<Term<?>, Fact> facts = new LinkedHashMap<>();
    private final Set<Term<?>> visited = new HashSet<>();

    /** For the value that decides a quantifier, those that the answers have in its place. */
    private final Map<Term<?>, Set<Term<?>>> candidates = new HashMap<>();

    private int openings;

    ClosedCalls(Meter meter, SearchLimit limit) {
        this.meter = meter;
        this.limit = limit;
    }

    /** A short search comes first, since a call that does not matter may use up a long one. */
    static @Nullable Term<?> patiently(Term<?> formula, Meter meter) {
        Term<?> derivation = new ClosedCalls(meter, SearchLimit.HASTY).derivation(formula);
        return derivation != null ? derivation : new ClosedCalls(meter, SearchLimit.PATIENT).derivation(formula);
    }

    /** Null if those facts and the equations do not soon show it. */
    @Nullable
    Term<?> derivation(Term<?> formula) {
        return new Entailment(meter).given(factsAbout(formula)).lightly(formula);
    }

    /** With those about the formulas that it has been given before. */
    Collection<Fact> factsAbout(Term<?> formula) {
        if (RelationDefinition.occurIn(formula) && Admission.objectionIn(formula) == null) {
            visit(formula);
        }
        return facts.values();
    }

    private void add(Term<?> formula, @Nullable Term<?> derivation) {
        if (derivation != null) {
            facts.putIfAbsent(formula, new Fact(formula, derivation));
        }
    }

    /** It recurses only on the nesting of quantifiers. */
    private void visit(Term<?> formula) {
        Deque<Term<?>> unvisited = new ArrayDeque<>(List.of(formula));
        while (!unvisited.isEmpty()) {
            Term<?> part = unvisited.pop();
            Functor head = Formulas.headOf(part);
            if (!visited.add(part)) {
                continue;
            }
            if (head instanceof Op op && (op.isLazy() || op == Prelude.NOT || isEquivalence(part))) {
                unvisited.addAll(Formulas.argumentsOf(part));
            } else if (HornClause.isCall(part)) {
                ask(part);
            } else if (Formulas.namesIn(part).isEmpty()) {
                Equality<Term<?>> simpler = new Simplification(meter).simplify(part);
                add(Formulas.equal(part, simpler.term()), simpler.derivation());
                if (simpler.derivation() != null) {
                    unvisited.push(simpler.term());
                } else if (Quantification.isQuantifier(head) && RelationDefinition.occurIn(part)) {
                    open(part);
                }
            }
        }
    }

    private static boolean isEquivalence(Term<?> formula) {
        return Formulas.headOf(formula) == Prelude.EQUAL && RelationDefinition.occurIn(formula);
    }

    private void open(Term<?> quantified) {
        Opening decided = ++openings > MOST_OPENINGS ? null : Opening.at(quantified, Opening.deciderOf(quantified));
        if (decided == null) {
            return;
        }
        add(Formulas.equal(quantified, decided.body()), decided.decision());
        visit(decided.body());
        for (Term<?> value : List.copyOf(candidates.getOrDefault(decided.value(), Set.of()))) {
            Opening instance = requireNonNull(Opening.at(quantified, value));
            add(instance.implication(), instance.derivationOfImplication());
            visit(instance.body());
        }
    }

    private void ask(Term<?> call) {
        if (!Formulas.namesIn(call).isEmpty()) {
            return;
        }
        Map<Term<?>, Term<?>> chosen = new LinkedHashMap<>();
        Term<?> open = Formulas.replace(
                call,
                part -> isChosen(part)
                        ? chosen.computeIfAbsent(part, key -> Formulas.typed(Formulas.sortOf(part), Var.named("_")))
                        : null);
        if (chosen.isEmpty()) {
            DerivationSearch search = new DerivationSearch(List.of(), meter, limit, false);
            add(call, search.derivationOf(call));
            if (facts.containsKey(call) || !search.isComplete()) {
                return;
            }
        } else {
            List<Term<?>> keys = List.copyOf(chosen.keySet());
            for (List<Term<?>> values : new DerivationSearch(List.of(), meter, SearchLimit.HASTY, false)
                    .solutionsOf(open, List.copyOf(chosen.values()), MOST_WITNESSES)) {
                for (int i = 0; i < keys.size(); i++) {
                    candidates
                            .computeIfAbsent(keys.get(i), key -> new LinkedHashSet<>())
                            .add(values.get(i));
                }
            }
        }
        exhaust(call, open);
    }

    private static boolean isChosen(Term<?> term) {
        return Formulas.headOf(term) == Quantification.EXAMPLE || Formulas.headOf(term) == Quantification.EXCEPTION;
    }

    private void exhaust(Term<?> call, Term<?> open) {
        List<Term<?>> arguments = new ArrayList<>();
        for (Term<?> argument : Formulas.argumentsOf(open)) {
            Equality<Term<?>> simpler = argument.isGround()
                    ? new Simplification(meter).simplify(argument)
                    : Equality.same(Formulas.typed(Formulas.sortOf(argument), Var.named("_")));
            add(Formulas.equal(argument, simpler.term()), simpler.derivation());
            arguments.add(simpler.term());
        }
        DerivationSearch search =
                new DerivationSearch(List.of(), meter, open.isGround() ? limit : SearchLimit.HASTY, true);
        Table table = search.answered(
                Formulas.apply(Prelude.BOOL_SORT, requireNonNull(Formulas.headOf(call)), arguments), Integer.MAX_VALUE);
        Fact all = search.isComplete() ? new AnswerLemmas(meter).about(table, call) : null;
        if (all != null) {
            add(all.formula(), all.derivation());
        }
    }
}
