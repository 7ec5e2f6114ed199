package dev.relata.proofs.smt.theory;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.Inhabitants;
import dev.relata.proofs.smt.engine.TheorySolver;
import dev.relata.proofs.smt.engine.Valuation;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Injectivity, selectors, the absence of cycles, and case splits. The closure itself keeps constructors distinct. */
public final class DataTypes implements TheorySolver, Congruence.Observer {
    private final Engine engine;
    private final Congruence closure;
    private final Inhabitants inhabitants;
    private boolean isUsed;

    /** The engine has a congruence closure. */
    public DataTypes(Engine engine) {
        this.engine = engine;
        this.closure = requireNonNull(engine.shared(Congruence.class));
        this.inhabitants = new Inhabitants(engine.nodes);
        closure.observe(this);
    }

    @Override
    public void meet(Node term) {
        isUsed |= term.type.shape == Type.Shape.DATA;
    }

    @Override
    public void valued(List<ClassMember> parents, ClassMember value) {
        for (ClassMember parent : parents) {
            if (parent.node.kind == Kind.SELECTOR && parent.node.head.constructor() == value.node.head) {
                closure.merge(parent, value.arguments[parent.node.head.index], parent.arguments[0], value);
            }
        }
    }

    @Override
    public void equated(ClassMember a, ClassMember b) {
        for (int i = 0; i < a.arguments.length; i++) {
            closure.merge(a.arguments[i], b.arguments[i], a, b);
        }
    }

    /** A class of an infinite sort that no selector looks into can have a value of its own, so it is not split. */
    @Override
    public void finalCheck() {
        if (!isUsed || !fieldsFirst(new ArrayList<>())) {
            return;
        }
        Set<ClassMember> done = new HashSet<>();
        for (ClassMember member : closure.members) {
            boolean selects = member.node.kind == Kind.SELECTOR;
            ClassMember subject = selects && member.arguments[0].root.value == null ? member.arguments[0] : member;
            if (isOpen(subject.root)
                    && (subject != member || inhabitants.isFinite(subject.node.type))
                    && done.add(subject.root)) {
                split(subject.node);
            }
        }
    }

    void split(Node term) {
        engine.split(term, term.type.generators().indexOf(inhabitants.least(term.type).head));
    }

    private static boolean isOpen(ClassMember root) {
        return root.value == null && root.node.type.shape == Type.Shape.DATA;
    }

    /** Lists the classes that have a constructor, each after those of its fields; or reports a cycle, and is false. */
    private boolean fieldsFirst(List<ClassMember> order) {
        int[] visits = new int[closure.members.size()];
        List<ClassMember> path = new ArrayList<>();
        for (ClassMember start : closure.members) {
            if (visits[start.root.number] == 0 && isConstructed(start.root)) {
                path.add(start);
            }
            while (!path.isEmpty()) {
                ClassMember root = path.get(path.size() - 1).root;
                ClassMember[] fields = requireNonNull(root.value).arguments;
                int field = visits[root.number]++;
                if (field == fields.length) {
                    visits[root.number] = -1;
                    order.add(root);
                    path.remove(path.size() - 1);
                } else if (visits[fields[field].root.number] > 0) {
                    reportCycle(path, fields[field]);
                    return false;
                } else if (visits[fields[field].root.number] == 0 && isConstructed(fields[field].root)) {
                    path.add(fields[field]);
                }
            }
        }
        return true;
    }

    private static boolean isConstructed(ClassMember root) {
        return root.value != null && root.value.node.kind == Kind.CONSTRUCTOR;
    }

    private void reportCycle(List<ClassMember> path, ClassMember closing) {
        List<ClassMember> pairs = new ArrayList<>(List.of(closing, requireNonNull(closing.root.value)));
        for (int i = path.size() - 1; path.get(i).root != closing.root; i--) {
            pairs.add(path.get(i));
            pairs.add(requireNonNull(path.get(i).root.value));
        }
        closure.conflict(ClassMember.Cause.NONE, pairs.toArray(new ClassMember[0]));
    }

    @Override
    public void contribute(Valuation valuation) {
        closure.valueOpaqueClasses(valuation);
        List<ClassMember> constructed = new ArrayList<>();
        fieldsFirst(constructed);
        Builder builder = new Builder(valuation);
        for (ClassMember root : constructed) {
            if (!valuation.has(root.node)) {
                builder.complete(root, null);
            }
        }
        Map<Type, Integer> tried = new HashMap<>();
        for (ClassMember member : closure.members) {
            while (isOpen(member.root) && !valuation.has(member.root.node)) {
                engine.meter.step();
                Type type = member.node.type;
                builder.complete(member.root, inhabitants.numbered(type, tried.merge(type, 1, Integer::sum) - 1));
            }
        }
    }

    /** Gives different values to different classes. Each pair of classes rules out at most one value of an open class. */
    private final class Builder {
        private final Valuation valuation;
        private final Set<Node> taken = new HashSet<>();

        Builder(Valuation valuation) {
            this.valuation = valuation;
        }

        /** Values a class, and all that this completes; or, if two would be equal, none. */
        void complete(ClassMember first, @Nullable Node chosen) {
            List<ClassMember> valued = new ArrayList<>();
            Deque<ClassMember> candidates = new ArrayDeque<>(List.of(first));
            while (!candidates.isEmpty()) {
                ClassMember root = candidates.pop();
                Node value = valuation.has(root.node) ? null : root == first && chosen != null ? chosen : built(root);
                if (value != null && !taken.add(value) && chosen != null) {
                    valued.forEach(member -> taken.remove(valuation.remove(member.node)));
                    return;
                } else if (value != null) {
                    valuation.put(root.node, value);
                    valued.add(root);
                    root.parents.stream()
                            .filter(parent -> parent.node.kind == Kind.CONSTRUCTOR)
                            .forEach(parent -> candidates.add(parent.root));
                }
            }
        }

        private @Nullable Node built(ClassMember root) {
            List<Node> fields = new ArrayList<>();
            for (ClassMember field : requireNonNull(root.value).arguments) {
                if (field.node.type.shape == Type.Shape.DATA && !valuation.has(field.root.node)) {
                    return null;
                }
                fields.add(valuation.get(field.root.node));
            }
            return engine.nodes.apply(root.value.node.head, fields);
        }
    }
}
