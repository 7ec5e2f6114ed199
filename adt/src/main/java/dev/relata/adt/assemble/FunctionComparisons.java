package dev.relata.adt.assemble;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.lower.Lowering;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Rule;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.adt.theory.TypedRule;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Refuses an expression that would compare functions inside the operations that it calls, as {@code contains} would on a
 * list of them. Functions that are written differently may be equal, so any answer but an error could be wrong.
 */
public final class FunctionComparisons {
    private static final List<Functor> ORDERED = List.of(Prelude.SET, Prelude.MULTISET, Prelude.MAP);

    /** An operation, and those of its sort parameters that stand for sorts with functions. */
    private record Use(Op op, Set<Term<?>> withFunctions) {}

    private final Position position;
    private final Set<Use> seen = new HashSet<>();
    private final Deque<Use> unread = new ArrayDeque<>();

    private FunctionComparisons(Position position) {
        this.position = position;
    }

    /** Throws an {@link InputException} if the typed tree may compare functions. */
    public static void refuseIn(Tree typed) {
        if (Survey.of(typed).hasFunctions()) {
            searchThrough(typed);
        }
    }

    /** The same, for one that is known to have functions in it. */
    static void searchThrough(Tree typed) {
        FunctionComparisons search = new FunctionComparisons(typed.position());
        search.read(Lowering.toFormula(typed, use -> Formulas.variable("v", use.sort())), Set.of(), "this");
        search.finish();
    }

    /** Likewise if a rule would have to compare or find a function. */
    static void refuseIn(TypedRule rule) {
        new FunctionComparisons(rule.position()).readConclusion(rule, Set.of(), "this");
    }

    /** Likewise if a left side repeats a variable that holds a function. */
    static void refuseInPatterns(Op op) {
        if (op.declaration.parameters.stream().anyMatch(Types::holdsFunctions)) {
            for (Rule rule : op.rules.get()) {
                new FunctionComparisons(rule.position())
                        .readPatterns(rule.formulas().get().left(), Set.of(), "this");
            }
        }
    }

    private void finish() {
        while (!unread.isEmpty()) {
            Use use = unread.remove();
            String culprit = Lifted.behind(use.op) == null ? use.op.name() : "this";
            for (TypedEquation equation : use.op.formulas.get()) {
                readPatterns(equation.left(), use.withFunctions, culprit);
                read(Terms.list(equation.guard(), equation.right()), use.withFunctions, culprit);
            }
            RelationDefinition relation = RelationDefinition.of(use.op);
            for (TypedRule rule : relation == null ? List.<TypedRule>of() : relation.rules()) {
                readConclusion(rule, use.withFunctions, culprit);
                read(Terms.list(rule.conclusion(), rule.premise()), use.withFunctions, culprit);
            }
        }
    }

    /** A rule gets its functions from its caller, each by one variable among the generators of its conclusion. */
    private void readConclusion(TypedRule rule, Set<Term<?>> withFunctions, String culprit) {
        Set<Term<?>> given = new HashSet<>();
        Deque<Term<?>> patterns = new ArrayDeque<>(Formulas.argumentsOf(rule.conclusion()));
        while (!patterns.isEmpty()) {
            Term<?> pattern = patterns.pop();
            Functor head = Formulas.headOf(pattern);
            if (Formulas.isVariable(pattern) ? !given.add(pattern) : head instanceof Op || head instanceof Closure) {
                refuse(Formulas.sortOf(pattern), withFunctions, culprit);
            } else {
                patterns.addAll(Formulas.argumentsOf(pattern));
            }
        }
        for (Term<?> variable : rule.variables()) {
            if (!given.contains(variable) && holdsFunctions(Formulas.sortOf(variable), withFunctions)) {
                throw position.failure("a function cannot be an unknown, and the rule " + rule.name()
                        + " would have to find one for " + variable + "; pass it in a column");
            }
        }
    }

    private void readPatterns(Term<?> left, Set<Term<?>> withFunctions, String culprit) {
        Set<Term<?>> met = new HashSet<>();
        Deque<Term<?>> patterns = new ArrayDeque<>(Formulas.argumentsOf(left));
        while (!patterns.isEmpty()) {
            Term<?> pattern = patterns.pop();
            if (Formulas.isVariable(pattern) && !met.add(pattern)) {
                refuse(Formulas.sortOf(pattern), withFunctions, culprit);
            }
            patterns.addAll(Formulas.argumentsOf(pattern));
        }
    }

    private void read(Term<?> formulas, Set<Term<?>> withFunctions, String culprit) {
        formulas.forEachNode(node -> {
            Functor head = Formulas.isTyped(node) ? Formulas.headOf(node) : null;
            if (head == Prelude.EQUAL || head == Prelude.PRECEDES) {
                refuse(Formulas.sortOf(Formulas.argumentsOf(node).get(0)), withFunctions, culprit);
            } else if (head != null && ORDERED.contains(((Compound<?>) Formulas.sortOf(node)).functor())) {
                refuse(((Compound<?>) Formulas.sortOf(node)).first(), withFunctions, "a set, multiset or map");
            }
            if (head instanceof Closure closure) {
                follow(closure.cases.op, closure.declaration, node, withFunctions);
            } else if (head instanceof Op op && op != Prelude.APPLY && !op.declaration.isGenerator) {
                follow(op, op.declaration, node, withFunctions);
            }
        });
    }

    /** A named operation has been checked for the functions that it knows of itself. */
    private void follow(Op op, Declaration declaration, Term<?> call, Set<Term<?>> withFunctions) {
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        declaration.matchSorts(call, meanings);
        meanings.values().removeIf(sort -> !holdsFunctions(sort, withFunctions));
        Use use = new Use(op, Set.copyOf(meanings.keySet()));
        if ((!meanings.isEmpty() || Lifted.behind(op) != null) && seen.add(use)) {
            unread.add(use);
        }
    }

    private static boolean holdsFunctions(Term<?> sort, Set<Term<?>> withFunctions) {
        return Types.holdsFunctions(Types.instantiate(
                sort, parameter -> withFunctions.contains(parameter) ? Prelude.FUNCTION.generic() : parameter));
    }

    private void refuse(Term<?> compared, Set<Term<?>> withFunctions, String culprit) {
        if (holdsFunctions(compared, withFunctions)) {
            throw position.failure("functions cannot be compared, and " + culprit
                    + " would compare them; compare their values at an argument");
        }
    }
}
