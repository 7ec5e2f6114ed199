package dev.relata.adt.run.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.TypedRule;
import dev.relata.core.NamedRule;
import dev.relata.core.Relation;
import dev.relata.core.Rules;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The core relation for each relation of a theory. A parametric one has one for each meaning of its sort parameters, so that
 * every unknown has a sort to be enumerated in. They are made at their first use, together with all that they call.
 */
public final class CoreRelations {
    /** Those of one relation, by the list of their columns' sorts. Each has its rules before it is put here. */
    private record Made(Map<Term<?>, Relation> bySorts) {}

    private record JavaBody(Relation relation) {}

    private record Wanted(RelationDefinition definition, Term<?> columns) {}

    private final Map<RelationDefinition, Map<Term<?>, Relation>> declared = new HashMap<>();
    private final Deque<Wanted> undefined = new ArrayDeque<>();

    private CoreRelations() {}

    /** Has Java code stand for a relation without rules. */
    public static void giveBody(RelationDefinition definition, Relation body) {
        definition.op.derived.keep(JavaBody.class, new JavaBody(body));
    }

    public static boolean isFromJava(RelationDefinition definition) {
        return definition.op.derived.get(JavaBody.class) != null;
    }

    /** At the sorts that it is declared with. */
    public static Relation of(RelationDefinition definition) {
        return of(new Wanted(definition, Terms.list(definition.op.declaration.parameters)));
    }

    /** The one that a formula calls. */
    static Relation of(Term<?> call) {
        return of(wantedBy(call));
    }

    private static Wanted wantedBy(Term<?> call) {
        List<Term<?>> columns = new ArrayList<>(Formulas.argumentsOf(call));
        columns.replaceAll(Formulas::sortOf);
        return new Wanted(requireNonNull(RelationDefinition.of(Formulas.headOf(call))), Terms.list(columns));
    }

    /** Rows are found by their relation's identity, so two threads must not make one each. */
    private static synchronized Relation of(Wanted wanted) {
        CoreRelations making = new CoreRelations();
        Relation relation = making.declare(wanted);
        while (!making.undefined.isEmpty()) {
            making.define(making.undefined.remove());
        }
        making.declared.forEach((definition, bySorts) -> madeOf(definition).putAll(bySorts));
        return relation;
    }

    private static Map<Term<?>, Relation> madeOf(RelationDefinition definition) {
        return definition.op.derived.keep(Made.class, new Made(new HashMap<>())).bySorts;
    }

    private Relation declare(Wanted wanted) {
        JavaBody body = wanted.definition.op.derived.get(JavaBody.class);
        Relation known =
                body != null ? body.relation : madeOf(wanted.definition).get(wanted.columns);
        return known != null
                ? known
                : declared.computeIfAbsent(wanted.definition, unused -> new HashMap<>())
                        .computeIfAbsent(wanted.columns, unused -> {
                            undefined.add(wanted);
                            return Relation.declare(wanted.definition.op.name(), wanted.definition.op.arity());
                        });
    }

    /** One without rules is left as it is declared, and so is given by rows. */
    private void define(Wanted wanted) {
        RelationDefinition definition = wanted.definition;
        Relation relation = declare(wanted);
        Map<Term<?>, Term<?>> sorts = new HashMap<>();
        List<Term<?>> columns = Terms.elements(wanted.columns);
        for (int i = 0; i < columns.size(); i++) {
            Formulas.matchSort(definition.op.declaration.parameters.get(i), columns.get(i), sorts);
        }
        NamedRule[] rules = new NamedRule[definition.rules().size()];
        for (int i = 0; i < rules.length; i++) {
            rules[i] = lowered(
                    definition.rules().get(i), sorts, relation, definition.keeping != RelationDefinition.Keeping.ALL);
        }
        if (rules.length > 0) {
            switch (definition.keeping) {
                case ALL -> relation.define(rules);
                case LEAST -> relation.defineLeast(rules);
                case GREATEST -> relation.defineGreatest(rules);
            }
        }
    }

    /** Answers can be compared for their last columns only if they are ground. */
    private NamedRule lowered(
            TypedRule rule, Map<Term<?>, Term<?>> sorts, Relation relation, boolean needsGroundAnswers) {
        UnaryOperator<Term<?>> atSorts = formula -> sorts.isEmpty() ? formula : Formulas.substitute(formula, sorts);
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        for (Term<?> variable : rule.variables()) {
            meanings.put(atSorts.apply(variable), Var.named(TypedRule.writtenName(variable)));
        }
        PremiseWriter body = new PremiseWriter(
                new Computations(meanings, rule.binders()), call -> declare(wantedBy(call)), Set.of());
        Term<?> conclusion = atSorts.apply(rule.conclusion());
        body.require(atSorts.apply(rule.premise()), true);
        List<Term<?>> arguments = body.termsOf(Formulas.argumentsOf(conclusion));
        if (needsGroundAnswers) {
            body.requireValues(conclusion);
        }
        return Rules.rule(rule.name(), relation.apply(arguments.toArray())).when(body.premises());
    }
}
