package dev.relata.adt.access;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.assemble.FunctionComparisons;
import dev.relata.adt.assemble.Stock;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.Typed;
import dev.relata.adt.lang.infer.SortInference;
import dev.relata.adt.lang.lower.Lowering;
import dev.relata.adt.lang.lower.PlainTrees;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.run.narrow.QuantifiedQuery;
import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Lazy;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A tree on its way down: it is inferred at its first use, and lowered when a term or a formula is asked for. */
public final class Expression {
    public final Tree tree;
    private final Lazy<Typed> typed;
    private final Lazy<Term<?>> term;
    private final Lazy<Tree> plain;

    /** Unless it says otherwise, its names are the stock theory's. */
    public Expression(Tree tree) {
        this(tree, false);
    }

    /** A part of a {@link #plain} tree is one too, and can be taken apart further without being inferred again. */
    public Expression(Tree tree, boolean isPlain) {
        this.tree = tree;
        this.plain = Lazy.of(() -> isPlain ? tree : PlainTrees.of(typed().tree()));
        this.typed = Lazy.of(() -> SortInference.of(tree, Stock.NAMES, name -> false));
        this.term = Lazy.of(() -> Lowering.toTerm(runnable()));
    }

    /** Throws an {@link InputException} if its sorts do not fit. */
    public Typed typed() {
        return typed.get();
    }

    /** As it is read where no variable is allowed, so that {@code none} is the generator. It may have variables all the same. */
    public Expression closed() {
        try {
            return typed().variables().isEmpty()
                    ? this
                    : new Expression(SortInference.closed(tree, Stock.NAMES).tree());
        } catch (InputException onlyAsVariables) {
            return this;
        }
    }

    private Tree runnable() {
        FunctionComparisons.refuseIn(typed().tree());
        return typed().tree();
    }

    /** Its typed tree, in the few forms of {@link PlainTrees}. */
    public Tree plain() {
        return plain.get();
    }

    public Term<?> term() {
        return term.get();
    }

    /** The goal that its variables stand for these terms, which are values of their sorts on which it has this result. */
    public Goal evaluates(List<Term<?>> arguments, List<Instance> sorts, Term<?> result, long sizeBound) {
        List<Var<?>> variables = typed().variables().stream()
                .<Var<?>>map(Tree.Variable::variable)
                .toList();
        if (RelationDefinition.occurIn(term())) {
            throw tree.position().failure("relations cannot be run yet");
        } else if (!Quantification.occurIn(term())) {
            return Narrowing.evaluates(Op.of(variables, term(), null), arguments, sorts, result, sizeBound);
        }
        Function<Tree.Variable, Term<?>> rigid =
                use -> Formulas.variable("#" + variables.indexOf(use.variable()), use.sort());
        return QuantifiedQuery.of(
                Lowering.toFormula(typed().tree(), rigid),
                typed().variables().stream().map(rigid).toList(),
                arguments,
                result,
                sizeBound);
    }

    /** Throws an {@link InputException} unless it can be solved for its variables. */
    public void requireSolvable() {
        for (Tree.Variable each : typed().variables()) {
            requireNoFunction(each);
        }
        Deque<Tree> connectives =
                new ArrayDeque<>(Quantification.occurIn(term()) ? List.of(typed().tree()) : List.of());
        while (!connectives.isEmpty()) {
            Tree part = connectives.pop();
            Functor head = part instanceof Tree.Application call ? call.declaration().functor : null;
            if (head == Quantification.EXISTS) {
                Tree.Case only = (Tree.Case) ((Tree.Lambda) part.operands().get(0)).only();
                requireNoFunction((Tree.Variable) only.pattern().operands().get(0));
                connectives.push(only.body());
            } else if (head == Quantification.FORALL) {
                throw part.position().failure("forall stands in claims; in a query, write not exists(...): not ...");
            } else if (QuantifiedQuery.isConnective(head)
                    && part.operands().stream().allMatch(each -> each.sort().equals(Prelude.BOOL_SORT))) {
                part.operands().forEach(connectives::push);
            } else if (Quantification.occurIn(Lowering.toTerm(part))) {
                throw part.position().failure("in a query, exists stands only under not, and, or, implies, iff and if");
            }
        }
    }

    /** There are too many functions to search through. */
    private static void requireNoFunction(Tree.Variable unknown) {
        if (Types.holdsFunctions(unknown.sort())) {
            throw unknown.position()
                    .failure("a function cannot be an unknown, and " + unknown.variable() + " has the sort "
                            + unknown.sort() + "; write the function out, as in x -> x + 1");
        }
    }

    /** Its variables become rigid ones of the same names. */
    public Term<?> formula() {
        Map<Var<?>, Term<?>> rigid = new HashMap<>();
        Set<String> names = new HashSet<>();
        for (Tree.Variable each : typed().variables()) {
            String name = each.variable().name();
            if (each.standsFor() != each.variable() || !names.add(name)) {
                throw new IllegalArgumentException(
                        "in a proof, each variable needs a name of its own, unlike " + each.standsFor());
            }
            rigid.put(each.variable(), Formulas.variable(name, each.sort()));
        }
        return Lowering.toFormula(runnable(), use -> requireNonNull(rigid.get(use.variable())));
    }
}
