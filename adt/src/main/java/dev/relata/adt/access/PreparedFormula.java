package dev.relata.adt.access;

import dev.relata.adt.run.narrow.InputLabelling;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.run.rules.QuantifiedQuery;
import dev.relata.adt.theory.BinderNames;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Lazy;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Goals;
import dev.relata.core.Queries;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.search.Strategy;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A formula that is evaluated or solved many times, for other values of its variables each time. Belongs to one thread. */
public final class PreparedFormula {
    /** Computes it from the values of the variables. That is undefined where it meets a relation or a quantifier. */
    public final Op op;

    /** Whether it has a relation or a quantifier. */
    public final boolean needsSearch;

    private final Map<Term<?>, Term<?>> unknowns = new LinkedHashMap<>();
    private final List<Var<?>> parameters = new ArrayList<>();
    private final List<Instance> sorts = new ArrayList<>();
    private final Lazy<Definition> relation;

    /** The variables include all of the formula's, and their sorts have no parameters. */
    public PreparedFormula(Term<?> formula, List<Term<?>> variables) {
        this.relation = Lazy.of(() -> asRelation(formula));
        for (Term<?> variable : variables) {
            parameters.add(Var.named(variable.toString()));
            unknowns.put(variable, parameters.get(parameters.size() - 1));
            sorts.add(Instance.of(Formulas.sortOf(variable)));
        }
        this.op = Op.of(parameters, Formulas.erase(formula, unknowns::get), null);
        this.needsSearch = RelationDefinition.occurIn(formula) || Quantification.occurIn(formula);
    }

    /** An unknown for each variable. */
    public List<Term<?>> unknowns() {
        return List.copyOf(parameters);
    }

    /**
     * The ways to fill in the unknowns of some values so that it is true.
     *
     * @throws UnsupportedGoalException here or during the search, if no search can run it
     */
    public Answers<List<Term<?>>> solve(List<Term<?>> partial) {
        Goal goal = needsSearch ? relation.get().call(partial.toArray(new Term<?>[0])) : evaluates(partial);
        return Queries.solve(Terms.list(partial).variables(), goal).map(answer -> {
            List<Term<?>> filled = new ArrayList<>();
            partial.forEach(value -> filled.add(value.substitute(answer::term)));
            return filled;
        });
    }

    /**
     * Some solutions of one that needs no search, by an {@link InputLabelling} in an order that the seed decides.
     *
     * @param greatest the bound on the numbers that it tries
     * @param depth the bound on how deeply a sort's values lie in each other
     */
    public Answers<List<Term<?>>> label(int greatest, int depth, long seed) {
        Goal goal = Goals.all(evaluates(unknowns()), InputLabelling.of(unknowns(), sorts, greatest, depth, seed));
        return Queries.solve(parameters, goal).search(Strategy.DEPTH_FIRST).map(Answer::terms);
    }

    private Goal evaluates(List<Term<?>> arguments) {
        return Narrowing.evaluates(op, arguments, sorts, Natives.TRUE, Narrowing.ANY_SIZE);
    }

    /** As a relation it is planned and compiled only once for each pattern of unknowns. */
    private Definition asRelation(Term<?> formula) {
        Goal goal =
                QuantifiedQuery.of(formula, new BinderNames(), unknowns, Map.of(), Natives.TRUE, Narrowing.ANY_SIZE);
        return new Definition("", parameters, self -> goal);
    }
}
