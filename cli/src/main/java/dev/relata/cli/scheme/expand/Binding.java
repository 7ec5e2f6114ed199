package dev.relata.cli.scheme.expand;

import dev.relata.cli.scheme.read.Datum;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A definition, in whichever way it was written: a name, and its expression or its macro's transformer. */
record Binding(Datum.Name name, Datum value, boolean isMacro) {
    /** Null if the form is no definition. */
    static @Nullable Binding of(Datum datum, @Nullable Object operator) {
        if (!(operator instanceof SpecialForm keyword && datum instanceof Datum.Group form)) {
            return null;
        }
        return switch (keyword) {
            case DEFINE, DEFINE_SYNTAX -> define(form, keyword == SpecialForm.DEFINE_SYNTAX);
            case DEFINE_SYNTAX_RULE -> {
                Shapes.exactly(form, 2);
                Datum rule = Shapes.group(form, form.from(1));
                Datum rules = Shapes.group(
                        form,
                        List.of(new Datum.Name("syntax-rules", form.position()), Shapes.group(form, List.of()), rule));
                yield new Binding(Shapes.name(header(form).get(0)), rules, true);
            }
            case DEFREL ->
                procedure(header(form), List.of(Shapes.form(SpecialForm.RELATION, form, List.of(), form.from(2))));
            case DEFMATCHE ->
                procedure(
                        header(form),
                        List.of(Shapes.form(
                                SpecialForm.MATCHE, form, List.of(header(form).after(1)), form.from(2))));
            default -> null;
        };
    }

    private static Binding define(Datum.Group form, boolean isMacro) {
        Shapes.atLeast(form, 1, "(define name value) or (define (name parameter ...) expression)");
        if (form.get(1) instanceof Datum.Group) {
            Binding procedure = procedure(header(form), form.from(2));
            return new Binding(procedure.name, procedure.value, isMacro);
        } else if (form.size() == 2 && !isMacro) {
            return new Binding(
                    Shapes.name(form.get(1)), Shapes.form(SpecialForm.BEGIN, form, List.of(), List.of()), false);
        }
        Shapes.exactly(form, 2);
        return new Binding(Shapes.name(form.get(1)), form.get(2), isMacro);
    }

    private static Datum.Group header(Datum.Group form) {
        String shape = "(" + form.head() + " (name parameter ...) expression ...)";
        Shapes.atLeast(form, 2, shape);
        if (form.get(1) instanceof Datum.Group header && header.size() > 0) {
            return header;
        }
        throw Shapes.error(form.get(1), "expected " + shape);
    }

    /** The header's first item may be a header too, for a procedure that gives a procedure. */
    private static Binding procedure(Datum.Group header, List<Datum> body) {
        Datum lambda = Shapes.form(SpecialForm.LAMBDA, header, List.of(header.after(1)), body);
        return header.get(0) instanceof Datum.Group outer && outer.size() > 0
                ? procedure(outer, List.of(lambda))
                : new Binding(Shapes.name(header.get(0)), lambda, false);
    }
}
