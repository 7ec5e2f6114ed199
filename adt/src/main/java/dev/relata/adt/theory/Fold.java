package dev.relata.adt.theory;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Computes a result for a tree from those of its children, without recursion, and once for a shared node. */
public abstract class Fold<N, R> {
    /** For subclasses. */
    protected Fold() {}

    /** The children whose results are needed. */
    protected abstract List<? extends N> children(N node);

    /** The node's result. */
    protected abstract R combine(N node, List<R> results);

    /** A node whose children are being done, or that is done and has its result. */
    private final class Visit {
        final N node;
        final List<? extends N> children;
        final List<R> results;
        final @Nullable Visit parent;

        @Nullable
        R result;

        /** The one that was done before it, among the first few. */
        @Nullable
        Visit earlier;

        Visit(N node, @Nullable Visit parent) {
            this.node = node;
            this.parent = parent;
            this.children = children(node);
            this.results = new ArrayList<>(children.size());
        }
    }

    /** The nodes that are done. Most trees are tiny, and scanning a few nodes costs less than hashing their identities. */
    private final class Done {
        private static final int MOST_SCANNED = 12;

        private int scanned;
        private @Nullable Visit latest;
        private @Nullable Map<N, R> others;

        void add(Visit visit, R result) {
            if (scanned < MOST_SCANNED) {
                scanned++;
                visit.result = result;
                visit.earlier = latest;
                latest = visit;
            } else {
                others = others == null ? new IdentityHashMap<>() : others;
                others.put(visit.node, result);
            }
        }

        @Nullable
        R resultOf(N node) {
            for (Visit visit = latest; visit != null; visit = visit.earlier) {
                if (visit.node == node) {
                    return visit.result;
                }
            }
            return others == null ? null : others.get(node);
        }
    }

    /** The root's result; children are done from left to right. */
    public final R over(N root) {
        Done done = new Done();
        Visit open = new Visit(root, null);
        while (true) {
            if (open.results.size() < open.children.size()) {
                N child = open.children.get(open.results.size());
                R known = done.resultOf(child);
                if (known == null) {
                    open = new Visit(child, open);
                } else {
                    open.results.add(known);
                }
                continue;
            }
            R result = combine(open.node, open.results);
            Visit parent = open.parent;
            if (parent == null) {
                return result;
            }
            done.add(open, result);
            open = parent;
            open.results.add(result);
        }
    }
}
