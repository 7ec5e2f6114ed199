package dev.relata.adt.lang.infer;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.jvm.SortGuesser;
import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.RelationUses;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.Typed;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.Types;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Infers sorts by unification, for one expression or one equation, in two passes. The first gives each node an unknown
 * sort and constrains it; a name with several meanings waits as an {@link Overload}. The second, in {@link SortWriter}, writes what was
 * found. Where the sorts leave a choice, a name means its first candidate that leads to no conflict, and a sort is {@code Nat}.
 */
public final class SortInference {
    private final Store store = new Store(new Meter(Budget.unlimited(), false));
    private final Environment environment;
    private final SortWriter writer = new SortWriter();
    private final List<Overload> overloads = new ArrayList<>();
    private final List<Tree.Constant> constants = new ArrayList<>();
    private @Nullable Supplier<Diagnostic> conflict;

    /** Whether the text fixes a sort by {@code in} or by {@code -0}; see {@link #mostGeneral}. */
    private boolean hasHints;

    /** Whether a pattern binds variables inside the expression. */
    private boolean hasCases;

    private SortInference(Reading reading, Namespace names, Predicate<String> isParameter) {
        this.environment = new Environment(store, reading, names, isParameter);
    }

    private static <T> T inFirstReadingThatFits(
            Namespace names, Predicate<String> isParameter, Function<SortInference, T> work) {
        return Reading.firstThatFits(reading -> {
            SortInference inference = new SortInference(reading, names, isParameter);
            return new Reading.Attempt<>(work.apply(inference), inference.environment.misread());
        });
    }

    /**
     * An expression whose bare names are variables unless they are constants.
     *
     * @param isParameter which names in the sorts of its binders are parameters
     * @throws InputException at the first error
     */
    public static Typed of(Tree tree, Namespace names, Predicate<String> isParameter) {
        return inFirstReadingThatFits(names, isParameter, inference -> inference.expression(tree));
    }

    /** An expression that is to be evaluated, so that no name of a generator or an operation is a variable. */
    public static Typed closed(Tree tree, Namespace names) {
        return new SortInference(Reading.WITHOUT_DOUBTFUL_VARIABLES, names, name -> false).expression(tree);
    }

