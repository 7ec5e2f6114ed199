package dev.relata.proofs.format.tip;

import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the trees of one equation or claim, all at one position. Their sorts are left to inference. */
final class TreeMaker {
    final Position position;
    private final Map<String, Var<?>> variables = new HashMap<>();

    TreeMaker(Position position) {
        this.position = position;
    }

    Tree.Binding binding(String name, SortTree sort) {
        return new Tree.Binding(variables.computeIfAbsent(name, Var::named), sort);
    }

    Tree variable(String name) {
        return new Tree.Name(name, name, List.of(), variables.computeIfAbsent(name, Var::named), position);
    }

    Tree quantified(boolean isExistential, String name, SortTree sort, Tree body) {
        Tree variable = Tree.Variable.of(Var.named(name), Tree.UNSORTED, position);
        return Tree.quantified(
                isExistential ? Quantification.EXISTS : Quantification.FORALL,
                new Tree.Ascription(variable, sort, position),
                body,
                position);
    }

    /** Only a negative one shows that it is an Int. */
    Tree numeral(BigInteger value) {
        return new Tree.Literal(Numeral.of(value), value.signum() < 0 ? Prelude.INT_SORT : Tree.UNSORTED, position);
    }

    Tree call(String name, List<Tree> operands) {
        return Tree.Name.applied(name, operands, position);
    }

    Tree call(String name, Tree... operands) {
        return call(name, List.of(operands));
    }

    /** A binary operation on one or more operands, grouped to the left. */
    Tree chain(String name, List<Tree> operands) {
        return operands.stream()
                .reduce((left, right) -> call(name, left, right))
                .orElseThrow();
    }
}
