package dev.relata.cli.scheme.expand;

import dev.relata.cli.scheme.eval.Lambda;
import dev.relata.cli.scheme.eval.LocalVariable;
import dev.relata.cli.scheme.eval.SchemeNode;
import dev.relata.cli.scheme.read.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Expands lambdas, the kinds of {@code let}, and bodies with their definitions. */
final class BindingForms {
    private static final String BINDINGS = "a list of (name value)";

    private final Expander expander;

    BindingForms(Expander expander) {
        this.expander = expander;
    }

    Lambda lambda(Datum.Group form, LexicalScope scope, String name) {
        Lambda code = new Lambda(name, form.position(), scope.codeIfAny());
        LexicalScope inner = new LexicalScope(scope, code);
        List<Datum> body = declareParameters(form, inner);
        if (!(scope instanceof TopLevel top)) {
            code.define(body(body, form, inner));
            return code;
        }
        // Expanding it later lets it use what the file defines further on, and costs nothing if it is never called.
        top.procedures.add(code);
        code.defineLater(new Supplier<>() {
            @Override
            public SchemeNode get() {
                return body(body, form, inner);
            }
        });
        return code;
    }

    /** Gives the lambda's body, which starts by binding the parameters that are optional. */
    private List<Datum> declareParameters(Datum.Group form, LexicalScope scope) {
        Shapes.atLeast(form, 2, "(lambda (parameter ...) expression ...)");
        List<Datum> names = new ArrayList<>(form.get(1) instanceof Datum.Group list ? list.items() : List.of());
        Datum rest = form.get(1) instanceof Datum.Group list ? list.tail() : form.get(1);
        List<Datum> body = form.from(2);
        int required = 0;
        while (required < names.size() && !(names.get(required) instanceof Datum.Group)) {
            required++;
        }
        if (required < names.size()) {
            Datum given = Shapes.temporary("optional", form, scope);
            Datum optional = ((Datum.Group) form.get(1)).after(required);
            Datum binder = Shapes.temporary("let optional", form, scope);
            body = List.of(Datum.Group.joined(List.of(binder, given, optional), form.after(2), form.position()));
            names.subList(required, names.size()).clear();
            rest = given;
        }
        if (rest != null) {
            names.add(rest);
            scope.code().hasRest = true;
        }
        declareParameters(names, scope);
        return body;
    }

    static void declareParameters(List<Datum> names, LexicalScope scope) {
        for (Datum.Name name : Shapes.distinctNames(names)) {
            scope.code().parameters.add(scope.declare(name, false));
        }
    }

