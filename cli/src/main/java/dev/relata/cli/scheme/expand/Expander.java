package dev.relata.cli.scheme.expand;

import dev.relata.adt.text.Diagnostic;
import dev.relata.cli.scheme.eval.GlobalVariable;
import dev.relata.cli.scheme.eval.LocalVariable;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeNode;
import dev.relata.cli.scheme.eval.SchemeProcedure;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.cli.scheme.goal.GoalExpression;
import dev.relata.cli.scheme.goal.GoalValue;
import dev.relata.cli.scheme.read.Datum;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns expressions into code. Its helpers take the forms that bind names, that quote, and that are miniKanren's. */
public final class Expander {
    /** A macro whose result is still a use of a macro after so many rounds is taken to go on for ever. */
    private static final int DEEPEST_EXPANSION = 20_000;

    static final SchemeNode VOID = new SchemeNode.Constant(SchemeValues.VOID);

    /** What the forms do that reach outside the evaluation. */
    public interface Host {
        /** Takes the number of answers, and a procedure from the query's variables to its goal. */
        SchemeProcedure run();

        /** Takes a procedure without parameters. */
        SchemeProcedure time();

        /** Carries out a {@link SpecialForm#DECLARATION}. */
        void declare(Datum.Group form, TopLevel top);

        void warn(Diagnostic warning);
    }

    public final SchemeEvaluator evaluator;
    final Host host;
    final BindingForms bindings = new BindingForms(this);
    final Quotations quotations;
    final GoalForms goals = new GoalForms(this);
    private int depth;

    /** Whether {@code matche} has the rules of faster-miniKanren's file, since the program has loaded that. */
    public boolean hasStrictPatterns;

    /** Whether the answers of {@code (run* (q) ...)} are lists of one, as in the second edition of The Reasoned Schemer. */
    public boolean listsSingleVariable;

    public Expander(SchemeEvaluator evaluator, Host host) {
        this.evaluator = evaluator;
        this.host = host;
        this.quotations = new Quotations(this, evaluator.symbols);
    }

    /** What the name at the head of a form means; null if it has none. */
    static @Nullable Object operatorOf(Datum datum, LexicalScope scope) {
        return datum instanceof Datum.Group form && form.size() > 0 && form.get(0) instanceof Datum.Name name
                ? scope.meaningOf(name)
                : null;
    }

    /** Expands macros until the datum is no use of one. */
    Datum withoutMacro(Datum start, LexicalScope scope) {
        Datum datum = start;
        for (int rounds = 0; operatorOf(datum, scope) instanceof SyntaxRules macro; rounds++) {
            requireBounded(rounds, start);
            datum = macro.expand((Datum.Group) datum, scope, evaluator.meter);
        }
        return datum;
    }

    static void requireBounded(int depth, Datum at) {
        if (depth > DEEPEST_EXPANSION) {
            throw Shapes.error(
                    at, "code is nested more than " + DEEPEST_EXPANSION + " deep here; does a macro expand for ever?");
        }
    }

    SchemeNode expand(Datum datum, LexicalScope scope) {
        return expand(datum, scope, "");
    }

    /** If the datum is a lambda, its procedure gets the name. */
    SchemeNode expand(Datum datum, LexicalScope scope, String name) {
        return expand(datum, scope, name, false);
    }

    /** For a datum that is directly among the goals of one of miniKanren's forms. */
    SchemeNode expandGoal(Datum datum, LexicalScope scope) {
        return expand(datum, scope, "", true);
    }

    private SchemeNode expand(Datum start, LexicalScope scope, String name, boolean isAmongGoals) {
        Datum datum = withoutMacro(start, scope);
        if (datum instanceof Datum.Name variable) {
            return read(variable, scope);
        } else if (!(datum instanceof Datum.Group form)) {
            return quotations.quote(datum);
        } else if (form.size() == 0 || form.tail() != null) {
            throw Shapes.error(form, "expected a call or a special form; to write a list, quote it: '(...)");
        } else {
            try {
                requireBounded(++depth, form);
                return operatorOf(form, scope) instanceof SpecialForm keyword
                        ? special(keyword, form, scope, name, isAmongGoals)
                        : call(operator(form, scope), expandAll(form.from(1), scope), form, scope);
            } finally {
                depth--;
            }
        }
    }

