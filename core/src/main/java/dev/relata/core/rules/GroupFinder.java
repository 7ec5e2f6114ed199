package dev.relata.core.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Components;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.table.RowSource;
import dev.relata.core.table.Tabled;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the groups of mutually recursive relations, and refuses a cycle through a negation or an
 * aggregate. It looks into relations that are written as goals too, so that a recursion through one is tabled.
 */
final class GroupFinder {
    /** A relation's body may make new relations for ever. Beyond this many, one is taken to call nothing. */
    private static final int MOST_GOAL_BODIES = 2_000;

    private record Edge(Node callee, @Nullable String closedBy) {}

    /** A relation: its {@link RuleSet} if it has one, its {@link RowSource}, or else its {@link Definition}. */
    private static final class Node {
        final Object relation;
        final List<Edge> edges = new ArrayList<>();
        final Set<RowSource> rows = new LinkedHashSet<>();
        /** Whether it is rows or has its group already, and so is not looked into. */
        boolean isKnown;

        boolean inspects;

        Node(Object relation) {
            this.relation = relation;
        }
    }

    private final Map<Object, Node> nodes = new IdentityHashMap<>();
    private int goalBodies;

    private GroupFinder() {}

    /** Gives a group to a relation, and to all that it rests on. */
    static void assignGroups(RuleSet root) {
        GroupFinder finder = new GroupFinder();
        Node start = finder.nodes.computeIfAbsent(root, Node::new);
        for (List<Node> component : Components.of(List.of(start), finder::readCallees)) {
            if (!component.get(0).isKnown) {
                assignGroup(new LinkedHashSet<>(component));
            }
        }
    }

    /** Fills in a node. It is asked once for each. */
    private List<Node> readCallees(Node node) {
        Group known = node.relation instanceof RuleSet rules ? rules.group : null;
        if (known != null || node.relation instanceof RowSource) {
            node.rows.addAll(known == null ? List.of((RowSource) node.relation) : known.rows());
            node.inspects = known != null && known.inspects;
            node.isKnown = true;
        } else if (node.relation instanceof RuleSet rules) {
            for (RuleForm rule : rules.rules()) {
                rule.premises().forEach(premise -> addEdges(node, premise));
            }
        } else if (goalBodies++ < MOST_GOAL_BODIES) {
            Form body = ((Definition) node.relation).body();
            node.inspects = RuleReader.inspects(body);
            addCalls(node, body);
        }
        List<Node> callees = new ArrayList<>();
        for (Edge edge : node.edges) {
            callees.add(edge.callee);
        }
        return callees;
    }

    private void addEdges(Node caller, Premise premise) {
        if (premise instanceof Premise.Call call) {
            caller.edges.add(new Edge(nodeOf(call.relation()), null));
        } else if (premise instanceof Premise.Negation negation) {
            caller.edges.add(new Edge(nodeOf(negation.denied().relation()), "negation"));
        } else if (premise instanceof Premise.Aggregation aggregation) {
            caller.edges.add(new Edge(nodeOf(aggregation.source().relation()), "aggregate"));
        } else if (premise instanceof Premise.Condition condition) {
            caller.inspects |= condition.kind() == Premise.Condition.Kind.INSPECTION;
            addCalls(caller, condition.goal());
        }
    }

    private void addCalls(Node caller, Form goal) {
        Deque<Goal> unvisited = new ArrayDeque<>(List.of(goal));
        while (!unvisited.isEmpty()) {
            Form form = Form.of(unvisited.pop());
            if (form instanceof Form.Call call) {
                caller.edges.add(new Edge(nodeOf(call.relation()), null));
            } else if (form instanceof Form.Native code && code.procedure() instanceof Tabled tabled) {
                caller.edges.add(new Edge(nodeOf(tabled.body()), null));
            }
            unvisited.addAll(form.parts());
        }
    }

    private Node nodeOf(Definition relation) {
        Premise.Call call = new Premise.Call(relation, List.of());
        Object key = call.rules() != null ? call.rules() : call.rows() != null ? call.rows() : relation;
        return nodes.computeIfAbsent(key, Node::new);
    }

    /** All that the members call, apart from each other, has been through here or was known. */
    private static void assignGroup(Set<Node> members) {
        Set<RowSource> rows = new LinkedHashSet<>();
        Set<Definition> inspecting = new HashSet<>();
        Set<RuleSet> ruleSets = new LinkedHashSet<>();
        Set<Definition> goals = new HashSet<>();
        boolean isRecursive = false;
        boolean inspects = false;
        for (Node member : members) {
            inspects |= member.inspects;
            for (Edge edge : member.edges) {
                if (members.contains(edge.callee) && edge.closedBy != null) {
                    throw refusal(member, edge, members);
                }
                isRecursive |= members.contains(edge.callee);
                // A negation or an aggregate waits until all is known that it could look at.
                inspects |= edge.callee.inspects && edge.closedBy == null;
                rows.addAll(edge.callee.rows);
            }
            if (member.relation instanceof RuleSet rules) {
                ruleSets.add(rules);
            } else {
                goals.add((Definition) member.relation);
            }
        }
        for (Node member : members) {
            member.rows.addAll(rows);
            member.inspects = inspects;
        }
        for (Node member : members) {
            member.edges.stream()
                    .filter(edge -> edge.callee.inspects && edge.callee.relation instanceof Definition)
                    .forEach(edge -> inspecting.add((Definition) edge.callee.relation));
        }
        if (!ruleSets.isEmpty()) {
            Group group = new Group(ruleSets, goals, isRecursive, List.copyOf(rows), inspecting, inspects);
            publish(group);
        }
    }

    /** All members get it at once. A thread that saw only some with their group would find the others in a smaller one. */
    private static synchronized void publish(Group group) {
        for (RuleSet member : group.members()) {
            member.group = member.group == null ? group : member.group;
        }
    }

    /** Names a shortest cycle through the edge. */
    private static UnsupportedGoalException refusal(Node caller, Edge edge, Set<Node> members) {
        Map<Node, Node> reachedFrom = new HashMap<>(Map.of(edge.callee, caller));
        Deque<Node> queue = new ArrayDeque<>(List.of(edge.callee));
        while (!reachedFrom.containsKey(caller)) {
            Node next = queue.remove();
            for (Edge onward : next.edges) {
                if (members.contains(onward.callee) && reachedFrom.putIfAbsent(onward.callee, next) == null) {
                    queue.add(onward.callee);
                }
            }
        }
        Deque<String> names = new ArrayDeque<>();
        Node at = caller;
        do {
            at = requireNonNull(reachedFrom.get(at));
            if (!at.relation.toString().isEmpty()) {
                names.push(at.relation.toString());
            }
        } while (at != caller);
        return new UnsupportedGoalException(names.getFirst() + " depends on its own " + edge.closedBy + ": "
                + String.join(" -> ", names) + " -> " + names.getFirst());
    }
}
