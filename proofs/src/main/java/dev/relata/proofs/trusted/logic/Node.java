package dev.relata.proofs.trusted.logic;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A well-sorted term. Within one {@link Nodes}, equal terms are the same object, and a part has a lower id. */
public final class Node {
    private static final int LARGEST_SIZE = 1 << 28;
    /** Sharing lets a short text square a number again and again. */
    private static final int MOST_CONSTANT_BITS = 1 << 20;

    public final int id;
    public final Head head;
    public final Kind kind;
    public final Type type;
    /** The number of nodes, were nothing shared; it saturates. */
    public final int size;
    /** One more than the highest index that no binder inside binds, so 0 if it is closed. */
    public final int looseness;
    /** The value of a numeral, or of linear arithmetic on numerals. */
    public final @Nullable Rational constant;

    final Node[] arguments;
    final int hash;
    /** How many terms have it as an argument. */
    int uses;

    Node(int id, Head head, Type type, Node[] arguments, int hash) {
        this.id = id;
        this.head = head;
        this.kind = head.kind;
        this.type = type;
        this.arguments = arguments;
        this.hash = hash;
        int nodes = 1;
        int loose = kind == Kind.BOUND ? head.index + 1 : 0;
        boolean isConstant = type.isNumeric();
        for (Node argument : arguments) {
            argument.uses++;
            nodes = Math.min(LARGEST_SIZE, nodes + argument.size);
            loose = Math.max(loose, argument.looseness);
            isConstant &= argument.constant != null && argument.constant.bits() < MOST_CONSTANT_BITS;
        }
        this.size = nodes;
        this.looseness = kind.isBinder() ? Math.max(0, loose - head.parameters.size()) : loose;
        this.constant = isConstant ? folded(head, arguments) : null;
    }

    private static @Nullable Rational folded(Head head, Node[] arguments) {
        Rational sum = Rational.ZERO;
        for (Node argument : arguments) {
            sum = sum.plus(requireNonNull(argument.constant));
        }
        Rational first = arguments.length == 0 ? sum : requireNonNull(arguments[0].constant);
        Rational last = arguments.length == 0 ? sum : requireNonNull(arguments[arguments.length - 1].constant);
        return switch (head.kind) {
            case NUMERAL -> requireNonNull(head.value);
            case ADD, TO_REAL -> sum;
            case SUBTRACT -> first.minus(last);
            case NEGATE -> first.negated();
            case MULTIPLY -> first.times(last);
            case DIVIDE -> last.signum() == 0 ? null : first.over(last);
            case SUCC -> first.plus(Rational.ONE);
            default -> null;
        };
    }

    public int arity() {
        return arguments.length;
    }

    public Node argument(int index) {
        return arguments[index];
    }

    public List<Node> arguments() {
        return Collections.unmodifiableList(Arrays.asList(arguments));
    }

    public boolean isClosed() {
        return looseness == 0;
    }

    public boolean isShared() {
        return uses > 1;
    }

    public boolean isFormula() {
        return type == Type.BOOL;
    }

    /** Whether congruence looks at its arguments. Clauses give the meaning of all other terms. */
    public boolean isApplication() {
        return arguments.length > 0
                && (kind == Kind.EQUAL
                        ? !arguments[0].isFormula()
                        : kind == Kind.FUNCTION
                                || kind == Kind.SELECTOR
                                || kind == Kind.APPLY
                                || (!isFormula() && kind != Kind.ITE && !kind.isBinder()));
    }

    /** Visits the nodes that pass a test, each after those of its arguments. A visit must make its node fail the test. */
    public void bottomUp(Predicate<Node> isPending, Consumer<Node> visitor) {
        if (!isPending.test(this)) {
            return;
        }
        ArrayList<Node> path = new ArrayList<>();
        IntArrayList done = new IntArrayList();
        Node node = this;
        int next = 0;
        while (true) {
            if (next == node.arguments.length) {
                visitor.accept(node);
                if (path.isEmpty()) {
                    return;
                }
                node = path.remove(path.size() - 1);
                next = done.removeLast();
            } else if (isPending.test(node.arguments[next++])) {
                path.add(node);
                done.add(next);
                node = node.arguments[next - 1];
                next = 0;
            }
        }
    }

    /** Its different subterms, each after its own, and so itself last. */
    public Set<Node> subterms() {
        Set<Node> found = new LinkedHashSet<>();
        bottomUp(node -> !found.contains(node), found::add);
        return found;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return id;
    }

    /** For messages, so a large term is cut short. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        write(text);
        return text.toString();
    }

    private void write(StringBuilder text) {
        if (arguments.length == 0 || text.length() > 400) {
            text.append(arguments.length == 0 ? head.name : "...");
            return;
        }
        text.append('(').append(kind == Kind.TESTER ? "(_ is " + head.name + ")" : head.name);
        for (int i = 0; i < arguments.length && (i == 0 || text.length() < 800); i++) {
            arguments[i].write(text.append(' '));
        }
        text.append(')');
    }
}
