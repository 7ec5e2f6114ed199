package dev.relata.core;

import static dev.relata.core.Rules.rule;

import dev.relata.core.explain.Derivation;
import dev.relata.core.explain.Judgement;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * A random stratified rule set over the numbers below {@link #VALUES} and boxes of them, with its meaning worked out
 * naively. Relations {@code 2k} and {@code 2k + 1} may call each other and all before them, and negate only those before.
 */
final class RandomRules {
    static final int VALUES = 3;
    static final int RELATIONS = 5;

    private static final int VARIABLES = 3;
    private static final Functor BOX = Functor.of("box", 1);

    /** Every value that a variable can take. */
    static final List<Term<?>> UNIVERSE = List.of(Terms.val(0), Terms.val(1), Terms.val(2));

    enum Kind {
        CALL,
        NEGATION,
        DIFFERENT,
        SUCCESSOR,
        EITHER
    }

    /** For a constraint the relation means nothing; {@code EITHER} also calls it on the arguments the other way round. */
    record Literal(Kind kind, int relation, List<Term<?>> arguments) {}

    record Clause(String name, Literal head, List<Literal> body) {}

    final List<Var<Integer>> variables = List.of(Var.named("x"), Var.named("y"), Var.named("z"));
    final List<Clause> clauses = new ArrayList<>();
    final List<Set<List<Term<?>>>> model = new ArrayList<>();

    private final Random random;

    RandomRules(Random random) {
        this.random = random;
        for (int relation = 0; relation < RELATIONS; relation++) {
            for (int rules = 2 + random.nextInt(3); rules > 0; rules--) {
                clauses.add(clause(relation));
            }
            model.add(new HashSet<>());
        }
        for (int stratum = 0; 2 * stratum < RELATIONS; stratum++) {
            saturate(stratum);
        }
    }

    private Clause clause(int relation) {
        List<Literal> body = new ArrayList<>();
        int lower = relation / 2 * 2;
        for (int premises = random.nextInt(4); premises > 0; premises--) {
            Kind kind = random.nextBoolean() ? Kind.CALL : Kind.values()[random.nextInt(Kind.values().length)];
            if (kind != Kind.NEGATION || lower > 0) {
                int callee = random.nextInt(kind == Kind.NEGATION ? lower : Math.min(RELATIONS, lower + 2));
                body.add(new Literal(kind, callee, List.of(argument(kind != Kind.SUCCESSOR), argument(false))));
            }
        }
        return new Clause(
                "r" + clauses.size(), new Literal(Kind.CALL, relation, List.of(argument(true), argument(false))), body);
    }

    /** Only a first column may be boxed, so that no variable's value is. */
    private Term<?> argument(boolean mayBeBoxed) {
        Term<?> plain =
                random.nextInt(4) == 0 ? Terms.val(random.nextInt(VALUES)) : variables.get(random.nextInt(VARIABLES));
        return mayBeBoxed && random.nextInt(5) == 0 ? BOX.apply(plain) : plain;
    }

    private void saturate(int stratum) {
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Clause clause : clauses) {
                for (int code = 0; code < VALUES * VALUES * VALUES && clause.head.relation / 2 == stratum; code++) {
                    int[] values = {code % VALUES, code / VALUES % VALUES, code / VALUES / VALUES};
                    if (clause.body.stream().allMatch(literal -> holds(literal, values))) {
                        grew |= model.get(clause.head.relation).add(instance(clause.head, values));
                    }
                }
            }
        }
    }

    private List<Term<?>> instance(Literal literal, int[] values) {
        return Terms.elements(
                Terms.list(literal.arguments).substitute(each -> Terms.val(values[variables.indexOf(each)])));
    }

    private boolean holds(Literal literal, int[] values) {
        List<Term<?>> row = instance(literal, values);
        Set<List<Term<?>>> rows = model.get(literal.relation);
        return switch (literal.kind) {
            case CALL -> rows.contains(row);
            case NEGATION -> !rows.contains(row);
            case DIFFERENT -> !row.get(0).equals(row.get(1));
            case SUCCESSOR ->
                (Integer) row.get(0).value() + 1 == (Integer) row.get(1).value();
            case EITHER -> rows.contains(row) || rows.contains(List.of(row.get(1), row.get(0)));
        };
    }

    /** The same rules, with themselves and their premises in an order of the shuffler's. */
    List<Relation> relations(Random shuffler) {
        Relation1<Integer> value = Relations.facts(List.of(0, 1, 2), each -> each);
        List<Relation> relations = new ArrayList<>();
        while (relations.size() < RELATIONS) {
            relations.add(Relation.declare("p" + relations.size(), 2));
        }
        for (int i = 0; i < RELATIONS; i++) {
            List<NamedRule> rules = new ArrayList<>();
            for (Clause clause : clauses) {
                if (clause.head.relation == i) {
                    List<Goal> premises = new ArrayList<>();
                    Set<Var<?>> mentioned = new LinkedHashSet<>(
                            Terms.list(clause.head.arguments).variables());
                    for (Literal literal : clause.body) {
                        premises.add(goal(literal, relations));
                        mentioned.addAll(Terms.list(literal.arguments).variables());
                    }
                    mentioned.forEach(each -> premises.add(value.apply(each)));
                    Collections.shuffle(premises, shuffler);
                    rules.add(rule(clause.name, goal(clause.head, relations)).when(premises));
                }
            }
            Collections.shuffle(rules, shuffler);
            relations.get(i).define(rules);
        }
        return relations;
    }

    @SuppressWarnings("unchecked")
    private static Goal goal(Literal literal, List<Relation> relations) {
        Term<?> first = literal.arguments.get(0);
        Term<?> second = literal.arguments.get(1);
        Relation relation = relations.get(literal.relation);
        return switch (literal.kind) {
            case CALL -> relation.apply(first, second);
            case NEGATION -> Goals.not(relation.apply(first, second));
            case DIFFERENT -> Goals.differ(first, second);
            case SUCCESSOR -> Ints.of((Term<Integer>) first).plus(1).is((Term<Integer>) second);
            case EITHER -> Goals.any(relation.apply(first, second), relation.apply(second, first));
        };
    }

    /** Whether each judgement in it is true in the model. */
    boolean isSound(Derivation derivation) {
        for (Derivation step : derivation.steps()) {
            Judgement judgement = step.conclusion();
            boolean isTrue = step.rule().equals(Derivation.FACT)
                    ? UNIVERSE.contains(judgement.arguments().get(0))
                    : model.get(Integer.parseInt(judgement.relation().substring(1)))
                            .contains(judgement.arguments());
            if (!isTrue) {
                return false;
            }
        }
        return true;
    }
}
