package dev.relata.core.draw;

import static java.util.Objects.requireNonNull;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Deals one clause's fuel out to its parts. Those that recur divide it, and the others beside them get a little. If none recurs,
 * each gets it all, since they make different values or the same one.
 */
final class Dealing implements Action {
    /** How deep a recursion may go on after its fuel has run out, in a draw of the usual patience. */
    private static final int OVERDRAFT = 6;

    /** The parts of a huge clause beyond so many all get the last share. */
    private static final int MOST_SHARES = 32;

    private final boolean isDescending;
    /** The clause's fuel, and then the shares. */
    private final List<Term<?>> terms = new ArrayList<>();

    private final List<Var<?>> shares = new ArrayList<>();
    private final BitSet recurring = new BitSet();
    private boolean burns;

    Dealing(Term<?> fuel, boolean isDescending) {
        this.isDescending = isDescending;
        terms.add(fuel);
    }

    static int fuelIn(Term<?> share) {
        return (int) ((Numeral<?>) Cell.deref(share)).longValue();
    }

    /** The variable for one more part's share. A recursive call burns a unit, where a nested choice leaves that to its own calls. */
    Term<?> share(boolean recurs, boolean isCall) {
        if (shares.size() == MOST_SHARES) {
            return shares.get(MOST_SHARES - 1);
        }
        Var<?> share = Var.named("share");
        recurring.set(terms.size(), recurs);
        burns |= recurs && isCall;
        terms.add(share);
        shares.add(share);
        return share;
    }

    /** The clause, once all its parts have asked for their shares. */
    Goal before(Goal clause) {
        return shares.isEmpty()
                ? clause
                : new Form.Fresh(shares, new Form.Conjunction(List.of(new Form.Primitive(this, terms), clause)));
    }

    @Override
    public boolean apply(Machine machine, Term<?>[] values) {
        Chance chance = requireNonNull(machine.chance);
        int parts = recurring.cardinality();
        int whole = parts == 0 ? fuelIn(values[0]) : chance.amountOf(fuelIn(values[0]));
        int left = burns && (whole > 0 || !isDescending) ? whole - 1 : whole;
        if (left < -OVERDRAFT * chance.patience * chance.patience) {
            return false;
        }
        for (int i = 1; i < values.length; i++) {
            int share = recurring.isEmpty()
                    ? Math.max(0, whole)
                    : recurring.get(i) ? chance.shareOf(left, parts--) : chance.shareAside(whole);
            left -= recurring.get(i) ? Math.max(0, share) : 0;
            machine.store.bind((Cell) values[i], Numeral.of(share));
        }
        return true;
    }
}
