package dev.relata.cli.scheme.expand;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import dev.relata.cli.scheme.read.Datum;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks the shapes of Scheme's forms. */
public final class Shapes {
    private Shapes() {}

    public static InputException error(Datum at, String message) {
        return at instanceof Datum.Unreadable unreadable
                ? unreadable.error()
                : at.position().failure(message);
    }

    public static List<Datum> list(Datum datum, String expected) {
        if (datum instanceof Datum.Group group && group.tail() == null) {
            return group.items();
        }
        throw error(datum, "expected " + expected);
    }

    /** The items of a list that has this many. */
    public static List<Datum> list(Datum datum, int size, String expected) {
        if (list(datum, expected).size() != size) {
            throw error(datum, "expected " + expected);
        }
        return list(datum, expected);
    }

    public static Datum.Name name(Datum datum) {
        if (datum instanceof Datum.Name name) {
            return name;
        }
        throw error(datum, "expected a name");
    }

    static List<Datum.Name> distinctNames(List<Datum> items) {
        Map<Object, Datum.Name> names = new LinkedHashMap<>();
        for (Datum item : items) {
            if (names.put(name(item).key(), name(item)) != null) {
                throw error(item, name(item).text() + " is named twice");
            }
        }
        return List.copyOf(names.values());
    }

    public static boolean isWord(Datum datum, String word) {
        return datum instanceof Datum.Name name && name.text().equals(word);
    }

    public static void atLeast(Datum.Group form, int operands, String shape) {
        if (form.size() <= operands) {
            throw error(form, "expected " + shape);
        }
    }

    public static void exactly(Datum.Group form, int operands) {
        if (form.size() - 1 != operands) {
            throw error(
                    form,
                    form.head() + " takes " + Spelling.count(operands, "argument") + ", not " + (form.size() - 1));
        }
    }

    /** A form that has another in place of its own name: one that no program can rebind. */
    static Datum.Group form(SpecialForm keyword, Datum at, List<? extends Datum> first, List<? extends Datum> rest) {
        List<Datum> items = new ArrayList<>();
        items.add(new Datum.Name(keyword.word(), keyword, at.position()));
        items.addAll(first);
        items.addAll(rest);
        return new Datum.Group(items, null, at.position());
    }

    static Datum.Group group(Datum at, List<? extends Datum> items) {
        return new Datum.Group(List.copyOf(items), null, at.position());
    }

    static Datum unquoted(Datum expression) {
        return group(expression, List.of(new Datum.Name("unquote", expression.position()), expression));
    }

    /** The goal that a term unifies with a quasiquote's template. */
    static Datum match(Datum term, Datum template) {
        Datum quasiquote = form(SpecialForm.QUASIQUOTE, template, List.of(template), List.of());
        return form(SpecialForm.UNIFY, template, List.of(term, quasiquote), List.of());
    }

    /** A name that no other is the same as. */
    static Datum.Name temporary(String text, Datum at, LexicalScope scope) {
        return new Datum.Name(text, new Alias(new Datum.Name(text, at.position()), scope), at.position());
    }
}
