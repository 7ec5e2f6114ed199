package dev.relata.cli.scheme.expand;

import dev.relata.adt.text.Position;
import dev.relata.cli.scheme.eval.Misuse;
import dev.relata.cli.scheme.eval.SchemeNode;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.cli.scheme.eval.SchemeVector;
import dev.relata.cli.scheme.read.Datum;
import dev.relata.cli.scheme.read.Symbols;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Turns quoted data into values, and quasiquotes into code. */
public final class Quotations {
    private final Expander expander;
    private final Symbols symbols;

    Quotations(Expander expander, Symbols symbols) {
        this.expander = expander;
        this.symbols = symbols;
    }

    SchemeNode quote(Datum datum) {
        return new SchemeNode.Constant(valueOf(datum));
    }

    /** A list that is being made, from its end. */
    private static final class Unfinished {
        final List<Datum> items;
        int left;
        Object made;

        Unfinished(List<Datum> items, Object tail) {
            this.items = items;
            this.left = items.size();
            this.made = tail;
        }
    }

    private Object valueOf(Datum root) {
        Deque<Unfinished> outer = new ArrayDeque<>();
        Unfinished list = new Unfinished(List.of(root), SchemeValues.NIL);
        while (list.left > 0 || !outer.isEmpty()) {
            Datum next = list.left == 0 ? null : list.items.get(--list.left);
            if (next instanceof Datum.Group group) {
                outer.push(list);
                list = new Unfinished(group.items(), group.tail() == null ? SchemeValues.NIL : atom(group.tail()));
            } else {
                Object item = next == null ? list.made : atom(next);
                list = next == null ? outer.pop() : list;
                list.made = SchemeValues.cons(item, list.made);
            }
        }
        return SchemeValues.car(list.made);
    }

    private Object atom(Datum datum) {
        if (datum instanceof Datum.Literal literal) {
            return literal.value();
        } else if (datum instanceof Datum.Name name) {
            return symbols.written(name.text());
        } else if (datum instanceof Datum.VectorLiteral vector) {
            return new SchemeVector(SchemeValues.elements(valueOf(Shapes.group(vector, vector.items()))));
        }
        throw ((Datum.Unreadable) datum).error();
    }

    /** The text of a value, for {@code eval}. */
    public static Datum datumOf(Object value, Position position) {
        List<Datum> items = new ArrayList<>();
        Object rest = value;
        for (; SchemeValues.isPair(rest); rest = SchemeValues.cdr(rest)) {
            items.add(datumOf(SchemeValues.car(rest), position));
        }
        if (SchemeValues.isNull(rest)) {
            return new Datum.Group(items, null, position);
        } else if (SchemeValues.content(rest) instanceof Symbol symbol) {
            return Datum.Group.joined(items, new Datum.Name(symbol.toString(), position), position);
        } else if (rest instanceof Term<?> atom && atom.isGround()) {
            return Datum.Group.joined(items, new Datum.Literal(atom, position), position);
        }
        throw Misuse.expected("an expression", rest);
    }

    SchemeNode quasiquote(Datum template, LexicalScope scope) {
        return quasiquote(template, 1, scope);
    }

    /** The word if a list is {@code (word operand)} from this index on, as {@code (a . ,b)} is from 1; else empty. */
    static String markAt(Datum datum, int index) {
        if (datum instanceof Datum.Group list
                && list.size() == index + 2
                && list.tail() == null
                && list.get(index) instanceof Datum.Name name) {
            String word = name.text();
            return word.equals("unquote") || word.equals("unquote-splicing") || word.equals("quasiquote") ? word : "";
        }
        return "";
    }

    /** The level is the number of quasiquotes around it. */
    private SchemeNode quasiquote(Datum template, int outerLevel, LexicalScope scope) {
        if (template instanceof Datum.VectorLiteral vector
                && !(quasiquote(Shapes.group(vector, vector.items()), outerLevel, scope)
                        instanceof SchemeNode.Constant)) {
            throw Shapes.error(template, "unquoting in vectors is not supported");
        }
        if (!(template instanceof Datum.Group list)) {
            return quote(template);
        }
        String mark = markAt(list, 0);
        int level = mark.isEmpty() ? outerLevel : outerLevel + (mark.equals("quasiquote") ? 1 : -1);
        if (level == 0 && mark.equals("unquote")) {
            return expander.expand(list.get(1), scope);
        } else if (level == 0) {
            throw Shapes.error(list, "unquote-splicing (,@) must be an item of a list");
        }
        int end = list.size() > 2 && !markAt(list, list.size() - 2).isEmpty() ? list.size() - 2 : list.size();
        List<SchemeNode> items = new ArrayList<>();
        BitSet spliced = new BitSet(0);
        for (int i = 0; i < end; i++) {
            spliced.set(i, level == 1 && markAt(list.get(i), 0).equals("unquote-splicing"));
            items.add(
                    spliced.get(i)
                            ? expander.expand(((Datum.Group) list.get(i)).get(1), scope)
                            : quasiquote(list.get(i), level, scope));
        }
        if (end < list.size() || list.tail() != null) {
            return build(items, spliced, quasiquote(list.after(end), level, scope), list);
        } else if (end > 0 && spliced.get(end - 1)) {
            // What is spliced last is the list's tail, and so may be a variable.
            spliced.clear(end - 1);
            return build(items.subList(0, end - 1), spliced, items.get(end - 1), list);
        }
        return build(items, spliced, new SchemeNode.Constant(SchemeValues.NIL), list);
    }

    private static SchemeNode build(List<SchemeNode> items, BitSet spliced, SchemeNode tail, Datum at) {
        List<Object> constants = new ArrayList<>();
        for (SchemeNode item : items) {
            if (item instanceof SchemeNode.Constant constant) {
                constants.add(constant.value());
            }
        }
        if (constants.size() == items.size() && spliced.isEmpty() && tail instanceof SchemeNode.Constant end) {
            return new SchemeNode.Constant(SchemeValues.prepend(constants, end.value()));
        }
        List<SchemeNode> operands = new ArrayList<>(items);
        operands.add(tail);
        return new SchemeNode.BuildList(operands, spliced, at.position());
    }
}
