package dev.relata.adt.run.narrow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.core.Goals;
import dev.relata.core.Relation2;
import dev.relata.core.Relations;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The goal of a condition with {@code exists} in it. Where a witness is wanted it is one more unknown, and a table around
 * the whole gives each answer once. Where there must be none, the search for one waits until the other unknowns have values.
 */
public final class QuantifiedQuery {

    /** The unknown for each variable of the formulas. */
    private final Map<Term<?>, Var<?>> unknowns = new HashMap<>();

    private QuantifiedQuery() {}

    /** Whether quantifiers can stand among the operands of this head. */
    public static boolean isConnective(@Nullable Functor head) {
        return head == Prelude.NOT || head == Prelude.EQUAL || (head instanceof Op op && op.isLazy());
    }

    /** The goal that the arguments are values for the formula's variables, on which it has the result. Witnesses may have any size. */
    public static Goal of(
            Term<?> formula, List<Term<?>> variables, List<Term<?>> arguments, Term<?> result, long sizeBound) {
        Relation2<Object, Object> holds = Relations.tabled("exists", (self, tuple, truth) -> {
            QuantifiedQuery query = new QuantifiedQuery();
            List<Var<?>> own = variables.stream().<Var<?>>map(query::declare).toList();
            List<Goal> goals = new ArrayList<>(List.of(Goals.unify(tuple, Terms.list(own))));
            List<Instance> sorts = variables.stream()
                    .map(each -> Instance.of(Formulas.sortOf(each)))
                    .toList();
            goals.add(Narrowing.evaluates(
                    Op.of(own, Natives.TRUE, null), List.copyOf(own), sorts, Natives.TRUE, sizeBound));
            goals.add(Goals.any(
                    Goals.all(Goals.unify(truth, true), query.has(formula, true)),
                    Goals.all(Goals.unify(truth, false), query.has(formula, false))));
            return new Form.Fresh(own, Goals.all(goals));
        });
        return Goals.fresh((tuple, truth) ->
                Goals.all(gathering(arguments, tuple), Goals.unify(truth, result), holds.of(tuple, truth)));
    }

    /** The goal that the tuple lists the arguments. It is a primitive so that a Java list among them can be converted. */
    private static Goal gathering(List<Term<?>> arguments, Term<?> tuple) {
        List<Term<?>> terms = new ArrayList<>(arguments);
        terms.add(tuple);
        int count = arguments.size();
        return new Form.Primitive(
                (machine, values) -> machine.store.unify(
                        values[count], Terms.list(List.of(values).subList(0, count))),
                terms);
    }

    private Var<?> declare(Term<?> variable) {
        return unknowns.computeIfAbsent(variable, unused -> Var.named(variable.toString()));
    }

    /** The two ways of a connective exclude each other, as its evaluation skips what it does not need. */
    private Goal has(Term<?> formula, boolean truth) {
        Functor head = Formulas.headOf(formula);
        List<Term<?>> parts = Formulas.argumentsOf(formula);
        if (!Quantification.occurIn(formula)) {
            return evaluates(formula, truth);
        } else if (head == Quantification.EXISTS) {
            return truth ? witnessed(formula) : Goals.not(witnessed(formula));
        } else if (head == Prelude.NOT) {
            return has(parts.get(0), !truth);
        }
        Term<?> second = parts.get(1);
        Term<?> ifTrue = head == Prelude.OR ? Formulas.TRUE : second;
        Term<?> ifFalse = head == Prelude.AND
                ? Formulas.FALSE
                : head == Prelude.IMPLIES
                        ? Formulas.TRUE
                        : head == Prelude.EQUAL ? Formulas.not(second) : parts.get(parts.size() - 1);
        return Goals.any(branch(parts.get(0), true, ifTrue, truth), branch(parts.get(0), false, ifFalse, truth));
    }

    private Goal branch(Term<?> condition, boolean holds, Term<?> outcome, boolean truth) {
        return outcome.equals(truth ? Formulas.FALSE : Formulas.TRUE)
                ? Goals.fail()
                : Goals.all(has(condition, holds), has(outcome, truth));
    }

    private Goal witnessed(Term<?> quantified) {
        Term<?> witness = Formulas.variable("witness#" + unknowns.size(), Quantification.rangeOf(quantified));
        Var<?> unknown = declare(witness);
        Term<?> body =
                requireNonNull(Closure.valueAt(Formulas.argumentsOf(quantified).get(0), witness));
        // An inner negation waits for the witness, so something must give it values even if nothing else mentions it.
        Goal ranges =
                Quantification.occurIn(body) ? evaluates(Formulas.equal(witness, witness), true) : Goals.succeed();
        return new Form.Fresh(List.of(unknown), Goals.all(ranges, has(body, true)));
    }

    private Goal evaluates(Term<?> formula, boolean truth) {
        List<Term<?>> variables =
                Formulas.namesIn(formula).stream().filter(Formulas::isVariable).toList();
        List<Var<?>> own = variables.stream().<Var<?>>map(this::declare).toList();
        List<Instance> sorts = variables.stream()
                .map(each -> Instance.of(Formulas.sortOf(each)))
                .toList();
        Op op = Op.of(own, Formulas.erase(formula, this::declare), null);
        return Narrowing.evaluates(op, List.copyOf(own), sorts, Natives.truth(truth), Narrowing.ANY_SIZE);
    }
}
