package dev.relata.samples;

import static dev.relata.core.Queries.solve;

import dev.relata.adt.Expr;
import dev.relata.adt.Operation;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.core.Answer;
import java.math.BigInteger;
import java.util.List;

/** A data type from Java classes, an operation from text, and both directions. */
public final class Trees {
    sealed interface Tree {}

    record Leaf() implements Tree {}

    record Node(Tree left, int value, Tree right) implements Tree {}

    private Trees() {}

    public static void main(String[] arguments) {
        Sort<Tree> trees = Sort.of(Tree.class);
        Theory theory = Theory.builder().add(trees).parse("""
                        op flatten(Tree): List<Int>
                          | flatten(Leaf) = []
                          | flatten(Node(l, v, r)) = append(flatten(l), [v | flatten(r)])
                        """).build();
        Operation<List<BigInteger>> flatten = theory.operation("flatten");
        System.out.println(flatten.of(new Node(new Leaf(), 7, new Leaf())).value()); // [7]

        Expr<Tree> tree = trees.var("tree");
        for (Answer answer : solve(flatten.of(tree).is(List.of(BigInteger.ONE, BigInteger.TWO)))) {
            Tree found = answer.get(tree);
            System.out.println(found); // the two trees that hold 1 and 2 in order
        }
    }
}
