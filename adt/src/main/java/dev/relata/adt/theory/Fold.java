package dev.relata.adt.theory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Computes a result for a tree from those of its children, without recursion, and once for a shared node. */
public abstract class Fold<N, R> {
    /** For subclasses. */
    protected Fold() {}

    /** The children whose results are needed. */
    protected abstract List<? extends N> children(N node);

    /** The node's result. */
    protected abstract R combine(N node, List<R> results);

    private final class Open {
        final N node;
        final List<? extends N> children;
        final List<R> results;

        Open(N node) {
            this.node = node;
            this.children = children(node);
            this.results = new ArrayList<>(children.size());
        }
    }

    /** The root's result; children are done from left to right. */
    public final R over(N root) {
        Map<N, R> done = new IdentityHashMap<>(4);
        Deque<Open> stack = new ArrayDeque<>();
        Open open = new Open(root);
        while (true) {
            if (open.results.size() < open.children.size()) {
                N child = open.children.get(open.results.size());
                R known = done.get(child);
                if (known == null) {
                    stack.push(open);
                    open = new Open(child);
                } else {
                    open.results.add(known);
                }
                continue;
            }
            R result = combine(open.node, open.results);
            if (stack.isEmpty()) {
                return result;
            }
            done.put(open.node, result);
            open = stack.pop();
            open.results.add(result);
        }
    }
}
