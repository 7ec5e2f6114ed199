package dev.relata.adt.theory.analysis;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Op;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The size-change principle of Lee, Jones and Ben-Amram: a group terminates if every way of calling itself again and
 * again makes some argument smaller without end. A value's size is its number of generators; an {@code Int} has none.
 */
final class SizeChange {
    static final byte UNKNOWN = 0;
    static final byte NO_LARGER = 1;
    static final byte SMALLER = 2;

    /** Beyond this many graphs, termination counts as not shown. */
    private static final int MOST_GRAPHS = 20_000;

    /** How each of a callee's arguments compares with each of its caller's, row by row. */
    record Graph(Op caller, Op callee, ByteBuffer changes) {
        byte change(int from, int to) {
            return changes.get(from * callee.arity() + to);
        }

        Graph then(Graph next) {
            byte[] composed = new byte[caller.arity() * next.callee.arity()];
            for (int i = 0; i < composed.length; i++) {
                for (int via = 0; via < callee.arity(); via++) {
                    byte first = change(i / next.callee.arity(), via);
                    byte second = next.change(via, i % next.callee.arity());
                    if (first != UNKNOWN && second != UNKNOWN) {
                        composed[i] = (byte) Math.max(composed[i], Math.max(first, second));
                    }
                }
            }
            return new Graph(caller, next.callee, ByteBuffer.wrap(composed));
        }

        boolean mayRepeatForEver() {
            if (caller != callee || !then(this).changes.equals(changes)) {
                return false;
            }
            return IntStream.range(0, caller.arity()).noneMatch(i -> change(i, i) == SMALLER);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Graph graph
                    && caller == graph.caller
                    && callee == graph.callee
                    && changes.equals(graph.changes);
        }

        @Override
        public int hashCode() {
            return (31 * caller.hashCode() + callee.hashCode()) * 31 + changes.hashCode();
        }
    }

    private SizeChange() {}

    static boolean terminates(Set<Op> group) {
        Map<Op, Set<Graph>> calls = new HashMap<>();
        Set<Graph> closure = new HashSet<>();
        for (Op op : group) {
            calls.put(op, CallSizes.of(op, group));
            closure.addAll(requireNonNull(calls.get(op)));
        }
        Deque<Graph> unextended = new ArrayDeque<>(closure);
        while (!unextended.isEmpty()) {
            Graph path = unextended.pop();
            if (path.mayRepeatForEver() || closure.size() > MOST_GRAPHS) {
                return false;
            }
            for (Graph call : calls.getOrDefault(path.callee, Set.of())) {
                Graph longer = path.then(call);
                if (closure.add(longer)) {
                    unextended.push(longer);
                }
            }
        }
        return true;
    }
}
