package dev.relata.adt.lang.infer;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.jvm.JavaValues;
import dev.relata.adt.jvm.SortGuesser;
import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.Typed;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Infers sorts by unification, for one expression or one equation, in two passes. The first gives each node an unknown
 * sort and constrains it; a name with several environment waits as an {@link Overload}. The second writes what was found.
 * Where the sorts leave a choice, a name means its first candidate that leads to no conflict, and a sort is {@code Nat}.
 */
public final class SortInference {
    private final Store store = new Store(new Meter(Budget.unlimited(), false));
    private final Environment environment;
    private final Map<Tree, Overload> overloadsByName = new IdentityHashMap<>();
    private final List<Overload> overloads = new ArrayList<>();
    private final List<Tree.Constant> constants = new ArrayList<>();
    private @Nullable Supplier<Diagnostic> conflict;

    /** Whether the text fixes a sort by {@code in} or by {@code -0}; see {@link #mostGeneral}. */
    private boolean hasHints;

    private SortInference(Environment environment) {
        this.environment = environment;
    }

    /**
     * An expression whose bare names are variables unless they are constants.
     *
     * @param isParameter which names in the sorts of its binders are parameters
     * @throws InputException at the first error
     */
    public static Typed of(Tree tree, Namespace names, Predicate<String> isParameter) {
        SortInference inference = new SortInference(new Environment(names, isParameter));
        Tree root = inference.constrained(tree);
        Tree typed = inference.finished(List.of(root), () -> Prelude.NAT_SORT).get(0);
        List<Tree.Variable> variables = new ArrayList<>();
        for (Tree.Variable each : inference.environment.freeVariables()) {
            variables.add(new Tree.Variable(each.variable(), each.standsFor(), closed(each.sort()), each.position()));
        }
        return new Typed(typed, List.copyOf(variables));
    }

    /**
     * An expression in a proof. Its only variables are those in scope and the blanks, and the sorts that it leaves open
     * are left to the proof's own unification.
     */
    public static Tree inProof(
            Tree tree,
            Namespace names,
            Map<String, Term<?>> scope,
            @Nullable Term<?> sort,
            Supplier<Term<?>> unknownSort) {
        SortInference inference = new SortInference(new Environment(names, name -> false));
        inference.environment.enterProof(scope);
        Tree root = inference.constrained(tree);
        if (sort != null) {
            inference.require(root, sort);
        }
        return inference.finished(List.of(root), unknownSort).get(0);
    }

    /** An equation of an operation. */
    public static Item.Equation of(Item.Equation equation, Op op, Namespace names) {
        SortInference inference = new SortInference(new Environment(names, name -> false));
        Tree left = equation.left();
        boolean isOwn = left instanceof Tree.Name name
                ? name.name().equals(op.name())
                : left instanceof Tree.Application call && call.declaration() == op.declaration;
        if (!isOwn || left.operands().size() != op.arity()) {
            throw equation.position()
                    .failure("expected an equation for " + op.declaration + ", with "
                            + Messages.count(op.arity(), "pattern") + " on its left");
        }
        List<Tree> parts = new ArrayList<>();
        inference.environment.enter(Environment.Mode.PATTERN);
        for (Tree pattern : left.operands()) {
            parts.add(inference.require(inference.constrained(pattern), op.declaration.parameters.get(parts.size())));
        }
        inference.environment.enter(Environment.Mode.BODY);
        parts.add(inference.require(inference.constrained(equation.right()), op.declaration.result));
        Tree guard = equation.guard();
        if (guard != null) {
            parts.add(inference.require(inference.constrained(guard), Prelude.BOOL_SORT));
        }
        List<Tree> typed = inference.finished(parts, () -> Prelude.NAT_SORT);
        return new Item.Equation(
                new Tree.Application(
                        op.declaration, typed.subList(0, op.arity()), op.declaration.result, left.position()),
                typed.get(op.arity()),
                guard == null ? null : typed.get(op.arity() + 1),
                equation.position());
    }

