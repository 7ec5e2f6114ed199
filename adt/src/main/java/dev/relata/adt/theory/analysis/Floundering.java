package dev.relata.adt.theory.analysis;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.TypedRule;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Finds the variables of a condition that nothing can bind, since it only asks that something be not derivable of them.
 * A search could only count through their sort for ever, and what was meant is nearly always {@code not exists(...)}.
 */
public final class Floundering {
    /** Calls are followed into rules this deep; a variable that goes further is taken to be bound. */
    private static final int DEEPEST = 4;

    private Floundering() {}

    /** Whether all that a condition does with a variable of an infinite sort is to hand it to a negated relation. */
    public static boolean isUnbindable(Term<?> variable, Term<?> condition) {
        Instance sort = Instance.of(Formulas.sortOf(variable));
        return sort.data != null && isOnlyDenied(variable, condition, 0) && sort.mostValues() == Instance.NO_VALUE;
    }

    public static String advice(String name, Term<?> sort) {
        return "nothing can bind " + name
                + ", which only a negation looks at; to say that there is no such value, write not exists(" + name
                + ": " + sort + "): ..., or _ in its place; to try each value, add 'and " + name + " in " + sort + "'";
    }

    private static boolean isOnlyDenied(Term<?> variable, Term<?> condition, int depth) {
        boolean isMentioned = false;
        Deque<Term<?>> unread = new ArrayDeque<>(List.of(condition));
        while (!unread.isEmpty()) {
            Term<?> part = unread.pop();
            Functor head = Formulas.headOf(part);
            if (head == Prelude.AND) {
                unread.addAll(Formulas.argumentsOf(part));
            } else if (head == Quantification.EXISTS) {
                unread.add(Quantification.bodyOf(part));
            } else if (Formulas.namesIn(part).contains(variable)) {
                if (!(head == Prelude.NOT
                        ? isCall(Formulas.argumentsOf(part).get(0))
                        : isPassedToNegations(variable, part, depth))) {
                    return false;
                }
                isMentioned = true;
            }
        }
        return isMentioned;
    }

    private static boolean isCall(Term<?> formula) {
        return Formulas.headOf(formula) == Quantification.EXISTS
                ? RelationDefinition.occurIn(formula)
                : RelationDefinition.of(Formulas.headOf(formula)) != null;
    }

    /** Whether it is one whole argument of a call, in a column that every rule only denies something of. */
    private static boolean isPassedToNegations(Term<?> variable, Term<?> call, int depth) {
        RelationDefinition relation = RelationDefinition.of(Formulas.headOf(call));
        int column = relation == null || depth == DEEPEST ? -1 : onlyPlaceOf(variable, call);
        if (relation == null || column < 0 || relation.rules().isEmpty()) {
            return false;
        }
        for (TypedRule rule : relation.rules()) {
            Term<?> own = Formulas.argumentsOf(rule.conclusion()).get(column);
            if (!Formulas.isVariable(own)
                    || onlyPlaceOf(own, rule.conclusion()) < 0
                    || !isOnlyDenied(own, rule.premise(), depth + 1)) {
                return false;
            }
        }
        return true;
    }

    private static int onlyPlaceOf(Term<?> variable, Term<?> call) {
        List<Term<?>> arguments = Formulas.argumentsOf(call);
        long uses = arguments.stream()
                .filter(each -> Formulas.namesIn(each).contains(variable))
                .count();
        return uses == 1 ? arguments.indexOf(variable) : -1;
    }
}
