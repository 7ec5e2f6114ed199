package dev.relata.proofs.trusted;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Lifted;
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
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The hypotheses of an induction along an operation: the claim at each call of itself, under the conditions of that call. */
public final class RecursiveCalls {
    private static final int MOST_CASES = 200;

    private final Term<?> call;
    private final Term<?> claim;
    private final List<Term<?>> hypotheses = new ArrayList<>();

    /** The names that a new variable must not have. */
    private final Set<Term<?>> taken;

    private final List<Term<?>> general;

    /**
     * A part of a right side, and the conditions under which it is evaluated.
     *
     * @param fresh the variables of the patterns that lead to it
     * @param passed the terms that stand in it for a case's variables, and have been looked at already
     */
    private record Site(Term<?> term, List<Term<?>> conditions, List<Term<?>> fresh, List<Term<?>> passed) {}

    private RecursiveCalls(Term<?> call, Term<?> claim, List<Term<?>> general) {
        this.call = call;
        this.claim = claim;
        this.general = general;
        this.taken = Formulas.namesIn(Terms.list(call, claim, Terms.list(general)));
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
        RecursiveCalls calls = new RecursiveCalls(call, claim, general);
        calls.rightSides(new Site(call, List.of(), List.of(), List.of())).forEach(calls::collect);
        return calls.hypotheses;
    }

    /** Of the call at a site, each under the conditions that its equation is the one that applies. */
    private List<Site> rightSides(Site site) {
        List<TypedEquation> own = Equations.of(requireNonNull(Formulas.headOf(site.term)));
        List<Site> sides = new ArrayList<>();
        for (int number = 1; number <= own.size(); number++) {
            List<Term<?>> fresh = new ArrayList<>(site.fresh);
            addRightSide(site, number, renamed(own.get(number - 1).left(), site.term, fresh), fresh, sides);
        }
        return sides;
    }

    /**
     * A case that overlaps earlier ones is taken at the instances that they leave to it. An operation's own equation is not,
     * since stored proofs cite their hypotheses by number.
     */
    private void addRightSide(Site site, int number, Term<?> left, List<Term<?>> fresh, List<Site> sides) {
        Term<?> rest = Equations.seesRepresentation(left) ? null : Equations.instance(number, left);
        if (rest == null) {
            Term<?> open =
                    site.term == call || sides.size() > MOST_CASES ? null : Equations.undecidedVariable(number, left);
            if (open != null) {
                splitOn(open, site, number, left, fresh, sides);
            }
            return;
        }
        List<Term<?>> arguments = Formulas.argumentsOf(site.term);
        List<Term<?>> conditions = new ArrayList<>(site.conditions);
        for (int i = 0; i < arguments.size(); i++) {
            if (!arguments.get(i).equals(Formulas.argumentsOf(left).get(i))) {
                conditions.add(Formulas.equal(
                        arguments.get(i), Formulas.argumentsOf(left).get(i)));
            }
        }
        for (;
                Formulas.headOf(rest) == Prelude.IMPLIES;
                rest = Formulas.argumentsOf(rest).get(1)) {
            conditions.add(Formulas.argumentsOf(rest).get(0));
        }
        sides.add(new Site(
                Formulas.argumentsOf(rest).get(1), conditions, fresh, site.term == call ? List.of() : arguments));
    }

    private void splitOn(Term<?> open, Site site, int number, Term<?> left, List<Term<?>> fresh, List<Site> sides) {
        BiFunction<Term<?>, Integer, Term<?>> field =
                (sort, index) -> unused(Formulas.variable("w" + (fresh.size() + index), sort), fresh);
        for (Term<?> made : Splits.of(Formulas.sortOf(open), field)) {
            List<Term<?>> more = new ArrayList<>(fresh);
            more.addAll(Formulas.argumentsOf(made));
            addRightSide(site, number, Formulas.substitute(left, Map.of(open, made)), more, sides);
        }
    }

    /** The variable with as many primes as make it new. */
    private Term<?> unused(Term<?> model, List<Term<?>> fresh) {
        Term<?> variable = model;
        while (taken.contains(variable) || fresh.contains(variable)) {
            variable = Formulas.variable(Formulas.nodeOf(variable) + "'", Formulas.sortOf(variable));
        }
        return variable;
    }

    /** The left side at the sorts of a use. A whole argument stays as it is there, and a part gets a new variable. */
    private Term<?> renamed(Term<?> left, Term<?> use, List<Term<?>> fresh) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        Formulas.matchSort(Formulas.sortOf(left), Formulas.sortOf(use), meanings);
        List<Term<?>> patterns = Formulas.argumentsOf(left);
        for (int i = 0; i < patterns.size(); i++) {
            Term<?> argument = Formulas.argumentsOf(use).get(i);
            Formulas.matchSort(Formulas.sortOf(patterns.get(i)), Formulas.sortOf(argument), meanings);
            if (Formulas.isVariable(patterns.get(i))) {
                meanings.putIfAbsent(patterns.get(i), argument);
            }
        }
        for (Term<?> name : Formulas.namesIn(left)) {
            if (Formulas.isVariable(name) && !meanings.containsKey(name)) {
                Term<?> variable = unused(Formulas.substitute(name, meanings), fresh);
                fresh.add(variable);
                meanings.put(name, variable);
            }
        }
        return Formulas.substitute(left, meanings);
    }

    /** It goes into the cases of a {@code match} or a {@code let}, but not into a function, which may be called on anything. */
    private void collect(Site rightSide) {
        Deque<Site> sites = new ArrayDeque<>(List.of(rightSide));
        while (!sites.isEmpty()) {
            Site site = sites.remove();
            if (site.passed.contains(site.term)) {
                continue;
            }
            List<Term<?>> parts = Formulas.argumentsOf(site.term);
            Functor head = Formulas.headOf(site.term);
            if (head == Formulas.headOf(call) && sortsOf(site.term).equals(sortsOf(call))) {
                add(
                        parts,
                        site.conditions,
                        Terms.list(Stream.concat(site.fresh.stream(), general.stream())
                                .toList()));
            } else if (head instanceof Op && Lifted.behind(head) != null) {
                sites.addAll(rightSides(site));
            }
            for (int i = 0; i < parts.size(); i++) {
                List<Term<?>> own = new ArrayList<>(site.conditions);
                if (i > 0 && head instanceof Op op && op.isLazy()) {
                    own.add(op == Prelude.OR || i == 2 ? Formulas.not(parts.get(0)) : parts.get(0));
                }
                sites.add(new Site(parts.get(i), own, site.fresh, site.passed));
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