    private Typed expression(Tree tree) {
        Tree typed =
                finished(List.of(constrained(tree)), () -> Prelude.NAT_SORT).get(0);
        List<Tree.Variable> free = environment.freeVariables();
        if (writer.hasMetRelations()) {
            RelationUses.refuseInFunctions(typed);
            ImplicitBinders binders = new ImplicitBinders(free);
            typed = binders.inExpression(typed);
            free.removeIf(binders::binds);
        } else {
            environment.refuseBlanks();
        }
        List<Tree.Variable> variables = new ArrayList<>();
        for (Tree.Variable each : free) {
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
        Set<String> parameters = parametersIn(scope.values());
        return inFirstReadingThatFits(names, parameters::contains, inference -> {
            inference.environment.enterProof(scope, tree.position());
            Tree root = inference.constrained(tree);
            if (sort != null) {
                inference.require(root, sort);
            }
            // Lifted cases are made now, so their sorts cannot wait.
            return inference
                    .finished(List.of(root), inference.hasCases ? () -> Prelude.NAT_SORT : unknownSort)
                    .get(0);
        });
    }

    /** An equation of an operation. */
    public static Item.Equation of(Item.Equation equation, Op op, Namespace names) {
        return inFirstReadingThatFits(names, name -> false, inference -> inference.equation(equation, op));
    }

    private Item.Equation equation(Item.Equation equation, Op op) {
        Tree left = equation.left();
        if (!isCallOf(op, left)) {
            throw equation.position()
                    .failure("expected an equation for " + op.declaration + ", with "
                            + Spelling.count(op.arity(), "pattern") + " on its left");
        }
        List<Tree> parts = new ArrayList<>();
        environment.enterLeftSide();
        for (Tree pattern : left.operands()) {
            parts.add(require(constrained(pattern), op.declaration.parameters.get(parts.size())));
        }
        environment.enterRightSide();
        parts.add(require(constrained(equation.right()), op.declaration.result));
        Tree guard = equation.guard();
        if (guard != null) {
            parts.add(require(constrained(guard), Prelude.BOOL_SORT));
        }
        List<Tree> typed = finished(parts, () -> Prelude.NAT_SORT);
        if (writer.hasMetRelations()) {
            typed.forEach(RelationUses::refuseInEquation);
        }
        return new Item.Equation(
                new Tree.Application(
                        op.declaration, typed.subList(0, op.arity()), op.declaration.result, left.position()),
                typed.get(op.arity()),
                guard == null ? null : typed.get(op.arity() + 1),
                equation.position());
    }

    private static boolean isCallOf(Op op, Tree tree) {
        return (tree instanceof Tree.Name name ? name.name().equals(op.name()) : tree.calls(op))
                && tree.operands().size() == op.arity();
    }

    /** A rule of a relation. */
    public static Item.Inference of(Item.Inference rule, Op relation, Namespace names) {
        Set<String> parameters = parametersIn(relation.declaration.parameters);
        return inFirstReadingThatFits(names, parameters::contains, inference -> inference.rule(rule, relation));
    }

    private Item.Inference rule(Item.Inference rule, Op relation) {
        Position at = rule.conclusion().position();
        List<Term<?>> columns = relation.declaration.parameters;
        if (!isCallOf(relation, rule.conclusion())) {
            throw at.failure("expected a conclusion about " + relation.declaration + ", with "
                    + Spelling.count(columns.size(), "argument"));
        }
        environment.enterRule();
        List<Tree> parts = new ArrayList<>();
        for (Tree argument : rule.conclusion().operands()) {
            parts.add(require(constrained(argument), columns.get(parts.size())));
        }
        parts.add(require(constrained(rule.premise()), Prelude.BOOL_SORT));
        List<Tree> typed = finished(parts, () -> Prelude.NAT_SORT);
        typed.forEach(RelationUses::refuseInFunctions);
        Tree conclusion =
                new Tree.Application(relation.declaration, typed.subList(0, columns.size()), Prelude.BOOL_SORT, at);
        List<Tree> both =
                new ImplicitBinders(environment.freeVariables()).inRule(List.of(conclusion, typed.get(columns.size())));
        return new Item.Inference(rule.name(), both.get(0), both.get(1), rule.position());
    }

    private static Set<String> parametersIn(Collection<Term<?>> sorts) {
        Set<String> parameters = new HashSet<>();
        sorts.forEach(each -> Types.instantiate(each, parameter -> {
            parameters.add(parameter.toString());
            return parameter;
        }));
        return parameters;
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
            return named(name, operands);
        } else if (tree instanceof Tree.Reference reference) {
            return referred(reference, List.of(reference.declaration()));
        } else if (tree instanceof Tree.Case) {
            hasCases = true;
            return new Tree.Case(operands.get(0), require(operands.get(1), Prelude.BOOL_SORT), operands.get(2));
        } else if (tree instanceof Tree.Match) {
            return matched(operands, at);
        } else if (tree instanceof Tree.Lambda) {
            Tree.Case only = (Tree.Case) operands.get(0);
            return new Tree.Lambda(
                    only,
                    Prelude.FUNCTION.apply(only.pattern().sort(), only.body().sort()),
                    at);
        } else if (tree instanceof Tree.Application call) {
            return applied(call, environment.candidates(call), operands);
        } else if (tree instanceof Tree.Variable variable) {
            return environment.use(variable);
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

    private Tree named(Tree.Name name, List<Tree> operands) {
        Tree.Variable variable = environment.variableNamed(name);
        if (variable != null) {
            return variable;
        }
        Position at = name.position();
        Tree.Variable function = environment.functionNamed(name);
        if (function != null) {
            Tree argument = operands.size() == 1
                    ? operands.get(0)
                    : applied(name, List.of(Tuples.generator(operands.size(), at)), operands);
            return applied(name, List.of(Prelude.APPLY.declaration), List.of(function, argument));
        }
        List<Declaration> references = environment.references(name);
        return references.isEmpty()
                ? applied(name, environment.candidates(name), operands)
                : referred(name, references);
    }

    private Tree matched(List<Tree> operands, Position at) {
        Term<?> result = store.newCell();
        for (Tree each : operands.subList(1, operands.size())) {
            require(((Tree.Case) each).pattern(), operands.get(0).sort());
            require(((Tree.Case) each).body(), result);
        }
        return new Tree.Match(operands, result, at);
    }

    private Tree referred(Tree use, List<Declaration> candidates) {
        hasCases = true;
        Tree node = new Tree.Reference(candidates.get(0), store.newCell(), use.position());
        return overloaded(node, use, candidates, List.of(node.sort()));
    }

    private Tree collected(Tree.Elements elements, List<Tree> operands) {
        Compound<?> whole = (Compound<?>) Types.instantiate(elements.kind().generic(), parameter -> store.newCell());
        for (int i = 0; i < operands.size(); i++) {
            require(
                    operands.get(i),
                    elements.hasRest() && i == operands.size() - 1 ? whole : whole.argument(i % whole.arity()));
        }
        List<Tree> ordered = new ArrayList<>(operands);
        // A map's last entry is its outermost generator. A pattern sees the least key there, and is written with it
        // first.
        for (int i = 0; elements.kind() == Prelude.MAP && environment.isInPattern() && i < operands.size(); i++) {
            ordered.set(i, operands.get(operands.size() - 2 - i + 2 * (i % 2)));
        }
        return new Tree.Elements(elements.kind(), ordered, elements.hasRest(), whole, elements.position());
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
        return overloaded(
                new Tree.Application(candidates.get(0), operands, sorts.get(0), use.position()),
                use,
                candidates,
                sorts);
    }

    private Tree overloaded(Tree node, Tree use, List<Declaration> candidates, List<Term<?>> sorts) {
        Overload overload = new Overload(
                store,
                use,
                candidates,
                Terms.list(sorts),
                node instanceof Tree.Reference,
                failed -> conflict = () -> Messages.noOverload(failed));
        overloads.add(overload);
        writer.add(node, overload);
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
        return hasHints && !hasCases ? mostGeneral(roots, unknownSort) : writer.written(roots, unknownSort, true);
    }

    /**
     * In a formula, {@code 1 in Int} is about a 1 of the sort {@code Nat}: a hint chooses among overloads and gives sorts
     * to variables, and no more. Certificates hold such formulas, so this cannot change.
     */
    private List<Tree> mostGeneral(List<Tree> roots, Supplier<Term<?>> unknownSort) {
        SortInference again = new SortInference(Reading.OWN, Namespace.EMPTY, name -> false);
        List<Tree> constrained = new ArrayList<>();
        for (Tree bare : writer.written(roots, () -> Prelude.NAT_SORT, false)) {
            constrained.add(again.require(
                    again.constrained(bare),
                    closed(roots.get(constrained.size()).sort())));
        }
        return again.writer.written(constrained, unknownSort, true);
    }

    private static Term<?> closed(Term<?> sort) {
        return Cell.resolve(sort).substitute(unknown -> Prelude.NAT_SORT);
    }
}
