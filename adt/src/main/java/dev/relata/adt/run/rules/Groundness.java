package dev.relata.adt.run.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.TypedRule;
import dev.relata.core.machine.Components;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Tells which variables a condition is sure to give values without unknown parts. Those need no goal that enumerates them
 * for a negation or an aggregate, so rules over data stay flat. It errs only by leaving some out.
 */
final class Groundness {
    /** Whether all of a relation's answers are ground, whatever it is called with. */
    private record Verdict(boolean isGround) {}

    private Groundness() {}

    /** Adds the variables that have values wherever the condition holds, given that those in the set have. */
    static void addGiven(Term<?> condition, Set<Term<?>> grounded) {
        addGiven(condition, grounded, Groundness::isGround);
    }

    private static void addGiven(Term<?> condition, Set<Term<?>> grounded, Predicate<RelationDefinition> isGround) {
        List<Term<?>> equations = new ArrayList<>();
        Deque<Term<?>> unread = new ArrayDeque<>(List.of(condition));
        while (!unread.isEmpty()) {
            Term<?> part = unread.pop();
            Functor head = Formulas.headOf(part);
            RelationDefinition relation = RelationDefinition.of(head);
            if (head == Prelude.AND) {
                unread.addAll(Formulas.argumentsOf(part));
            } else if (head == Quantification.EXISTS) {
                unread.add(Quantification.bodyOf(part));
            } else if (head == Prelude.EQUAL) {
                equations.add(part);
            } else if (relation != null && isGround.test(relation)) {
                Formulas.argumentsOf(part).forEach(argument -> addMatched(argument, grounded));
            }
        }
        for (int before = -1; before != grounded.size(); ) {
            before = grounded.size();
            for (Term<?> equation : equations) {
                List<Term<?>> sides = Formulas.argumentsOf(equation);
                for (int i = 0; i < 2; i++) {
                    if (grounded.containsAll(Quantification.freeIn(sides.get(i)))) {
                        addMatched(sides.get(1 - i), grounded);
                    }
                }
            }
        }
    }

    /** Adds the variables that stand under free generators alone. */
    private static void addMatched(Term<?> pattern, Set<Term<?>> grounded) {
        Deque<Term<?>> unread = new ArrayDeque<>(List.of(pattern));
        while (!unread.isEmpty()) {
            Term<?> part = unread.pop();
            if (Formulas.isVariable(part)) {
                grounded.add(part);
            } else if (!(Formulas.headOf(part) instanceof Op)) {
                unread.addAll(Formulas.argumentsOf(part));
            }
        }
    }

    private static boolean isGround(RelationDefinition relation) {
        if (relation.op.derived.get(Verdict.class) == null) {
            Components.of(List.of(relation), Groundness::undecidedCallees).forEach(Groundness::decide);
        }
        return requireNonNull(relation.op.derived.get(Verdict.class)).isGround;
    }

    private static List<RelationDefinition> undecidedCallees(RelationDefinition caller) {
        List<RelationDefinition> callees = new ArrayList<>(caller.callees());
        callees.removeIf(callee -> callee.op.derived.get(Verdict.class) != null);
        return callees;
    }

    /** By induction on derivations, a group's answers are ground if each rule keeps them so. */
    private static void decide(List<RelationDefinition> group) {
        boolean isGround = true;
        for (RelationDefinition member : group) {
            isGround &= !CoreRelations.isFromJava(member);
            for (TypedRule rule : member.rules()) {
                Set<Term<?>> grounded = new HashSet<>();
                addGiven(rule.premise(), grounded, callee -> member.group().contains(callee.op) || isGround(callee));
                isGround &= grounded.containsAll(Quantification.freeIn(rule.conclusion()));
            }
        }
        for (RelationDefinition member : group) {
            member.op.derived.keep(Verdict.class, new Verdict(isGround));
        }
    }
}
