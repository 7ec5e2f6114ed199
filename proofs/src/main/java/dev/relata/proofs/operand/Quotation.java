package dev.relata.proofs.operand;

import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;

/**
 * Gives a formula the tree that a user would write for it. That tree has names rather than declarations, and no sorts,
 * for two reasons: it means what the printed proof means, and it can be checked again after the theory has changed.
 */
public final class Quotation extends Fold<Term<?>, Tree> {
    private static final Position NOWHERE = Position.of("proof");

    /** These are written with brackets, which no definition can hide. */
    private static final List<DataType> COLLECTIONS =
            List.of(Prelude.LIST, Prelude.SET, Prelude.MULTISET, Prelude.SEQUENCE);

    private Quotation() {}

    public static Tree of(Term<?> formula) {
        return new Quotation().over(formula);
    }

    public static SortTree ofSort(Term<?> sort) {
        Compound<?> applied = (Compound<?>) sort;
        return new SortTree.Written(
                applied.functor().name(),
                applied.arguments().stream().map(Quotation::ofSort).toList(),
                NOWHERE);
    }

    @Override
    protected List<Term<?>> children(Term<?> formula) {
        return Formulas.argumentsOf(formula);
    }

    @Override
    protected Tree combine(Term<?> formula, List<Tree> operands) {
        Functor head = Formulas.headOf(formula);
        if (Formulas.nodeOf(formula) instanceof Numeral<?> number) {
            return new Tree.Literal(number, number.signum() < 0 ? Prelude.INT_SORT : Tree.UNSORTED, NOWHERE);
        } else if (head == null) {
            String name = formula.toString();
            return new Tree.Name(name, name, List.of(), Var.named(name), NOWHERE);
        }
        DataType data = Types.dataOf(Formulas.sortOf(formula));
        Generator generator = data == null ? null : data.generator(head);
        if (generator == null) {
            return Tree.Name.applied(head.name(), operands, NOWHERE);
        }
        return COLLECTIONS.contains(data)
                ? new Tree.Application(generator.declaration(), operands, Tree.UNSORTED, NOWHERE)
                : Tree.Name.applied(generator.declaration().name, operands, NOWHERE);
    }
}
