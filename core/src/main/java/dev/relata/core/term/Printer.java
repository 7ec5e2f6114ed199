package dev.relata.core.term;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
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

    /** With JSON's escapes, for what would not read back or could not be seen. */
    private static String quoted(String string) {
        StringBuilder text = new StringBuilder("\"");
        for (int code : string.codePoints().toArray()) {
            int escape = "\"\\\b\f\n\r\t".indexOf(code);
            if (escape >= 0) {
                text.append('\\').append("\"\\bfnrt".charAt(escape));
            } else if (code < ' ' || Character.getType(code) == Character.SURROGATE) {
                text.append("\\u").append(HexFormat.of().toHexDigits((char) code));
            } else {
                text.appendCodePoint(code);
            }
        }
        return text.append('"').toString();
    }
}
