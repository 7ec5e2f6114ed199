package dev.relata.core.rules;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Machine;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;

/** A relation's rules as plain goals, with their premises in the order of one {@link Plan}, for a search that runs them in its own way. */
public final class OrderedRules {
    /** The variables for the relation's arguments. */
    public final List<Var<?>> parameters;

    private final Plan plan;
    private final Plans plans;
    private final Mode mode;

    /** One rule: for some values of its variables, the goals that match its conclusion, and then its premises. */
    public record Listing(String name, List<Var<?>> variables, List<Goal> matching, List<Goal> premises) {}

    OrderedRules(Plan plan, Plans plans, Mode mode) {
        this.plan = plan;
        this.plans = plans;
        this.mode = mode;
        this.parameters = RuleWriter.variables(plans.relation.arity());
    }

    /** Those for a call, in whose array each ground argument is replaced by its value. Calls that are alike get the same object. */
    public static OrderedRules of(RuleSet relation, Machine machine, Term<?>[] arguments) {
        Plans plans = relation.plansIn(machine);
        return plans.planFor(plans.modeOf(arguments, machine.store.meter())).ordered;
    }

    /** Whether all the arguments are ground. */
    public boolean isTest() {
        return Mode.covers(mode.ground(), parameters.size());
    }

    /** Whether the recursion follows an argument whose shape is known, and so ends. */
    public boolean isDescending() {
        return mode.rigid() != 0;
    }

    public List<Listing> rules() {
        RuleWriter writer = new RuleWriter(plans, mode, parameters);
        List<Listing> listed = new ArrayList<>();
        for (RuleForm rule : plans.relation.rules()) {
            List<Goal> premises = new ArrayList<>();
            for (Agenda.Turn turn : plan.agendaOf(rule, call -> false).turns) {
                premises.add(
                        turn.premise() instanceof Premise.Call call
                                ? call.goal()
                                : turn.premise() instanceof Premise.Computed computed
                                        ? computed.computation()
                                        : RuleWriter.condition(turn));
            }
            listed.add(new Listing(rule.name(), rule.variables(), writer.matching(rule), premises));
        }
        return listed;
    }
}
