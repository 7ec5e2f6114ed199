package dev.relata.proofs.smt.theory;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Matches patterns against the classes of the closure. It recurses only on the pattern. */
final class TriggerMatcher {
    private final Engine engine;
    private final Congruence closure;
    final @Nullable ClassMember[] values;
    /** For a match, the pairs of members whose equality it used. */
    final List<ClassMember> pairs = new ArrayList<>();
    /** Members that lack a value, with the patterns that needed one. */
    final List<Stuck> stuck = new ArrayList<>();

    record Stuck(ClassMember member, Node pattern) {}

    TriggerMatcher(Engine engine, Congruence closure, int variables) {
        this.engine = engine;
        this.closure = closure;
        this.values = new ClassMember[variables];
    }

    List<Node> terms() {
        List<Node> terms = new ArrayList<>(values.length);
        for (ClassMember value : values) {
            terms.add(requireNonNull(value).node);
        }
        return terms;
    }

    /** Calls the continuation for each way in which the arguments from an index on match, until it returns true. */
    boolean arguments(Node pattern, ClassMember application, int from, BooleanSupplier then) {
        return from == pattern.arity()
                ? then.getAsBoolean()
                : match(
                        pattern.argument(from),
                        application.arguments[from],
                        () -> arguments(pattern, application, from + 1, then));
    }

    private boolean match(Node pattern, ClassMember member, BooleanSupplier then) {
        engine.meter.step();
        if (pattern.kind == Kind.BOUND) {
            return pattern.type == member.node.type && bind(values.length - 1 - pattern.head.index, member, then);
        }
        ClassMember known = pattern.isClosed() ? closure.find(pattern) : null;
        if (known != null && known.root == member.root) {
            return using(member, known, then);
        }
        ClassMember value = member.root.value;
        boolean isFound = false;
        if (pattern.kind.isValue() && value != null) {
            return value.node.head == pattern.head && using(member, value, () -> arguments(pattern, value, 0, then));
        }
        ClassMember other = member;
        do {
            ClassMember candidate = other;
            if (candidate.node.head == pattern.head && candidate.arguments.length == pattern.arity()) {
                isFound = true;
                if (using(member, candidate, () -> arguments(pattern, candidate, 0, then))) {
                    return true;
                }
            }
            other = other.next;
        } while (other != member);
        boolean isZero = value != null && value.node.constant != null && value.node.constant.signum() == 0;
        if (!isFound && !isZero && (pattern.kind.isValue() || pattern.kind == Kind.SUCC)) {

            stuck.add(new Stuck(member, pattern));
        }
        return false;
    }

    private boolean bind(int place, ClassMember member, BooleanSupplier then) {
        ClassMember before = values[place];
        if (before != null) {
            return before.root == member.root && using(before, member, then);
        }
        values[place] = member;
        boolean isDone = then.getAsBoolean();
        values[place] = isDone ? member : null;
        return isDone;
    }

    private boolean using(ClassMember a, ClassMember b, BooleanSupplier then) {
        pairs.add(a);
        pairs.add(b);
        boolean isDone = then.getAsBoolean();
        if (!isDone) {
            pairs.remove(pairs.size() - 1);
            pairs.remove(pairs.size() - 1);
        }
        return isDone;
    }
}
