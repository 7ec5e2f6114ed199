package dev.relata.proofs.elaborate;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Unification that looks only through free generators, and so never rules out a solution. */
final class Matching {
    private final Unknowns unknowns;

    Matching(Unknowns unknowns) {
        this.unknowns = unknowns;
    }

    /** Binds what two expressions of one sort must share, and lists the equations that remain; false if they differ. */
    boolean meet(Term<?> first, Term<?> second, List<Term<?>> left) {
        Deque<Term<?>> pairs = new ArrayDeque<>(List.of(first, second));
        while (!pairs.isEmpty()) {
            Term<?> a = Unknowns.shallow(pairs.pop());
            Term<?> b = Unknowns.shallow(pairs.pop());
            boolean isOpen = Formulas.nodeOf(a) instanceof Cell || Formulas.nodeOf(b) instanceof Cell;
            if (a.equals(b) || (isOpen && unknowns.store.unify(a, b))) {
                continue;
            } else if (Formulas.nodeOf(a) instanceof Numeral && Formulas.nodeOf(b) instanceof Numeral) {
                return false;
            }
            List<Compound<?>> made = isOpen ? List.of() : Formulas.generatedSides(Formulas.equal(a, b));
            if (!made.isEmpty() && made.get(0).functor() != made.get(1).functor()) {
                return false;
            } else if (!made.isEmpty()) {
                for (int i = made.get(0).arity() - 1; i >= 0; i--) {
                    pairs.push(made.get(1).argument(i));
                    pairs.push(made.get(0).argument(i));
                }
            } else if (!subtracted(a, b, pairs) && !subtracted(b, a, pairs)) {
                left.add(Formulas.equal(a, b));
            }
        }
        return true;
    }

    /** Takes {@code t + 2 = 6} to {@code t = 4}, and on natural numbers {@code t + 2 = 1} to {@code 2 = 1}. */
    private static boolean subtracted(Term<?> sum, Term<?> total, Deque<Term<?>> pairs) {
        if (!(Formulas.headOf(sum) instanceof Op op && op.intrinsic == Intrinsic.ADD)
                || !(Formulas.nodeOf(total) instanceof Numeral<?> whole)) {
            return false;
        }
        Term<?> sort = Formulas.sortOf(total);
        for (int side = 0; side < 2; side++) {
            Term<?> known = Unknowns.shallow(Formulas.argumentsOf(sum).get(side));
            if (Formulas.nodeOf(known) instanceof Numeral<?> part) {
                boolean isShort = sort.equals(Prelude.NAT_SORT) && whole.compareTo(part) < 0;
                pairs.push(isShort ? total : Formulas.typed(sort, Natives.subtract(whole, part)));
                pairs.push(isShort ? known : Formulas.argumentsOf(sum).get(1 - side));
                return true;
            }
        }
        return false;
    }
}
