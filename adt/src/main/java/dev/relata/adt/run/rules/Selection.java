package dev.relata.adt.run.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * One case of a {@code match} or {@code let} whose body needs a search.
 *
 * @param condition that this case is the one that applies, and what its variables then are; it needs no search
 */
record Selection(Term<?> condition, Term<?> body) {
    static int casesIn(Term<?> match) {
        return ((Op) requireNonNull(Formulas.headOf(match))).formulas.get().size();
    }

    /** The function makes a variable of a sort. */
    static Selection of(Term<?> match, int index, UnaryOperator<Term<?>> newVariable) {
        Lifted cases = requireNonNull(Lifted.behind(requireNonNull(Formulas.headOf(match))));
        List<Term<?>> arguments = Formulas.argumentsOf(match);
        TypedEquation chosen = cases.op.formulas.get().get(index);
        List<Term<?>> patterns = Formulas.argumentsOf(chosen.left());
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        cases.op.declaration.matchSorts(match, meanings);
        for (int i = 0; i < cases.captured; i++) {
            meanings.put(patterns.get(i), arguments.get(i));
        }
        List<Term<?>> own = Quantification.freeIn(chosen.left());
        own.removeIf(meanings::containsKey);
        for (Term<?> variable : own) {
            meanings.put(variable, newVariable.apply(Formulas.substituteSort(Formulas.sortOf(variable), meanings)));
        }
        boolean onlyNames = index == 0
                && !chosen.hasGuard()
                && patterns.subList(cases.captured, patterns.size()).equals(own);
        List<Term<?>> conditions = new ArrayList<>();
        for (int i = cases.captured; i < patterns.size() && onlyNames; i++) {
            conditions.add(Formulas.equal(requireNonNull(meanings.get(patterns.get(i))), arguments.get(i)));
        }
        return new Selection(
                onlyNames ? Formulas.and(conditions) : selecting(cases, index, own, arguments, meanings),
                Formulas.substitute(chosen.right(), meanings));
    }

    /** Runs the same cases with other bodies: the chosen one gives {@code some} of its variables, and any other {@code none}. */
    private static Term<?> selecting(
            Lifted cases, int index, List<Term<?>> own, List<Term<?>> arguments, Map<Term<?>, Term<?>> meanings) {
        Term<?> variables = Formulas.TRUE;
        for (Term<?> variable : own) {
            variables = pair(variable, variables);
        }
        List<Generator> options = Prelude.OPTION.generators.get();
        Term<?> sort = Prelude.OPTION.apply(Formulas.sortOf(variables));
        Term<?> found = Formulas.apply(sort, options.get(1).cell(), List.of(variables));
        List<Integer> needed = placesNeeded(cases, arguments);
        List<Lifted.Clause> clauses = new ArrayList<>();
        for (TypedEquation each : cases.op.formulas.get()) {
            Term<?> outcome = clauses.size() == index
                    ? found
                    : Formulas.apply(sort, options.get(0).cell(), List.of());
            clauses.add(new Lifted.Clause(at(needed, Formulas.argumentsOf(each.left())), each.guard(), outcome));
        }
        Op selector = Lifted.of(cases.captured - arguments.size() + needed.size(), clauses).op;
        Term<?> expected = Formulas.substitute(found, meanings);
        return Formulas.equal(Formulas.apply(Formulas.sortOf(expected), selector, at(needed, arguments)), expected);
    }

    /** The choice must not wait for a variable that only the bodies capture. */
    private static List<Integer> placesNeeded(Lifted cases, List<Term<?>> arguments) {
        List<Integer> needed = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            int place = i;
            if (i >= cases.captured
                    || !Formulas.isVariable(arguments.get(i))
                    || cases.op.formulas.get().stream()
                            .anyMatch(each -> Formulas.namesIn(each.guard())
                                    .contains(Formulas.argumentsOf(each.left()).get(place)))) {
                needed.add(i);
            }
        }
        return needed;
    }

    private static List<Term<?>> at(List<Integer> places, List<Term<?>> all) {
        return places.stream().<Term<?>>map(all::get).toList();
    }

    private static Term<?> pair(Term<?> first, Term<?> second) {
        Position nowhere = Position.of("match");
        return Formulas.apply(
                Tuples.sortOf(List.of(Formulas.sortOf(first), Formulas.sortOf(second)), nowhere),
                Tuples.generator(2, nowhere).functor,
                List.of(first, second));
    }
}
