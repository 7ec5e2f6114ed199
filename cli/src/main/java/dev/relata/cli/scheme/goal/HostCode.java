package dev.relata.cli.scheme.goal;

import dev.relata.cli.scheme.eval.Held;
import dev.relata.cli.scheme.eval.SchemeClosure;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A closure that is called each time the search gets to it, with the search's own terms in what it has captured. */
final class HostCode implements Function<List<Term<?>>, Goal> {
    private final Stager stager;
    private final SchemeClosure closure;
    private final Object[] arguments;
    private final List<Var<?>> variables;

    private HostCode(Stager stager, SchemeClosure closure, Object[] arguments, List<Var<?>> variables) {
        this.stager = stager;
        this.closure = closure;
        this.arguments = arguments;
        this.variables = variables;
    }

    /** The closure gets the arguments, and then the values that the projected terms have by then. */
    static Goal goal(Stager stager, SchemeClosure closure, Object[] arguments, List<Term<?>> projected) {
        stager.noteHostCode();
        Renewal census = new Renewal(false);
        census.copy(closure, null);
        for (Object argument : arguments) {
            census.copy(argument, null);
        }
        List<Var<?>> variables = new ArrayList<>();
        for (Var<?> variable : census.replacements.keySet()) {
            if (!(variable instanceof Cell || variable instanceof Held)) {
                variables.add(variable);
            }
        }
        List<Var<?>> parameters = new ArrayList<>(variables);
        List<Term<?>> terms = new ArrayList<>(variables);
        for (Term<?> term : projected) {
            parameters.add(Var.named("projected"));
            terms.add(term);
        }
        Goal body = new Form.Dynamic(
                List.copyOf(parameters), List.of(), false, new HostCode(stager, closure, arguments, variables));
        // A branch that has used up its turn is put aside only at a call, and the code must not run before the next.
        return new Form.Call(new Definition("", parameters, unused -> body), terms);
    }

    /** What a closure in a goal gives. */
    static Object outcome(SchemeClosure closure, Object[] arguments, SchemeEvaluator evaluator) {
        evaluator.at = closure.code.position;
        Object outcome = evaluator.call(closure, arguments);
        if (arguments.length == 1 && arguments[0] == SearchState.START && outcome instanceof GoalValue) {
            throw closure.code.position.failure("this relation is used as a goal, without its argument");
        }
        return outcome;
    }

    @Override
    public Goal apply(List<Term<?>> values) {
        Renewal renewal = new Renewal(false);
        for (int i = 0; i < variables.size(); i++) {
            Term<?> value = values.get(i);
            boolean staysVariable = !(variables.get(i) instanceof Placeholder || value instanceof Var);
            renewal.replacements.put(variables.get(i), staysVariable ? new Held(value) : value);
        }
        List<Object> given = new ArrayList<>();
        for (Object argument : arguments) {
            given.add(renewal.copy(argument, null));
        }
        for (Term<?> value : values.subList(variables.size(), values.size())) {
            given.add(Held.valueOf(value));
        }
        SchemeClosure renewed = (SchemeClosure) renewal.copy(closure, null);
        return stager.stage(outcome(renewed, given.toArray(), stager.evaluator), null);
    }
}
