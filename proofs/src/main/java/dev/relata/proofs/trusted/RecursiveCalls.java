package dev.relata.proofs.trusted;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The hypotheses of an induction along an operation: the claim at each call of itself, under the conditions of that call. */
public final class RecursiveCalls {
    private final Term<?> call;
    private final Term<?> claim;
    private final List<Term<?>> hypotheses = new ArrayList<>();

    /** A part of a right side, and the conditions under which it is evaluated. */
    private record Site(Term<?> term, List<Term<?>> conditions) {}

    private RecursiveCalls(Term<?> call, Term<?> claim) {
        this.call = call;
        this.claim = claim;
    }

    /** The arguments that are variables, on which the induction is. */
    public static List<Term<?>> subjectsOf(Term<?> call) {
        return Formulas.argumentsOf(call).stream().filter(Formulas::isVariable).toList();
    }

    /** The names in the other arguments. Only a recursive call that leaves those arguments as they are gives a hypothesis. */
    public static Set<Term<?>> fixedIn(Term<?> call) {
        return Formulas.namesIn(Terms.list(Formulas.argumentsOf(call).stream()
                .filter(argument -> !Formulas.isVariable(argument))
                .toList()));
    }

    /** The subjects, the fixed names and the general variables all differ. Each hypothesis holds for all values of the last. */
    public static List<Term<?>> hypotheses(Term<?> call, Term<?> claim, List<Term<?>> general) {
        RecursiveCalls calls = new RecursiveCalls(call, claim);
        Set<Term<?>> taken = Formulas.namesIn(Terms.list(call, claim, Terms.list(general)));
        List<TypedEquation> own = Equations.of((Op) requireNonNull(Formulas.headOf(call)));
        for (int number = 1; number <= own.size(); number++) {
            Map<Term<?>, Term<?>> meanings = new HashMap<>();
            List<Term<?>> quantified = new ArrayList<>();
            Term<?> left = calls.renamed(own.get(number - 1).left(), taken, meanings, quantified);
            quantified.addAll(general);
            Term<?> equation = Equations.seesRepresentation(left) ? null : Equations.instance(number, left);
            if (equation != null) {
                calls.collect(left, equation, Terms.list(quantified));
            }
        }
        return calls.hypotheses;
    }

    /** The left side at the call's sorts. A whole argument keeps the call's variable, and a part gets a new one. */
    private Term<?> renamed(Term<?> left, Set<Term<?>> taken, Map<Term<?>, Term<?>> meanings, List<Term<?>> fresh) {
        Formulas.matchSort(Formulas.sortOf(left), Formulas.sortOf(call), meanings);
        List<Term<?>> patterns = Formulas.argumentsOf(left);
        for (int i = 0; i < patterns.size(); i++) {
            Term<?> argument = Formulas.argumentsOf(call).get(i);
            Formulas.matchSort(Formulas.sortOf(patterns.get(i)), Formulas.sortOf(argument), meanings);
            if (Formulas.isVariable(patterns.get(i))) {
                meanings.putIfAbsent(patterns.get(i), argument);
            }
        }
        for (Term<?> name : Formulas.namesIn(left)) {
            if (Formulas.isVariable(name) && !meanings.containsKey(name)) {
                Term<?> variable = Formulas.substitute(name, meanings);
                while (taken.contains(variable) || fresh.contains(variable)) {
                    variable = Formulas.variable(Formulas.nodeOf(variable) + "'", Formulas.sortOf(variable));
                }
                meanings.put(name, variable);
                fresh.add(variable);
            }
        }
        return Formulas.substitute(left, meanings);
    }

    private void collect(Term<?> left, Term<?> equation, Term<?> quantified) {
        List<Term<?>> variables = Formulas.argumentsOf(call);
        List<Term<?>> conditions = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            if (!variables.get(i).equals(Formulas.argumentsOf(left).get(i))) {
                conditions.add(Formulas.equal(
                        variables.get(i), Formulas.argumentsOf(left).get(i)));
            }
        }
        Term<?> rest = equation;
        for (;
                Formulas.headOf(rest) == Prelude.IMPLIES;
                rest = Formulas.argumentsOf(rest).get(1)) {
            conditions.add(Formulas.argumentsOf(rest).get(0));
        }
        Deque<Site> sites =
                new ArrayDeque<>(List.of(new Site(Formulas.argumentsOf(rest).get(1), conditions)));
        while (!sites.isEmpty()) {
            Site site = sites.remove();
            List<Term<?>> parts = Formulas.argumentsOf(site.term);
            Functor head = Formulas.headOf(site.term);
            if (head == Formulas.headOf(call) && sortsOf(site.term).equals(sortsOf(call))) {
                add(parts, site.conditions, quantified);
            }
            for (int i = 0; i < parts.size(); i++) {
                List<Term<?>> own = new ArrayList<>(site.conditions);
                if (i > 0 && head instanceof Op op && op.isLazy()) {
                    own.add(op == Prelude.OR || i == 2 ? Formulas.not(parts.get(0)) : parts.get(0));
                }
                sites.add(new Site(parts.get(i), own));
            }
        }
    }

    private static List<Term<?>> sortsOf(Term<?> application) {
        return Stream.concat(Stream.of(application), Formulas.argumentsOf(application).stream())
                .<Term<?>>map(Formulas::sortOf)
                .toList();
    }

    private void add(List<Term<?>> arguments, List<Term<?>> conditions, Term<?> quantified) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            Term<?> own = Formulas.argumentsOf(call).get(i);
            if (Formulas.isVariable(own)) {
                meanings.put(own, arguments.get(i));
            } else if (!own.equals(arguments.get(i))) {
                return;
            }
        }
        Term<?> formula = Formulas.substitute(claim, meanings);
        for (int i = conditions.size() - 1; i >= 0; i--) {
            formula = Formulas.implies(conditions.get(i), formula);
        }
        if (!hypotheses.contains(Formulas.FOR_ALL.apply(quantified, formula))) {
            hypotheses.add(Formulas.FOR_ALL.apply(quantified, formula));
        }
    }
}
