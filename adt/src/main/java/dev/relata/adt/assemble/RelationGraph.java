package dev.relata.adt.assemble;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.RelationUses;
import dev.relata.adt.lang.RelationUses.Place;
import dev.relata.adt.lang.RelationUses.Use;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.RelationDefinition.Obstacle;
import dev.relata.adt.theory.Types;
import dev.relata.core.machine.Components;
import dev.relata.core.term.Term;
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
import org.jspecify.annotations.Nullable;

/** Which of the relations that are defined together call which: their groups, their forbidden cycles, and what bars them from proofs. */
final class RelationGraph {
    private final Map<Op, List<Use>> calls = new LinkedHashMap<>();
    private final Map<Op, Set<Op>> groups = new HashMap<>();

    /** For each relation that proofs may not use, the one whose trait is the cause. */
    private final Map<Op, Obstacle> obstacles = new HashMap<>();

    /** @param trait what bars it from proofs, whatever its rules are */
    void add(RelationDefinition relation, @Nullable String trait) {
        calls.put(relation.op, new ArrayList<>());
        if (trait != null) {
            bar(relation.op, trait);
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
        obstacles.putIfAbsent(relation, new Obstacle(relation, trait));
    }

    /** One of an earlier theory cannot call those of this one, so its calls do not matter. */
    private List<Use> callsOf(Op relation) {
        return calls.getOrDefault(relation, List.of());
    }

    void analyse(ErrorLog errors) {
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
            Set<Op> shared = Collections.unmodifiableSet(group);
            group.forEach(member -> groups.put(member, shared));
            errors.collecting(component.get(0).position, () -> requireStratified(group));
            errors.collecting(component.get(0).position, () -> requireSameSorts(group));
            spreadObstacles(group);
        }
    }

    Set<Op> groupOf(RelationDefinition relation) {
        return requireNonNull(groups.get(relation.op));
    }

    @Nullable
    Obstacle obstacleTo(RelationDefinition relation) {
        return calls.containsKey(relation.op) ? obstacles.get(relation.op) : relation.obstacle();
    }

    /** The groups that this one calls have had their turn. */
    private void spreadObstacles(Set<Op> group) {
        for (Op member : group) {
            for (Use call : callsOf(member)) {
                Obstacle obstacle = obstacleTo(requireNonNull(RelationDefinition.of(call.op())));
                if (obstacle != null) {
                    group.forEach(each -> obstacles.putIfAbsent(each, obstacle));
                    return;
                }
            }
        }
    }

    /** A relation is run at each meaning of its sort parameters, and those must be finitely many. */
    private void requireSameSorts(Set<Op> group) {
        for (Op member : group) {
            for (Use call : callsOf(member)) {
                if (group.contains(call.op()) && hasGrowingSort(call)) {
                    throw call.position()
                            .failure(
                                    "this recursive call of " + call.op().name()
                                            + " is at ever larger sorts; a sort parameter may stand only for a parameter, or for a sort without any");
                }
            }
        }
    }

    private static boolean hasGrowingSort(Use call) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        List<Tree> arguments = call.tree().operands();
        for (int i = 0; i < arguments.size(); i++) {
            Formulas.matchSort(
                    call.op().declaration.parameters.get(i), arguments.get(i).sort(), meanings);
        }
        return meanings.values().stream()
                .anyMatch(sort -> Types.dataOf(sort) != null
                        && !Types.generalise(List.of(sort)).isGround());
    }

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
