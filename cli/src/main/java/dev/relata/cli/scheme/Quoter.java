package dev.relata.cli.scheme;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.Source;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns quoted data of any depth into terms. */
final class Quoter {
    private final Source source;
    private final Map<String, Term<?>> symbols = new HashMap<>();

    /** A list whose items are being converted; the last of its parts is what it ends in. */
    private static final class Open {
        final List<Datum> items;
        final @Nullable Datum tail;
        /** How many quasiquotes enclose the items; 0 under a plain quote. */
        final int level;

        final List<Term<?>> parts = new ArrayList<>();

        Open(Datum.Group group, int outerLevel) {
            int size = group.items().size();
            // The reader flattens (a . ,b) to (a unquote b).
            boolean endsInMark =
                    outerLevel > 0 && size > 2 && isMark(new Datum.Group(group.from(size - 2), group.tail(), 0));
            this.items = endsInMark ? group.items().subList(0, size - 2) : group.items();
            this.tail = endsInMark
                    ? new Datum.Group(
                            group.from(size - 2),
                            null,
                            group.items().get(size - 2).offset())
                    : group.tail();
            this.level = outerLevel == 0 || !isMark(group)
                    ? outerLevel
                    : outerLevel + (group.head().equals("quasiquote") ? 1 : -1);
        }
    }

    Quoter(Source source) {
        this.source = source;
    }

    private static boolean isMark(Datum.Group group) {
        String head = group.head();
        return group.items().size() == 2
                && group.tail() == null
                && (head.equals("unquote") || head.equals("unquote-splicing") || head.equals("quasiquote"));
    }

    /** What the holes of a quasiquote stand for. */
    interface Holes {
        Term<?> unquoted(Datum expression);

        /** What a bare name stands for, if not for its symbol. */
        default @Nullable Term<?> bare(String name) {
            return null;
        }
    }

    /** Without holes, the quote is a plain one. */
    Term<?> quote(Datum root, @Nullable Holes holes) {
        Deque<Open> stack = new ArrayDeque<>();
        Datum datum = root;
        while (true) {
            int level = stack.isEmpty() ? (holes == null ? 0 : 1) : stack.getFirst().level;
            Term<?> term = leaf(datum, level, holes);
            if (term == null) {
                stack.push(new Open((Datum.Group) datum, level));
            }
            while (true) {
                Open open = stack.peek();
                if (open == null) {
                    return requireNonNull(term);
                } else if (term != null) {
                    open.parts.add(term);
                }
                int done = open.parts.size();
                Datum next =
                        done < open.items.size() ? open.items.get(done) : done == open.items.size() ? open.tail : null;
                if (next != null) {
                    datum = next;
                    break;
                }
                term = done > open.items.size() ? open.parts.get(done - 1) : Terms.nil();
                for (int i = open.items.size() - 1; i >= 0; i--) {
                    term = Functor.CONS.apply(open.parts.get(i), term);
                }
                stack.pop();
            }
        }
    }

    private @Nullable Term<?> leaf(Datum datum, int level, @Nullable Holes holes) {
        if (datum instanceof Datum.Literal literal) {
            return literal.value();
        } else if (datum instanceof Datum.Name name) {
            Term<?> term = holes == null ? null : holes.bare(name.text());
            term = term == null ? symbols.get(name.text()) : term;
            if (term == null) {
                term = Terms.symbol(name.text());
                symbols.put(name.text(), term);
            }
            return term;
        }
        Datum.Group group = (Datum.Group) datum;
        if (holes == null || level != 1 || !isMark(group) || group.head().equals("quasiquote")) {
            return null;
        } else if (group.head().equals("unquote-splicing")) {
            throw source.at(group.offset())
                    .failure("unquote-splicing (,@) is not supported; write (a . ,rest) for a tail");
        }
        return holes.unquoted(group.items().get(1));
    }
}
