package dev.relata.core.rules;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Aggregate;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Forms;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Chain;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes a rule's body apart into premises. It asks no relation for its body, since that may still be to come. Each
 * {@code fresh} makes variables of its own, so dropping it captures nothing.
 */
public final class RuleReader {
    private static final int MOST_FORMS = 1024;

    /** One way through a body: the goals still to read, and the premises so far, the latest first. */
    private record Way(
            @Nullable Chain<Goal> unread, @Nullable Chain<Premise> read) {}

    private RuleReader() {}

    /** The forms of one rule. */
    public static List<RuleForm> read(String name, List<Term<?>> conclusion, Goal body) {
        List<RuleForm> forms = new ArrayList<>();
        Deque<Way> ways = new ArrayDeque<>();
        ways.push(new Way(new Chain<>(body, null), null));
        while (!ways.isEmpty()) {
            Way way = ways.pop();
            if (way.unread == null) {
                forms.add(new RuleForm(name, conclusion, inOrder(way.read)));
            } else {
                advance(unwrap(way.unread.head()), way.unread.tail(), way.read, ways);
            }
            if (forms.size() > MOST_FORMS) {
                throw new UnsupportedGoalException((name.isEmpty() ? "a goal" : "the rule " + name) + " has more than "
                        + MOST_FORMS + " combinations of alternatives; give some of them a relation of their own");
            }
        }
        return forms;
    }

    private static void advance(Goal goal, @Nullable Chain<Goal> rest, @Nullable Chain<Premise> read, Deque<Way> ways) {
        List<Goal> parts = partsOf(goal);
        if (goal instanceof Planned || goal instanceof Form.Conjunction || goal instanceof Form.Fresh) {
            Chain<Goal> unread = rest;
            for (int i = parts.size() - 1; i >= 0; i--) {
                unread = new Chain<>(parts.get(i), unread);
            }
            ways.push(new Way(unread, read));
        } else if (goal instanceof Form.Disjunction && has(goal, RuleReader::isRelational)) {
            for (int i = parts.size() - 1; i >= 0; i--) {
                ways.push(new Way(new Chain<>(parts.get(i), rest), read));
            }
        } else {
            ways.push(new Way(rest, new Chain<>(premiseOf(goal), read)));
        }
    }

    private static List<Premise> inOrder(@Nullable Chain<Premise> latestFirst) {
        List<Premise> premises = new ArrayList<>();
        for (Chain<Premise> link = latestFirst; link != null; link = link.tail()) {
            premises.add(link.head());
        }
        Collections.reverse(premises);
        return List.copyOf(premises);
    }

    private static Premise premiseOf(Goal goal) {
        if (goal instanceof Computation computation) {
            return new Premise.Computed(computation);
        } else if (goal instanceof Aggregate aggregate) {
            return new Premise.Aggregation(aggregate, callOf(aggregate.goal()));
        } else if (goal instanceof Form.Call) {
            return callOf(goal);
        } else if (goal instanceof Form.Delayed delayed && delayed.until() == Form.Until.GROUND_FOR_NEGATION) {
            return new Premise.Negation(callOf(((Form.Conditional) delayed.goal()).condition()));
        }
        return new Premise.Condition((Form) goal, kindOf((Form) goal), Forms.freeVariables(goal));
    }

    private static Premise.Call callOf(Goal goal) {
        return unwrap(goal) instanceof Form.Call call
                ? new Premise.Call(call.relation(), call.terms())
                : Planned.of(goal).call();
    }

    private static Premise.Condition.Kind kindOf(Form form) {
        if (inspects(form)) {
            return Premise.Condition.Kind.INSPECTION;
        } else if (!(form instanceof Form.Atomic)) {
            return Premise.Condition.Kind.CHOICE;
        }
        return form instanceof Form.Delayed
                        || (form instanceof Form.Primitive code && code.action() instanceof Action.Enumerating)
                ? Premise.Condition.Kind.DEFERRED_CHOICE
                : Premise.Condition.Kind.CONSTRAINT;
    }

    /** Whether the outcome of a goal, short of the relations that it calls, depends on what is known when it starts. */
    static boolean inspects(Goal goal) {
        return has(
                goal,
                part -> part instanceof Form.Dynamic
                        || part instanceof Form.Conditional
                        || part instanceof Form.Collect
                        || (part instanceof Form.Primitive code && code.action() instanceof Action.Inspecting));
    }

    private static boolean isRelational(Goal goal) {
        return goal instanceof Form.Call
                || goal instanceof Aggregate
                || (goal instanceof Form.Delayed delayed && delayed.until() == Form.Until.GROUND_FOR_NEGATION);
    }

    /** Whether a goal or a part of it passes a test. What a delayed goal does later is not looked at. */
    private static boolean has(Goal goal, Predicate<Goal> test) {
        Deque<Goal> unvisited = new ArrayDeque<>(List.of(goal));
        while (!unvisited.isEmpty()) {
            Goal part = unwrap(unvisited.pop());
            if (test.test(part)) {
                return true;
            } else if (!(part instanceof Form.Delayed)) {
                unvisited.addAll(partsOf(part));
            }
        }
        return false;
    }

    private static List<Goal> partsOf(Goal unwrapped) {
        return unwrapped instanceof Planned planned
                ? List.of(planned.goal)
                : unwrapped instanceof Form form ? form.parts() : List.of();
    }

    /** Follows a goal's definitions to a form, or to one of the goals that say more to a planner than their forms do. */
    static Goal unwrap(Goal goal) {
        return Form.unwrap(
                goal, each -> each instanceof Planned || each instanceof Computation || each instanceof Aggregate);
    }
}
