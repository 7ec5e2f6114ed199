package dev.relata.proofs.trusted;

import dev.relata.adt.theory.Op;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The hypothesis that an operation with a measure terminates. It is no formula, so only the rule {@code terminates} can
 * discharge it.
 */
public final class Debts {
    private static final Functor TERMINATES = new Functor("terminates", 1, 0) {
        @Override
        protected List<Object> layout(Compound<?> term) {
            return List.of(operationIn(term).name() + " terminates");
        }
    };

    private Debts() {}

    public static Term<?> of(Op op) {
        return TERMINATES.apply(Terms.opaque(op));
    }

    /** The operation of which a hypothesis says that it terminates, if it does. */
    public static @Nullable Op debtorOf(Term<?> hypothesis) {
        return hypothesis instanceof Compound<?> debt && debt.functor() == TERMINATES ? operationIn(debt) : null;
    }

    private static Op operationIn(Compound<?> debt) {
        return (Op) ((Atom<?>) debt.first()).content();
    }
}
