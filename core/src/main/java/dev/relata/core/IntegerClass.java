package dev.relata.core;

import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Domain;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Retyping;
import dev.relata.core.store.Store;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.math.BigInteger;

/** The Java classes that an integer variable can have. */
@SuppressWarnings("ImmutableEnumChecker") // Domains and this watcher have no state.
enum IntegerClass {
    INTEGER(Integer.class, Numeral.of(0)),
    LONG(Long.class, Numeral.of(0L)),
    BIG(BigInteger.class, Arithmetic.ZERO);

    final Class<? extends Number> type;
    /** All integers, which come back as this class. */
    final Domain all;

    private final Retyping retyping;

    IntegerClass(Class<? extends Number> type, Numeral<?> model) {
        this.type = type;
        this.all = Domain.all().typedLike(model);
        this.retyping = new Retyping(found -> found instanceof Numeral<?> number ? number.typedLike(model) : found);
    }

    /** Confines a dereferenced term to a part of {@link #all}. A variable that becomes an integer gets this class. */
    boolean impose(Store store, Domain domain, Term<?> term) {
        if (term instanceof Cell cell && !(cell.attributes().restriction() instanceof Domain)) {
            retyping.watch(store, cell);
        }
        return domain.impose(store, term);
    }
}
