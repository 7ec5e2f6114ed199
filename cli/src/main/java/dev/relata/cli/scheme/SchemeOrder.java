package dev.relata.cli.scheme;

import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The order of faster-miniKanren's constraints: numbers, strings, symbols, booleans, the empty list, pairs. */
final class SchemeOrder implements Comparator<Term<?>> {
    @Override
    public int compare(Term<?> first, Term<?> second) {
        Later later = null;
        Term<?> a = first;
        Term<?> b = second;
        while (true) {
            if (a instanceof Compound<?> x && b instanceof Compound<?> y && x.arity() > 0 && y.arity() > 0) {
                later = new Later(x.second(), y.second(), later);
                a = x.first();
                b = y.first();
                continue;
            }
            int order = a == b ? 0 : compareHeads(a, b);
            if (order != 0 || later == null) {
                return order;
            }
            a = later.first;
            b = later.second;
            later = later.next;
        }
    }

    /** Two tails, which decide if all before them is equal. */
    private record Later(
            Term<?> first, Term<?> second, @Nullable Later next) {}

    private static int compareHeads(Term<?> a, Term<?> b) {
        if (rank(a) != rank(b)) {
            return Integer.compare(rank(a), rank(b));
        }
        return a instanceof Var || b instanceof Var
                ? nameOf(a).compareTo(nameOf(b))
                : Terms.order().compare(a, b);
    }

    private static String nameOf(Term<?> symbol) {
        return symbol instanceof Var<?> variable
                ? variable.name()
                : ((Atom<?>) symbol).content().toString();
    }

    private static int rank(Term<?> term) {
        if (term instanceof Compound<?> compound) {
            return compound.functor() == Functor.CONS ? 5 : compound.functor() == Functor.NIL ? 4 : 3;
        } else if (term instanceof Atom<?> atom) {
            return atom.content() instanceof Symbol ? 2 : atom.content() instanceof Number ? 0 : 1;
        }
        return term instanceof Var ? 2 : 0;
    }
}
