package dev.relata.proofs.smt.facts;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** That a term is built by one of the generators of its sort. */
final class Dissection implements Alternatives {
    /** The term's equation with each generator's pattern. */
    final List<Term<?>> equations = new ArrayList<>();

    private final Term<?> subject;
    private final List<List<Term<?>>> variables = new ArrayList<>();

    /** No other variable's name starts with the stem. */
    Dissection(Term<?> subject, String stem) {
        this.subject = subject;
        Term<?> sort = Formulas.sortOf(subject);
        for (Generator generator : requireNonNull(Types.dataOf(sort)).generators.get()) {
            List<Term<?>> fields = new ArrayList<>();
            generator
                    .fields(sort)
                    .forEach(field ->
                            fields.add(Formulas.variable(stem + variables.size() + "." + fields.size(), field)));
            variables.add(fields);
            equations.add(Formulas.equal(subject, Formulas.apply(sort, generator.declaration().functor, fields)));
        }
    }

    @Override
    public Term<?> formula() {
        return Formulas.or(equations);
    }

    @Override
    public Term<?> eliminated(Term<?> goal, Term<?> derivation) {
        Term<?> conditional = Inference.DISCHARGE.of(formula(), derivation);
        return Inference.CASES.of(
                subject,
                goal,
                variables.stream()
                        .map(fields -> fields.stream().map(Formulas::nodeOf).toList())
                        .toList(),
                equations.stream()
                        .map(equation -> Inference.MP.of(
                                conditional,
                                Inversion.tautology(Map.of(equation, Inference.ASSUME.of(equation)), formula())))
                        .toList());
    }
}
