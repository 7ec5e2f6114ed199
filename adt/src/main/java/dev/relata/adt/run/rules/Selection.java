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

    /**
     * The condition runs the same cases with other bodies: this one gives {@code some} of its variables, and any other
     * {@code none}.
     *
     * @param newVariable makes a variable of a sort
     */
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
        Term<?> variables = Formulas.TRUE;
        for (Term<?> variable : Quantification.freeIn(chosen.left())) {
            if (!meanings.containsKey(variable)) {
                meanings.put(variable, newVariable.apply(Formulas.substituteSort(Formulas.sortOf(variable), meanings)));
                variables = pair(variable, variables);
            }
        }
        List<Generator> options = Prelude.OPTION.generators.get();
        Term<?> sort = Prelude.OPTION.apply(Formulas.sortOf(variables));
        Term<?> found = Formulas.apply(sort, options.get(1).cell(), List.of(variables));
        List<Lifted.Clause> clauses = new ArrayList<>();
        for (TypedEquation each : cases.op.formulas.get()) {
            Term<?> outcome = clauses.size() == index
                    ? found
                    : Formulas.apply(sort, options.get(0).cell(), List.of());
            clauses.add(new Lifted.Clause(Formulas.argumentsOf(each.left()), each.guard(), outcome));
        }
        Term<?> expected = Formulas.substitute(found, meanings);
        Term<?> call = Formulas.apply(Formulas.sortOf(expected), Lifted.of(cases.captured, clauses).op, arguments);
        return new Selection(Formulas.equal(call, expected), Formulas.substitute(chosen.right(), meanings));
    }

    private static Term<?> pair(Term<?> first, Term<?> second) {
        Position nowhere = Position.of("match");
        return Formulas.apply(
                Tuples.sortOf(List.of(Formulas.sortOf(first), Formulas.sortOf(second)), nowhere),
                Tuples.generator(2, nowhere).functor,
                List.of(first, second));
    }
}
