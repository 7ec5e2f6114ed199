package dev.relata.adt.build;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.jvm.JavaValues;
import dev.relata.adt.jvm.SortGuesser;
import dev.relata.adt.lexical.Spelling;
import dev.relata.adt.model.Declaration;
import dev.relata.adt.model.Fold;
import dev.relata.adt.model.Instance;
import dev.relata.adt.model.Op;
import dev.relata.adt.model.Prelude;
import dev.relata.adt.model.Rule;
import dev.relata.adt.model.Types;
import dev.relata.adt.syntax.Item;
import dev.relata.adt.syntax.Syntax;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.search.Budget;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Meter;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Infers sorts by unification, for one expression or one equation. Where the sorts leave a choice, a name means its
 * first candidate that leads to no conflict, and a numeral or an unconstrained sort is {@code Nat}.
 */
public final class Checker {
    /** How bare names are read. */
    private enum Mode {
        /** Any that is no constant is a variable. */
        OPEN,
        /** Any that is no generator is a variable, and operations are not allowed. */
        PATTERN,
        /** Only the pattern's variables are variables. */
        BODY
    }

    /** An expression with its sort, and what it has turned out to be. */
    static final class Node {
        final Syntax syntax;
        final List<Node> operands;
        Term<?> sort;

        /** A {@link Declaration}, an {@link Overload} or a {@link Var}; null for a constant. */
        @Nullable
        Object meaning;

        Node(Syntax syntax, List<Node> operands, Term<?> sort) {
            this.syntax = syntax;
            this.operands = operands;
            this.sort = sort;
        }
    }

    private final Store store = new Store(new Meter(Budget.unlimited(), false));
    private final Map<Term<?>, Checked.Variable> variables = new LinkedHashMap<>();
    private final List<Overload> overloads = new ArrayList<>();
    private final List<Node> javaValues = new ArrayList<>();
    private Syntax.@Nullable Scoped scope;
    private Map<String, Term<?>> declared = Map.of();
    private Mode mode = Mode.OPEN;
    private @Nullable Supplier<Diagnostic> conflict;

    private Checker() {}

    /**
     * Checks an expression, against a sort if one is given.
     *
     * @throws InputException at the first error
     */
    public static Checked expression(Syntax syntax, @Nullable Term<?> sort) {
        Checker checker = new Checker();
        Syntax whole = syntax instanceof Syntax.Sorted sorted && sorted.operand() instanceof Syntax.Scoped
                ? sorted.operand()
                : syntax;
        if (whole instanceof Syntax.Scoped scoped) {
            checker.scope = scoped;
            checker.declared = scoped.sorts().get();
        }
        Node node = checker.infer(syntax);
        if (sort != null) {
            checker.require(node, sort);
        }
        checker.settleChoices();
        List<Checked.Variable> found = new ArrayList<>();
        for (Checked.Variable each : checker.variables.values()) {
            found.add(new Checked.Variable(
                    each.variable(), each.standsFor(), checker.finalSort(each.sort()), each.position()));
        }
        found.sort((a, b) -> Integer.compare(a.position().offset(), b.position().offset()));
        return new Checked(checker.termOf(node), checker.finalSort(node.sort), List.copyOf(found));
    }

    /** Checks an equation of an operation. */
    static Rule equation(Op op, Item.Equation equation) {
        Checker checker = new Checker();
        Syntax left = equation.left();
        boolean isOwn = left instanceof Syntax.Name name
                ? name.name().equals(op.name())
                : left instanceof Syntax.Apply apply && apply.declaration() == op.declaration;
        if (!isOwn || left.operands().size() != op.arity()) {
            throw equation.position()
                    .failure("expected an equation for " + op.declaration + ", with "
                            + Messages.count(op.arity(), "pattern") + " on its left");
        }
        checker.mode = Mode.PATTERN;
        List<Node> patterns = new ArrayList<>();
        for (Syntax pattern : left.operands()) {
            patterns.add(checker.infer(pattern));
            checker.require(patterns.get(patterns.size() - 1), op.declaration.parameters.get(patterns.size() - 1));
        }
        checker.mode = Mode.BODY;
        Node right = checker.infer(equation.right());
        checker.require(right, op.declaration.result);
        Syntax guardSyntax = equation.guard();
        Node guard = guardSyntax == null ? null : checker.infer(guardSyntax);
        if (guard != null) {
            checker.require(guard, Prelude.BOOL_SORT);
        }
        checker.settleChoices();
        Term<?>[] arguments = new Term<?>[patterns.size()];
        Arrays.setAll(
                arguments,
                i -> Patterns.canonical(
                        checker.termOf(patterns.get(i)), patterns.get(i).syntax.position()));
        return new Rule(
                op.apply(arguments),
                guard == null ? null : checker.termOf(guard),
                checker.termOf(right),
                equation.position());
    }

    private Node infer(Syntax root) {
        return new Fold<Syntax, Node>() {
            @Override
            protected List<Syntax> children(Syntax syntax) {
                return syntax.operands();
            }

            @Override
            protected Node combine(Syntax syntax, List<Node> operands) {
                Node node = new Node(syntax, operands, store.newCell());
                constrain(node);
                settle();
                return node;
            }
        }.over(root);
    }

    private void constrain(Node node) {
        Syntax syntax = node.syntax;
        if (syntax instanceof Syntax.Name name) {
            constrainName(node, name);
        } else if (syntax instanceof Syntax.Apply apply) {
            use(
                    node,
                    Messages.usable(
                            List.of(apply.declaration()), apply.declaration().name, syntax, mode == Mode.PATTERN));
        } else if (syntax instanceof Syntax.Literal) {
            store.watch((Cell) node.sort, new NumberSort(syntax.position()));
        } else if (syntax instanceof Syntax.Value value) {
            node.sort = Objects.requireNonNullElse(value.sort(), node.sort);
            javaValues.add(node);
        } else if (syntax instanceof Syntax.Unknown unknown) {
            variable(node, unknown.term());
            require(node, unknown.sort());
        } else {
            if (syntax instanceof Syntax.Sorted sorted) {
                require(node.operands.get(0), sorted.sort().get());
            }
            node.sort = node.operands.get(0).sort;
        }
    }

