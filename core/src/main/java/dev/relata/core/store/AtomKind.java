package dev.relata.core.store;

import dev.relata.core.search.Residual;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import java.util.List;

/** The disjoint, infinite kinds of atom that a variable can be confined to. */
public enum AtomKind implements Restriction {
    NUMBER("num"),
    STRING("str"),
    SYMBOL("sym");

    private final String label;

    AtomKind(String label) {
        this.label = label;
    }

    @Override
    public boolean impose(Store store, Term<?> term) {
        if (!(term instanceof Cell cell)) {
            return admits(term);
        }
        Restriction known = cell.attributes().restriction;
        if (known == null) {
            store.restrict(cell, this);
        }
        return known == null || known.kind() == this;
    }

    @Override
    public boolean admits(Term<?> value) {
        if (!(value instanceof Atom<?> atom)) {
            return this == NUMBER && value instanceof Numeral;
        }
        Object content = atom.content();
        return this == SYMBOL
                ? content instanceof Symbol
                : this == STRING ? content instanceof String : content instanceof Number;
    }

    @Override
    public AtomKind kind() {
        return this;
    }

    @Override
    public Residual describe(Term<?> variable) {
        return new Residual(label, List.of(variable));
    }
}
