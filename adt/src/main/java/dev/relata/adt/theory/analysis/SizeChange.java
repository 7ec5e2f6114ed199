package dev.relata.adt.theory.analysis;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Op;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The size-change principle of Lee, Jones and Ben-Amram: a group terminates if every way of calling itself again and
 * again makes some quantity smaller without end.
 */
final class SizeChange {
    static final byte UNKNOWN = 0;
    static final byte NO_LARGER = 1;

    /** These two come only with {@link #NO_LARGER}. The floor is one fixed number, and the caller's quantity is above it. */
    static final byte DIFFERENT = 2;

    static final byte ABOVE_FLOOR = 4;
    static final byte SMALLER = NO_LARGER | DIFFERENT | ABOVE_FLOOR;

    /** Beyond this many graphs, termination counts as not shown. */
    private static final int MOST_GRAPHS = 20_000;

    /** How each of a callee's quantities compares with each of its caller's, with a row for each of the caller's. */
    record Graph(Op caller, Op callee, int rows, int columns, ByteBuffer changes) {
        byte change(int from, int to) {
            return changes.get(from * columns + to);
        }

        Graph then(Graph next) {
            byte[] composed = new byte[rows * next.columns];
            for (int i = 0; i < rows * columns; i++) {
                byte first = changes.get(i);
                for (int to = 0; first != UNKNOWN && to < next.columns; to++) {
                    byte second = next.change(i % columns, to);
                    int place = i / columns * next.columns + to;
                    if (second != UNKNOWN) {
                        composed[place] = (byte) (composed[place] | first | second);
                    }
                }
            }
            return new Graph(caller, next.callee, rows, next.columns, ByteBuffer.wrap(composed));
        }

        boolean mayRepeatForEver() {
            return caller == callee
                    && IntStream.range(0, rows).noneMatch(i -> change(i, i) == SMALLER)
                    && then(this).changes.equals(changes);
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

    /** The first call of a short cycle that may repeat for ever, or null if there is none. */
    static @Nullable Graph suspect(Collection<Graph> calls) {
        Map<Op, List<Graph>> byCaller = calls.stream().collect(Collectors.groupingBy(Graph::caller));
        Map<Graph, Graph> firstCalls = new HashMap<>();
        calls.forEach(call -> firstCalls.put(call, call));
        Deque<Graph> unextended = new ArrayDeque<>(calls);
        while (!unextended.isEmpty()) {
            Graph path = unextended.remove();
            Graph first = requireNonNull(firstCalls.get(path));
            if (path.mayRepeatForEver() || firstCalls.size() > MOST_GRAPHS) {
                return first;
            }
            for (Graph call : byCaller.getOrDefault(path.callee, List.of())) {
                Graph longer = path.then(call);
                if (firstCalls.putIfAbsent(longer, first) == null) {
                    unextended.add(longer);
                }
            }
        }
        return null;
    }
}
