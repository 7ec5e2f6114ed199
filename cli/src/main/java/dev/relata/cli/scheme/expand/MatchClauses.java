package dev.relata.cli.scheme.expand;

import dev.relata.adt.lang.Spelling;
import dev.relata.cli.scheme.read.Datum;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Rewrites a {@code matche} as a {@code conde}, with a {@code fresh} for the variables of each clause. */
final class MatchClauses {
    private static final Set<String> TERM_FORMS = Set.of("quote", "quasiquote", "list", "cons", "let", "let*");

    final List<Datum> subjects;
    /** A name for the value of each subject. */
    final List<Datum.Name> inputs = new ArrayList<>();

    private final Datum.Group form;
    private final LexicalScope scope;
    private final boolean isTuple;
    private final boolean isStrict;

    /**
     * In faster-miniKanren's rules, which are the strict ones, only {@code ,??} matches anything, and a subject's name
     * stands for it only as its own whole pattern. Otherwise {@code _}, {@code ,_} and {@code ,?} match anything too, and
     * a subject's name stands for it everywhere.
     */
    MatchClauses(Datum.Group form, LexicalScope scope, boolean isStrict) {
        Shapes.atLeast(form, 1, "(matche subject (pattern goal ...) ...)");
        this.form = form;
        this.scope = scope;
        this.isStrict = isStrict;
        this.isTuple = form.get(1) instanceof Datum.Group group
                && (!TERM_FORMS.contains(group.head()) || scope.isLocal((Datum.Name) group.get(0)));
        this.subjects = isTuple ? Shapes.list(form.get(1), "a list of terms to match") : List.of(form.get(1));
        for (Datum subject : subjects) {
            inputs.add(Shapes.temporary("subject", subject, scope));
        }
    }

    static Datum asLambda(Datum.Group lambdae) {
        Shapes.atLeast(lambdae, 1, "(lambdae (parameter ...) (patterns goal ...) ...)");
        Datum match = Shapes.form(SpecialForm.MATCHE, lambdae, List.of(), lambdae.from(1));
        return Shapes.form(SpecialForm.LAMBDA, lambdae, List.of(lambdae.get(1)), List.of(match));
    }

    Datum.Group asConde() {
        List<Datum> clauses = new ArrayList<>();
        for (Datum clause : form.from(2)) {
            clauses.add(Shapes.group(clause, List.of(asFresh(clause))));
        }
        return Shapes.form(SpecialForm.CONDE, form, List.of(), clauses);
    }

    private Datum asFresh(Datum clause) {
        List<Datum> parts = Shapes.list(clause, "a clause: (pattern goal ...)");
        List<Datum> patterns = parts.isEmpty()
                ? List.of()
                : isTuple ? Shapes.list(parts.get(0), "a list of patterns") : parts.subList(0, 1);
        if (parts.isEmpty() || patterns.size() != inputs.size()) {
            throw Shapes.error(
                    clause,
                    "expected a clause that starts with a pattern for each of "
                            + Spelling.count(inputs.size(), "term"));
        }
        PatternVariables variables = new PatternVariables();
        List<Datum> goals = new ArrayList<>();
        for (int i = 0; i < patterns.size(); i++) {
            Datum pattern = patterns.get(i);
            boolean isOwnName =
                    Quotations.markAt(pattern, 0).equals("unquote") && isSubject(((Datum.Group) pattern).get(1), i);
            goals.add(Shapes.match(inputs.get(i), isOwnName ? pattern : variables.named(pattern)));
        }
        goals.addAll(0, variables.conditions);
        goals.addAll(parts.subList(1, parts.size()));
        Datum names = Shapes.group(clause, List.copyOf(variables.made.values()));
        return Shapes.form(SpecialForm.FRESH, clause, List.of(names), goals);
    }

    private boolean isSubject(Datum datum, int index) {
        return datum instanceof Datum.Name name
                && subjects.get(index) instanceof Datum.Name subject
                && name.key().equals(subject.key());
    }

    /** The variables of one clause. */
    private final class PatternVariables {
        final Map<Object, Datum.Name> made = new LinkedHashMap<>();
        final List<Datum> conditions = new ArrayList<>();

        /** The pattern, with a name for each wildcard. */
        Datum named(Datum pattern) {
            if (!(pattern instanceof Datum.Group list)) {
                return !isStrict && Shapes.isWord(pattern, "_") ? Shapes.unquoted(variable(pattern)) : pattern;
            }
            List<Datum> items = new ArrayList<>();
            for (int i = 0; i < list.size(); i++) {
                if (Quotations.markAt(list, i).equals("unquote")) {
                    return Datum.Group.joined(items, Shapes.unquoted(variable(list.get(i + 1))), list.position());
                }
                items.add(named(list.get(i)));
            }
            return Datum.Group.joined(items, list.tail() == null ? null : named(list.tail()), list.position());
        }

        private Datum variable(Datum hole) {
            if (hole instanceof Datum.Group test && test.head().equals("?") && test.size() == 3) {
                Datum variable = variable(test.get(2));
                conditions.add(Shapes.group(test, List.of(test.get(1), variable)));
                return variable;
            }
            Datum.Name name = Shapes.name(hole);
            if (name.text().equals("??")
                    || (!isStrict && (name.text().equals("_") || name.text().equals("?")))) {
                name = Shapes.temporary("_", hole, scope);
            }
            for (int i = 0; i < subjects.size() && !isStrict; i++) {
                if (isSubject(name, i)) {
                    return name;
                }
            }
            made.putIfAbsent(name.key(), name);
            return name;
        }
    }
}
