package dev.relata.cli.scheme.expand;

import dev.relata.adt.text.Position;
import dev.relata.cli.scheme.eval.Lambda;
import dev.relata.cli.scheme.eval.LocalVariable;
import dev.relata.cli.scheme.eval.SchemeNode;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.cli.scheme.goal.GoalExpression;
import dev.relata.cli.scheme.goal.GoalProcedure;
import dev.relata.cli.scheme.goal.GoalValue.Kind;
import dev.relata.cli.scheme.read.Datum;
import java.util.ArrayList;
import java.util.List;

/**
 * Expands miniKanren's forms. What they put off becomes a closure. A form that is directly among another's goals is a
 * part of that one; any other may be reached again and again, and so is the body of a relation.
 */
final class GoalForms {
    private final Expander expander;

    GoalForms(Expander expander) {
        this.expander = expander;
    }

    /** Whether the code plainly gives a goal. */
    static boolean isGoal(SchemeNode node) {
        return node instanceof GoalExpression
                || (node instanceof SchemeNode.Apply call && call.globalCallee() instanceof GoalProcedure);
    }

    SchemeNode run(Datum.Group form, LexicalScope scope, boolean isAll) {
        int first = isAll ? 1 : 2;
        Shapes.atLeast(form, first, isAll ? "(run* (name ...) goal ...)" : "(run count (name ...) goal ...)");
        Datum header = form.get(first);
        List<Datum> names = header instanceof Datum.Name ? List.of(header) : Shapes.list(header, "a list of variables");
        if (names.isEmpty()) {
            throw Shapes.error(header, form.head() + " needs at least one variable");
        }
        if (expander.listsSingleVariable && header instanceof Datum.Group && names.size() == 1) {
            return run(withListOfOne(form, first, scope), scope, isAll);
        }
        SchemeNode count = isAll ? new SchemeNode.Constant(SchemeValues.FALSE) : expander.expand(form.get(1), scope);
        SchemeNode body = closure(names, form.from(first + 1), form, scope);
        return Expander.call(new SchemeNode.Constant(expander.host.run()), List.of(count, body), form, scope);
    }

    /** Rewrites {@code (run* (x) goal ...)} as {@code (run* q (fresh (x) (== q `(,x)) goal ...))}. */
    private static Datum.Group withListOfOne(Datum.Group form, int first, LexicalScope scope) {
        Datum.Group header = (Datum.Group) form.get(first);
        Datum answer = Shapes.temporary("q", header, scope);
        Datum template = Shapes.group(header, List.of(Shapes.unquoted(header.get(0))));
        List<Datum> items = new ArrayList<>(form.items().subList(0, first));
        items.add(answer);
        items.add(Shapes.form(
                SpecialForm.FRESH, form, List.of(header, Shapes.match(answer, template)), form.from(first + 1)));
        return Shapes.group(form, items);
    }

    /** The relation has the name of the procedure that it is in, and first of all its parameters. */
    SchemeNode relation(SpecialForm keyword, Datum.Group form, LexicalScope scope) {
        Lambda owner = scope.code();
        Lambda code = new Lambda(owner.name, form.position(), owner);
        for (LocalVariable parameter : owner.name.isEmpty() ? List.<LocalVariable>of() : owner.parameters) {
            code.slotOf(parameter);
        }
        code.define(goal(keyword, form, new LexicalScope(scope, code)));
        return of(Kind.RELATION, List.of(new SchemeNode.Close(code)));
    }

    SchemeNode goal(SpecialForm keyword, Datum.Group form, LexicalScope scope) {
        return switch (keyword) {
            case FRESH -> of(Kind.FRESH, List.of(closure(variables(form), form.from(2), form, scope)));
            case PROJECT -> {
                List<SchemeNode> parts = expander.expandAll(variables(form), scope);
                parts.add(0, closure(variables(form), form.from(2), form, scope));
                yield of(Kind.PROJECT, parts);
            }
            case CONDE, CONDA, CONDU, DISJ -> choice(keyword, form, scope);
            case MATCHE -> match(form, scope);
            case RELATION -> form.size() == 2 ? conjunction(form.from(1), scope) : goal(SpecialForm.CONJ, form, scope);
            default -> of(Kind.FRESH, List.of(closure(List.of(), form.from(1), form, scope)));
        };
    }

    private static List<Datum> variables(Datum.Group form) {
        Shapes.atLeast(form, 1, "(" + form.head() + " (name ...) goal ...)");
        return Shapes.list(form.get(1), "a list of variables");
    }

    private SchemeNode choice(SpecialForm keyword, Datum.Group form, LexicalScope scope) {
        boolean commits = keyword == SpecialForm.CONDA || keyword == SpecialForm.CONDU;
        List<SchemeNode> parts = new ArrayList<>();
        for (Datum clause : form.from(1)) {
            List<Datum> goals =
                    keyword == SpecialForm.DISJ ? List.of(clause) : Shapes.list(clause, "a clause: a list of goals");
            boolean isElse = !goals.isEmpty() && scope.isKeyword(goals.get(0), "else");
            int first = (commits || isElse) && !goals.isEmpty() ? 1 : 0;
            if (commits) {
                parts.add(closure(List.of(), goals.subList(0, isElse ? 0 : first), clause, scope));
            }
            parts.add(closure(List.of(), goals.subList(first, goals.size()), clause, scope));
        }
        return of(keyword == SpecialForm.CONDA ? Kind.CONDA : commits ? Kind.CONDU : Kind.CONDE, parts);
    }

    private SchemeNode match(Datum.Group form, LexicalScope outer) {
        MatchClauses matches = new MatchClauses(form, outer, expander.hasStrictPatterns);
        LexicalScope scope = outer.inner();
        List<SchemeNode> steps = new ArrayList<>();
        for (int i = 0; i < matches.subjects.size(); i++) {
            SchemeNode value = expander.expand(matches.subjects.get(i), outer);
            LocalVariable input = scope.declare(matches.inputs.get(i), false);
            steps.add(new SchemeNode.Bind(input, scope.code().slotOf(input), List.of(value)));
        }
        steps.add(choice(SpecialForm.CONDE, matches.asConde(), scope));
        return SchemeNode.InTurn.of(steps);
    }

    private SchemeNode closure(List<Datum> parameters, List<Datum> goals, Datum at, LexicalScope outer) {
        Lambda code = new Lambda("", at.position(), outer.code());
        LexicalScope scope = new LexicalScope(outer, code);
        BindingForms.declareParameters(parameters, scope);
        code.define(conjunction(goals, scope));
        return new SchemeNode.Close(code);
    }

    private SchemeNode conjunction(List<Datum> goals, LexicalScope scope) {
        List<SchemeNode> parts = new ArrayList<>();
        List<Position> places = new ArrayList<>();
        for (Datum written : goals) {
            SchemeNode goal = expander.expandGoal(written, scope);
            parts.add(isGoal(goal) ? goal : new GoalExpression.RelationCall(goal));
            places.add(written.position());
        }
        return new GoalExpression(Kind.CONJUNCTION, parts, places);
    }

    private static SchemeNode of(Kind kind, List<SchemeNode> parts) {
        return new GoalExpression(kind, parts, List.of());
    }
}
