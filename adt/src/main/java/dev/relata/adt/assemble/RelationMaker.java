package dev.relata.adt.assemble;

import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.lang.infer.SortInference;
import dev.relata.adt.lang.lower.Lowering;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.TypedRule;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** Takes the rules of relations that are defined together from their trees to formulas, and checks how they depend on each other. */
final class RelationMaker {
    private final Map<RelationDefinition, List<Item.Inference>> written = new LinkedHashMap<>();
    private final Set<String> ruleNames = new HashSet<>();

    /** Adds a relation, or more rules for it. */
    void add(RelationDefinition relation, List<Item.Inference> rules) {
        written.computeIfAbsent(relation, unused -> new ArrayList<>()).addAll(rules);
    }

    /**
     * Defines each relation.
     *
     * @param collecting runs a check, and keeps its errors
     * @param listener is shown each typed conclusion and premise
     */
    void finish(Namespace names, BiConsumer<Position, Runnable> collecting, Consumer<Tree> listener) {
        Dependencies dependencies = new Dependencies();
        Map<RelationDefinition, List<TypedRule>> made = new LinkedHashMap<>();
        written.forEach((relation, rules) -> {
            List<TypedRule> own = new ArrayList<>();
            made.put(relation, own);
            dependencies.add(relation, rules.isEmpty() ? "is given by rows" : null);
            for (int i = 0; i < rules.size(); i++) {
                Item.Inference rule = rules.get(i);
                String name = rule.name() == null ? relation.op.name() + "." + (i + 1) : rule.name();
                collecting.accept(rule.position(), () -> {
                    if (rule.name() != null && !ruleNames.add(name)) {
                        throw rule.position().failure("two rules have the name " + name);
                    }
                    Item.Inference typed = SortInference.of(rule, relation.op, names);
                    listener.accept(typed.conclusion());
                    listener.accept(typed.premise());
                    dependencies.add(relation, typed);
                    own.add(formulas(name, typed));
                });
            }
        });
        dependencies.analyse(collecting);
        made.forEach((relation, rules) ->
                relation.define(rules, dependencies.groupOf(relation), dependencies.obstacleTo(relation)));
    }

    private static TypedRule formulas(String name, Item.Inference typed) {
        Map<Var<?>, Term<?>> variables = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>();
        Function<Tree.Variable, Term<?>> rigid = use -> variables.computeIfAbsent(use.variable(), variable -> {
            boolean isOwn = !variable.name().equals("_") && taken.add(variable.name());
            return Formulas.variable(isOwn ? variable.name() : variable.name() + "#" + variables.size(), use.sort());
        });
        Term<?> conclusion = Lowering.toFormula(typed.conclusion(), rigid);
        Term<?> premise = Lowering.toFormula(typed.premise(), rigid);
        return new TypedRule(name, List.copyOf(variables.values()), premise, conclusion, typed.position());
    }
}
