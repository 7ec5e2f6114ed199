package dev.relata.adt.lang.lower;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.BinderNames;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Takes the conveniences out of a typed tree. What is left has three forms: a variable, a value, and a generator or
 * operation with its arguments. It is written either as a plain term, for evaluation and search, or as a
 * {@linkplain Formulas formula}, with a sort at every node, for the kernel.
 */
public abstract class Lowering extends Fold<Tree, Term<?>> {
    private final BinderNames binders;

    private Lowering(BinderNames binders) {
        this.binders = binders;
    }

    abstract Term<?> variable(Tree.Variable variable);

    abstract Term<?> value(Term<?> value, Term<?> sort);

    abstract Term<?> application(Declaration declaration, Term<?> sort, List<Term<?>> arguments);

    public static Term<?> toTerm(Tree typed) {
        return new Lowering(new BinderNames()) {
            @Override
            Term<?> variable(Tree.Variable variable) {
                return variable.variable();
            }

            @Override
            Term<?> value(Term<?> value, Term<?> sort) {
                return value;
            }

            @Override
            Term<?> application(Declaration declaration, Term<?> sort, List<Term<?>> arguments) {
                return declaration.functor == Prelude.ZERO
                        ? Numeral.unbounded(0)
                        : declaration.functor.apply(arguments.toArray(new Term<?>[0]));
            }
        }.over(typed);
    }

    /** The function gives the formula that each variable stands for. */
    public static Term<?> toFormula(Tree typed, Function<Tree.Variable, Term<?>> variables) {
        return toFormula(typed, variables, new BinderNames());
    }

    /** The same, which notes what its binders call their variables. */
    public static Term<?> toFormula(Tree typed, Function<Tree.Variable, Term<?>> variables, BinderNames binders) {
        return new Lowering(binders) {
            @Override
            Term<?> variable(Tree.Variable variable) {
                return variables.apply(variable);
            }

            @Override
            Term<?> value(Term<?> value, Term<?> sort) {
                return Formulas.ofPattern(value, sort, Var::name);
            }

            @Override
            Term<?> application(Declaration declaration, Term<?> sort, List<Term<?>> arguments) {
                return Formulas.apply(sort, declaration.functor, arguments);
            }
        }.over(typed);
    }

    @Override
    protected final List<Tree> children(Tree tree) {
        if (tree instanceof Tree.Elements elements) {
            return List.of(PlainTrees.byGenerators(elements));
        }
        return tree instanceof Tree.Match match
                ? Lifting.subjectsOf(match)
                : tree instanceof Tree.Lambda ? List.of() : tree.operands();
    }

    @Override
    protected final Term<?> combine(Tree tree, List<Term<?>> operands) {
        if (tree instanceof Tree.Application call) {
            return application(call.declaration(), call.sort(), operands);
        } else if (tree instanceof Tree.Variable variable) {
            return variable(variable);
        } else if (tree instanceof Tree.Literal literal) {
            return value(literal.value(), literal.sort());
        } else if (tree instanceof Tree.Constant constant) {
            return value((Term<?>) constant.value(), constant.sort());
        } else if (tree instanceof Tree.Elements) {
            return operands.get(0);
        } else if (tree instanceof Tree.Match match) {
            Lifting lifting = new Lifting(match, binders);
            List<Term<?>> arguments = Stream.concat(lifting.captured.stream().map(this::over), operands.stream())
                    .toList();
            return application(lifting.lifted.op.declaration, match.sort(), arguments);
        } else if (tree instanceof Tree.Lambda || tree instanceof Tree.Reference) {
            Lifting lifting = new Lifting(
                    tree instanceof Tree.Reference reference ? Lifting.asLambda(reference) : (Tree.Lambda) tree,
                    binders);
            return application(
                    requireNonNull(lifting.lifted.closure).declaration,
                    tree.sort(),
                    lifting.captured.stream().map(this::over).toList());
        }
        throw new IllegalArgumentException("a " + tree.getClass().getSimpleName() + " cannot be lowered");
    }
}
