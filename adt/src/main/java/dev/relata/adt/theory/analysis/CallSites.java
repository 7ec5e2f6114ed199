package dev.relata.adt.theory.analysis;

import static dev.relata.adt.theory.Formulas.argumentsOf;
import static dev.relata.adt.theory.Formulas.sortOf;
import static dev.relata.adt.theory.analysis.EquationChoice.and;
import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import io.vavr.collection.HashSet;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the calls that a group's equations make within the group, in guards, right sides, cases and functions. Making a
 * function counts as calling it on any argument, or on any element of a list if that is all that it is handed over for.
 */
final class CallSites {
    /** Whenever a call that is {@code left} makes this {@code call}, the condition holds. */
    record CallSite(Term<?> left, Term<?> condition, Term<?> call) {
        Op caller() {
            return (Op) ((Compound<?>) Formulas.nodeOf(left)).functor();
        }

        Op callee() {
            return (Op) ((Compound<?>) Formulas.nodeOf(call)).functor();
        }

        @Override
        public String toString() {
            return "from " + Formulas.erase(left).toString(8, 20) + " to the call "
                    + Formulas.erase(call).toString(8, 20);
        }
    }

    /** An expression that is evaluated under a condition, and the expressions in it that had their values before. */
    private record Evaluated(Term<?> term, Term<?> condition, HashSet<Term<?>> earlier) {
        Evaluated part(Term<?> part, Term<?> further) {
            return new Evaluated(part, and(condition, further), earlier);
        }
    }

    private final Set<Op> group;
    private final EquationChoice unfolding;
    private final Op contains;
    private final Set<CallSite> sites = new LinkedHashSet<>();
    private final Deque<Evaluated> unvisited = new ArrayDeque<>();

    private CallSites(Set<Op> group, EquationChoice unfolding, Op contains) {
        this.contains = contains;
        this.group = group;
        this.unfolding = unfolding;
    }

    /** A group's named operations, in an order that does not depend on which of them was asked about first. */
    static List<Op> named(Set<Op> group) {
        return group.stream()
                .filter(op -> Lifted.behind(op) == null)
                .sorted(Comparator.comparing(op -> op.declaration.toString()))
                .toList();
    }

    /** The conditions use {@code contains} to say that a list has an element. */
    static List<CallSite> of(Set<Op> group, EquationChoice unfolding, Op contains) {
        CallSites search = new CallSites(group, unfolding, contains);
        for (Op op : named(group)) {
            List<TypedEquation> equations = op.formulas.get();
            for (int i = 0; i < equations.size(); i++) {
                TypedEquation own = equations.get(i);
                Evaluated start = new Evaluated(own.left(), unfolding.noneBefore(op, i, own.left()), HashSet.empty());
                search.enter(start, new EquationChoice.Alternative(Formulas.TRUE, own.guard(), own.right()));
                while (!search.unvisited.isEmpty()) {
                    search.visit(own.left(), search.unvisited.remove());
                }
            }
        }
        return List.copyOf(search.sites);
    }

    private void enter(Evaluated call, EquationChoice.Alternative taken) {
        unvisited.add(call.part(taken.guard(), taken.reached()));
        unvisited.add(call.part(taken.body(), and(taken.reached(), taken.guard())));
    }

    private void visit(Term<?> left, Evaluated at) {
        unfolding.effort.step();
        if (at.earlier.contains(at.term)) {
            return;
        }
        Functor head = Formulas.headOf(at.term);
        List<Term<?>> arguments = argumentsOf(at.term);
        if (head instanceof Closure) {
            Term<?> from = ((Compound<?>) sortOf(at.term)).first();
            enterFunction(at, unfolding.newVariable(from));
            return;
        } else if (head instanceof Op op && group.contains(op)) {
            if (Lifted.behind(op) == null) {
                sites.add(new CallSite(left, at.condition, at.term));
            } else {
                enterCases(op, at);
            }
        }
        for (int i = 0; i < arguments.size(); i++) {
            Term<?> further = Formulas.TRUE;
            if (i > 0 && head instanceof Op op && op.isLazy()) {
                further = op == Prelude.OR || i == 2 ? Formulas.not(arguments.get(0)) : arguments.get(0);
            }
            Traversal traversal =
                    head instanceof Op op && !group.contains(op) && Formulas.headOf(arguments.get(i)) instanceof Closure
                            ? Traversal.of(op, i)
                            : null;
            if (traversal == null) {
                unvisited.add(at.part(arguments.get(i), further));
            } else {
                enterTraversal(at.part(arguments.get(i), further), traversal, arguments.get(traversal.list()));
            }
        }
    }

    private void enterTraversal(Evaluated function, Traversal traversal, Term<?> list) {
        Term<?> from = ((Compound<?>) sortOf(function.term)).first();
        Term<?> argument = unfolding.newVariable(from);
        Term<?> element = argument;
        if (traversal.part() >= 0) {
            Generator tuple = EquationChoice.freeGenerators(from).get(0);
            List<Term<?>> parts = unfolding.fieldsOf(argument, tuple);
            argument = Formulas.apply(from, tuple.declaration().functor, parts);
            element = parts.get(traversal.part());
        }
        // The sorts can differ where the function is never applied at all.
        Term<?> isElement = sortOf(list).equals(Prelude.LIST.apply(sortOf(element)))
                ? Formulas.apply(Prelude.BOOL_SORT, contains, List.of(list, element))
                : Formulas.TRUE;
        enterFunction(function.part(function.term, isElement), argument);
    }

    private void enterFunction(Evaluated function, Term<?> argument) {
        unvisited.add(function.part(requireNonNull(Closure.casesAt(function.term, argument)), Formulas.TRUE));
    }

    private void enterCases(Op cases, Evaluated call) {
        Evaluated inside = new Evaluated(call.term, call.condition, call.earlier.addAll(argumentsOf(call.term)));
        for (int i = 0; i < cases.rules.get().size(); i++) {
            enter(inside, unfolding.alternative(cases, i, call.term));
        }
    }
}
