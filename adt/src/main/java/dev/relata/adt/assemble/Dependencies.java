package dev.relata.adt.assemble;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.RelationUses;
import dev.relata.adt.lang.RelationUses.Place;
import dev.relata.adt.lang.RelationUses.Use;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.analysis.Components;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Which of the relations that are defined together call which: their groups, their forbidden cycles, and what bars them from proofs. */
final class Dependencies {
    private final Map<Op, List<Use>> calls = new LinkedHashMap<>();
    private final Map<Op, Set<Op>> groups = new HashMap<>();
    private final Map<Op, String> obstacles = new HashMap<>();

    /** @param trait what bars it from proofs, beside its columns and its rules */
    void add(RelationDefinition relation, @Nullable String trait) {
        calls.put(relation.op, new ArrayList<>());
        if (trait != null) {
            bar(relation.op, trait);
        } else if (relation.keeping != RelationDefinition.Keeping.ALL) {
            bar(
                    relation.op,
                    "has a " + (relation.keeping == RelationDefinition.Keeping.LEAST ? "min" : "max") + " column");
        }
    }

    void add(RelationDefinition relation, Item.Inference typed) {
        List<Use> uses = new ArrayList<>();
        typed.conclusion().operands().forEach(column -> uses.addAll(RelationUses.in(column, Place.NEGATIVE)));
        uses.addAll(RelationUses.in(typed.premise(), Place.POSITIVE));
        if (uses.removeIf(use -> use.op().isComprehension())) {
            bar(relation.op, "has an aggregate");
        }
        callsOf(relation.op).addAll(uses);
    }

    private void bar(Op relation, String trait) {
        obstacles.putIfAbsent(relation, relation.name() + " " + trait);
    }

    /** One of an earlier theory cannot call those of this one, so its calls do not matter. */
    private List<Use> callsOf(Op relation) {
        return calls.getOrDefault(relation, List.of());
    }

    void analyse(BiConsumer<Position, Runnable> collecting) {
        Map<Op, Integer> order = new HashMap<>();
        calls.keySet().forEach(op -> order.put(op, order.size()));
        for (List<Op> component : Components.of(
                calls.keySet(),
                op -> callsOf(op).stream()
                        .map(Use::op)
                        .filter(calls::containsKey)
                        .toList())) {
            Set<Op> group = new LinkedHashSet<>(
                    component.stream().sorted(Comparator.comparing(order::get)).toList());
            group.forEach(member -> groups.put(member, Collections.unmodifiableSet(group)));
            collecting.accept(component.get(0).position, () -> requireStratified(group));
            spreadObstacles(group);
        }
    }

    Set<Op> groupOf(RelationDefinition relation) {
        return requireNonNull(groups.get(relation.op));
    }

    @Nullable
    String obstacleTo(RelationDefinition relation) {
        return calls.containsKey(relation.op) ? obstacles.get(relation.op) : relation.obstacleToProofs();
    }

    /** The groups that this one calls have had their turn. */
    private void spreadObstacles(Set<Op> group) {
        for (Op member : group) {
            for (Use call : callsOf(member)) {
                String obstacle = obstacleTo(requireNonNull(RelationDefinition.of(call.op())));
                if (obstacle != null) {
                    // Only the relation at the end of the chain is named.
                    String cause = obstacle.contains(DEPENDS)
                            ? obstacle.substring(obstacle.indexOf(DEPENDS))
                            : DEPENDS + call.op().name() + ", which"
                                    + obstacle.substring(call.op().name().length());
                    group.forEach(each -> obstacles.putIfAbsent(each, each.name() + cause));
                    return;
                }
            }
        }
    }

    private static final String DEPENDS = " depends on ";

    private void requireStratified(Set<Op> group) {
        for (Op member : group) {
            for (Use call : callsOf(member)) {
                if (call.place() != Place.POSITIVE && group.contains(call.op())) {
                    throw call.position()
                            .failure(member.name() + " depends on its own "
                                    + (call.place() == Place.AGGREGATE ? "aggregate" : "negation") + ": "
                                    + cycle(member, call));
                }
            }
        }
    }

    /** The shortest way from a call back to the relation that makes it. */
    private String cycle(Op start, Use first) {
        Map<Op, Op> callers = new HashMap<>(Map.of(first.op(), start));
        Map<Op, Use> reachedBy = new HashMap<>(Map.of(first.op(), first));
        Deque<Op> unread = new ArrayDeque<>(List.of(first.op()));
        while (!callers.containsKey(start)) {
            Op caller = unread.remove();
            for (Use call : callsOf(caller)) {
                if (callers.putIfAbsent(call.op(), caller) == null) {
                    reachedBy.put(call.op(), call);
                    unread.add(call.op());
                }
            }
        }
        Deque<String> steps = new ArrayDeque<>();
        Op callee = start;
        do {
            Op caller = requireNonNull(callers.get(callee));
            Place place = requireNonNull(reachedBy.get(callee)).place();
            String verb = place == Place.POSITIVE ? " needs " : place == Place.NEGATIVE ? " needs not " : " gathers ";
            steps.push(caller.name() + verb + callee.name());
            callee = caller;
        } while (callee != start);
        return String.join(", ", steps);
    }
}