    private void constrainName(Node node, Syntax.Name name) {
        List<Declaration> all = name.names().overloads(name.name());
        Var<?> variable = name.variable();
        boolean isConstant = false;
        for (Declaration declaration : all) {
            isConstant |= declaration.isGenerator || (mode != Mode.PATTERN && declaration.parameters.isEmpty());
        }
        if (variable != null && declared.containsKey(name.name())) {
            variable(node, variable);
            require(node, declared.get(name.name()));
        } else if (variable != null && scope != null && !isConstant) {
            if (!scope.allowsBlanks() || !name.name().equals("_")) {
                throw name.position()
                        .failure("there is no variable " + name.name() + " here"
                                + Spelling.suggestion(name.name(), declared.keySet()));
            }
            variable(node, variable);
        } else if (variable != null
                && (variables.containsKey(variable)
                        || (!isConstant && !name.name().contains(".")))) {
            if (name.name().equals("_") && mode != Mode.PATTERN) {
                throw name.position().failure("_ can only stand in a pattern; give the variable a name");
            }
            variable(node, variable);
        } else if (all.isEmpty()) {
            throw Messages.unknownName(name);
        } else {
            use(node, Messages.usable(all, name.label(), name, mode == Mode.PATTERN));
        }
    }

    private void variable(Node node, Term<?> term) {
        Checked.Variable known = variables.get(term);
        Position at = node.syntax.position();
        if (mode != Mode.OPEN && (!(term instanceof Var) || (known == null && mode == Mode.BODY))) {
            throw Messages.unbound(term, node.syntax, variables.keySet());
        } else if (known == null || at.offset() < known.position().offset()) {
            Var<?> variable = known != null
                    ? known.variable()
                    : term instanceof Var<?> itself ? itself : Var.named(term.toString(3, 12));
            known = new Checked.Variable(variable, term, known == null ? node.sort : known.sort(), at);
            variables.put(term, known);
        }
        node.meaning = known.variable();
        node.sort = known.sort();
    }

    private void use(Node node, List<Declaration> candidates) {
        if (candidates.size() == 1) {
            List<Term<?>> sorts = Overload.instantiate(candidates.get(0), store);
            node.meaning = candidates.get(0);
            node.sort = sorts.get(0);
            for (int i = 0; i < node.operands.size(); i++) {
                require(node.operands.get(i), sorts.get(i + 1));
            }
            return;
        }
        List<Term<?>> sorts = new ArrayList<>(List.of(node.sort));
        for (Node operand : node.operands) {
            sorts.add(operand.sort);
        }
        Overload overload = new Overload(
                store,
                node.syntax,
                candidates,
                Terms.list(sorts),
                failed -> conflict = () -> Messages.noOverload(failed));
        node.meaning = overload;
        overloads.add(overload);
        store.schedule(overload);
    }

    private void require(Node node, Term<?> sort) {
        if (store.unifier(node.sort, sort) == null) {
            throw node.syntax
                    .position()
                    .failure("expected " + Messages.show(sort) + ", but this is " + Messages.show(node.sort));
        }
        store.unify(node.sort, sort);
        settle();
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

    private void settleChoices() {
        SortGuesser guesser = new SortGuesser(store);
        javaValues.forEach(node -> guesser.add(((Syntax.Value) node.syntax).value(), node.sort));
        guesser.guess();
        for (Overload overload : overloads) {
            for (int i = 0; i < overload.candidates.size() && overload.isLive(); i++) {
                Declaration candidate = overload.candidates.get(i);
                attempt(() -> overload.choose(store, candidate));
            }
            if (overload.isLive()) {
                throw new InputException(Messages.noOverload(overload));
            }
        }
    }

    private void attempt(BooleanSupplier assumption) {
        store.branch();
        int mark = store.mark();
        if (!assumption.getAsBoolean() || !store.settle()) {
            store.abandon();
            store.undo(mark);
        }
    }

    private Term<?> finalSort(Term<?> sort) {
        return Cell.resolve(sort).substitute(unknown -> Prelude.NAT_SORT);
    }

    private Term<?> termOf(Node root) {
        return new Fold<Node, Term<?>>() {
            @Override
            protected List<Node> children(Node node) {
                return node.operands;
            }

            @Override
            protected Term<?> combine(Node node, List<Term<?>> operands) {
                Object meaning = node.meaning instanceof Overload overload ? overload.chosen() : node.meaning;
                if (meaning instanceof Declaration declaration) {
                    return declaration.functor == Prelude.ZERO
                            ? Arithmetic.ZERO
                            : declaration.functor.apply(operands.toArray(new Term<?>[0]));
                } else if (node.syntax instanceof Syntax.Value value) {
                    return encode(value, finalSort(node.sort));
                }
                return meaning instanceof Var<?> variable
                        ? variable
                        : node.syntax instanceof Syntax.Literal literal ? literal.value() : operands.get(0);
            }
        }.over(root);
    }

    private static Term<?> encode(Syntax.Value value, Term<?> sort) {
        Term<?> term = JavaValues.encode(value.value(), Instance.of(sort));
        if (term == null) {
            throw value.position().failure(Terms.val(value.value()).toString(4, 20) + " is no value of " + sort);
        }
        return term;
    }
}
