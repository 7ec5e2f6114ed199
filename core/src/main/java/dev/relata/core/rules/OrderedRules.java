package dev.relata.core.rules;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Cell;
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

    /** One rule: these goals hold for some values of its variables. They match its conclusion, and run its premises. */
    public record Listing(String name, List<Var<?>> variables, List<Goal> goals) {}

    OrderedRules(Plan plan, Plans plans, Mode mode) {
        this.plan = plan;
        this.plans = plans;
        this.mode = mode;
        this.parameters = RuleWriter.variables(plans.relation.arity());
    }

    /** Those for a call, in whose array each ground argument is replaced by its value. Calls that are alike get the same object. */
    public static OrderedRules of(RuleSet relation, Machine machine, Term<?>[] arguments) {
        Plans plans = relation.plansIn(machine);
        Mode mode = plans.modeOf(arguments, machine.store.meter());
        long partial = mode.partial();
        for (int i = 0; i < arguments.length; i++) {
            // A bound on size tells a draw nothing that its fuel does not.
            if (Cell.deref(arguments[i]) instanceof Cell unknown
                    && unknown.attributes().restriction() == null) {
                partial &= ~Mode.bit(i);
            }
        }
        return plans.planFor(new Mode(mode.ground(), mode.rigid(), partial)).ordered;
    }

    /** Whether all the arguments are ground. */
    public boolean isTest() {
        return Mode.covers(mode.ground(), parameters.size());
    }

    /** Whether the recursion follows an argument whose shape is known, and so ends. */
    public boolean isDescending() {
        return mode.rigid() != 0;
    }

    /** An argument of which nothing is known is built after the computations that come first, which may fail, or fill in its parts. */
    public List<Listing> rules() {
        List<Listing> listed = new ArrayList<>();
        for (RuleForm rule : plans.relation.rules()) {
            List<Goal> goals = new ArrayList<>();
            List<Goal> outputs = new ArrayList<>();
            for (int i = 0; i < parameters.size(); i++) {
                (Mode.has(mode.ground() | mode.partial(), i) || i >= Long.SIZE ? goals : outputs)
                        .add(new Form.Unify(parameters.get(i), rule.conclusion().get(i)));
            }
            for (Agenda.Turn turn : plan.agendaOf(rule, call -> false).turns) {
                if (turn.premise() instanceof Premise.Computed computed) {
                    goals.add(computed.computation());
                } else {
                    goals.addAll(outputs);
                    outputs.clear();
                    goals.add(turn.premise() instanceof Premise.Call call ? call.goal() : RuleWriter.condition(turn));
                }
            }
            goals.addAll(outputs);
            listed.add(new Listing(rule.name(), rule.variables(), goals));
        }
        return listed;
    }
}
