package dev.relata.cli.scheme.expand;

import dev.relata.cli.scheme.eval.GlobalVariable;
import dev.relata.cli.scheme.eval.Lambda;
import dev.relata.cli.scheme.eval.SchemeClosure;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.cli.scheme.goal.GoalProcedure;
import dev.relata.cli.scheme.goal.GoalValue;
import dev.relata.cli.scheme.read.Datum;
import java.util.List;

/** Carries out the forms of a top level, one at a time. */
public final class TopLevelForms {
    private final Expander expander;
    private final SchemeEvaluator evaluator;

    public TopLevelForms(Expander expander) {
        this.expander = expander;
        this.evaluator = expander.evaluator;
    }

    /** The form's value. If it is to be shown, and is the list of a run's answers, the run prints them instead. */
    public Object evaluate(Datum written, TopLevel top, boolean isShown) {
        return evaluate(written, top, isShown, 0);
    }

    private Object evaluate(Datum written, TopLevel top, boolean isShown, int depth) {
        Expander.requireBounded(depth, written);
        Datum form = expander.withoutMacro(written, top);
        Object operator = Expander.operatorOf(form, top);
        Binding binding = Binding.of(form, operator);
        if (binding != null) {
            define(binding, top);
        } else if (operator == SpecialForm.DECLARATION) {
            expander.host.declare((Datum.Group) form, top);
        } else if (operator == SpecialForm.BEGIN) {
            List<Datum> parts = ((Datum.Group) form).from(1);
            declareAhead(parts, top);
            Object value = SchemeValues.VOID;
            for (Datum part : parts) {
                value = evaluate(part, top, isShown, depth + 1);
            }
            return value;
        } else {
            SchemeClosure thunk = thunk(form, top, "");
            return isShown ? evaluator.show(thunk) : evaluator.call(thunk);
        }
        return SchemeValues.VOID;
    }

    /** The definitions that a macro introduces may mention each other in any order. */
    private static void declareAhead(List<Datum> forms, TopLevel top) {
        for (Datum form : forms) {
            Binding binding = form instanceof Datum.Group group && group.head().equals("define")
                    ? Binding.of(form, Expander.operatorOf(form, top))
                    : null;
            if (binding != null && binding.name().renaming() != null) {
                top.variableToDefine(binding.name());
            }
        }
    }

    private void define(Binding binding, TopLevel top) {
        Datum.Name name = binding.name();
        if (binding.isMacro()) {
            if (!restatesEngineForm(binding, top)) {
                top.rebind(name, SyntaxRules.of(name, binding.value(), top));
            }
            return;
        }
        Datum value = expander.withoutMacro(binding.value(), top);
        if (Expander.operatorOf(value, top) == SpecialForm.LAMBDA) {
            GlobalVariable variable = top.variableToDefine(name);
            variable.define(
                    new SchemeClosure(expander.bindings.lambda((Datum.Group) value, top, name.text())), evaluator);
            return;
        }
        // The expression may mention the name, and sees what it has meant so far, unless a macro has made it.
        if (name.renaming() != null) {
            top.variableToDefine(name);
        }
        Object result;
        if (Expander.operatorOf(value, top) instanceof SpecialForm keyword && keyword.isGoal()) {
            // Like a relation, a named goal may use what is defined after it.
            Datum.Group lambda =
                    Shapes.form(SpecialForm.LAMBDA, value, List.of(Shapes.group(value, List.of())), List.of(value));
            result = new GoalValue(
                    GoalValue.Kind.RELATION, new SchemeClosure(expander.bindings.lambda(lambda, top, "")));
        } else {
            SchemeClosure thunk = thunk(value, top, name.text());
            result = isEarlyGoal(thunk.code) ? new GoalValue(GoalValue.Kind.RELATION, thunk) : evaluator.call(thunk);
        }
        top.variableToDefine(name).define(result, evaluator);
    }

    /**
     * Some implementations lack {@code conda}, {@code condu} or {@code project}, so programs bring the book's definitions.
     * Those work on the implementation's streams and substitutions, and mean what the engine's own forms do.
     */
    private static boolean restatesEngineForm(Binding macro, TopLevel top) {
        String helper =
                switch (macro.name().text()) {
                    case "conda" -> "ifa";
                    case "condu" -> "ifu";
                    case "project" -> "walk*";
                    default -> null;
                };
        return helper != null
                && calls(macro.value(), helper)
                && top.meaningOf(new Datum.Name("==", macro.name().position())) instanceof GlobalVariable unify
                && unify.value instanceof GoalProcedure;
    }

    private static boolean calls(Datum code, String name) {
        return code instanceof Datum.Group form
                && (form.head().equals(name) || form.items().stream().anyMatch(item -> calls(item, name)));
    }

    private static boolean isEarlyGoal(Lambda code) {
        for (Object mention : code.mentions) {
            if (mention instanceof GlobalVariable variable && variable.value == null) {
                return GoalForms.isGoal(code.body());
            }
        }
        return false;
    }

    private SchemeClosure thunk(Datum expression, TopLevel top, String name) {
        Lambda code = new Lambda("", expression.position(), null);
        code.isTopLevelForm = true;
        code.define(expander.expand(expression, new LexicalScope(top, code), name));
        if (!top.isBuiltIn) {
            evaluator.at = expression.position();
        }
        return new SchemeClosure(code);
    }
}
