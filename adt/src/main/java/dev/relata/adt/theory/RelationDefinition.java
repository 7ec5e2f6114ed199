package dev.relata.adt.theory;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What makes an operation a relation. That operation has the result {@code Bool} and no equations, so its call is a
 * formula like any other, which is true exactly if the rules derive it.
 *
 * <p>In a theory that has been built, a rule calls the members of its own group only positively: under {@code and},
 * {@code or} and {@code exists}, right of {@code implies}, and in the branches of {@code if}, {@code match} and
 * {@code let}. So there is a least relation that is closed under the rules.
 */
public final class RelationDefinition {
    /** Which values of the last column it keeps, for each value of the others. */
    public enum Keeping {
        ALL,
        LEAST,
        GREATEST
    }

    /** A relation that proofs may not use, and why, as in {@code is given by rows}. */
    public record Obstacle(Op relation, String trait) {}

    public final Op op;

    /** One for each column; empty where it has none. */
    public final List<String> columnNames;

    /** Set before its theory is built. */
    public Keeping keeping;

    private final Lazy<Meaning> meaning;

    private record Meaning(
            List<TypedRule> rules, Set<Op> group, @Nullable Obstacle obstacle) {}

    private RelationDefinition(Op op, List<String> columnNames, Keeping keeping) {
        this.op = op;
        this.columnNames = List.copyOf(columnNames);
        this.keeping = keeping;
        this.meaning = new Lazy<>("relation", op.name());
    }

    /** Makes a new operation a relation, whose rules are still to be defined. */
    public static RelationDefinition declare(Op op, List<String> columnNames, Keeping keeping) {
        op.define(List.of());
        return op.derived.keep(RelationDefinition.class, new RelationDefinition(op, columnNames, keeping));
    }

    /** Called once, by the builder of its theory. */
    public void define(List<TypedRule> rules, Set<Op> group, @Nullable Obstacle obstacle) {
        Meaning made = new Meaning(List.copyOf(rules), group, obstacle);
        meaning.define(() -> made);
        meaning.get();
    }

    /** The relation that a functor calls, if it is one. */
    public static @Nullable RelationDefinition of(@Nullable Functor functor) {
        return functor instanceof Op op ? op.derived.get(RelationDefinition.class) : null;
    }

    /** The relations that a theory's names mean, oldest first. */
    public static List<RelationDefinition> allIn(Namespace names) {
        return names.declarations().stream()
                .map(each -> of(each.functor))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Whether a term or a formula calls a relation or has a comprehension, even inside lifted cases. */
    public static boolean occurIn(Term<?> term) {
        boolean[] found = {false};
        term.forEachNode(node -> found[0] |= node instanceof Compound<?> call && isRelational(call.functor()));
        return found[0];
    }

    /** Whether it is a relation or a part of a comprehension, or stands for cases that have one. */
    public static boolean isRelational(Functor functor) {
        Lifted cases = Lifted.behind(functor);
        return cases == null
                ? of(functor) != null || (functor instanceof Op op && op.isComprehension())
                : cases.isRelational;
    }

    /** In the order in which they were written; none if it is given by rows or by Java code. */
    public List<TypedRule> rules() {
        return meaning.get().rules;
    }

    /** The relations that its rules call. */
    public Set<RelationDefinition> callees() {
        List<Term<?>> parts = new ArrayList<>();
        for (TypedRule rule : rules()) {
            parts.add(rule.premise());
            parts.addAll(Formulas.argumentsOf(rule.conclusion()));
        }
        return calledIn(parts);
    }

    /** The relations that these terms or formulas call, even inside lifted cases. */
    public static Set<RelationDefinition> calledIn(List<Term<?>> terms) {
        Set<RelationDefinition> callees = new LinkedHashSet<>();
        Set<Lifted> opened = new HashSet<>();
        Deque<Term<?>> unread = new ArrayDeque<>(terms);
        while (!unread.isEmpty()) {
            unread.remove().forEachNode(node -> {
                Functor head = node instanceof Compound<?> call ? call.functor() : Functor.NIL;
                Lifted cases = Lifted.behind(head);
                RelationDefinition callee = of(head);
                if (callee != null) {
                    callees.add(callee);
                } else if (cases != null && cases.isRelational && opened.add(cases)) {
                    unread.add(cases.definition);
                }
            });
        }
        return callees;
    }

    /** Itself, and the relations that both call it and are called by it, directly or not; in order of declaration. */
    public Set<Op> group() {
        return meaning.get().group;
    }

    /** Why a proof may not use it, as in {@code far depends on road, which is given by rows}; null if one may. */
    public @Nullable String obstacleToProofs() {
        Obstacle obstacle = obstacle();
        if (obstacle == null) {
            return null;
        }
        return op.name()
                + (obstacle.relation == op ? " " : " depends on " + obstacle.relation.name() + ", which ")
                + obstacle.trait;
    }

    /** Itself or one that it depends on, if that bars it from proofs. */
    public @Nullable Obstacle obstacle() {
        return meaning.get().obstacle;
    }
}
