package dev.relata.proofs.smt;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.logic.Kind;
import dev.relata.proofs.logic.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Matches patterns against the classes of the closure. It recurses only on the pattern. */
final class Matcher {
    private final Engine engine;
    private final Congruence closure;
    final @Nullable Member[] values;
    /** For a match, the pairs of members whose equality it used. */
    final List<Member> pairs = new ArrayList<>();
    /** Members that lack a value, with the patterns that needed one. */
    final List<Stuck> stuck = new ArrayList<>();

    record Stuck(Member member, Node pattern) {}

    Matcher(Engine engine, Congruence closure, int variables) {
        this.engine = engine;
        this.closure = closure;
        this.values = new Member[variables];
    }

    List<Node> terms() {
        List<Node> terms = new ArrayList<>(values.length);
        for (Member value : values) {
            terms.add(requireNonNull(value).node);
        }
        return terms;
    }

    /** Calls the continuation for each way in which the arguments from an index on match, until it returns true. */
    boolean arguments(Node pattern, Member application, int from, BooleanSupplier then) {
        return from == pattern.arity()
                ? then.getAsBoolean()
                : match(
                        pattern.argument(from),
                        application.arguments[from],
                        () -> arguments(pattern, application, from + 1, then));
    }

    private boolean match(Node pattern, Member member, BooleanSupplier then) {
        engine.meter.step();
        if (pattern.kind == Kind.BOUND) {
            return pattern.type == member.node.type && bind(values.length - 1 - pattern.head.index, member, then);
        }
        Member known = pattern.isClosed() ? closure.find(pattern) : null;
        if (known != null && known.root == member.root) {
            return using(member, known, then);
        }
        Member value = member.root.value;
        boolean isFound = false;
        if (pattern.kind.isValue() && value != null) {
            return value.node.head == pattern.head && using(member, value, () -> arguments(pattern, value, 0, then));
        }
        Member other = member;
        do {
            Member candidate = other;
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

    private boolean bind(int place, Member member, BooleanSupplier then) {
        Member before = values[place];
        if (before != null) {
            return before.root == member.root && using(before, member, then);
        }
        values[place] = member;
        boolean isDone = then.getAsBoolean();
        values[place] = isDone ? member : null;
        return isDone;
    }

    private boolean using(Member a, Member b, BooleanSupplier then) {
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
