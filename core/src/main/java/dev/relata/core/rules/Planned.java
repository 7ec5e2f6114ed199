package dev.relata.core.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Forms;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;

/** A goal that runs as the one rule of a relation without a name, on its free variables. In a rule it is just its parts. */
public final class Planned implements Goal {
    final Goal goal;
    private final Premise.Call call;

    public Planned(Goal goal) {
        this(goal, Forms.freeVariables(goal));
    }

    private Planned(Goal goal, List<Var<?>> variables) {
        this.goal = goal;
        List<Term<?>> arguments = List.copyOf(variables);
        RuleSet rules = new RuleSet("", arguments.size(), RuleSet.Keep.ALL, RuleReader.read("", arguments, goal));
        this.call = new Premise.Call(new Definition("", variables, self -> rules.goalOver(variables)), arguments);
    }

    /** The goal itself, if it is planned already. */
    public static Planned of(Goal goal) {
        return RuleReader.unwrap(goal) instanceof Planned planned ? planned : new Planned(goal);
    }

    /** The call of that relation. Its arguments are variables. */
    public Premise.Call call() {
        return call;
    }

    /** That relation's rules. */
    public RuleSet rules() {
        return requireNonNull(call.rules());
    }

    @Override
    public Goal definition() {
        return call.goal();
    }
}