    /** If the name that is called means nothing, the error is about the whole form. */
    private SchemeNode operator(Datum.Group form, LexicalScope scope) {
        return form.get(0) instanceof Datum.Name name
                ? read(new Datum.Name(name.text(), name.renaming(), form.position()), scope)
                : expand(form.get(0), scope);
    }

    List<SchemeNode> expandAll(List<Datum> expressions, LexicalScope scope) {
        List<SchemeNode> nodes = new ArrayList<>();
        for (Datum expression : expressions) {
            nodes.add(expand(expression, scope));
        }
        return nodes;
    }

    static SchemeNode call(SchemeNode operator, List<SchemeNode> operands, Datum at, LexicalScope scope) {
        List<SchemeNode> all = new ArrayList<>(operands);
        all.add(0, operator);
        return new SchemeNode.Apply(List.copyOf(all), scope.top().isBuiltIn ? null : at.position());
    }

    private SchemeNode read(Datum.Name name, LexicalScope scope) {
        Object meaning = scope.meaningOf(name);
        if (meaning instanceof LocalVariable local) {
            return new SchemeNode.ReadLocal(local, scope.code().slotOf(local), name.position());
        } else if (meaning instanceof TopLevel.Global global) {
            if (global.value == null && global.firstUse == null) {
                global.firstUse = name.position();
                global.firstScope = scope;
            }
            scope.code().mentions.add(global);
            return new SchemeNode.ReadGlobal(global, name.position());
        }
        throw Shapes.error(
                name,
                name.text()
                        + " must follow a bracket of its own; a clause has two, as in (conde ((== q 1)) ((== q 2)))");
    }

    private SchemeNode special(
            SpecialForm keyword, Datum.Group form, LexicalScope scope, String name, boolean isAmongGoals) {
        return switch (keyword) {
            case QUOTE -> quotations.quote(onlyOperand(form));
            case QUASIQUOTE -> quotations.quasiquote(onlyOperand(form), scope);
            case IF -> conditional(form, scope);
            case COND -> cond(form.from(1), scope);
            case AND, OR -> connective(keyword == SpecialForm.AND, expandAll(form.from(1), scope));
            case WHEN, UNLESS -> {
                Shapes.atLeast(form, 2, "(" + form.head() + " test expression ...)");
                SchemeNode test = expand(form.get(1), scope);
                SchemeNode body = bindings.body(form.from(2), form, scope);
                yield keyword == SpecialForm.WHEN
                        ? new SchemeNode.If(test, body, VOID)
                        : new SchemeNode.If(test, VOID, body);
            }
            case BEGIN -> form.size() == 1 ? VOID : bindings.body(form.from(1), form, scope);
            case SET -> assignment(form, scope);
            case LAMBDA -> new SchemeNode.Close(bindings.lambda(form, scope, name));
            case LAMBDAE -> expand(MatchClauses.asLambda(form), scope, name);
            case LET -> bindings.let(form, scope);
            case LET_IN_TURN -> bindings.letInTurn(form, scope);
            case LETREC -> bindings.letrec(form, scope);
            case LET_SYNTAX, LETREC_SYNTAX -> bindings.letSyntax(form, scope, keyword == SpecialForm.LETREC_SYNTAX);
            case TIME -> {
                Datum thunk =
                        Shapes.form(SpecialForm.LAMBDA, form, List.of(Shapes.group(form, List.of())), form.from(1));
                yield call(new SchemeNode.Constant(host.time()), List.of(expand(thunk, scope)), form, scope);
            }
            case RUN, RUN_ALL -> goals.run(form, scope, keyword == SpecialForm.RUN_ALL);
            case FRESH, CONDE, CONDA, CONDU, PROJECT, CONJ, DISJ, MATCHE, RELATION ->
                isAmongGoals ? goals.goal(keyword, form, scope) : goals.relation(keyword, form, scope);
            case UNIFY -> new GoalExpression(GoalValue.Kind.UNIFY, expandAll(form.from(1), scope), List.of());
            case DEFINE, DEFINE_SYNTAX, DEFINE_SYNTAX_RULE, DEFREL, DEFMATCHE ->
                throw Shapes.error(form, "expected an expression, but this " + form.head() + " is a definition");
            case DECLARATION -> throw Shapes.error(form, form.head() + " is supported only at the top level");
        };
    }

