package dev.relata.proofs.smt.theory;

import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.Inhabitants;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Quantifiers;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Instantiates true universal formulas where relevant terms match their triggers. It is incomplete by nature. */
final class Instances {
    private static final int MOST_GUESSES = 64;

    private final Engine engine;
    private final Congruence closure;
    private final Unfolding unfolding;
    private final Unfolding.Reach reach;
    private final Map<Node, Universal> known = new HashMap<>();
    private int count;

    /** Patterns over a formula's variables, and then over so many of binders inside it, whose values are not used. */
    private record Trigger(List<Node> patterns, int innerVariables) {}

    private record Universal(List<Trigger> triggers, List<List<ClassMember>> values, Set<Node> instances) {}

    Instances(Engine engine, Congruence closure, Unfolding unfolding, Unfolding.Reach reach) {
        this.engine = engine;
        this.closure = closure;
        this.unfolding = unfolding;
        this.reach = reach;
    }

    private Universal of(Node formula) {
        return known.computeIfAbsent(
                formula,
                key -> new Universal(
                        triggersOf(Quantifiers.binderOf(key).argument(0), 0),
                        new ArrayList<>(),
                        new LinkedHashSet<>()));
    }

    /** A body without triggers of its own borrows those of the quantifiers in it. */
    private static List<Trigger> triggersOf(Node body, int innerVariables) {
        List<Trigger> triggers = new ArrayList<>();
        Triggers.of(body).forEach(patterns -> triggers.add(new Trigger(patterns, innerVariables)));
        for (Node part : triggers.isEmpty() && body.size <= Triggers.LARGEST_FORMULA
                ? Triggers.outerParts(body)
                : Set.<Node>of()) {
            if (Quantifiers.isQuantifier(part)) {
                triggers.addAll(triggersOf(part.argument(0), innerVariables + part.head.parameters.size()));
            }
        }
        return triggers;
    }

    private static List<Type> sortsOf(Node formula) {
        return Quantifiers.binderOf(formula).head.parameters;
    }

    Set<Node> madeOf(Node formula) {
        return of(formula).instances;
    }

    void extend(List<Node> formulas, List<ClassMember> relevant) {
        Map<Head, List<ClassMember>> byHead = new HashMap<>();
        for (ClassMember call : formulas.isEmpty() ? List.<ClassMember>of() : relevant) {
            byHead.computeIfAbsent(call.node.head, key -> new ArrayList<>()).add(call);
        }
        for (Node formula : formulas) {
            Set<List<ClassMember>> done = new HashSet<>();
            of(formula).values.forEach(values -> done.add(rootsOf(values)));
            for (Trigger trigger : of(formula).triggers) {
                TriggerMatcher matcher =
                        new TriggerMatcher(engine, closure, sortsOf(formula).size() + trigger.innerVariables);
                matchAll(trigger.patterns, 0, byHead, matcher, depth -> instantiate(formula, matcher, depth, done));
            }
        }
    }

    private static List<ClassMember> rootsOf(List<ClassMember> members) {
        List<ClassMember> roots = new ArrayList<>(members.size());
        members.forEach(member -> roots.add(member.root));
        return roots;
    }

    private void matchAll(
            List<Node> patterns,
            int depth,
            Map<Head, List<ClassMember>> byHead,
            TriggerMatcher matcher,
            IntConsumer action) {
        if (patterns.isEmpty()) {
            action.accept(depth);
            return;
        }
        for (ClassMember call : byHead.getOrDefault(patterns.get(0).head, List.of())) {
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

    private void instantiate(Node formula, TriggerMatcher matcher, int depth, Set<List<ClassMember>> done) {
        List<ClassMember> members = new ArrayList<>();
        @Nullable Node[] terms = new Node[sortsOf(formula).size()];
        for (int i = 0; i < terms.length; i++) {
            ClassMember value = matcher.values[i];
            if (value != null) {
                members.add(value);
                terms[i] = value.node;
            }
        }
        if (!done.add(rootsOf(members))) {
            return;
        }
        of(formula).values.add(members);
        add(formula, Triggers.filled(engine.nodes, sortsOf(formula), terms), depth);
    }

    private void add(Node formula, List<Node> values, int depth) {
        Node instance = Quantifiers.instance(engine.nodes, formula, values);
        if (of(formula).instances.add(instance)) {
            count++;
            unfolding.date(instance, depth + reach.instanceCost());
            engine.instantiate(formula, values);
        }
    }

    /** The last resort: a few instances of each formula that no trigger has matched, at the terms of the problem and their witnesses. */
    void guess(List<Node> formulas, List<Node> relevant) {
        for (Node formula : formulas) {
            if (!of(formula).values.isEmpty()
                    || unfolding.depthOf(Quantifiers.binderOf(formula)) > reach.instanceCost()) {
                continue;
            }
            List<List<Node>> choices = sortsOf(formula).stream()
                    .map(sort -> candidates(formula, sort, relevant))
                    .toList();
            int[] chosen = new int[choices.size()];

            do {
                if (of(formula).instances.size() >= MOST_GUESSES || count >= reach.mostInstances()) {
                    break;
                }
                engine.meter.step();
                add(
                        formula,
                        IntStream.range(0, chosen.length)
                                .mapToObj(i -> choices.get(i).get(chosen[i]))
                                .toList(),
                        unfolding.depthOf(Quantifiers.binderOf(formula)));
            } while (advance(chosen, choices));
        }
    }

    /** Never none. Terms that instances have brought are left out, so that guessing ends. */
    private List<Node> candidates(Node formula, Type sort, List<Node> relevant) {
        if (sort == Type.BOOL) {
            return List.of(engine.nodes.no, engine.nodes.yes);
        }
        Stream<Node> constants = sort.generators().stream()
                .filter(head -> head.parameters.isEmpty())
                .map(engine.nodes::apply);
        List<Node> found = Stream.of(constants, relevant.stream(), formula.subterms().stream())
                .flatMap(terms -> terms)
                .filter(term -> term.type == sort && term.isClosed() && unfolding.depthOf(term) == 0)
                .distinct()
                .limit(MOST_GUESSES)
                .toList();
        return found.isEmpty() ? List.of(new Inhabitants(engine.nodes).someTerm(sort)) : found;
    }

    /** Counts on to the next choice; false after the last. */
    private static boolean advance(int[] chosen, List<List<Node>> choices) {
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = (chosen[i] + 1) % choices.get(i).size();
            if (chosen[i] > 0) {
                return true;
            }
        }
        return false;
    }
}
