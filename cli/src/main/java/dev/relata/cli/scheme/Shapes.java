package dev.relata.cli.scheme;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Checks the shapes of Scheme's forms. */
final class Shapes {
    private final Source source;

    Shapes(Source source) {
        this.source = source;
    }

    InputException error(Datum at, String message) {
        return source.at(at.offset()).failure(message);
    }

    List<Datum> list(Datum datum, String expected) {
        if (datum instanceof Datum.Group group && group.tail() == null) {
            return group.items();
        }
        throw error(datum, "expected " + expected);
    }

    String name(Datum datum) {
        if (datum instanceof Datum.Name name) {
            return name.text();
        }
        throw error(datum, "expected a name");
    }

    List<String> names(List<Datum> items) {
        Set<String> names = new LinkedHashSet<>();
        for (Datum item : items) {
            if (!names.add(name(item))) {
                throw error(item, name(item) + " is named twice");
            }
        }
        return List.copyOf(names);
    }

    void atLeast(Datum.Group form, int operands, String shape) {
        if (form.items().size() <= operands) {
            throw error(form, "expected " + shape);
        }
    }

    void exactly(Datum.Group form, int operands) {
        int given = form.items().size() - 1;
        if (given != operands) {
            throw error(
                    form,
                    form.head() + " takes " + operands + (operands == 1 ? " argument" : " arguments") + ", not "
                            + given);
        }
    }

    static List<Var<?>> variables(List<String> names) {
        List<Var<?>> variables = new ArrayList<>();
        for (String name : names) {
            variables.add(Var.named(name));
        }
        return variables;
    }
}
