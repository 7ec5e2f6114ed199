package dev.relata.proofs.smt;

import dev.relata.proofs.logic.Binders;
import dev.relata.proofs.logic.Head;
import dev.relata.proofs.logic.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Instantiates true universal formulas where relevant terms match their triggers. It is incomplete by nature. */
final class Instances {
    private final Engine engine;
    private final Congruence closure;
    private final Unfolding unfolding;
    private final Unfolding.Reach reach;
    private final Map<Node, Universal> known = new HashMap<>();
    private int count;

    private record Universal(List<List<Node>> triggers, List<List<Member>> values, Set<Node> instances) {}

    Instances(Engine engine, Congruence closure, Unfolding unfolding, Unfolding.Reach reach) {
        this.engine = engine;
        this.closure = closure;
        this.unfolding = unfolding;
        this.reach = reach;
    }

    private Universal of(Node formula) {
        return known.computeIfAbsent(
                formula, key -> new Universal(Triggers.of(key.argument(0)), new ArrayList<>(), new LinkedHashSet<>()));
    }

    Set<Node> madeOf(Node formula) {
        return of(formula).instances;
    }

    void extend(List<Node> formulas, List<Member> relevant) {
        Map<Head, List<Member>> byHead = new HashMap<>();
        for (Member call : formulas.isEmpty() ? List.<Member>of() : relevant) {
            byHead.computeIfAbsent(call.node.head, key -> new ArrayList<>()).add(call);
        }
        for (Node formula : formulas) {
            Set<List<Member>> done = new HashSet<>();
            of(formula).values.forEach(values -> done.add(rootsOf(values)));
            for (List<Node> trigger : of(formula).triggers) {
                Matcher matcher = new Matcher(engine, closure, formula.head.parameters.size());
                matchAll(trigger, 0, byHead, matcher, depth -> instantiate(formula, matcher, depth, done));
            }
        }
    }

    private static List<Member> rootsOf(List<Member> members) {
        List<Member> roots = new ArrayList<>(members.size());
        members.forEach(member -> roots.add(member.root));
        return roots;
    }

    private void matchAll(
            List<Node> patterns, int depth, Map<Head, List<Member>> byHead, Matcher matcher, IntConsumer action) {
        if (patterns.isEmpty()) {
            action.accept(depth);
            return;
        }
        for (Member call : byHead.getOrDefault(patterns.get(0).head, List.of())) {
            int deepest = Math.max(depth, unfolding.depthOf(call.node));
            if (count < reach.mostInstances()
                    && call.arguments.length == patterns.get(0).arity()
                    && unfolding.admits(deepest + reach.instanceCost(), Relevance.START)) {
                matcher.arguments(patterns.get(0), call, 0, () -> {
                    matchAll(patterns.subList(1, patterns.size()), deepest, byHead, matcher, action);
                    return count >= reach.mostInstances();
                });
            }
        }
    }

    private void instantiate(Node formula, Matcher matcher, int depth, Set<List<Member>> done) {
        List<Member> members = new ArrayList<>();
        @Nullable Node[] terms = new Node[matcher.values.length];
        for (int i = 0; i < terms.length; i++) {
            Member value = matcher.values[i];
            if (value != null) {
                members.add(value);
                terms[i] = value.node;
            }
        }
        if (!done.add(rootsOf(members))) {
            return;
        }
        List<Node> values = Triggers.filled(engine.nodes, formula.head.parameters, terms);
        Node instance = Binders.instantiate(engine.nodes, formula.argument(0), values);
        of(formula).values.add(members);
        if (of(formula).instances.add(instance)) {
            count++;
            unfolding.date(instance, depth + reach.instanceCost());
            engine.instantiate(formula, values);
        }
    }
}
