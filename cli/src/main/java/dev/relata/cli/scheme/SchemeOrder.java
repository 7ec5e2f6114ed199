package dev.relata.cli.scheme;

import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** The order of faster-miniKanren's constraints: numbers, strings, symbols, booleans, the empty list, pairs. */
final class SchemeOrder implements Comparator<Term<?>> {
    @Override
    public int compare(Term<?> first, Term<?> second) {
        Deque<Term<?>> pairs = new ArrayDeque<>(List.of(first, second));
        while (!pairs.isEmpty()) {
            Term<?> a = pairs.pop();
            Term<?> b = pairs.pop();
            int order = Integer.compare(rank(a), rank(b));
            if (order == 0 && a instanceof Compound<?> x && b instanceof Compound<?> y && x.arity() > 0) {
                for (Term<?> part : List.of(y.second(), x.second(), y.first(), x.first())) {
                    pairs.push(part);
                }
            } else if (order == 0) {
                order = a instanceof Var || b instanceof Var
                        ? a.toString().compareTo(b.toString())
                        : Terms.order().compare(a, b);
            }
            if (order != 0) {
                return order;
            }
        }
        return 0;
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
