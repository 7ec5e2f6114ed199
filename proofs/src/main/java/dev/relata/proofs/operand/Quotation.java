package dev.relata.proofs.operand;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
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

    /** How many cases stand around the formula. Their variables' names include it, so that none hides another. */
    private final int depth;

    private Quotation(int depth) {
        this.depth = depth;
    }

    public static Tree of(Term<?> formula) {
        return new Quotation(0).over(formula);
    }

    public static SortTree ofSort(Term<?> sort) {
        Compound<?> applied = (Compound<?>) sort;
        List<SortTree> parts =
                applied.arguments().stream().map(Quotation::ofSort).toList();
        DataType data = Types.dataOf(sort);
        return data != null && (data == Prelude.FUNCTION || Tuples.TYPES.contains(data))
                ? new SortTree.Composed(data, parts)
                : new SortTree.Written(applied.functor().name(), parts, NOWHERE);
    }

    @Override
    protected List<Term<?>> children(Term<?> formula) {
        List<Term<?>> arguments = Formulas.argumentsOf(formula);
        Functor head = Formulas.headOf(formula);
        Lifted cases = head == null ? null : Lifted.behind(head);
        return cases == null ? arguments : arguments.subList(cases.captured, arguments.size());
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
        Lifted cases = Lifted.behind(head);
        if (cases != null) {
            return head instanceof Closure ? function(cases, formula) : match(cases, formula, operands);
        } else if (head instanceof Op op && (op == Prelude.APPLY || Quantification.OPERATIONS.contains(op))) {
            return new Tree.Application(op.declaration, operands, Tree.UNSORTED, NOWHERE);
        }
        DataType data = Types.dataOf(Formulas.sortOf(formula));
        Generator generator = data == null ? null : data.generator(head);
        if (generator == null) {
            return Tree.Name.applied(head.name(), operands, NOWHERE);
        }
        return COLLECTIONS.contains(data) || Tuples.isTuple(head)
                ? new Tree.Application(generator.declaration(), operands, Tree.UNSORTED, NOWHERE)
                : Tree.Name.applied(generator.declaration().name, operands, NOWHERE);
    }

    /** The parameter has its sort written, since that of a quantifier's variable may follow from nothing else. */
    private Tree function(Lifted cases, Term<?> formula) {
        Term<?> sort = ((Compound<?>) Formulas.sortOf(formula)).first();
        Term<?> parameter = Formulas.variable("#" + depth, sort);
        Term<?> call = requireNonNull(Closure.casesAt(formula, parameter));
        Quotation inner = new Quotation(depth + 1);
        Tree.Case only = cases.op.rules.get().size() == 1
                ? (Tree.Case) casesOf(cases, call).get(0)
                : Tree.Case.of(inner.over(parameter), null, inner.over(call));
        Tree pattern = new Tree.Ascription(only.pattern().operands().get(0), ofSort(sort), NOWHERE);
        return new Tree.Lambda(
                new Tree.Case(new Tree.Pattern(pattern), only.guard(), only.body()), Tree.UNSORTED, NOWHERE);
    }

    private Tree match(Lifted cases, Term<?> call, List<Tree> subjects) {
        List<Tree> operands = new ArrayList<>(List.of(Tree.tuple(subjects, NOWHERE)));
        operands.addAll(casesOf(cases, call));
        return new Tree.Match(operands, Tree.UNSORTED, NOWHERE);
    }

    private List<Tree> casesOf(Lifted cases, Term<?> call) {
        Quotation inner = new Quotation(depth + 1);
        return cases.clausesAt(call, name -> "#" + depth + name).stream()
                .<Tree>map(clause -> Tree.Case.of(
                        Tree.tuple(clause.patterns().stream().map(inner::over).toList(), NOWHERE),
                        clause.guard().equals(Formulas.TRUE) ? null : inner.over(clause.guard()),
                        inner.over(clause.body())))
                .toList();
    }
}