    /** The first pass. The sorts in its result hold cells of the store. */
    private Tree constrained(Tree root) {
        return new Fold<Tree, Tree>() {
            @Override
            protected List<Tree> children(Tree tree) {
                environment.open(tree);
                return tree.operands();
            }

            @Override
            protected Tree combine(Tree tree, List<Tree> operands) {
                Tree node = constrained(tree, operands);
                environment.close(tree);
                settle();
                return tree.sort() == Tree.UNSORTED ? node : require(node, tree.sort());
            }
        }.over(root);
    }

    private Tree constrained(Tree tree, List<Tree> operands) {
        Position at = tree.position();
        if (tree instanceof Tree.Name name) {
            Tree.Variable variable = environment.variableNamed(name, store);
            return variable == null ? applied(name, environment.candidates(name), operands) : variable;
        } else if (tree instanceof Tree.Application call) {
            return applied(call, environment.candidates(call), operands);
        } else if (tree instanceof Tree.Variable variable) {
            return environment.use(variable, store);
        } else if (tree instanceof Tree.Literal literal) {
            Cell sort = store.newCell();
            store.watch(sort, new NumberSort(at));
            hasHints |= literal.sort() != Tree.UNSORTED && literal.value().signum() == 0;
            return new Tree.Literal(literal.value(), sort, at);
        } else if (tree instanceof Tree.Constant constant) {
            constants.add(new Tree.Constant(constant.value(), store.newCell(), at));
            return constants.get(constants.size() - 1);
        } else if (tree instanceof Tree.Elements elements) {
            return collected(elements, operands);
        } else if (tree instanceof Tree.ForAll claim) {
            return new Tree.ForAll(
                    environment.resolved(claim.bound()), require(operands.get(0), Prelude.BOOL_SORT), at);
        } else if (tree instanceof Tree.Ascription ascription) {
            hasHints |= ascription.declared() instanceof SortTree.Written;
            return require(operands.get(0), environment.sortOf(ascription.declared()));
        }
        return operands.get(0);
    }

    private Tree collected(Tree.Elements elements, List<Tree> operands) {
        Term<?> element = store.newCell();
        Term<?> whole = elements.kind().apply(element);
        for (int i = 0; i < operands.size(); i++) {
            require(operands.get(i), elements.hasRest() && i == operands.size() - 1 ? whole : element);
        }
        return new Tree.Elements(elements.kind(), operands, elements.hasRest(), whole, elements.position());
    }

    /** With several candidates, the node has the first until the second pass puts in the one that was chosen. */
    private Tree applied(Tree use, List<Declaration> candidates, List<Tree> operands) {
        if (candidates.size() == 1) {
            List<Term<?>> sorts = candidates.get(0).instantiate(store::newCell);
            for (int i = 0; i < operands.size(); i++) {
                require(operands.get(i), sorts.get(i + 1));
            }
            return new Tree.Application(candidates.get(0), operands, sorts.get(0), use.position());
        }
        List<Term<?>> sorts = new ArrayList<>(List.of(store.newCell()));
        for (Tree operand : operands) {
            sorts.add(operand.sort());
        }
        Tree node = new Tree.Application(candidates.get(0), operands, sorts.get(0), use.position());
        Overload overload = new Overload(
                store, use, candidates, Terms.list(sorts), failed -> conflict = () -> Messages.noOverload(failed));
        overloads.add(overload);
        overloadsByName.put(node, overload);
        store.schedule(overload);
        return node;
    }

    private Tree require(Tree node, Term<?> sort) {
        if (store.unifier(node.sort(), sort) == null) {
            throw node.position()
                    .failure("expected " + Messages.show(sort) + ", but this is " + Messages.show(node.sort()));
        }
        store.unify(node.sort(), sort);
        settle();
        return node;
    }

    private void settle() {
        if (!store.settle()) {
            throw new InputException(requireNonNull(conflict).get());
        }
    }

    /** A numeral's sort must be numeric. */
    private final class NumberSort extends Watcher {
        private final Position position;

        NumberSort(Position position) {
            this.position = position;
        }

