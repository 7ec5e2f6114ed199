package dev.relata.cli.scheme;

import dev.relata.adt.lang.Spelling;
import dev.relata.core.Goals;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns expressions into terms and goals, under one set of top-level definitions. */
final class Translator {
    private static final int DEEPEST_CODE = 400;
    private static final Set<String> GOAL_FORMS = Set.of(
            "fresh", "conde", "conda", "condu", "onceo", "matche", "==", "=/=", "symbolo", "numbero", "stringo",
            "absento", "succeed", "fail");
    private static final Set<String> OTHER_FORMS = Set.of("quote", "quasiquote", "list", "cons", "let", "let*");

    private final Shapes shapes;
    private final Quoter quoter;
    private final Map<String, Object> globals;
    /** By procedure, followed by the procedures that it is given as arguments and nulls for the terms. */
    private final Map<List<@Nullable SchemeProcedure>, Definition> relations = new HashMap<>();

    private final Deque<Body> untranslated = new ArrayDeque<>();
    private int depth;

    /** A relation's body, which is translated after its callers, so that recursion ends. */
    private static final class Body implements Function<Definition, Goal> {
        final SchemeProcedure procedure;
        final Bindings parameters;
        Goal goal = Goals.fail();

        Body(SchemeProcedure procedure, Bindings parameters) {
            this.procedure = procedure;
            this.parameters = parameters;
        }

        @Override
        public Goal apply(Definition unused) {
            return goal;
        }
    }

    Translator(Shapes shapes, Quoter quoter, Map<String, Object> globals) {
        this.shapes = shapes;
        this.quoter = quoter;
        this.globals = globals;
    }

    /** Translates the relations that have been called so far, and those that they call. */
    void translateCallees() {
        for (Body body = untranslated.poll(); body != null; body = untranslated.poll()) {
            body.goal = goals(body.procedure.body, body.parameters);
        }
    }

    /** Finds the errors in a procedure that nothing has called. Its parameters may stand for anything. */
    void check(SchemeProcedure procedure) {
        Bindings unknown = Bindings.NONE.with(
                procedure.parameters, Collections.nCopies(procedure.parameters.size(), Unknown.VALUE));
        for (Datum expression : procedure.body) {
            evaluate(expression, unknown);
        }
        translateCallees();
    }

    private enum Unknown {
        VALUE
    }

    Goal goals(List<Datum> expressions, Bindings scope) {
        List<Goal> goals = new ArrayList<>();
        for (Datum expression : expressions) {
            goals.add(goal(expression, scope));
        }
        return Goals.all(goals);
    }

    private Goal goal(Datum expression, Bindings scope) {
        Object value = evaluate(expression, scope);
        if (value instanceof Goal goal) {
            return goal;
        } else if (value == Unknown.VALUE) {
            return Goals.fail();
        }
        throw shapes.error(
                expression,
                "expected a goal, but this is "
                        + (value instanceof Term ? "a term" : "a relation without its arguments"));
    }

    Term<?> term(Datum expression, Bindings scope) {
        Object value = evaluate(expression, scope);
        if (value instanceof Term<?> term) {
            return term;
        } else if (value == Unknown.VALUE) {
            return Terms.nil();
        }
        throw shapes.error(
                expression, "expected a term, but this is " + (value instanceof Goal ? "a goal" : "a relation"));
    }

    /** A term, a goal or a procedure. */
    Object evaluate(Datum expression, Bindings scope) {
        if (expression instanceof Datum.Literal literal) {
            return literal.value();
        } else if (expression instanceof Datum.Name name) {
            return lookUp(name, scope);
        } else if (++depth > DEEPEST_CODE) {
            throw shapes.error(
                    expression,
                    "a function that builds terms, or takes goals as arguments, cannot be recursive; nor can code be nested more than "
                            + DEEPEST_CODE + " deep");
        }
        Datum.Group form = (Datum.Group) expression;
        if (form.head().isEmpty() || form.tail() != null) {
            throw shapes.error(form, "expected a call or a special form; to write a list, quote it: '(...)");
        }
        Object operator = meaningOf(form.head(), scope);
        Object value = operator == null ? special(form, scope) : call(operator, form, scope);
        depth--;
        return value;
    }

    private @Nullable Object meaningOf(String name, Bindings scope) {
        Object local = scope.find(name);
        return local == null ? globals.get(name) : local;
    }

    private Object lookUp(Datum.Name name, Bindings scope) {
        Object value = meaningOf(name.text(), scope);
        if (value instanceof Datum goal) {
            // A named goal sees later definitions, as a relation does.
            return evaluate(goal, Bindings.NONE);
        } else if (value != null) {
            return value;
        } else if (name.text().equals("succeed") || name.text().equals("fail")) {
            return name.text().equals("succeed") ? Goals.succeed() : Goals.fail();
        }
        if (GOAL_FORMS.contains(name.text()) || OTHER_FORMS.contains(name.text())) {
            throw shapes.error(
                    name,
                    name.text()
                            + " must follow a bracket of its own; a clause has two, as in (conde ((== q 1)) ((== q 2)))");
        }
        throw shapes.error(name, name.text() + " is not defined" + suggestion(name.text(), scope));
    }

