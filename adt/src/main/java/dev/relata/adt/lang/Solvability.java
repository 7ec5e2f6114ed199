package dev.relata.adt.lang;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.List;

/** Refuses what a search cannot do, in the typed tree of a query or of a rule's part. */
public final class Solvability {
    /** Turning such parts into goals recurses on their nesting, though not along a chain of {@code and} or {@code or}. */
    private static final int DEEPEST = 300;

    private Solvability() {}

    /** There are too many functions to search through. */
    public static void requireNoFunction(String name, Term<?> sort, Position at) {
        if (Types.holdsFunctions(sort)) {
            throw at.failure("a function cannot be an unknown, and " + name + " has the sort " + sort
                    + "; write the function out, as in x -> x + 1");
        }
    }

    /** Throws an {@link InputException} at the first such part. */
    public static void require(Tree typed) {
        new Fold<Tree, Integer>() {
            @Override
            protected List<Tree> children(Tree tree) {
                return isBinder(tree) ? tree.operands().get(0).operands() : tree.operands();
            }

            /** How deeply the parts that need a search are nested; 0 if there are none. */
            @Override
            protected Integer combine(Tree tree, List<Integer> depths) {
                check(tree, depths);
                Functor head = tree.head();
                int depth = isBinder(tree) || (head != null && RelationDefinition.isRelational(head)) ? 1 : 0;
                for (int i = 0; i < depths.size(); i++) {
                    boolean isChain = tree instanceof Tree.Case
                            || ((head == Prelude.AND || head == Prelude.OR)
                                    && tree.operands().get(i).head() == head);
                    depth = Math.max(depth, depths.get(i) == 0 || isChain ? depths.get(i) : depths.get(i) + 1);
                }
                if (depth > DEEPEST) {
                    throw tree.position()
                            .failure("conditions with relations or exists may be nested at most " + DEEPEST + " deep");
                }
                return depth;
            }
        }.over(typed);
    }

    private static boolean isBinder(Tree tree) {
        return (Quantification.isQuantifier(tree.head()) || (tree.head() instanceof Op op && op.isComprehension()))
                && tree.operands().get(0) instanceof Tree.Lambda
                && tree.operands().size() == 1;
    }

    private static void check(Tree tree, List<Integer> depths) {
        if (tree.calls(Quantification.FORALL)) {
            throw tree.position()
                    .failure("forall stands in claims; in a query or a rule, write not exists(...): not ...");
        } else if (isBinder(tree)) {
            Tree.Case only = (Tree.Case) ((Tree.Lambda) tree.operands().get(0)).only();
            Tree.Variable bound = (Tree.Variable) only.pattern().operands().get(0);
            requireNoFunction(bound.variable().name(), bound.sort(), bound.position());
        } else if (tree instanceof Tree.Lambda && depths.get(0) > 0) {
            throw tree.position()
                    .failure("exists cannot be computed, so in a query or a rule it cannot stand in a function");
        } else if (tree instanceof Tree.Case each && depths.get(1) > 0) {
            throw each.guard()
                    .position()
                    .failure(
                            "a case's guard is computed, so it cannot have a relation or exists in it; test that with if, in the case's body");
        }
    }
}