        @Override
        protected boolean wake(Store unused, Cell bound) {
            Term<?> sort = Cell.deref(bound);
            if (sort instanceof Cell alias && !isNumber(alias)) {
                store.watch(alias, this);
            } else if (!(sort instanceof Cell) && !Types.isNumeric(sort)) {
                conflict = () -> position.error("expected " + Messages.show(sort) + ", but this is a number");
                return false;
            }
            return true;
        }
    }

    /** Whether an unknown sort is that of a numeral. */
    static boolean isNumber(Cell unknown) {
        return unknown.attributes().watchers().stream().anyMatch(NumberSort.class::isInstance);
    }

    private List<Tree> finished(List<Tree> roots, Supplier<Term<?>> unknownSort) {
        SortGuesser guesser = new SortGuesser(store);
        constants.forEach(constant -> guesser.add(constant.value(), constant.sort()));
        guesser.guess();
        for (Overload overload : overloads) {
            if (!overload.chooseFirstThatFits(store)) {
                throw new InputException(Messages.noOverload(overload));
            }
        }
        return hasHints ? mostGeneral(roots, unknownSort) : written(roots, unknownSort, true);
    }

    /**
     * In a formula, {@code 1 in Int} is about a 1 of the sort {@code Nat}: a hint chooses among overloads and gives sorts
     * to variables, and no more. Certificates hold such formulas, so this cannot change.
     */
    private List<Tree> mostGeneral(List<Tree> roots, Supplier<Term<?>> unknownSort) {
        SortInference again = new SortInference(new Environment(Namespace.EMPTY, name -> false));
        List<Tree> constrained = new ArrayList<>();
        for (Tree bare : written(roots, () -> Prelude.NAT_SORT, false)) {
            constrained.add(again.require(
                    again.constrained(bare),
                    closed(roots.get(constrained.size()).sort())));
        }
        return again.written(constrained, unknownSort, true);
    }

    private static Term<?> closed(Term<?> sort) {
        return Cell.resolve(sort).substitute(unknown -> Prelude.NAT_SORT);
    }

    /** The second pass. Without all sorts, it writes only those that cannot be inferred again. */
    private List<Tree> written(List<Tree> roots, Supplier<Term<?>> unknownSort, boolean withAllSorts) {
        Map<Var<?>, Term<?>> unknowns = new HashMap<>();
        Fold<Tree, Tree> pass = new Fold<>() {
            @Override
            protected List<Tree> children(Tree tree) {
                return tree.operands();
            }

            @Override
            protected Tree combine(Tree tree, List<Tree> operands) {
                Term<?> found = Cell.resolve(tree.sort())
                        .substitute(cell -> unknowns.computeIfAbsent(cell, unused -> unknownSort.get()));
                Term<?> sort = withAllSorts ? found : Tree.UNSORTED;
                Position at = tree.position();
                if (tree instanceof Tree.Application call) {
                    Overload overload = overloadsByName.isEmpty() ? null : overloadsByName.get(call);
                    return new Tree.Application(
                            overload == null ? call.declaration() : overload.chosen(), List.copyOf(operands), sort, at);
                } else if (tree instanceof Tree.Literal literal) {
                    return new Tree.Literal(literal.value(), literal.value().signum() < 0 ? found : sort, at);
                } else if (tree instanceof Tree.Variable variable) {
                    return new Tree.Variable(variable.variable(), variable.standsFor(), found, at);
                } else if (tree instanceof Tree.Constant constant) {
                    return new Tree.Constant(encoded(constant, found), found, at);
                } else if (tree instanceof Tree.Elements elements) {
                    return new Tree.Elements(elements.kind(), List.copyOf(operands), elements.hasRest(), sort, at);
                }
                return new Tree.ForAll(((Tree.ForAll) tree).bound(), operands.get(0), at);
            }
        };
        List<Tree> typed = new ArrayList<>();
        for (Tree root : roots) {
            typed.add(pass.over(root));
        }
        return typed;
    }

    private static Term<?> encoded(Tree.Constant constant, Term<?> sort) {
        Term<?> term = JavaValues.encode(constant.value(), Instance.of(sort));
        if (term == null) {
            throw constant.position().failure(Terms.val(constant.value()).toString(4, 20) + " is no value of " + sort);
        }
        return term;
    }
}
