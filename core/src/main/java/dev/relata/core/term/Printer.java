package dev.relata.core.term;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** Prints terms by their functors' layouts. */
final class Printer {
    private Printer() {}

    static String print(Term<?> root, int depthLimit, long nodeLimit) {
        if (!(root instanceof Compound) && depthLimit > 0 && nodeLimit > 0) {
            return leaf(root);
        }
        StringBuilder text = new StringBuilder();
        Deque<Iterator<Object>> open = new ArrayDeque<>();
        open.push(List.<Object>of(root).iterator());
        long nodes = 0;
        while (!open.isEmpty()) {
            Iterator<Object> pieces = open.getFirst();
            if (!pieces.hasNext()) {
                open.pop();
                continue;
            }
            Object piece = pieces.next();
            if (!(piece instanceof Term<?> term)) {
                text.append(piece);
            } else if (open.size() > depthLimit) {
                text.append("...");
            } else if (nodes++ >= nodeLimit) {
                text.append("...").append(closingOf(pieces));
            } else if (term instanceof Compound<?> compound) {
                open.push(compound.functor().layout(compound).iterator());
            } else {
                text.append(leaf(term));
            }
        }
        return text.toString();
    }

    /** Skips the rest of a layout, but for its closing bracket. */
    private static Object closingOf(Iterator<Object> pieces) {
        Object last = "";
        while (pieces.hasNext()) {
            last = pieces.next();
        }
        return last instanceof Term ? "" : last;
    }

    private static String leaf(Term<?> term) {
        if (term instanceof Numeral<?> numeral) {
            return numeral.digits();
        } else if (term instanceof Var<?> variable) {
            return variable.name();
        }
        Object content = ((Atom<?>) term).content;
        return content instanceof String string ? quoted(string) : String.valueOf(content);
    }

    private static String quoted(String string) {
        String escaped = string.replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("\n", "\\n")
                .replace("\r", "\\r")
                .replace("\t", "\\t");
        return '"' + escaped + '"';
    }
}
