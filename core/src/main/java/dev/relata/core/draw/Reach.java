package dev.relata.core.draw;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Procedure;
import dev.relata.core.rules.RuleSet;
import dev.relata.core.table.Tabled;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which relations a goal can lead to, outside the conditions of guards. It tells the parts that fuel can make grow. */
final class Reach {
    /** Java code can make up relations without end. */
    private static final int MOST_RELATIONS = 2000;

    /** The clauses of disjunctions that are nested deeper are simply added up. */
    private static final int DEEPEST_NESTING = 24;

    /** Of a huge clause, only the start is read. */
    private static final int MOST_GOALS = 500;

    private final @Nullable Definition owner;
    private final Map<Definition, Boolean> leadsBack = new IdentityHashMap<>();

    /** For the body of a relation, or for a query. */
    Reach(@Nullable Definition owner) {
        this.owner = owner;
    }

    /** The most calls that lead back to the owner, on any one way through a goal. */
    int recursionsIn(Goal goal) {
        return recursionsIn(goal, 0);
    }

    private int recursionsIn(Goal goal, int depth) {
        int count = 0;
        Deque<Goal> unread = new ArrayDeque<>(List.of(goal));
        for (int read = 0; !unread.isEmpty() && read < MOST_GOALS; read++) {
            Form form = Form.of(unread.pop());
            if (form instanceof Form.Call call) {
                count += leadsBack(call.relation()) ? 1 : 0;
            } else if (form instanceof Form.Dynamic dynamic) {
                count += dynamic.mayRecur() ? 1 : 0;
            } else if (form instanceof Form.Disjunction && depth < DEEPEST_NESTING) {
                int most = 0;
                for (Goal clause : form.parts()) {
                    most = Math.max(most, recursionsIn(clause, depth + 1));
                }
                count += most;
            } else {
                unread.addAll(DrawnGoals.drawnPartsOf(form));
            }
        }
        return count;
    }

    private boolean leadsBack(Definition start) {
        return owner != null
                && leadsBack.computeIfAbsent(start, unused -> {
                    Set<Definition> reached = new HashSet<>(List.of(start));
                    Deque<Definition> unread = new ArrayDeque<>(reached);
                    while (!unread.isEmpty() && !reached.contains(owner) && reached.size() < MOST_RELATIONS) {
                        calledBy(unread.remove().body()).stream()
                                .filter(reached::add)
                                .forEach(unread::add);
                    }
                    return reached.contains(owner);
                });
    }

    private static List<Definition> calledBy(Goal goal) {
        List<Definition> called = new ArrayList<>();
        Deque<Goal> unread = new ArrayDeque<>(List.of(goal));
        while (!unread.isEmpty()) {
            Form form = Form.of(unread.pop());
            Procedure code = form instanceof Form.Native only ? only.procedure() : null;
            if (form instanceof Form.Call call) {
                called.add(call.relation());
            } else if (code instanceof Tabled table) {
                called.add(table.body());
            } else if (code instanceof RuleSet rules) {
                rules.rules().forEach(rule -> rule.calls().forEach(call -> called.add(call.relation())));
            }
            unread.addAll(DrawnGoals.drawnPartsOf(form));
        }
        return called;
    }
}
