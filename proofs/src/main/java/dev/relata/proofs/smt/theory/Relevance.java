package dev.relata.proofs.smt.theory;

import com.carrotsearch.hppc.IntHashSet;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The terms that the truth of the assertions rests on under a full assignment: one true part of a disjunction, and of an
 * ite its condition and the branch taken. It is worked out anew for each assignment, so backtracking has nothing to undo.
 */
final class Relevance {
    /** Literals, and equalities of members, that made a term relevant. */
    record Path(@Nullable Path before, int literal, List<ClassMember> pairs) {}

    /** A call or a universal formula. */
    record Item(Node node, Path path) {}

    static final Path START = new Path(null, 0, List.of());

    private final Engine engine;
    private final IntHashSet seen = new IntHashSet();
    private final Deque<Item> pending = new ArrayDeque<>();

    Relevance(Engine engine) {
        this.engine = engine;
    }

    void add(Node node, Path path) {
        Node atom = node.kind == Kind.NOT ? node.argument(0) : node;
        if (seen.add(atom.id)) {
            pending.add(new Item(atom, path));
        }
    }

    /** The next relevant term or atom, with its parts added. */
    @Nullable
    Item next() {
        Item item = pending.poll();
        if (item == null || item.node.kind.isBinder()) {
            return item;
        } else if (item.node.kind.isJunction()) {
            junction(trueLiteral(item.node), item.path);
        } else if (item.node.kind == Kind.ITE) {
            Node condition = item.node.argument(0);
            add(condition, item.path);
            add(item.node.argument(holds(condition) ? 1 : 2), new Path(item.path, trueLiteral(condition), List.of()));
        } else {
            for (int i = 0; i < item.node.arity(); i++) {
                add(item.node.argument(i), item.path);
            }
        }
        return item;
    }

    boolean holds(Node formula) {
        return engine.value(engine.literalOf(formula)) > 0;
    }

    int trueLiteral(Node formula) {
        return (holds(formula) ? 1 : -1) * engine.literalOf(formula);
    }

    private void junction(int literal, Path path) {
        boolean isDisjunction = engine.clausifier.isDisjunction(literal);
        for (int part : engine.clausifier.partsOf(literal)) {
            if (engine.value(part) > 0) {
                add(engine.atomOf(part), new Path(path, isDisjunction ? part : literal, List.of()));
                if (isDisjunction) {
                    return;
                }
            }
        }
    }
}
