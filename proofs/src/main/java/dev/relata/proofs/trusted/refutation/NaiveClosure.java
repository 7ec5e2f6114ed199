package dev.relata.proofs.trusted.refutation;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Congruence closure by passes over all terms until nothing changes, with the laws of constructors and selectors. */
public final class NaiveClosure {
    private final Nodes nodes;
    private final Map<Node, Group> groups = new HashMap<>();
    private final List<Node> applications = new ArrayList<>();
    private boolean hasChanged;
    private boolean isContradictory;

    /** A tree of equal terms. Its root knows a member that is a value, if there is one. */
    private static final class Group {
        Group parent = this;

        @Nullable
        Node value;
    }

    public NaiveClosure(Nodes nodes) {
        this.nodes = nodes;
    }

    /** Whether the formulas cannot all be false. */
    public boolean refutesDenialOf(List<Node> clause) {
        add(nodes.yes);
        add(nodes.no);
        for (Node formula : clause) {
            Node atom = formula.kind == Kind.NOT ? formula.argument(0) : formula;
            add(atom);
            unite(atom, nodes.truth(formula.kind == Kind.NOT));
        }
        do {
            hasChanged = false;
            Map<List<Object>, Node> signatures = new HashMap<>();
            for (int i = 0; i < applications.size() && !isContradictory; i++) {
                close(applications.get(i), signatures);
            }
        } while (hasChanged && !isContradictory);
        return isContradictory || hasCycle();
    }

    private void add(Node root) {
        root.bottomUp(node -> !groups.containsKey(node) && (isOpened(node) || !enter(node)), node -> {
            enter(node);
            applications.add(node);
        });
    }

    private static boolean isOpened(Node node) {
        return node.isApplication() || node.kind == Kind.NOT;
    }

    /** Always true. */
    private boolean enter(Node node) {
        Group group = new Group();
        group.value = node.kind.isValue() ? node : null;
        groups.put(node, group);
        return true;
    }

    private void close(Node term, Map<List<Object>, Node> signatures) {
        List<Object> signature = new ArrayList<>(term.arity() + 1);
        signature.add(term.head);
        for (int i = 0; i < term.arity(); i++) {
            signature.add(groupOf(term.argument(i)));
        }
        unite(term, Objects.requireNonNullElse(signatures.putIfAbsent(signature, term), term));
        Node first = groupOf(term.argument(0)).value;
        Node own = groupOf(term).value;
        if (term.kind == Kind.EQUAL) {
            signatures.putIfAbsent(List.of(term.head, signature.get(2), signature.get(1)), term);
            if (signature.get(1) == signature.get(2)) {
                unite(term, nodes.yes);
            } else if (nodes.yes.equals(own)) {
                unite(term.argument(0), term.argument(1));
            }
        } else if (term.kind == Kind.NOT && first != null) {
            unite(term, nodes.truth(first.kind == Kind.FALSE));
        } else if (term.kind == Kind.SELECTOR && first != null && first.head == term.head.constructor()) {
            unite(term, first.argument(term.head.index));
        } else if (term.kind == Kind.CONSTRUCTOR && own != null && own.head == term.head) {
            for (int i = 0; i < term.arity(); i++) {
                unite(term.argument(i), own.argument(i));
            }
        }
    }

    private Group groupOf(Node node) {
        Group group = requireNonNull(groups.get(node));
        while (group.parent != group) {
            group.parent = group.parent.parent;
            group = group.parent;
        }
        return group;
    }

    private void unite(Node a, Node b) {
        Group left = groupOf(a);
        Group right = groupOf(b);
        if (left != right) {
            hasChanged = true;
            isContradictory |= left.value != null && right.value != null && left.value.head != right.value.head;
            left.parent = right;
            right.value = right.value == null ? left.value : right.value;
        }
    }

    /** Takes away the groups that are no field of any that is left; if some remain, a value contains itself. */
    private boolean hasCycle() {
        Map<Group, Integer> containers = new HashMap<>();
        for (Node term : applications) {
            if (term.equals(groupOf(term).value)) {
                containers.putIfAbsent(groupOf(term), 0);
                term.arguments().forEach(field -> containers.merge(groupOf(field), 1, Integer::sum));
            }
        }
        Deque<Group> free = new ArrayDeque<>();
        containers.forEach((group, count) -> {
            if (count == 0) {
                free.add(group);
            }
        });
        int left = containers.size();
        for (; !free.isEmpty(); left--) {
            Node value = free.pop().value;
            for (Node field : value == null ? List.<Node>of() : value.arguments()) {
                if (containers.merge(groupOf(field), -1, Integer::sum) == 0) {
                    free.add(groupOf(field));
                }
            }
        }
        return left > 0;
    }
}