    private static Datum onlyOperand(Datum.Group form) {
        Shapes.exactly(form, 1);
        return form.get(1);
    }

    private SchemeNode conditional(Datum.Group form, LexicalScope scope) {
        if (form.size() != 3 && form.size() != 4) {
            throw Shapes.error(form, "expected (if test consequent alternative)");
        }
        List<SchemeNode> parts = expandAll(form.from(1), scope);
        return new SchemeNode.If(parts.get(0), parts.get(1), parts.size() == 3 ? parts.get(2) : VOID);
    }

    private SchemeNode cond(List<Datum> clauses, LexicalScope scope) {
        if (clauses.isEmpty()) {
            return VOID;
        }
        Datum clause = clauses.get(0);
        List<Datum> parts = Shapes.list(clause, "a clause: (test expression ...)");
        List<Datum> others = clauses.subList(1, clauses.size());
        if (parts.isEmpty()) {
            throw Shapes.error(clause, "expected a clause: (test expression ...)");
        } else if (scope.isKeyword(parts.get(0), "else")) {
            return bindings.body(parts.subList(1, parts.size()), clause, scope);
        } else if (parts.size() == 3 && scope.isKeyword(parts.get(1), "=>")) {
            Datum outcome = Shapes.temporary("outcome", clause, scope);
            Datum binding = Shapes.group(clause, List.of(Shapes.group(clause, List.of(outcome, parts.get(0)))));
            Datum first = Shapes.group(clause, List.of(outcome, Shapes.group(clause, List.of(parts.get(2), outcome))));
            Datum test = Shapes.form(SpecialForm.COND, clause, List.of(first), others);
            return expand(Shapes.form(SpecialForm.LET, clause, List.of(binding), List.of(test)), scope);
        }
        return new SchemeNode.If(
                expand(parts.get(0), scope),
                parts.size() == 1 ? null : bindings.body(parts.subList(1, parts.size()), clause, scope),
                cond(others, scope));
    }

    private static SchemeNode connective(boolean isAnd, List<SchemeNode> operands) {
        if (operands.isEmpty()) {
            return new SchemeNode.Constant(SchemeValues.truth(isAnd));
        }
        SchemeNode rest = operands.get(operands.size() - 1);
        for (int i = operands.size() - 2; i >= 0; i--) {
            rest = isAnd
                    ? new SchemeNode.If(operands.get(i), rest, new SchemeNode.Constant(SchemeValues.FALSE))
                    : new SchemeNode.If(operands.get(i), null, rest);
        }
        return rest;
    }

    private SchemeNode assignment(Datum.Group form, LexicalScope scope) {
        Shapes.exactly(form, 2);
        Object meaning = scope.meaningOf(Shapes.name(form.get(1)));
        SchemeNode value = expand(form.get(2), scope);
        scope.code().assigns = true;
        if (meaning instanceof LocalVariable local) {
            local.isAssigned = true;
            return new SchemeNode.WriteLocal(local, scope.code().slotOf(local), List.of(value));
        } else if (!(meaning instanceof GlobalVariable global)) {
            throw Shapes.error(form.get(1), "expected a variable");
        } else {
            // A form at the top level assigns between searches, which is no more than a new definition.
            if (!scope.code().isTopLevelForm) {
                global.noteAssignment(evaluator);
            }
            return new SchemeNode.WriteGlobal(global, List.of(value));
        }
    }
}
