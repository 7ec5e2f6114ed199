package dev.relata.core.term;

import dev.relata.core.hidden.MapOperations;
import dev.relata.core.hidden.TermOperations;
import java.util.Comparator;
import java.util.function.Predicate;

/**
 * {@link Terms#order}. It also carries this package's unexported operations to the machinery, which casts it to an
 * interface that no other module can name. So they need no public member, no reflection and no mutable registry.
 */
final class StandardOrder implements Comparator<Term<?>>, TermOperations<Term<?>> {
    static final StandardOrder INSTANCE = new StandardOrder();

    private StandardOrder() {}

    @Override
    public int compare(Term<?> left, Term<?> right) {
        return Comparison.compare(left, right, Comparison.Way.STANDARD);
    }

    @Override
    public Comparator<Term<?>> keyOrder() {
        return Comparison::orderKeys;
    }

    @Override
    public Term<?> onItsOwn(Term<?> term) {
        return term instanceof Atom<?> atom ? atom.onItsOwn() : term;
    }

    @Override
    public boolean areInterchangeable(Term<?> first, Term<?> second) {
        return Comparison.compare(first, second, Comparison.Way.INTERCHANGEABLE) == 0;
    }

    @Override
    public Term<?> asTypeOf(Term<?> asked, Term<?> found) {
        return asked instanceof NamedVar<?> variable ? found.at(variable.type()) : found;
    }

    @Override
    public void requireNoHiddenNom(Term<?> leaf, Predicate<Object> matters) {
        if (leaf instanceof Atom<?> atom) {
            Parts.requireNoNom(atom.content, matters::test);
        }
    }

    @Override
    public Nom newNom(String label, Object maker) {
        return new Nom(label, maker);
    }

    @Override
    public boolean isMadeBy(Object nom, Object maker) {
        return ((Nom) nom).maker == maker;
    }

    @Override
    public MapOperations<Term<?>> maps() {
        return Treaps.INSTANCE;
    }
}
