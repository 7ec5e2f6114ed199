package dev.relata.core.datalog;

import static java.util.Objects.requireNonNull;

import dev.relata.core.rows.Codes;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;

/** A loop with at most one solution. */
abstract class Deciding extends JoinLoop {
    final Access access;
    private boolean isOpen;

    Deciding(Join join, Access access) {
        super(join);
        this.access = access;
    }

    static Deciding of(Join join, Conjunct conjunct, Access access) {
        if (conjunct instanceof Conjunct.Lacks lacks) {
            return new Denying(join, access, JoinLoop.of(join, lacks.denied(), requireNonNull(access.inner)));
        } else if (conjunct instanceof Conjunct.Built built) {
            return new Building(join, access, built);
        }
        return conjunct instanceof Conjunct.Calculated calculated
                ? new Calculating(join, access, calculated.code())
                : new Differing(join, access);
    }

    abstract boolean decide();

    @Override
    final void open() {
        isOpen = true;
    }

    @Override
    final boolean next() {
        boolean isFirst = isOpen;
        isOpen = false;
        return isFirst && decide();
    }

    private static final class Differing extends Deciding {
        Differing(Join join, Access access) {
            super(join, access);
        }

        @Override
        boolean decide() {
            return join.values[access.slots[0]] != join.values[access.slots[1]];
        }

        @Override
        boolean becomeReadOnly() {
            return true;
        }
    }

    private static final class Denying extends Deciding {
        private final JoinLoop denied;

        Denying(Join join, Access access, JoinLoop denied) {
            super(join, access);
            this.denied = denied;
        }

        @Override
        boolean decide() {
            denied.open();
            return !denied.next();
        }

        @Override
        boolean becomeReadOnly() {
            return denied.becomeReadOnly();
        }
    }

    private static final class Building extends Deciding {
        private final Conjunct.Built built;

        Building(Join join, Access access, Conjunct.Built built) {
            super(join, access);
            this.built = built;
        }

        @Override
        boolean decide() {
            Codes codes = join.workspace.codes;
            int count = built.parts().size();
            if (!Slots.has(access.known, built.whole())) {
                Term<?>[] parts = new Term<?>[count];
                for (int i = 0; i < count; i++) {
                    parts[i] = join.term(access.slots[i]);
                }
                return join.agree(
                        built.whole(), false, codes.codeOf(built.functor().apply(parts)));
            }
            if (!(TermInternals.onItsOwn(join.term(built.whole())) instanceof Compound<?> whole)
                    || !whole.functor().equals(built.functor())) {
                return false;
            }
            long known = access.known;
            for (int i = 0; i < count; i++) {
                int slot = access.slots[i];
                if (!join.agree(slot, Slots.has(known, slot), codes.codeOf(whole.argument(i)))) {
                    return false;
                }
                known |= 1L << slot;
            }
            return true;
        }
    }

    private static final class Calculating extends Deciding {
        private final Conjunct.Calculation code;

        Calculating(Join join, Access access, Conjunct.Calculation code) {
            super(join, access);
            this.code = code;
        }

        @Override
        boolean decide() {
            Workspace workspace = join.workspace;
            int unknown = access.isTest() ? -1 : access.giving[0];
            Term<?>[] terms = new Term<?>[access.slots.length];
            for (int i = 0; i < terms.length; i++) {
                if (i != unknown) {
                    terms[i] = join.term(access.slots[i]);
                }
            }
            workspace.charge(1);
            if (unknown < 0) {
                return code.test(workspace.machine, terms);
            }
            Term<?> value = code.solve(workspace.machine, terms, unknown);
            if (workspace.lastStep < Long.MAX_VALUE && value instanceof Numeral<?> number && !number.fitsLong()) {
                throw new Unsuited("the integers may grow for ever");
            }
            return value != null && join.agree(access.slots[unknown], false, workspace.codes.codeOf(value));
        }
    }
}
