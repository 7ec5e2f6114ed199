package dev.relata.proofs.trusted;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * One way in which a rule derives a call: for all values of the variables, the premises imply the conclusion. A rule has
 * several if it chooses among relations, as with {@code or}.
 *
 * @param number its place among all the clauses of its relation, from 1
 * @param rule the name of the rule that it comes from
 * @param variables the rule's own, and then those that its premises bind
 */
public record HornClause(int number, String rule, List<Term<?>> variables, List<Term<?>> premises, Term<?> conclusion) {
    /** Those of a relation, in the order of its rules; none if there would be too many. */
    public static List<HornClause> of(Op relation) {
        return Flattening.of(relation).clauses;
    }

    /** Those of a well-sorted call's relation, at the sorts of that call. */
    public static List<HornClause> at(Term<?> call) {
        Op relation = (Op) requireNonNull(Formulas.headOf(call));
        Map<Term<?>, Term<?>> sorts = new HashMap<>();
        relation.declaration.matchSorts(call, sorts);
        return sorts.isEmpty()
                ? of(relation)
                : of(relation).stream().map(clause -> clause.with(sorts)).toList();
    }

    /** Whether a formula is the call of a relation. */
    public static boolean isCall(Term<?> formula) {
        return RelationDefinition.of(Formulas.headOf(formula)) != null;
    }

    /** Whether two calls are of one relation, at the same sorts. */
    public static boolean areAlike(Term<?> call, Term<?> other) {
        return Formulas.headOf(call) == Formulas.headOf(other)
                && sortsOf(Formulas.argumentsOf(call)).equals(sortsOf(Formulas.argumentsOf(other)));
    }

    public static List<Term<?>> sortsOf(List<Term<?>> expressions) {
        return expressions.stream().<Term<?>>map(Formulas::sortOf).toList();
    }

    /** The equations between the arguments of two calls that are alike. */
    public static List<Term<?>> equations(Term<?> first, Term<?> second) {
        List<Term<?>> own = Formulas.argumentsOf(first);
        return IntStream.range(0, own.size())
                .<Term<?>>mapToObj(i ->
                        Formulas.equal(own.get(i), Formulas.argumentsOf(second).get(i)))
                .toList();
    }

    /** A variable of the sort of each model, named by the stem and its index. */
    public static List<Term<?>> variablesLike(List<Term<?>> models, String stem) {
        return IntStream.range(0, models.size())
                .<Term<?>>mapToObj(i -> Formulas.variable(stem + i, Formulas.sortOf(models.get(i))))
                .toList();
    }

    /** Pairs each variable with the value in its place. */
    public static Map<Term<?>, Term<?>> pairs(List<Term<?>> variables, List<Term<?>> values) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        for (int i = 0; i < variables.size(); i++) {
            meanings.put(variables.get(i), values.get(i));
        }
        return meanings;
    }

    /** With values, of the same sorts, in place of its variables. */
    public HornClause instance(List<Term<?>> values) {
        return with(pairs(variables, values));
    }

    private HornClause with(Map<Term<?>, Term<?>> meanings) {
        UnaryOperator<Term<?>> put = part -> Formulas.substitute(part, meanings);
        return new HornClause(
                number,
                rule,
                variables.stream().map(put).toList(),
                premises.stream().map(put).toList(),
                put.apply(conclusion));
    }

    /** The first premise implies that the second implies ... the conclusion. */
    public Term<?> formula() {
        return Formulas.implies(premises, conclusion);
    }
}
