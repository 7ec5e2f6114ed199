package dev.relata.core.store;

import dev.relata.core.search.Residual;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

    /** The kind of a term that is no variable, if it has one. */
    public static @Nullable AtomKind of(Term<?> value) {
        if (!(value instanceof Atom<?> atom)) {
            return value instanceof Numeral ? NUMBER : null;
        }
        Object content = atom.content();
        return content instanceof Symbol
                ? SYMBOL
                : content instanceof String ? STRING : content instanceof Number ? NUMBER : null;
    }

    @Override
    public boolean admits(Term<?> value) {
        return of(value) == this;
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
