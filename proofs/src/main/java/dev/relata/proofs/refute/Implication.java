package dev.relata.proofs.refute;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A part of a claim: for all values of the variables, the premises imply the conclusion.
 *
 * @param variables the claim's own, and then those of the quantifiers that were opened
 */
record Implication(List<Term<?>> variables, List<Term<?>> premises, Term<?> conclusion) {
    private static final int MOST_PARTS = 8;
    private static final int MOST_CONNECTIVES = 200;

    /** Together they say what the claim says. Parts that would have the same premises stay one. */
    static List<Implication> partsOf(Term<?> claim) {
        List<Implication> parts = new ArrayList<>();
        Deque<Implication> unread = new ArrayDeque<>();
        unread.add(new Implication(Quantification.freeIn(claim), List.of(), claim));
        for (int count = 0; !unread.isEmpty(); count++) {
            Implication next = unread.remove();
            boolean mayFork = parts.size() + unread.size() + 2 <= MOST_PARTS;
            List<Implication> simpler = count < MOST_CONNECTIVES ? next.simpler(mayFork) : List.of();
            if (simpler.isEmpty()) {
                parts.add(next);
            }
            unread.addAll(simpler);
        }
        return parts;
    }

    /** The same with the outermost connective of the conclusion taken apart; nothing if that would show no premise. */
    private List<Implication> simpler(boolean mayFork) {
        Functor head = Formulas.headOf(conclusion);
        List<Term<?>> operands = Formulas.argumentsOf(conclusion);
        if (head == Prelude.IMPLIES) {
            return List.of(given(operands.get(0), operands.get(1)));
        } else if (head == Prelude.NOT) {
            return denying(operands.get(0));
        } else if (head == Prelude.OR && Formulas.headOf(operands.get(0)) == Prelude.NOT) {
            return List.of(given(Formulas.argumentsOf(operands.get(0)).get(0), operands.get(1)));
        } else if (head == Quantification.FORALL) {
            return opened(conclusion, body -> body);
        } else if (head == Prelude.IF && operands.get(2).equals(Formulas.TRUE)) {
            return List.of(given(operands.get(0), operands.get(1)));
        } else if (head == Prelude.AND && mayFork && operands.stream().anyMatch(Implication::mayHavePremises)) {
            return operands.stream()
                    .map(operand -> new Implication(variables, premises, operand))
                    .toList();
        } else if (head == Prelude.EQUAL
                && mayFork
                && Formulas.sortOf(operands.get(0)).equals(Prelude.BOOL_SORT)
                && !operands.contains(Formulas.TRUE)
                && !operands.contains(Formulas.FALSE)) {
            return List.of(given(operands.get(1), operands.get(0)), given(operands.get(0), operands.get(1)));
        }
        return List.of();
    }

    private static boolean mayHavePremises(Term<?> formula) {
        return Formulas.conjuncts(formula).stream()
                .map(Formulas::headOf)
                .anyMatch(head -> head == Prelude.IMPLIES || head == Quantification.FORALL);
    }

    private List<Implication> denying(Term<?> formula) {
        List<Term<?>> operands = Formulas.argumentsOf(formula);
        if (Formulas.headOf(formula) == Prelude.AND) {
            return List.of(given(operands.get(0), Formulas.not(operands.get(1))));
        } else if (Formulas.headOf(formula) == Quantification.EXISTS) {
            return opened(formula, Formulas::not);
        }
        return RelationDefinition.of(Formulas.headOf(formula)) == null
                ? List.of()
                : List.of(given(formula, Formulas.FALSE));
    }

    private Implication given(Term<?> condition, Term<?> rest) {
        List<Term<?>> more = new ArrayList<>(premises);
        more.addAll(Formulas.conjuncts(condition));
        return new Implication(variables, more, rest);
    }

    private List<Implication> opened(Term<?> quantified, UnaryOperator<Term<?>> concluding) {
        Term<?> variable = Formulas.variable("bound#" + variables.size(), Quantification.rangeOf(quantified));
        Term<?> body = Closure.valueAt(Formulas.argumentsOf(quantified).get(0), variable);
        List<Term<?>> more = new ArrayList<>(variables);
        more.add(variable);
        return body == null ? List.of() : List.of(new Implication(more, premises, concluding.apply(body)));
    }

    List<Instance> sorts() {
        Instance any = Instance.of(Prelude.NAT_SORT);
        return variables.stream()
                .map(variable -> any.relative(Formulas.sortOf(variable)))
                .toList();
    }

    /** What a counterexample meets. */
    Term<?> violation() {
        return Formulas.and(Stream.concat(premises.stream(), Stream.of(Formulas.not(conclusion)))
                .toList());
    }
}
