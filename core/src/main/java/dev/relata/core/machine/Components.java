package dev.relata.core.machine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Tarjan's algorithm for strongly connected components, without recursion. */
public final class Components<N> {
    private final Function<N, ? extends Iterable<N>> successors;
    private final Map<N, Visit> visits = new HashMap<>();
    private final Deque<Visit> unassigned = new ArrayDeque<>();
    private final List<List<N>> found = new ArrayList<>();

    private final class Visit {
        final N node;
        final Iterator<N> remaining;
        final int number = visits.size();
        int lowest = number;
        boolean isAssigned;

        Visit(N node) {
            this.node = node;
            this.remaining = successors.apply(node).iterator();
        }
    }

    private Components(Function<N, ? extends Iterable<N>> successors) {
        this.successors = successors;
    }

    /** The components that the roots reach, each after all that it reaches. */
    public static <N> List<List<N>> of(Iterable<N> roots, Function<N, ? extends Iterable<N>> successors) {
        Components<N> search = new Components<>(successors);
        for (N root : roots) {
            if (!search.visits.containsKey(root)) {
                search.findFrom(root);
            }
        }
        return search.found;
    }

    private void findFrom(N root) {
        Deque<Visit> path = new ArrayDeque<>(List.of(visit(root)));
        while (!path.isEmpty()) {
            Visit top = path.getFirst();
            if (top.remaining.hasNext()) {
                N next = top.remaining.next();
                Visit known = visits.get(next);
                if (known == null) {
                    path.push(visit(next));
                } else if (!known.isAssigned) {
                    top.lowest = Math.min(top.lowest, known.number);
                }
                continue;
            }
            path.pop();
            if (top.lowest == top.number) {
                assign(top);
            } else {
                path.getFirst().lowest = Math.min(path.getFirst().lowest, top.lowest);
            }
        }
    }

    private Visit visit(N node) {
        Visit visit = new Visit(node);
        visits.put(node, visit);
        unassigned.push(visit);
        return visit;
    }

    private void assign(Visit head) {
        List<N> members = new ArrayList<>();
        while (!head.isAssigned) {
            Visit member = unassigned.pop();
            member.isAssigned = true;
            members.add(member.node);
        }
        found.add(members);
    }
}
