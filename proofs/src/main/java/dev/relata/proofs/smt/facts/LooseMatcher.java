package dev.relata.proofs.smt.facts;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.trusted.HornClause;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Guesses the values at which a clause could conclude a call. It matches up to the equations that may hold, and leaves it
 * to the solver whether they do.
 */
final class LooseMatcher {
    private static final int MOST_FORMS = 12;
    private static final int MOST_MATCHES = 6;

    private final Map<Term<?>, Set<Term<?>>> neighbours = new HashMap<>();

    /** Notes a formula, if it is an equation. */
    void mayHold(Term<?> formula) {
        Deque<Term<?>> open =
                new ArrayDeque<>(Formulas.headOf(formula) == Prelude.EQUAL ? List.of(formula) : List.of());
        while (!open.isEmpty()) {
            List<Compound<?>> made = Formulas.generatedSides(open.peek());
            List<Term<?>> sides = Formulas.argumentsOf(open.pop());
            if (made.isEmpty() || sides.stream().anyMatch(side -> Formulas.nodeOf(side) instanceof Numeral)) {
                neighbours
                        .computeIfAbsent(sides.get(0), key -> new LinkedHashSet<>())
                        .add(sides.get(1));
                neighbours
                        .computeIfAbsent(sides.get(1), key -> new LinkedHashSet<>())
                        .add(sides.get(0));
            } else if (made.get(0).functor() == made.get(1).functor()) {
                for (int i = 0; i < made.get(0).arity(); i++) {
                    open.push(
                            Formulas.equal(made.get(0).argument(i), made.get(1).argument(i)));
                }
            }
        }
    }

    /** A term and those that it may equal, nearest first. */
    private List<Term<?>> formsOf(Term<?> term) {
        List<Term<?>> forms = new ArrayList<>(List.of(term));
        for (int i = 0; i < forms.size(); i++) {
            for (Term<?> other : neighbours.getOrDefault(forms.get(i), Set.of())) {
                if (forms.size() < MOST_FORMS && !forms.contains(other)) {
                    forms.add(other);
                }
            }
        }
        return forms;
    }

    /** A variable that the call leaves open takes its value from a premise: one of the calls that may hold, or an equation. */
    List<List<Term<?>>> instances(HornClause general, Term<?> call, Collection<Term<?>> held) {
        HornClause clause = general.instance(HornClause.variablesLike(general.variables(), "?"));
        List<Map<Term<?>, Term<?>>> fitting = arguments(clause.conclusion(), call, List.of(Map.of()), false);
        Set<Map<Term<?>, Term<?>>> matches = new LinkedHashSet<>();
        // Each premise has a turn at being the first, since the one that gives a value may be any.
        List<Term<?>> premises = new ArrayList<>(clause.premises());
        for (int turn = 0; turn < Math.max(1, premises.size()); turn++) {
            List<Map<Term<?>, Term<?>>> own = fitting;
            for (Term<?> premise : premises) {
                own = own.stream()
                        .flatMap(values -> extended(premise, values, held).stream())
                        .distinct()
                        .limit(MOST_MATCHES)
                        .toList();
            }
            matches.addAll(own);
            Collections.rotate(premises, 1);
        }
        Set<Term<?>> used = Formulas.namesIn(clause.formula());
        return matches.stream()
                .filter(values ->
                        clause.variables().stream().allMatch(each -> values.containsKey(each) || !used.contains(each)))
                .map(values -> clause.variables().stream()
                        .<Term<?>>map(each -> values.getOrDefault(each, each))
                        .toList())
                .toList();
    }

    private List<Map<Term<?>, Term<?>>> extended(
            Term<?> premise, Map<Term<?>, Term<?>> values, Collection<Term<?>> held) {
        List<Map<Term<?>, Term<?>>> matches = new ArrayList<>();
        List<Term<?>> sides = Formulas.argumentsOf(premise);
        if (!isKnown(premise, values) && HornClause.isCall(premise)) {
            held.stream()
                    .filter(call -> HornClause.areAlike(call, premise))
                    .forEach(call -> matches.addAll(arguments(premise, call, List.of(values), true)));
        } else if (!isKnown(premise, values) && Formulas.headOf(premise) == Prelude.EQUAL) {
            for (int side = 0; side < 2; side++) {
                if (isKnown(sides.get(side), values)) {
                    matches.addAll(
                            match(sides.get(1 - side), Formulas.substitute(sides.get(side), values), values, false));
                }
            }
        }
        return matches.isEmpty() ? List.of(values) : matches;
    }

    private static boolean isKnown(Term<?> pattern, Map<Term<?>, Term<?>> values) {
        return Formulas.namesIn(pattern).stream()
                .allMatch(name -> !Formulas.isVariable(name) || values.containsKey(name));
    }

    private List<Map<Term<?>, Term<?>>> arguments(
            Term<?> pattern, Term<?> term, List<Map<Term<?>, Term<?>>> start, boolean isStrict) {
        List<Map<Term<?>, Term<?>>> matches = start;
        for (Term<?> equation : HornClause.equations(pattern, term)) {
            List<Term<?>> sides = Formulas.argumentsOf(equation);
            matches = matches.stream()
                    .flatMap(values -> match(sides.get(0), sides.get(1), values, isStrict).stream())
                    .distinct()
                    .limit(MOST_MATCHES)
                    .toList();
        }
        return matches;
    }

    /** It recurses on the pattern alone. Unless it is strict, what is known of the pattern only must not clash. */
    private List<Map<Term<?>, Term<?>>> match(
            Term<?> pattern, Term<?> term, Map<Term<?>, Term<?>> values, boolean isStrict) {
        if (isKnown(pattern, values)) {
            Term<?> known = Formulas.substitute(pattern, values);
            List<Compound<?>> made = Formulas.generatedSides(Formulas.equal(known, term));
            boolean mayBeEqual = made.isEmpty()
                    ? !isStrict
                            || isComputed(known)
                            || isComputed(term)
                            || formsOf(term).contains(known)
                    : made.get(0).functor() == made.get(1).functor();
            return mayBeEqual ? List.of(values) : List.of();
        } else if (Formulas.isVariable(pattern)) {
            Map<Term<?>, Term<?>> more = new HashMap<>(values);
            more.put(pattern, term);
            return List.of(more);
        }
        List<Map<Term<?>, Term<?>>> matches = new ArrayList<>();
        if (Formulas.headOf(pattern) == Prelude.SUCC
                || (Formulas.headOf(pattern) instanceof Op op && op.intrinsic == Intrinsic.ADD)) {
            List<Term<?>> parts = new ArrayList<>(Formulas.argumentsOf(pattern));
            parts.add(Formulas.typed(Prelude.NAT_SORT, Numeral.unbounded(1)));
            int side = isKnown(parts.get(0), values) ? 1 : 0;
            if (isKnown(parts.get(1 - side), values)) {
                return match(
                        parts.get(side),
                        Subtraction.of(term, Formulas.substitute(parts.get(1 - side), values)),
                        values,
                        isStrict);
            }
        }
        for (Term<?> form : formsOf(term)) {
            if (HornClause.areAlike(pattern, form)) {
                matches.addAll(arguments(pattern, form, List.of(values), isStrict));
            }
        }
        // The other arguments, or the premises, may yet give an operation's arguments.
        return matches.isEmpty() && isComputed(pattern) ? List.of(values) : matches;
    }

    private static boolean isComputed(Term<?> term) {
        return Formulas.headOf(term) != null && Formulas.asGenerated(term) == null;
    }
}
