package dev.relata.cli.rec;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** Writes terms as {@code f(a,b)}, in pieces, since a small term with shared parts may have a vast text. */
final class RecWriter {
    private static final int PIECE = 1 << 15;

    private RecWriter() {}

    /** Hands over the term's text. */
    static void write(Term<?> root, Consumer<String> out) {
        StringBuilder text = new StringBuilder();
        Deque<Object> unwritten = new ArrayDeque<>(List.of(root));
        while (!unwritten.isEmpty()) {
            Object next = unwritten.pop();
            if (next instanceof Compound<?> term) {
                text.append(term.functor().name());
                for (int i = term.arity() - 1; i >= 0; i--) {
                    unwritten.push(i == term.arity() - 1 ? ")" : ",");
                    unwritten.push(term.argument(i));
                }
                text.append(term.arity() > 0 ? "(" : "");
            } else {
                text.append((String) next);
            }
            if (text.length() >= PIECE || unwritten.isEmpty()) {
                out.accept(text.toString());
                text.setLength(0);
            }
        }
    }
}
