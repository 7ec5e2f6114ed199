package dev.relata.cli.scheme.expand;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.cli.scheme.read.Datum;
import dev.relata.core.budget.Meter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A macro of {@code syntax-rules}. It renames the names of its templates, which keeps it hygienic. */
final class SyntaxRules {
    private final String name;
    private final LexicalScope scope;
    private final Set<Object> literals = new HashSet<>();
    private final List<Datum.Group> patterns = new ArrayList<>();
    private final List<Datum> templates = new ArrayList<>();
    private String ellipsis = "...";

    /** Why it cannot be used. A program may well define a macro that it never uses. */
    private @Nullable InputException refusal;

    private SyntaxRules(String name, LexicalScope scope) {
        this.name = name;
        this.scope = scope;
    }

    static SyntaxRules of(Datum.Name name, Datum transformer, LexicalScope scope) {
        SyntaxRules macro = new SyntaxRules(name.text(), scope);
        if (transformer instanceof Datum.Group rules && rules.head().equals("syntax-rules")) {
            Shapes.atLeast(rules, 1, "(syntax-rules (literal ...) (pattern template) ...)");
            macro.ellipsis = rules.get(1) instanceof Datum.Name own && rules.size() > 2 ? own.text() : "...";
            macro.addRules(rules.from(rules.get(1) instanceof Datum.Name && rules.size() > 2 ? 2 : 1));
        } else if (!macro.addPlainCases(transformer)) {
            macro.refusal = Shapes.error(
                    transformer,
                    name.text() + " is a macro that runs code, as with syntax-case; only syntax-rules is supported");
        }
        return macro;
    }

    /** Takes the literals, and then the rules. */
    private void addRules(List<Datum> parts) {
        for (Datum literal : Shapes.list(parts.get(0), "a list of literals")) {
            literals.add(Shapes.name(literal).key());
        }
        for (Datum rule : parts.subList(1, parts.size())) {
            List<Datum> sides = Shapes.list(rule, 2, "a rule: (pattern template)");
            if (!(sides.get(0) instanceof Datum.Group pattern) || pattern.size() == 0) {
                throw Shapes.error(sides.get(0), "expected a pattern: (_ operand ...)");
            }
            patterns.add(pattern);
            templates.add(sides.get(1));
        }
    }

    /** A {@code (lambda (x) (syntax-case x ...))} whose every case is a pattern and a template says no more than rules. */
    private boolean addPlainCases(Datum transformer) {
        if (!(transformer instanceof Datum.Group lambda
                && lambda.size() == 3
                && lambda.get(2) instanceof Datum.Group cases
                && cases.head().equals("syntax-case")
                && cases.size() > 2
                && cases.get(1) instanceof Datum.Name)) {
            return false;
        }
        List<Datum> parts = new ArrayList<>(List.of(cases.get(2)));
        for (Datum each : cases.from(3)) {
            if (!(each instanceof Datum.Group rule
                    && rule.size() == 2
                    && rule.get(0) instanceof Datum.Group
                    && rule.get(1) instanceof Datum.Group result
                    && result.head().equals("syntax")
                    && result.size() == 2)) {
                return false;
            }
            parts.add(Shapes.group(rule, List.of(rule.get(0), result.get(1))));
        }
        addRules(parts);
        return true;
    }

    Datum expand(Datum.Group use, LexicalScope useScope, Meter meter) {
        if (refusal != null) {
            throw refusal;
        }
        for (int i = 0; i < patterns.size(); i++) {
            Map<Object, Object> matched = new HashMap<>();
            meter.step();
            if (matches(patterns.get(i).after(1), use.after(1), useScope, matched)) {
                Position place = scope.top().isBuiltIn ? use.position() : null;
                return new Transcription(ellipsis, scope, place, meter).of(templates.get(i), matched);
            }
        }
        throw Shapes.error(
                use,
                scope.top().isBuiltIn
                        ? "this form of " + name.split(" ", 2)[0] + " is not supported"
                        : "no rule of " + name + " fits this");
    }

    /** A pattern's variable gets a datum, or under an ellipsis its {@link Transcription.Repetitions}. */
    private boolean matches(Datum pattern, Datum datum, LexicalScope useScope, Map<Object, Object> matched) {
        if (pattern instanceof Datum.Name variable && literals.contains(variable.key())) {
            return datum instanceof Datum.Name given && meanTheSame(variable, given, useScope);
        } else if (pattern instanceof Datum.Name variable) {
            if (!variable.text().equals("_")) {
                matched.put(variable.key(), datum);
            }
            return true;
        } else if (pattern instanceof Datum.Literal literal) {
            return datum instanceof Datum.Literal given && literal.value().equals(given.value());
        } else if (pattern instanceof Datum.VectorLiteral vector) {
            return datum instanceof Datum.VectorLiteral given
                    && matches(
                            Shapes.group(vector, vector.items()),
                            Shapes.group(given, given.items()),
                            useScope,
                            matched);
        }
        Datum.Group list =
                datum instanceof Datum.Group given ? given : new Datum.Group(List.of(), datum, datum.position());
        return pattern instanceof Datum.Group group && matchesList(group, list, useScope, matched);
    }

    private boolean meanTheSame(Datum.Name literal, Datum.Name given, LexicalScope useScope) {
        return literal.text().equals(given.text())
                && ((!scope.isLocal(literal) && !useScope.isLocal(given))
                        || scope.meaningOf(literal) == useScope.meaningOf(given));
    }

    private boolean matchesList(
            Datum.Group pattern, Datum.Group list, LexicalScope useScope, Map<Object, Object> matched) {
        int next = 0;
        for (int i = 0; i < pattern.size(); i++) {
            if (i + 1 < pattern.size() && isEllipsis(pattern.get(i + 1))) {
                int end = list.size() - (pattern.size() - i - 2);
                if (end < next || !matchesEach(pattern.get(i), list.items().subList(next, end), useScope, matched)) {
                    return false;
                }
                next = end;
                i++;
            } else if (next == list.size() || !matches(pattern.get(i), list.get(next++), useScope, matched)) {
                return false;
            }
        }
        return pattern.tail() == null
                ? next == list.size() && list.tail() == null
                : matches(pattern.tail(), list.after(next), useScope, matched);
    }

    private boolean isEllipsis(Datum datum) {
        return Shapes.isWord(datum, ellipsis) && !literals.contains(((Datum.Name) datum).key());
    }

    private boolean matchesEach(Datum pattern, List<Datum> items, LexicalScope useScope, Map<Object, Object> matched) {
        List<Map<Object, Object>> repetitions = new ArrayList<>();
        for (Datum item : items) {
            repetitions.add(new HashMap<>());
            if (!matches(pattern, item, useScope, repetitions.get(repetitions.size() - 1))) {
                return false;
            }
        }
        Map<Object, Integer> depths = new HashMap<>();
        Transcription.addDepths(pattern, 1, ellipsis, depths);
        depths.keySet().removeAll(literals);
        for (Map.Entry<Object, Integer> variable : depths.entrySet()) {
            List<Object> values = new ArrayList<>();
            for (Map<Object, Object> repetition : repetitions) {
                values.add(repetition.get(variable.getKey()));
            }
            matched.put(variable.getKey(), new Transcription.Repetitions(variable.getValue(), values));
        }
        return true;
    }
}
