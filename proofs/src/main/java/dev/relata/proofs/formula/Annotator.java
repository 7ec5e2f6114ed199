package dev.relata.proofs.formula;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Expr;
import dev.relata.adt.Theory;
import dev.relata.adt.access.Theories;
import dev.relata.adt.jvm.JavaSorts;
import dev.relata.adt.model.DataType;
import dev.relata.adt.model.Declaration;
import dev.relata.adt.model.Fold;
import dev.relata.adt.model.Natives;
import dev.relata.adt.model.Op;
import dev.relata.adt.model.Prelude;
import dev.relata.adt.model.Rule;
import dev.relata.adt.model.Types;
import dev.relata.core.search.Budget;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Meter;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gives each node of a plain expression its sort. What it makes is checked by the kernel like any other term. */
public final class Annotator {
    private final Map<Functor, Declaration> generators = new HashMap<>();

    /** Knows the generators of a theory. Where two sorts share one, it takes that of the sort that is mentioned first. */
    public Annotator(Theory theory) {
        List<Term<?>> sorts = new ArrayList<>();
        Prelude.TYPES.forEach(type -> sorts.add(type.generic()));
        for (Declaration declaration : Theories.namesOf(theory).declarations()) {
            sorts.add(declaration.result);
            sorts.addAll(declaration.parameters);
        }
        for (Functor member : Theories.namesOf(theory).members()) {
            if (member instanceof DataType type) {
                sorts.add(type.generic());
            }
        }
        for (DataType type : JavaSorts.reachedFrom(sorts, known -> false)) {
            type.generators
                    .get()
                    .forEach(generator -> generators.putIfAbsent(generator.cell(), generator.declaration()));
        }
    }

    /** The sorts of a declaration's result and parameters, over new unknowns. */
    public static List<Term<?>> instantiate(Declaration declaration, Store store) {
        Map<Term<?>, Term<?>> unknowns = new HashMap<>();
        return Stream.concat(Stream.of(declaration.result), declaration.parameters.stream())
                .<Term<?>>map(sort -> Types.instantiate(
                        sort, parameter -> unknowns.computeIfAbsent(parameter, unused -> store.newCell())))
                .toList();
    }

    /**
     * The expression with sorts, which may hold the store's unknowns.
     *
     * @param variables gives the expression that each variable stands for
     * @throws IllegalArgumentException if it has no sorts in this theory
     */
    public Term<?> annotate(Term<?> plain, Function<Var<?>, Term<?>> variables, Store store) {
        return new Fold<Term<?>, Term<?>>() {
            // A fold visits a shared node once, but a numeral or a constant may have a different sort at each place.
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return node instanceof Compound<?> call
                        ? call.arguments().stream()
                                .filter(part -> !isLeaf(part))
                                .toList()
                        : List.of();
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> inner) {
                if (!(node instanceof Compound<?> call)) {
                    return node instanceof Var<?> variable
                            ? variables.apply(variable)
                            : Formulas.typed(
                                    node instanceof Numeral<?> number && number.signum() < 0
                                            ? Prelude.INT_SORT
                                            : store.newCell(),
                                    node);
                }
                Declaration declaration =
                        call.functor() instanceof Op op ? op.declaration : generators.get(call.functor());
                if (declaration == null) {
                    throw new IllegalArgumentException(call.functor().name() + " is no generator of this theory");
                }
                List<Term<?>> sorts = instantiate(declaration, store);
                List<Term<?>> arguments = new ArrayList<>();
                Iterator<Term<?>> done = inner.iterator();
                for (Term<?> part : call.arguments()) {
                    arguments.add(isLeaf(part) ? combine(part, List.of()) : done.next());
                    if (!store.unify(
                            sorts.get(arguments.size()), Formulas.sortOf(arguments.get(arguments.size() - 1)))) {
                        throw new IllegalArgumentException("the sorts in " + call.toString(6, 40) + " do not fit");
                    }
                }
                return Formulas.apply(sorts.get(0), declaration.functor, arguments);
            }
        }.over(plain);
    }

    private static boolean isLeaf(Term<?> term) {
        return !(term instanceof Compound<?> compound) || compound.arity() == 0;
    }

    /** A Java expression, whose variables become rigid ones of the same names. */
    public Term<?> annotate(Expr<?> expression) {
        Map<Term<?>, Term<?>> variables = new HashMap<>();
        Set<String> names = new HashSet<>();
        for (Expr<?> variable : expression.variables()) {
            String name = variable.toTerm() instanceof Var<?> named ? named.name() : null;
            if (name == null || !names.add(name)) {
                throw new IllegalArgumentException(
                        "in a proof, each variable needs a name of its own, unlike " + variable);
            }
            variables.put(
                    variable.toTerm(), Formulas.variable(name, variable.sort().toTerm()));
        }
        Store store = newStore();
        Term<?> typed = annotate(expression.toTerm(), variable -> requireNonNull(variables.get(variable)), store);
        store.unify(Formulas.sortOf(typed), expression.sort().toTerm());
        return closed(typed);
    }

    /** A value, at its sort. */
    public Term<?> annotate(Term<?> value, Term<?> sort) {
        Store store = newStore();
        Term<?> typed = annotate(value, variable -> variable, store);
        store.unify(Formulas.sortOf(typed), sort);
        return closed(typed);
    }

    /** An equation as the list of its left side, its guard and its right side, over rigid variables. */
    public List<Term<?>> annotate(Op op, Rule rule) {
        Store store = newStore();
        Map<Var<?>, Term<?>> variables = new HashMap<>();
        Function<Var<?>, Term<?>> named = variable -> variables.computeIfAbsent(
                variable,
                unused -> Formulas.variable(uniqueName(variable, rule.left().variables()), store.newCell()));
        Term<?> left = annotate(rule.left(), named, store);
        Term<?> guard = annotate(rule.guard() == null ? Natives.TRUE : rule.guard(), named, store);
        Term<?> right = annotate(rule.right(), named, store);
        List<Term<?>> found = new ArrayList<>(List.of(left, right));
        List<Term<?>> declared = new ArrayList<>(List.of(op.declaration.result, op.declaration.result));
        found.addAll(Formulas.argumentsOf(left));
        declared.addAll(op.declaration.parameters);
        store.unify(Terms.list(found.stream().<Term<?>>map(Formulas::sortOf).toList()), Terms.list(declared));
        return List.of(closed(left), closed(guard), closed(right));
    }

    private static String uniqueName(Var<?> variable, List<Var<?>> all) {
        boolean isShared = variable.name().equals("_")
                || all.stream()
                        .anyMatch(other -> other != variable && other.name().equals(variable.name()));
        return isShared ? variable.name() + "#" + all.indexOf(variable) : variable.name();
    }

    /** A store for work that has no budget. */
    public static Store newStore() {
        return new Store(new Meter(Budget.unlimited(), false));
    }

    /** A sort that nothing fixes is Nat. */
    private static Term<?> closed(Term<?> typed) {
        return Cell.resolve(typed).substitute(unknown -> Prelude.NAT_SORT);
    }
}