    private String suggestion(String name, Bindings scope) {
        List<String> known = scope.names();
        known.addAll(globals.keySet());
        known.addAll(new TreeSet<>(GOAL_FORMS));
        known.addAll(new TreeSet<>(OTHER_FORMS));
        return Spelling.suggestion(name, known);
    }

    private Object call(Object operator, Datum.Group form, Bindings scope) {
        List<Object> arguments = new ArrayList<>();
        for (Datum operand : form.from(1)) {
            arguments.add(evaluate(operand, scope));
        }
        if (operator == Unknown.VALUE) {
            return operator;
        }
        if (!(operator instanceof SchemeProcedure procedure)) {
            throw shapes.error(form, form.head() + " is not a relation or a function here");
        }
        shapes.exactly(form, procedure.parameters.size());
        if (arguments.contains(Unknown.VALUE)) {
            return Unknown.VALUE;
        }
        boolean hasGoalArgument = false;
        for (Object argument : arguments) {
            hasGoalArgument |= argument instanceof Goal;
        }
        if (!hasGoalArgument && (procedure.isRelation || buildsGoal(procedure.body.get(0), procedure.parameters))) {
            return callRelation(procedure, arguments);
        }
        Bindings parameters = Bindings.NONE.with(procedure.parameters, arguments);
        return procedure.body.size() == 1
                ? evaluate(procedure.body.get(0), parameters)
                : new Form.Fresh(List.of(), goals(procedure.body, parameters));
    }

    /** Whether an expression, in which these names are local, is a goal by its outermost form. */
    boolean buildsGoal(Datum start, List<String> locals) {
        Set<Object> seen = new HashSet<>();
        Datum expression = start;
        List<String> hidden = locals;
        while (true) {
            String head = expression instanceof Datum.Group group
                    ? group.head()
                    : expression instanceof Datum.Name name ? name.text() : "";
            Object meaning = globals.get(head);
            if (hidden.contains(head)) {
                return false;
            } else if (meaning instanceof SchemeProcedure callee && expression instanceof Datum.Group) {
                if (callee.isRelation || !seen.add(callee)) {
                    return true;
                }
                expression = callee.body.get(0);
                hidden = callee.parameters;
            } else if (meaning == null
                    && head.startsWith("let")
                    && expression instanceof Datum.Group let
                    && let.items().size() > 2) {
                expression = let.items().get(let.items().size() - 1);
            } else {
                return meaning == null ? GOAL_FORMS.contains(head) : meaning instanceof Datum;
            }
        }
    }

    private Goal callRelation(SchemeProcedure procedure, List<Object> arguments) {
        List<@Nullable SchemeProcedure> key = new ArrayList<>(List.of(procedure));
        List<Term<?>> terms = new ArrayList<>();
        List<Var<?>> parameters = new ArrayList<>();
        List<Object> meanings = new ArrayList<>();
        for (Object argument : arguments) {
            key.add(argument instanceof SchemeProcedure passed ? passed : null);
            if (argument instanceof Term<?> term) {
                terms.add(term);
                parameters.add(Var.named(procedure.parameters.get(meanings.size())));
            }
            meanings.add(argument instanceof Term ? parameters.get(parameters.size() - 1) : argument);
        }
        Definition relation = relations.get(key);
        if (relation == null) {
            Body body = new Body(procedure, Bindings.NONE.with(procedure.parameters, meanings));
            untranslated.add(body);
            relation = new Definition(procedure.name, parameters, body);
            relations.put(key, relation);
        }
        return new Form.Call(relation, terms);
    }

    private Object special(Datum.Group form, Bindings scope) {
        return switch (form.head()) {
            case "quote" -> quoter.quote(operand(form, 1, 1), null);
            case "quasiquote" -> quoter.quote(operand(form, 1, 1), new Unquoting(scope));
            case "list" -> Terms.list(terms(form.from(1), scope));
            case "cons" -> Functor.CONS.apply(term(operand(form, 1, 2), scope), term(operand(form, 2, 2), scope));
            case "let", "let*" -> let(form, scope);
            case "==" -> Goals.unify(term(operand(form, 1, 2), scope), term(operand(form, 2, 2), scope));
            case "=/=" -> Goals.differ(term(operand(form, 1, 2), scope), term(operand(form, 2, 2), scope));
            case "absento" -> Goals.absent(term(operand(form, 1, 2), scope), term(operand(form, 2, 2), scope));
            case "symbolo" -> Goals.isSymbol(term(operand(form, 1, 1), scope));
            case "numbero" -> Goals.isNumber(term(operand(form, 1, 1), scope));
            case "stringo" -> Goals.isString(term(operand(form, 1, 1), scope));
            case "onceo" -> Goals.once(goal(operand(form, 1, 1), scope));
            case "conde" -> Goals.any(clauses(form, scope));
            case "conda" -> Goals.conda(clauses(form, scope));
            case "condu" -> Goals.condu(clauses(form, scope));
            case "fresh" -> fresh(form, scope);
            case "matche" -> matche(form, scope);
            default ->
                throw shapes.error(
                        form,
                        form.head() + " is neither defined nor among the supported forms of Scheme"
                                + suggestion(form.head(), scope));
        };
    }

