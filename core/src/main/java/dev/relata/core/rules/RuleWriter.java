package dev.relata.core.rules;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Forms;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a rule as the goal that one would write by hand: match the conclusion, and then run the premises in their turns. */
final class RuleWriter {
    private static final Action BIND = (machine, terms) -> {
        machine.store.bind((Cell) terms[0], terms[1]);
        return true;
    };

    private final Plans plans;
    private final Mode mode;
    private final List<Var<?>> parameters;

    /** The parameters stand for the relation's arguments. */
    RuleWriter(Plans plans, Mode mode, List<Var<?>> parameters) {
        this.plans = plans;
        this.mode = mode;
        this.parameters = parameters;
    }

    static List<Var<?>> variables(int count) {
        List<Var<?>> variables = new ArrayList<>();
        while (variables.size() < count) {
            variables.add(Var.named("p" + variables.size()));
        }
        return variables;
    }

    static Goal anyOf(List<Goal> clauses) {
        return clauses.isEmpty() ? Forms.FAIL : clauses.size() == 1 ? clauses.get(0) : new Form.Disjunction(clauses);
    }

    /** The goal that the rule gives an answer, and if there is a variable for it, a derivation. */
    Goal searching(RuleForm rule, Agenda agenda, @Nullable Var<?> derivation) {
        List<Premise.Call> calls = rule.calls();
        List<Var<?>> steps = variables(derivation == null ? 0 : calls.size());
        List<Goal> goals = matching(rule);
        if (derivation != null) {
            goals.add(concluding(rule, derivation, steps));
        }
        for (Agenda.Turn turn : agenda.turns) {
            goals.add(
                    turn.premise() instanceof Premise.Call call
                            ? call(call, turn, derivation == null ? null : steps.get(placeOf(call, calls)))
                            : condition(turn));
        }
        return over(rule, steps, goals);
    }

    /** By identity, since a rule may have the same premise twice. */
    static int placeOf(Premise.Call call, List<Premise.Call> calls) {
        int place = 0;
        while (calls.get(place) != call) {
            place++;
        }
        return place;
    }

    /** Unifies the arguments with the conclusion: the ground ones first, so that a rule that does not fit builds nothing. */
    List<Goal> matching(RuleForm rule) {
        List<Goal> goals = new ArrayList<>();
        List<Goal> outputs = new ArrayList<>();
        for (int i = 0; i < parameters.size(); i++) {
            (Mode.has(mode.ground() | mode.rigid(), i) ? goals : outputs)
                    .add(new Form.Unify(parameters.get(i), rule.conclusion().get(i)));
        }
        goals.addAll(outputs);
        return goals;
    }

    /** The variable for a derivation is always new and no part of the arguments, so it needs no search through them. */
    Goal concluding(RuleForm rule, Var<?> derivation, List<Var<?>> steps) {
        Term<?> step = Steps.of(Steps.judgement(plans.relation.name(), parameters), Steps.named(rule.name(), steps));
        return new Form.Primitive(BIND, List.of(derivation, step));
    }

    static Goal over(RuleForm rule, List<Var<?>> others, List<Goal> goals) {
        List<Var<?>> variables = new ArrayList<>(rule.variables());
        variables.addAll(others);
        return new Form.Fresh(variables, new Form.Conjunction(goals));
    }

    Goal call(Premise.Call call, Agenda.Turn turn, @Nullable Var<?> step) {
        RuleSet callee = call.rules();
        if (callee == null) {
            // Bound after the call, the step is ground from the start if the row is.
            return step == null
                    ? call.goal()
                    : new Form.Conjunction(List.of(call.goal(), new Form.Unify(step, Steps.leaf(call))));
        }
        List<Term<?>> terms = new ArrayList<>(call.arguments());
        if (step != null) {
            terms.add(step);
        }
        Site site = plans.relation.group().holds(call) ? Site.RECURSIVE : Site.ABOVE;
        Plans theirs = plans.plansOf(callee);
        Plan plan = theirs.planFor(turn.mode());
        // An argument of which a part is known may turn out to be ground, and then another plan is better.
        boolean isModeFinal = turn.mode().partial() == 0 || plan.traits.isFunctional() || site == Site.RECURSIVE;
        boolean isCounted =
                theirs.dispatch.meetsEarlierCalls(turn.mode()) && (site != Site.RECURSIVE || mode.rigid() == 0);
        if (isModeFinal && plan.runsInPlace(site) && !isCounted) {
            return new Form.Call(plan.definition(step != null), terms);
        }
        Goal goal = new Form.Native(theirs.dispatch.entrance(turn.mode(), site, step != null), terms);
        // A test needs one answer. In tables of its own, whatever else it has started is dropped with it.
        return site == Site.ABOVE && turn.open().isEmpty() && !plan.traits.isClosed()
                ? new Form.Conditional(goal, true, Forms.SUCCEED, Forms.FAIL)
                : goal;
    }

    private static boolean hasShape(Term<?> result) {
        return !(result instanceof Var || result instanceof Numeral || Knowledge.isTruthValue(result));
    }

    /** The goal of a premise that is no call. */
    static Goal condition(Agenda.Turn turn) {
        Premise premise = turn.premise();
        if (premise instanceof Premise.Negation negation) {
            Goal test = new Form.Conditional(negation.denied().goal(), true, Forms.FAIL, Forms.SUCCEED);
            return new Form.Delayed(Terms.list(premise.variables()), Form.Until.GROUND_FOR_NEGATION, test);
        } else if (premise instanceof Premise.Aggregation aggregation) {
            return aggregation.aggregate();
        } else if (premise instanceof Premise.Computed computed) {
            return turn.mustFinish() ? finishing(computed) : computed.computation();
        }
        return ((Premise.Condition) premise).goal();
    }

    /**
     * Finds each solution of a computation whose result has a shape before going on, as a guard's condition meets its own obligations. Arithmetic
     * needs none of that, since a table keeps the bounds that it finds.
     */
    private static Goal finishing(Premise.Computed computed) {
        Computation computation = computed.computation();
        List<Var<?>> variables = computed.variables();
        Definition posted = new Definition("", variables, self -> computation);
        Definition solved = new Definition(
                "", variables, self -> new Form.Conditional(computation, false, Forms.SUCCEED, Forms.FAIL));
        List<Term<?>> terms = new ArrayList<>(variables);
        terms.add(computation.result());
        return new Form.Native(
                (machine, values) -> machine.call(
                        hasShape(Cell.deref(values[variables.size()])) ? solved : posted,
                        Arrays.copyOf(values, variables.size())),
                terms);
    }
}
