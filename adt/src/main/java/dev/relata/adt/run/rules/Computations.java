package dev.relata.adt.run.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.run.evaluate.Evaluator;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.theory.BinderNames;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.CollectionCell;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.analysis.CallGraph;
import dev.relata.core.budget.Meter;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Sentence;
import dev.relata.core.search.Budget;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns the formulas of one rule or query that need no search into patterns and computations. */
final class Computations {
    /** What a formula has in it; each kind allows for those before it. */
    private enum Content {
        GENERATORS,
        CALLS_OR_VARIABLES,
        SEARCH
    }

    /** The term for each variable of the formulas. */
    private final Map<Term<?>, Term<?>> meanings;

    private final Map<Term<?>, Content> contents = new IdentityHashMap<>();

    final BinderNames binders;

    Computations(Map<Term<?>, Term<?>> meanings, BinderNames binders) {
        this.meanings = meanings;
        this.binders = binders;
    }

    /** A formula as its author would read it, over the terms that its variables stand for. */
    Term<?> asWritten(Term<?> formula) {
        return binders.asWritten(formula, this::meaningOf);
    }

    /** A new variable of the formulas, which stands for a term. */
    Term<?> variableFor(Term<?> term, Term<?> sort) {
        Term<?> variable = Formulas.variable("made#" + meanings.size(), sort);
        meanings.put(variable, term);
        return variable;
    }

    private Term<?> meaningOf(Term<?> variable) {
        return requireNonNull(meanings.get(variable));
    }

    static boolean needsSearch(Functor head) {
        return Quantification.quantifies(head) || RelationDefinition.isRelational(head);
    }

    /** Only a prover's formula can be such; those of queries and rules are checked when they are read. */
    static UnsupportedGoalException cannotRun(Term<?> formula) {
        return new UnsupportedGoalException("no search can give a value to " + formula.toString(6, 40));
    }

    private Content contentOf(Term<?> formula) {
        Content known = contents.get(formula);
        return known != null
                ? known
                : new Fold<Term<?>, Content>() {
                    @Override
                    protected List<Term<?>> children(Term<?> node) {
                        return contents.containsKey(node) ? List.of() : Formulas.argumentsOf(node);
                    }

                    @Override
                    protected Content combine(Term<?> node, List<Content> parts) {
                        parts.add(contents.containsKey(node) ? contents.get(node) : ownContent(node));
                        contents.put(node, Collections.max(parts));
                        return Collections.max(parts);
                    }
                }.over(formula);
    }

    /** A sequence's generator counts as a call, since it may be undefined. */
    private static Content ownContent(Term<?> node) {
        Functor head = Formulas.headOf(node);
        if (head != null && needsSearch(head)) {
            return Content.SEARCH;
        }
        boolean isCall = head instanceof Op op
                && (!op.declaration.isGenerator || Types.dataOf(op.declaration.result) == Prelude.SEQUENCE);
        return isCall || Formulas.isVariable(node) ? Content.CALLS_OR_VARIABLES : Content.GENERATORS;
    }

    /** Whether it needs no search. */
    boolean isPlain(Term<?> formula) {
        return contentOf(formula) != Content.SEARCH;
    }

    boolean isValueOrVariable(Term<?> formula) {
        return Formulas.isVariable(formula) || contentOf(formula) == Content.GENERATORS;
    }

    /** Whether its outermost node can be matched by unification. */
    boolean isPattern(Term<?> formula) {
        return !(Formulas.headOf(formula) instanceof Op) || contentOf(formula) == Content.GENERATORS;
    }

    /** The formula as a term. The function gives the term for each outermost part that is no pattern. */
    Term<?> patternOf(Term<?> formula, UnaryOperator<Term<?>> computed) {
        return lowered(formula, this::meaningOf, computed);
    }

    /** Without a function for them, calls stay calls. */
    private Term<?> lowered(
            Term<?> formula, UnaryOperator<Term<?>> variables, @Nullable UnaryOperator<Term<?>> computed) {
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return computed == null || isPattern(node) ? Formulas.argumentsOf(node) : List.of();
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> parts) {
                Functor head = Formulas.headOf(node);
                Term<?>[] arguments = parts.toArray(new Term<?>[0]);
                if (head != null && needsSearch(head) && (computed == null || head instanceof Closure)) {
                    throw cannotRun(node);
                } else if (head == null) {
                    return Formulas.isVariable(node) ? variables.apply(node) : Formulas.nodeOf(node);
                } else if (head instanceof Op generator && isPattern(node)) {
                    return Evaluator.call(generator, arguments, new Meter(Budget.unlimited(), false), null);
                }
                return computed == null || isPattern(node) ? head.apply(arguments) : computed.apply(node);
            }
        }.over(formula);
    }

    /** The goal that a formula which needs no search has a result. */
    Computation of(Term<?> formula, Term<?> result) {
        List<Term<?>> variables = Quantification.freeIn(formula);
        Map<Term<?>, Var<?>> parameters = new LinkedHashMap<>();
        variables.forEach(variable -> parameters.put(variable, Var.named(variable.toString())));
        List<Instance> sorts = sortsOf(variables);
        Term<?> expression = lowered(formula, variable -> requireNonNull(parameters.get(variable)), null);
        Op op = Op.of(List.copyOf(parameters.values()), expression, null);
        // Whether a call of a function ends depends on the function, which narrowing looks at.
        boolean ends = CallGraph.recursionOf(op).terminates()
                && sorts.stream().noneMatch(sort -> Types.holdsFunctions(sort.type));
        return new Computation(
                meaningsOf(variables),
                result,
                ends ? GroundEvaluation.of(op) : null,
                Offset.before(Narrowing.computing(op, sorts), expression, Formulas.sortOf(formula)),
                lowered(formula, this::meaningOf, null));
    }

    /** The goal that gives variables values at the end of a search: all that are unknown, or only those that need one. */
    Computation valuesFor(List<Term<?>> variables, boolean isForAll) {
        List<Term<?>> inputs = meaningsOf(variables);
        return new Computation(
                inputs,
                Natives.TRUE,
                (machine, values) -> Natives.TRUE,
                Narrowing.leavingOpen(sortsOf(variables), isForAll),
                Natives.TRUE);
    }

    private List<Term<?>> meaningsOf(List<Term<?>> variables) {
        return variables.stream().<Term<?>>map(this::meaningOf).toList();
    }

    private static List<Instance> sortsOf(List<Term<?>> variables) {
        return variables.stream()
                .map(each -> Instance.of(Formulas.sortOf(each)))
                .toList();
    }

    /** The goal that the result is the set or multiset of a list's elements. An aggregate gives that list, all at once. */
    static Computation collecting(Var<?> list, DataType kind, Term<?> result) {
        Action collect = (machine, terms) ->
                machine.store.unify(terms[1], CollectionCell.collect(kind, Terms.elements(Cell.resolve(terms[0]))));
        return new Computation(
                List.of(list),
                result,
                (machine, values) -> CollectionCell.collect(kind, Terms.elements(values[0])),
                (machine, terms) -> machine.delay(terms[0], collect, terms),
                Sentence.of(list));
    }
}