    /** Definitions and expressions in any order. The definitions may refer to each other. */
    SchemeNode body(List<Datum> forms, Datum owner, LexicalScope outer) {
        LexicalScope scope = outer.inner();
        List<SchemeNode> steps = new ArrayList<>();
        List<Object> parts = new ArrayList<>();
        collect(forms, scope, parts, steps, 0);
        if (parts.isEmpty()) {
            throw Shapes.error(owner, "expected an expression in this body");
        }
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof Binding binding) {
                steps.add(definition(binding.name(), binding.value(), scope));
            } else {
                Datum expression = (Datum) parts.get(i);
                steps.add(expander.expand(expression, scope));
                if (i < parts.size() - 1 && GoalForms.isGoal(steps.get(steps.size() - 1))) {
                    expander.host.warn(expression
                            .position()
                            .warning("Scheme ignores this goal, since it is not the last expression of its body;"
                                    + " use defrel, or put the goals inside (fresh () ...)"));
                }
            }
        }
        return SchemeNode.InTurn.of(steps);
    }

    private void collect(List<Datum> forms, LexicalScope scope, List<Object> parts, List<SchemeNode> steps, int depth) {
        for (Datum written : forms) {
            Expander.requireBounded(depth, written);
            Datum form = expander.withoutMacro(written, scope);
            Object operator = Expander.operatorOf(form, scope);
            Binding binding = Binding.of(form, operator);
            if (operator == SpecialForm.BEGIN && ((Datum.Group) form).size() > 1) {
                collect(((Datum.Group) form).from(1), scope, parts, steps, depth + 1);
            } else if (binding == null) {
                parts.add(form);
            } else if (binding.isMacro()) {
                scope.meanings.put(binding.name().key(), SyntaxRules.of(binding.name(), binding.value(), scope));
            } else {
                steps.add(declareRecursive(binding.name(), scope));
                parts.add(binding);
            }
        }
    }

    private static SchemeNode declareRecursive(Datum.Name name, LexicalScope scope) {
        if (scope.meanings.containsKey(name.key())) {
            throw Shapes.error(name, name.text() + " is defined twice");
        }
        LocalVariable variable = scope.declare(name, true);
        return new SchemeNode.Bind(variable, scope.code().slotOf(variable), List.of());
    }

    private SchemeNode definition(Datum.Name name, Datum value, LexicalScope scope) {
        LocalVariable variable = (LocalVariable) scope.meaningOf(name);
        return new SchemeNode.WriteLocal(
                variable, scope.code().slotOf(variable), List.of(expander.expand(value, scope, name.text())));
    }

    /** The names, or the values, of the bindings that are a form's operand at this index. */
    private static List<Datum> column(Datum.Group form, int index, int column) {
        Shapes.atLeast(form, index + 1, "(" + form.head() + " ((name value) ...) expression ...)");
        List<Datum> items = new ArrayList<>();
        for (Datum binding : Shapes.list(form.get(index), BINDINGS)) {
            items.add(Shapes.list(binding, 2, "(name value)").get(column));
        }
        return items;
    }

    SchemeNode let(Datum.Group form, LexicalScope scope) {
        return form.size() > 1 && form.get(1) instanceof Datum.Name name
                ? namedLet(name, form, scope)
                : let(form, scope, false);
    }

    SchemeNode letInTurn(Datum.Group form, LexicalScope scope) {
        return let(form, scope, true);
    }

    private SchemeNode let(Datum.Group form, LexicalScope outer, boolean seesEarlier) {
        List<Datum> names = column(form, 1, 0);
        List<Datum> values = column(form, 1, 1);
        List<SchemeNode> steps = new ArrayList<>();
        LexicalScope scope = outer;
        for (int i = 0; i < names.size(); i++) {
            Datum.Name name = Shapes.name(names.get(i));
            SchemeNode value = expander.expand(values.get(i), seesEarlier ? scope : outer, name.text());
            scope = scope.inner();
            LocalVariable variable = scope.declare(name, false);
            steps.add(new SchemeNode.Bind(variable, scope.code().slotOf(variable), List.of(value)));
        }
        steps.add(body(form.from(2), form, scope));
        return SchemeNode.InTurn.of(steps);
    }

    private SchemeNode namedLet(Datum.Name name, Datum.Group form, LexicalScope outer) {
        List<SchemeNode> values = expander.expandAll(column(form, 2, 1), outer);
        Datum lambda =
                Shapes.form(SpecialForm.LAMBDA, form, List.of(Shapes.group(form, column(form, 2, 0))), form.from(3));
        LexicalScope scope = outer.inner();
        return SchemeNode.InTurn.of(List.of(
                declareRecursive(name, scope),
                definition(name, lambda, scope),
                Expander.call(expander.expand(name, scope), values, form, scope)));
    }

    SchemeNode letrec(Datum.Group form, LexicalScope outer) {
        List<Datum> names = column(form, 1, 0);
        List<Datum> values = column(form, 1, 1);
        LexicalScope scope = outer.inner();
        List<SchemeNode> steps = new ArrayList<>();
        for (Datum name : names) {
            steps.add(declareRecursive(Shapes.name(name), scope));
        }
        for (int i = 0; i < names.size(); i++) {
            steps.add(definition(Shapes.name(names.get(i)), values.get(i), scope));
        }
        steps.add(body(form.from(2), form, scope));
        return SchemeNode.InTurn.of(steps);
    }

    SchemeNode letSyntax(Datum.Group form, LexicalScope outer, boolean isRecursive) {
        List<Datum> transformers = column(form, 1, 1);
        List<Datum.Name> names = Shapes.distinctNames(column(form, 1, 0));
        LexicalScope scope = outer.inner();
        for (int i = 0; i < names.size(); i++) {
            Datum.Name name = names.get(i);
            scope.meanings.put(name.key(), SyntaxRules.of(name, transformers.get(i), isRecursive ? scope : outer));
        }
        return body(form.from(2), form, scope);
    }
}
