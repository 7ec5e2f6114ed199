package dev.relata.adt.assemble;

import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.Solvability;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.infer.SortInference;
import dev.relata.adt.lang.lower.Lowering;
import dev.relata.adt.run.rules.CoreRelations;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.BinderNames;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.TypedRule;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.analysis.Floundering;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes the rules of relations that are defined together from their trees to formulas, and checks them. */
final class RelationMaker {
    private final Map<RelationDefinition, List<Item.Inference>> written = new LinkedHashMap<>();
    private final Set<String> ruleNames = new HashSet<>();
    private final RelationGraph graph = new RelationGraph();

    /** Where each variable of each rule is first written. */
    private final Map<TypedRule, Map<Term<?>, Position>> places = new IdentityHashMap<>();

    /** Adds a relation, or more rules for it. */
    void add(RelationDefinition relation, List<Item.Inference> rules) {
        written.computeIfAbsent(relation, unused -> new ArrayList<>()).addAll(rules);
    }

    Collection<RelationDefinition> definitions() {
        return written.keySet();
    }

    /** Defines each relation. The listener is shown each typed conclusion and premise. */
    void finish(Namespace names, ErrorLog errors, Consumer<Tree> listener) {
        Map<RelationDefinition, List<TypedRule>> made = new LinkedHashMap<>();
        written.forEach((relation, rules) -> {
            errors.collecting(relation.op.position, () -> checkColumns(relation, !rules.isEmpty()));
            graph.add(relation, traitOf(relation, !rules.isEmpty()));
            List<TypedRule> own = new ArrayList<>();
            made.put(relation, own);
            for (int i = 0; i < rules.size(); i++) {
                Item.Inference rule = rules.get(i);
                String name = rule.name() == null ? relation.op.name() + "." + (i + 1) : rule.name();
                errors.collecting(rule.position(), () -> own.add(ruleOf(name, rule, relation, names, listener)));
            }
        });
        graph.analyse(errors);
        made.forEach((relation, rules) -> relation.define(rules, graph.groupOf(relation), graph.obstacleTo(relation)));
        made.values()
                .forEach(rules -> rules.forEach(rule -> errors.collecting(rule.position(), () -> checkUnknowns(rule))));
    }

    private static void checkColumns(RelationDefinition relation, boolean hasRules) {
        List<Term<?>> columns = relation.op.declaration.parameters;
        Position at = relation.op.position;
        boolean hasFunctions = columns.stream().anyMatch(Types::holdsFunctions);
        boolean isFromJava = CoreRelations.isFromJava(relation);
        if (hasRules && isFromJava) {
            throw at.failure(relation.op.name() + " has a body in Java, so it cannot have rules too");
        } else if (relation.keeping != RelationDefinition.Keeping.ALL
                && (!hasRules || columns.isEmpty() || Types.holdsFunctions(columns.get(columns.size() - 1)))) {
            throw at.failure("min and max need a relation with rules, and a last column whose values can be compared");
        } else if (!hasRules
                && (hasFunctions || (!isFromJava && !Types.generalise(columns).isGround()))) {
            throw at.failure(relation.op.name() + " has no rules, so it is given by rows, whose columns cannot have "
                    + (hasFunctions ? "functions" : "sort parameters"));
        }
    }

    /** What bars a relation from proofs, whatever its rules are. */
    private static @Nullable String traitOf(RelationDefinition relation, boolean hasRules) {
        if (!hasRules) {
            return CoreRelations.isFromJava(relation) ? "is written in Java" : "is given by rows";
        }
        return switch (relation.keeping) {
            case ALL -> null;
            case LEAST -> "has a min column";
            case GREATEST -> "has a max column";
        };
    }

    private TypedRule ruleOf(
            String name, Item.Inference text, RelationDefinition relation, Namespace names, Consumer<Tree> listener) {
        if (text.name() != null && !ruleNames.add(name)) {
            throw text.position().failure("two rules have the name " + name);
        }
        Item.Inference typed = SortInference.of(text, relation.op, names);
        for (Tree part : List.of(typed.conclusion(), typed.premise())) {
            Solvability.require(part);
            listener.accept(part);
        }
        graph.add(relation, typed);
        Map<Var<?>, Term<?>> variables = new LinkedHashMap<>();
        Map<Term<?>, Position> firstUses = new HashMap<>();
        Set<String> taken = new HashSet<>();
        Function<Tree.Variable, Term<?>> rigid = use -> variables.computeIfAbsent(use.variable(), variable -> {
            if (use.standsFor() != variable) {
                throw use.position()
                        .failure("the core term " + variable + " cannot stand in a rule; build it as an expression");
            }
            boolean isOwn =
                    !variable.name().equals("_") && !variable.name().contains("#") && taken.add(variable.name());
            Term<?> made =
                    Formulas.variable(isOwn ? variable.name() : variable.name() + "#" + variables.size(), use.sort());
            firstUses.put(made, use.position());
            return made;
        });
        BinderNames binders = new BinderNames();
        Term<?> conclusion = Lowering.toFormula(typed.conclusion(), rigid, binders);
        Term<?> premise = Lowering.toFormula(typed.premise(), rigid, binders);
        TypedRule rule =
                new TypedRule(name, List.copyOf(variables.values()), premise, conclusion, typed.position(), binders);
        places.put(rule, firstUses);
        return rule;
    }

    private void checkUnknowns(TypedRule rule) {
        FunctionComparisons.refuseIn(rule);
        Set<Term<?>> concluded = Formulas.namesIn(rule.conclusion());
        for (Term<?> variable : rule.variables()) {
            if (!concluded.contains(variable) && Floundering.isUnbindable(variable, rule.premise())) {
                throw places.getOrDefault(rule, Map.of())
                        .getOrDefault(variable, rule.position())
                        .failure(Floundering.advice(variable.toString(), Formulas.sortOf(variable)));
            }
        }
    }
}
