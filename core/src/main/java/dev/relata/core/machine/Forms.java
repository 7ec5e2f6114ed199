package dev.relata.core.machine;

import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Analyses of goals. */
public final class Forms {
    /** Always holds, once. */
    public static final Form SUCCEED = new Form.Conjunction(List.of());

    /** Never holds. */
    public static final Form FAIL = new Form.Differ(Terms.nil(), Terms.nil());

    /** Anything nested deeper is compiled when it is reached, so that the compiler's recursion is bounded. */
    private static final int DEEPEST_NESTING = 40;

    /** A {@code fresh} with more variables keeps them out of the slots, which are copied at each branching. */
    private static final int MOST_SLOTS = 64;

    private Forms() {}

    /** The free variables, in order of first appearance. Those that only a dynamic goal captures cannot be seen. */
    public static List<Var<?>> freeVariables(Goal goal) {
        Set<Var<?>> free = new LinkedHashSet<>();
        Map<Var<?>, Integer> binders = new IdentityHashMap<>();
        // Holds goals to visit, and the variables of each fresh whose end is still to come.
        Deque<Object> stack = new ArrayDeque<>();
        stack.push(goal);
        while (!stack.isEmpty()) {
            Object next = stack.pop();
            if (next instanceof Var<?> leaving) {
                binders.put(leaving, binders.getOrDefault(leaving, 0) - 1);
                continue;
            }
            Form form = Form.of((Goal) next);
            for (Term<?> term : form.terms()) {
                for (Var<?> variable : term.variables()) {
                    if (binders.getOrDefault(variable, 0) == 0) {
                        free.add(variable);
                    }
                }
            }
            if (form instanceof Form.Fresh fresh) {
                for (Var<?> variable : fresh.variables()) {
                    binders.put(variable, binders.getOrDefault(variable, 0) + 1);
                    stack.push(variable);
                }
            }
            List<Goal> parts = form.parts();
            for (int i = parts.size() - 1; i >= 0; i--) {
                stack.push(parts.get(i));
            }
        }
        return List.copyOf(free);
    }

    /** The same goal, with the same schedule, made of forms alone and of bounded depth. */
    static Form normalise(Goal goal) {
        return normalise(goal, 0);
    }

    private static Form normalise(Goal goal, int depth) {
        Form form = Form.of(goal);
        if (form.parts().isEmpty()) {
            return form;
        } else if (depth > DEEPEST_NESTING) {
            return new Form.Dynamic(List.of(), List.of(), false, unused -> form);
        } else if (form instanceof Form.Fresh fresh && fresh.variables().size() > MOST_SLOTS) {
            return new Form.Fresh(
                    List.of(), new Form.Dynamic(List.of(), fresh.variables(), false, unused -> fresh.body()));
        }
        boolean isConjunction = form instanceof Form.Conjunction;
        List<Goal> parts = new ArrayList<>();
        for (Goal part : isConjunction ? leftSpine(form) : form.parts()) {
            Form normal = normalise(part, depth + 1);
            if (isConjunction && normal instanceof Form.Conjunction inner && areAtomic(inner.parts())) {
                parts.addAll(inner.parts());
            } else {
                parts.add(normal);
            }
        }
        return isConjunction && parts.size() == 1 ? (Form) parts.get(0) : form.withParts(parts);
    }

    /** The conjuncts of a conjunction, with those of any conjunction in its first place. */
    private static Deque<Goal> leftSpine(Form conjunction) {
        Deque<Goal> conjuncts = new ArrayDeque<>();
        Form first = conjunction;
        while (first instanceof Form.Conjunction && !first.parts().isEmpty()) {
            List<Goal> parts = first.parts();
            for (int i = parts.size() - 1; i > 0; i--) {
                conjuncts.push(parts.get(i));
            }
            first = Form.of(parts.get(0));
        }
        conjuncts.push(first);
        return conjuncts;
    }

    private static boolean areAtomic(List<Goal> goals) {
        for (Goal goal : goals) {
            if (!(goal instanceof Form.Atomic)) {
                return false;
            }
        }
        return true;
    }

    /** Adds the variables that a normalised form mentions; false if it may mention others as well. */
    static boolean addMentions(Form form, Set<Var<?>> mentioned) {
        for (Term<?> term : form.terms()) {
            mentioned.addAll(term.variables());
        }
        boolean complete = !(form instanceof Form.Dynamic);
        for (Goal part : form.parts()) {
            complete &= addMentions((Form) part, mentioned);
        }
        return complete;
    }
}
