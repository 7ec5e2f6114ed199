package dev.relata.proofs.elaborate;

import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The parts of a proof that unification fills in. Here a numeral unifies with {@code succ(n)}. */
final class Unknowns {
    final Store store = new Store(new Meter(Budget.unlimited(), false));

    Term<?> expression(Term<?> sort) {
        return Formulas.typed(sort, store.newCell());
    }

    Term<?> expression() {
        return expression(store.newCell());
    }

    /** An unknown for each of a lemma's names. */
    Map<Term<?>, Term<?>> standIns(List<Term<?>> names) {
        Map<Term<?>, Term<?>> meanings = new LinkedHashMap<>();
        names.stream()
                .filter(name -> !Formulas.isTyped(name))
                .forEach(parameter -> meanings.put(parameter, store.newCell()));
        names.stream()
                .filter(Formulas::isTyped)
                .forEach(variable -> meanings.put(
                        variable, expression(Formulas.substituteSort(Formulas.sortOf(variable), meanings))));
        return meanings;
    }

    /** Unifies two expressions, or changes nothing. */
    boolean unify(Term<?> first, Term<?> second) {
        store.branch();
        int mark = store.mark();
        Deque<Term<?>> pairs = new ArrayDeque<>(List.of(first, second));
        boolean fits = true;
        while (fits && !pairs.isEmpty()) {
            Term<?> a = shallow(pairs.pop());
            Term<?> b = shallow(pairs.pop());
            fits = store.unify(Formulas.sortOf(a), Formulas.sortOf(b));
            Term<?> left = Formulas.headOf(b) == Prelude.SUCC ? asSuccessor(a) : Formulas.nodeOf(a);
            Term<?> right = Formulas.headOf(a) == Prelude.SUCC ? asSuccessor(b) : Formulas.nodeOf(b);
            if (left instanceof Compound<?> x
                    && right instanceof Compound<?> y
                    && x.functor() == y.functor()
                    && x != y) {
                for (int i = 0; i < x.arity(); i++) {
                    pairs.push(y.argument(i));
                    pairs.push(x.argument(i));
                }
            } else {
                fits = fits && store.unify(left, right);
            }
        }
        if (!fits) {
            store.undo(mark);
        }
        return fits;
    }

    static Term<?> shallow(Term<?> expression) {
        return Formulas.typed(Cell.deref(Formulas.sortOf(expression)), Cell.deref(Formulas.nodeOf(expression)));
    }

    private static Term<?> asSuccessor(Term<?> expression) {
        return Formulas.nodeOf(expression) instanceof Numeral<?> number && number.signum() > 0
                ? Prelude.SUCC.apply(Formulas.typed(Prelude.NAT_SORT, Natives.pre(number)))
                : Formulas.nodeOf(expression);
    }

    /** A term as it stands, with successors of numerals as numerals. */
    Term<?> current(Term<?> term) {
        if (term.isGround()) {
            return term;
        }
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return Cell.deref(node) instanceof Compound<?> compound && !compound.isGround()
                        ? compound.arguments()
                        : List.of();
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> parts) {
                if (parts.isEmpty()) {
                    return Cell.deref(node);
                }
                Term<?> rebuilt = ((Compound<?>) Cell.deref(node)).functor().apply(parts.toArray(new Term<?>[0]));
                return Formulas.isTyped(rebuilt) && Formulas.headOf(rebuilt) == Prelude.SUCC
                        ? Formulas.apply(Formulas.sortOf(rebuilt), Prelude.SUCC, Formulas.argumentsOf(rebuilt))
                        : rebuilt;
            }
        }.over(term);
    }

    /** Whether only sorts are unknown in it. */
    boolean isSettled(Term<?> term) {
        boolean[] isOpen = {false};
        current(term).forEachNode(node -> isOpen[0] |= Formulas.isTyped(node) && Formulas.nodeOf(node) instanceof Cell);
        return !isOpen[0];
    }

    /** The expressions in a term that are unknown. */
    List<Term<?>> in(Term<?> term) {
        return openExpressions(term).stream()
                .filter(node -> Formulas.nodeOf(node) instanceof Cell)
                .distinct()
                .toList();
    }

    /** Takes each sort that nothing constrains to be Nat. */
    void closeSorts(Term<?> term) {
        for (Term<?> node : openExpressions(term)) {
            Cell.resolve(Formulas.sortOf(node)).variables().forEach(sort -> store.unify(sort, Prelude.NAT_SORT));
        }
    }

    /** Those that have an unknown in them, from the left. It does not enter the rest, which may be a long derivation. */
    private List<Term<?>> openExpressions(Term<?> term) {
        List<Term<?>> open = new ArrayList<>();
        Set<Term<?>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Term<?>> unvisited = new ArrayDeque<>(List.of(current(term)));
        while (!unvisited.isEmpty()) {
            if (unvisited.pop() instanceof Compound<?> node && !node.isGround() && seen.add(node)) {
                if (Formulas.isTyped(node)) {
                    open.add(node);
                }
                for (int i = node.arity() - 1; i >= 0; i--) {
                    unvisited.push(node.argument(i));
                }
            }
        }
        return open;
    }

    /** Fills in what nothing constrains: a sort is Nat, and an expression is a variable of its own. */
    Term<?> close(Term<?> term) {
        if (term.isGround()) {
            return term;
        }
        closeSorts(term);
        for (Term<?> open : in(term)) {
            store.unify(Formulas.nodeOf(open), Terms.symbol(((Cell) Formulas.nodeOf(open)).name()));
        }
        return current(term);
    }
}
