package dev.relata.adt.run.rules;

import dev.relata.adt.jvm.ListForms;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.theory.BinderNames;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.Goals;
import dev.relata.core.Rules;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The goal of an expression with relations, comprehensions or {@code exists} in it. It is planned as a rule's premises are.
 * Its unknowns get their values inside that plan, so each answer comes once, however many derivations and witnesses it has.
 */
public final class QuantifiedQuery {
    private QuantifiedQuery() {}

    /**
     * The goal that the formula has the result.
     *
     * @param unknowns the term for each of some variables, which must become a value of its sort
     * @param constants the value of each other variable
     * @param sizeBound the most generators in any one unknown; witnesses may have any size
     */
    public static Goal of(
            Term<?> formula,
            BinderNames binders,
            Map<Term<?>, Term<?>> unknowns,
            Map<Term<?>, Term<?>> constants,
            Term<?> result,
            long sizeBound) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>(constants);
        List<Term<?>> given = List.copyOf(unknowns.values());
        List<Var<?>> converted = new ArrayList<>();
        List<Term<?>> own = new ArrayList<>();
        List<Instance> sorts = new ArrayList<>();
        unknowns.forEach((variable, term) -> {
            Term<?> sort = Formulas.sortOf(variable);
            Term<?> meaning = term;
            if (ListForms.hasListForm(sort)) {
                converted.add(Var.named(term.toString(3, 12)));
                meaning = converted.get(converted.size() - 1);
            }
            meanings.put(variable, meaning);
            own.add(meaning);
            sorts.add(Instance.of(sort));
        });
        List<Goal> goals = new ArrayList<>();
        if (!converted.isEmpty()) {
            goals.add(ListForms.accepting(given, sorts, gathering(given, Terms.list(own))));
        }
        if (!own.isEmpty()) {
            goals.add(Narrowing.members(own, sorts, sizeBound));
        }
        PremiseWriter body =
                new PremiseWriter(new Computations(meanings, binders), CoreRelations::of, constants.keySet());
        body.equate(formula, result);
        RelationDefinition called = RelationDefinition.of(Formulas.headOf(formula));
        if (goals.isEmpty()
                && called != null
                && !CoreRelations.isFromJava(called)
                && body.premises().size() == 1
                && body.premises().get(0) instanceof Form.Call call) {
            // A call on values needs no plan, and as it is it can stand for a row.
            return call;
        }
        goals.add(body.goal());
        return Rules.planned(new Form.Fresh(converted, Goals.all(goals)));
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
}