    private final class Unquoting implements Quoter.Holes {
        private final Bindings scope;

        Unquoting(Bindings scope) {
            this.scope = scope;
        }

        @Override
        public Term<?> unquoted(Datum expression) {
            return term(expression, scope);
        }
    }

    private Datum operand(Datum.Group form, int number, int count) {
        shapes.exactly(form, count);
        return form.items().get(number);
    }

    private List<Term<?>> terms(List<Datum> expressions, Bindings scope) {
        List<Term<?>> terms = new ArrayList<>();
        for (Datum expression : expressions) {
            terms.add(term(expression, scope));
        }
        return terms;
    }

    private Goal[] clauses(Datum.Group form, Bindings scope) {
        Goal[] clauses = new Goal[form.items().size() - 1];
        for (int i = 0; i < clauses.length; i++) {
            List<Datum> goals = shapes.list(form.items().get(i + 1), "a clause: a list of goals");
            boolean isElse = goals.size() > 1
                    && goals.get(0) instanceof Datum.Name name
                    && name.text().equals("else");
            clauses[i] = isElse
                    ? Goals.all(Goals.succeed(), goals(goals.subList(1, goals.size()), scope))
                    : goals(goals, scope);
        }
        return clauses;
    }

    private Goal fresh(Datum.Group form, Bindings scope) {
        shapes.atLeast(form, 1, "(fresh (name ...) goal ...)");
        List<String> names = shapes.names(shapes.list(form.items().get(1), "the list of new variables"));
        List<Var<?>> variables = Shapes.variables(names);
        return new Form.Fresh(variables, goals(form.from(2), scope.with(names, variables)));
    }

    private Object let(Datum.Group form, Bindings scope) {
        if (form.items().size() != 3 || form.items().get(1) instanceof Datum.Name) {
            throw shapes.error(
                    form,
                    "expected (" + form.head() + " ((name value) ...) expression): a named let is not"
                            + " supported, and several goals go inside (fresh () ...)");
        }
        Bindings inner = scope;
        for (Datum binding : shapes.list(form.items().get(1), "a list of (name value)")) {
            List<Datum> pair = shapes.list(binding, "(name value)");
            if (pair.size() != 2) {
                throw shapes.error(binding, "expected (name value)");
            }
            Object value = evaluate(pair.get(1), form.head().equals("let*") ? inner : scope);
            inner = inner.with(List.of(shapes.name(pair.get(0))), List.of(value));
        }
        return evaluate(form.items().get(2), inner);
    }

    private Goal matche(Datum.Group form, Bindings scope) {
        shapes.atLeast(form, 1, "(matche subject (pattern goal ...) ...)");
        Datum subject = form.items().get(1);
        boolean isTuple = subject instanceof Datum.Group group && !OTHER_FORMS.contains(group.head());
        List<Datum> subjects = isTuple ? shapes.list(subject, "a list of terms to match") : List.of(subject);
        List<Term<?>> inputs = terms(subjects, scope);
        List<Goal> clauses = new ArrayList<>();
        for (Datum clause : form.from(2)) {
            List<Datum> parts = shapes.list(clause, "a clause: (pattern goal ...)");
            List<Datum> patterns = parts.isEmpty()
                    ? List.of()
                    : isTuple ? shapes.list(parts.get(0), "a list of patterns") : parts.subList(0, 1);
            if (parts.isEmpty() || patterns.size() != inputs.size()) {
                throw shapes.error(
                        clause,
                        "expected a clause that starts with a pattern for each of "
                                + Spelling.count(inputs.size(), "term"));
            }
            PatternVariables variables = new PatternVariables(shapes, subjects, inputs);
            List<Goal> goals = new ArrayList<>();
            for (int i = 0; i < patterns.size(); i++) {
                goals.add(Goals.unify(inputs.get(i), quoter.quote(patterns.get(i), variables)));
            }
            goals.addAll(Form.of(goals(parts.subList(1, parts.size()), variables.addTo(scope)))
                    .parts());
            clauses.add(new Form.Fresh(variables.made(), Goals.all(goals)));
        }
        return Goals.any(clauses);
    }
}
