package dev.relata.cli.scheme;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Source;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a miniKanren program whole, so that no query runs if any part is wrong. */
public final class SchemeProgram {
    /** A {@code run}, or a {@code run*} if the limit is {@code Long.MAX_VALUE}. */
    public record Run(List<Var<?>> variables, Goal goal, long limit) {}

    private final List<Run> runs = new ArrayList<>();
    /** Terms, procedures, and the expressions of named goals. */
    private final Map<String, Object> globals = new LinkedHashMap<>();

    private final Shapes shapes;
    private final Quoter quoter;
    private Translator translator;

    private SchemeProgram(Source source) {
        this.shapes = new Shapes(source);
        this.quoter = new Quoter(source);
        this.translator = new Translator(shapes, quoter, globals);
    }

    /** The program's queries, each under the definitions that are in force at its place. */
    public static List<Run> read(Source source) {
        SchemeProgram program = new SchemeProgram(source);
        for (Datum datum : DatumReader.read(source)) {
            program.topLevel(datum);
        }
        for (Object definition : program.globals.values()) {
            if (definition instanceof SchemeProcedure procedure) {
                program.translator.check(procedure);
            } else if (definition instanceof Datum goal) {
                program.translator.evaluate(goal, Bindings.NONE);
            }
        }
        return program.runs;
    }

    private void topLevel(Datum datum) {
        String head = datum instanceof Datum.Group group && group.tail() == null ? group.head() : "";
        switch (head) {
            case "defrel" -> defineProcedure((Datum.Group) datum, true);
            case "define" -> define((Datum.Group) datum);
            case "run", "run*" -> run((Datum.Group) datum);
            default ->
                throw shapes.error(
                        datum,
                        (head.isEmpty() ? "this" : head)
                                + " is not supported at the top level, which takes defrel, define, run and run*"
                                + Spelling.suggestion(head, List.of("defrel", "define", "run", "run*")));
        }
    }

    private void define(Datum.Group form) {
        shapes.atLeast(form, 2, "(define name value) or (define (name parameter ...) goal)");
        if (form.items().get(1) instanceof Datum.Group) {
            defineProcedure(form, false);
            return;
        }
        shapes.exactly(form, 2);
        String name = shapes.name(form.items().get(1));
        Datum value = form.items().get(2);
        if (value instanceof Datum.Group lambda && lambda.head().equals("lambda")) {
            shapes.atLeast(lambda, 2, "(lambda (parameter ...) goal)");
            bind(
                    name,
                    procedure(name, shapes.list(lambda.items().get(1), "a list of parameters"), lambda.from(2), false));
        } else if (value instanceof Datum.Group && translator.buildsGoal(value, List.of())) {
            bind(name, value);
        } else {
            Object constant = translator.evaluate(value, Bindings.NONE);
            translator.translateCallees();
            bind(name, constant);
        }
    }

    private void defineProcedure(Datum.Group form, boolean isRelation) {
        String shape = "(" + form.head() + " (name parameter ...) goal" + (isRelation ? " ...)" : ")");
        shapes.atLeast(form, 2, shape);
        List<Datum> header = shapes.list(form.items().get(1), shape);
        if (header.isEmpty()) {
            throw shapes.error(form.items().get(1), "expected " + shape);
        }
        String name = shapes.name(header.get(0));
        bind(name, procedure(name, header.subList(1, header.size()), form.from(2), isRelation));
    }

    private SchemeProcedure procedure(String name, List<Datum> parameters, List<Datum> body, boolean isRelation) {
        if (!isRelation && body.size() > 1) {
            throw shapes.error(
                    body.get(1),
                    "Scheme would ignore all but the last expression of " + name
                            + "; use defrel, or put the goals inside (fresh () ...)");
        }
        return new SchemeProcedure(name, shapes.names(parameters), body, isRelation);
    }

    private void bind(String name, Object meaning) {
        globals.put(name, meaning);
        // Relations that were translated earlier may have called what this name meant before.
        translator = new Translator(shapes, quoter, globals);
    }

    private void run(Datum.Group form) {
        boolean isAll = form.head().equals("run*");
        int first = isAll ? 1 : 2;
        shapes.atLeast(form, first, isAll ? "(run* (name ...) goal ...)" : "(run count (name ...) goal ...)");
        Datum header = form.items().get(first);
        List<String> names = shapes.names(
                header instanceof Datum.Name ? List.of(header) : shapes.list(header, "a list of variables"));
        if (names.isEmpty()) {
            throw shapes.error(header, form.head() + " needs at least one variable");
        }
        long limit = isAll ? Long.MAX_VALUE : count(form.items().get(1));
        List<Var<?>> variables = Shapes.variables(names);
        runs.add(new Run(
                variables, translator.goals(form.from(first + 1), Bindings.NONE.with(names, variables)), limit));
        translator.translateCallees();
    }

    private long count(Datum expression) {
        Term<?> count = translator.term(expression, Bindings.NONE);
        if (count instanceof Numeral<?> numeral && numeral.signum() >= 0) {
            return numeral.fitsLong() ? numeral.longValue() : Long.MAX_VALUE;
        } else if (count.equals(Terms.val(false))) {
            return Long.MAX_VALUE;
        }
        throw shapes.error(expression, "expected the number of answers");
    }
}
