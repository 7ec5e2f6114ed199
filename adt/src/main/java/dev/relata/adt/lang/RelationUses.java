package dev.relata.adt.lang;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Comprehension;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.term.Functor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds where a typed tree calls relations or has comprehensions, and how its truth depends on each. */
public final class RelationUses {
    /** What a use stands under; the later kinds outweigh the earlier. */
    public enum Place {
        /** More derivations can only make the whole true. */
        POSITIVE,
        /** Under a negation, or wherever else its being false counts, as in the condition of an {@code if}. */
        NEGATIVE,
        AGGREGATE,
        FUNCTION;

        private Place under(Place other) {
            return compareTo(other) < 0 ? other : this;
        }
    }

    /** A call of a relation, or the inside of a comprehension. */
    public record Use(Op op, Place place, Tree tree) {
        public Position position() {
            return tree.position();
        }

        /** As an error calls it. */
        public String description() {
            return op.isComprehension() ? "a comprehension" : "the relation " + op.name();
        }
    }

    private record Part(Tree tree, Place place) {}

    private RelationUses() {}

    /** From left to right. */
    public static List<Use> in(Tree typed, Place start) {
        List<Use> uses = new ArrayList<>();
        Map<Tree, Set<Place>> seen = new IdentityHashMap<>();
        Deque<Part> unread = new ArrayDeque<>(List.of(new Part(typed, start)));
        while (!unread.isEmpty()) {
            Part part = unread.pop();
            Tree tree = part.tree;
            if (!seen.computeIfAbsent(tree, unused -> EnumSet.noneOf(Place.class))
                    .add(part.place)) {
                continue;
            }
            Functor head = tree instanceof Tree.Reference name ? name.declaration().functor : tree.head();
            if (head instanceof Op op && RelationDefinition.isRelational(op) && op != Comprehension.EACH) {
                uses.add(new Use(op, tree instanceof Tree.Reference ? Place.FUNCTION : part.place, tree));
            }
            for (int i = tree.operands().size() - 1; i >= 0; i--) {
                Tree operand = tree.operands().get(i);
                boolean isBinder = operand instanceof Tree.Lambda
                        && (Quantification.isQuantifier(head) || head == Comprehension.EACH);
                unread.push(
                        new Part(isBinder ? operand.operands().get(0) : operand, part.place.under(placeOf(tree, i))));
            }
        }
        return uses;
    }

    private static Place placeOf(Tree whole, int operand) {
        Functor head = whole.head();
        if (whole instanceof Tree.Lambda) {
            return Place.FUNCTION;
        } else if (head instanceof Op op && op.isComprehension()) {
            return op == Comprehension.EACH ? Place.POSITIVE : Place.AGGREGATE;
        }
        boolean isPositive = head == Prelude.AND
                || head == Prelude.OR
                || head == Quantification.EXISTS
                || whole instanceof Tree.ForAll
                || (operand > 0 && (head == Prelude.IMPLIES || head == Prelude.IF || whole instanceof Tree.Match))
                || (operand == 2 && whole instanceof Tree.Case);
        return isPositive ? Place.POSITIVE : Place.NEGATIVE;
    }

    /** Throws an {@link InputException} at the first use that stands inside a function. */
    public static void refuseInFunctions(Tree typed) {
        for (Use use : in(typed, Place.POSITIVE)) {
            if (use.place == Place.FUNCTION) {
                throw use.position()
                        .failure(
                                use.description()
                                        + " cannot be computed, so it cannot be a function or stand in one; use exists, or a comprehension such as {x for ...}");
            }
        }
    }

    /** Likewise at any use. */
    public static void refuseInEquation(Tree typed) {
        for (Use use : in(typed, Place.POSITIVE)) {
            throw use.position()
                    .failure(
                            use.description()
                                    + " cannot stand in an operation's equations; make that operation a relation, with a column for its result");
        }
    }
}
