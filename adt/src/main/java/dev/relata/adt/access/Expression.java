package dev.relata.adt.access;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.assemble.FunctionComparisons;
import dev.relata.adt.assemble.Stock;
import dev.relata.adt.jvm.ListForms;
import dev.relata.adt.lang.Solvability;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.Typed;
import dev.relata.adt.lang.infer.SortInference;
import dev.relata.adt.lang.lower.Lowering;
import dev.relata.adt.lang.lower.PlainTrees;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.run.rules.QuantifiedQuery;
import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Lazy;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A tree on its way down: it is inferred at its first use, and lowered when a term or a formula is asked for. */
public final class Expression {
    public final Tree tree;
    private final Lazy<Typed> typed;
    private final Lazy<Term<?>> term;
    private final Lazy<Tree> plain;
    private volatile boolean isRunnable;
    private volatile @Nullable Boolean hasRelations;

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

    /** Its typed tree; throws an {@link InputException} if that may compare functions. */
    public Tree runnable() {
        if (!isRunnable) {
            FunctionComparisons.refuseIn(typed().tree());
            isRunnable = true;
        }
        return typed().tree();
    }

    /** Its typed tree, in the few forms of {@link PlainTrees}. */
    public Tree plain() {
        return plain.get();
    }

    public Term<?> term() {
        return term.get();
    }

    /** A term that prints as it was written, with its own names for the variables that it binds. */
    public Term<?> asWritten() {
        return new QueryFormula(typed()).asWritten();
    }

    /** Whether it calls a relation or has a comprehension. */
    public boolean hasRelations() {
        Boolean known = hasRelations;
        if (known == null) {
            known = RelationDefinition.occurIn(term());
            hasRelations = known;
        }
        return known;
    }

    private boolean needsSearch() {
        return hasRelations() || Quantification.occurIn(term());
    }

    /** The goal that its variables have values of their sorts, with at most so many generators each, on which it has this result. */
    public Goal evaluates(Term<?> result, long sizeBound) {
        requireSolvable();
        if (needsSearch()) {
            return searched(result, sizeBound);
        }
        List<Var<?>> variables = new ArrayList<>();
        List<Term<?>> arguments = new ArrayList<>();
        List<Instance> sorts = new ArrayList<>();
        for (Tree.Variable each : typed().variables()) {
            variables.add(each.variable());
            arguments.add(each.standsFor());
            sorts.add(Instance.of(each.sort()));
        }
        return ListForms.accepting(
                arguments,
                sorts,
                Narrowing.evaluates(Op.of(variables, term(), null), arguments, sorts, result, sizeBound));
    }

    private Goal searched(Term<?> result, long sizeBound) {
        QueryFormula query = new QueryFormula(typed());
        if (sizeBound == Narrowing.ANY_SIZE && result.equals(Natives.TRUE)) {
            query.requireBindable();
        }
        return QuantifiedQuery.of(query.formula, query.binders, query.unknowns, query.constants, result, sizeBound);
    }

    /** Throws an {@link InputException} unless it can be solved for its variables. */
    public void requireSolvable() {
        for (Tree.Variable each : typed().variables()) {
            Solvability.requireNoFunction(each.variable().name(), each.sort(), each.position());
        }
        if (needsSearch()) {
            Solvability.require(typed().tree());
        }
    }

    /** The same for a query that no other goal stands beside, so that it must bind its variables itself. */
    public void requireSolvableAlone() {
        requireSolvable();
        if (hasRelations()) {
            new QueryFormula(typed()).requireBindable();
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
