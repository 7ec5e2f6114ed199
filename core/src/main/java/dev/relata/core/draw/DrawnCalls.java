package dev.relata.core.draw;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Forms;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;
import dev.relata.core.rules.OrderedRules;
import dev.relata.core.rules.RuleSet;
import dev.relata.core.store.Cell;
import dev.relata.core.table.Tabled;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The calls of a relation of rules, or of a tabled one, in a draw. They run in place. Only a call without unknowns, which has nothing
 * to draw, runs as it always does; so does any call for best values, which no single derivation can vouch for.
 */
final class DrawnCalls implements Procedure {
    private final @Nullable Definition owner;
    private final RuleSet rules;
    private final Map<OrderedRules, Definition> byPlan = new ConcurrentHashMap<>();

    private DrawnCalls(@Nullable Definition owner, RuleSet rules) {
        this.owner = owner;
        this.rules = rules;
    }

    /** The procedure to run in the place of a relation's own. */
    static Procedure of(@Nullable Definition owner, Procedure exact) {
        if (exact instanceof RuleSet rules) {
            return rules.keep() == RuleSet.Keep.ALL ? new DrawnCalls(owner, rules) : exact;
        } else if (exact instanceof Tabled table) {
            return (machine, arguments) -> Cell.valueIfGround(Terms.list(List.of(arguments))) != null
                    ? table.enter(machine, arguments)
                    : machine.call(DrawnGoals.of(table.body()), arguments);
        }
        return exact;
    }

    @Override
    public Block enter(Machine machine, Term<?>[] given) {
        Term<?>[] arguments = given.clone();
        OrderedRules plan = OrderedRules.of(rules, machine, arguments);
        if (plan.isTest() && !rules.name().isEmpty()) {
            return rules.enter(machine, arguments);
        }
        Definition drawn = byPlan.get(plan);
        if (drawn == null) {
            drawn = new Definition(rules.name(), plan.parameters, self -> bodyOf(plan));
            byPlan.put(plan, drawn);
        }
        return machine.call(drawn, arguments);
    }

    @Override
    public boolean isTracedInside() {
        return true;
    }

    private Goal bodyOf(OrderedRules plan) {
        List<String> names = new ArrayList<>();
        List<Goal> clauses = new ArrayList<>();
        for (OrderedRules.Listing rule : plan.rules()) {
            List<Goal> goals = new ArrayList<>(rule.goals());
            for (int i = 0; i < goals.size(); i++) {
                goals.set(i, drawn(goals.get(i), goals.subList(i + 1, goals.size())));
            }
            names.add(rule.name());
            clauses.add(new Form.Fresh(rule.variables(), new Form.Conjunction(goals)));
        }
        return clauses.isEmpty()
                ? Forms.FAIL
                : DrawnGoals.receiving(
                        fuel -> new DrawnGoals(owner, plan.isDescending()).choice(names, clauses, fuel, 0));
    }

    /** A computation whose inputs no later call will give has them drawn at once, so that a dead end shows where it arises. */
    private static Goal drawn(Goal premise, List<Goal> later) {
        if (!(premise instanceof Computation computation)) {
            return premise;
        }
        Set<Var<?>> given = new HashSet<>();
        for (Goal other : later) {
            if (other instanceof Form.Call call) {
                given.addAll(Terms.list(call.terms()).variables());
            }
        }
        BitSet leftToOthers = new BitSet();
        for (int i = 0; i < computation.inputs().size(); i++) {
            leftToOthers.set(
                    i, !Collections.disjoint(given, computation.inputs().get(i).variables()));
        }
        return computation.drawn(leftToOthers);
    }
}
