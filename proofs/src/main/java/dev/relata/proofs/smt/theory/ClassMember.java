package dev.relata.proofs.smt.theory;

import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** A term in the congruence closure. The members of a class form a ring, and each points straight at the root. */
final class ClassMember {
    final Node node;
    final ClassMember[] arguments;
    final int number;
    /** A formula's literal, or 0. */
    int literal;

    ClassMember root = this;
    ClassMember next = this;

    // Of a root only.
    int size = 1;
    /** A member that is a truth value, a numeral or a constructor's application. */
    @Nullable
    ClassMember value;
    /** At least one of each set of congruent applications on the class. */
    final ArrayList<ClassMember> parents = new ArrayList<>(2);

    // The proof forest: the edge to a member that it was merged with.
    @Nullable
    ClassMember target;

    Cause cause = Cause.NONE;
    int visited;
    int explained;

    /** Why two members are equal: a literal; or else that the members of each pair in the array are. */
    @SuppressWarnings("ArrayRecordComponent") // Causes are never compared.
    record Cause(int literal, ClassMember... pairs) {
        static final Cause NONE = new Cause(0);
    }

    ClassMember(Node node, ClassMember[] arguments, int number) {
        this.node = node;
        this.arguments = arguments;
        this.number = number;
        this.value = node.kind.isValue() ? this : null;
    }

    boolean isCongruentTo(ClassMember other) {
        return node.head == other.node.head
                && arguments.length == other.arguments.length
                && (isParallelTo(other)
                        || (node.kind == Kind.EQUAL
                                && arguments[0].root == other.arguments[1].root
                                && arguments[1].root == other.arguments[0].root));
    }

    boolean isParallelTo(ClassMember other) {
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i].root != other.arguments[i].root) {
                return false;
            }
        }
        return true;
    }
}
