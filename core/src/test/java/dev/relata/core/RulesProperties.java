package dev.relata.core;

import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.derives;
import static dev.relata.core.Rules.explain;
import static dev.relata.core.Rules.rule;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.explain.Derivation;
import dev.relata.core.explain.Judgement;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.Strategy;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class RulesProperties {
    private static final int TRIES = 25;
    private static final Budget AMPLE = Budget.unlimited().steps(2_000_000);

    private final Var<Object> first = Var.named("first");
    private final Var<Object> second = Var.named("second");

    private static <T> List<T> complete(Answers<T> answers) {
        Answers<T> bounded = answers.within(AMPLE);
        List<T> found = bounded.toList();
        assertThat(bounded.stopReason()).isEqualTo(StopReason.COMPLETE);
        return found;
    }

    @Property(seed = "1", tries = TRIES)
    void answersAreTheNaiveFixedPointInEveryOrderAndMode(@ForAll long seed) {
        Random random = new Random(seed);
        RandomRules program = new RandomRules(random);
        for (Strategy strategy : Strategy.values()) {
            List<Relation> relations = program.relations(random);
            int asked = random.nextInt(RandomRules.RELATIONS);
            Term<?> value = Terms.val(random.nextInt(RandomRules.VALUES));
            for (Term<?> left : List.of(first, value, Terms.compound("box", first))) {
                for (Term<?> right : List.of(second, first, value)) {
                    Term<?> row = Terms.list(left, right);
                    List<Term<?>> expected = program.model.get(asked).stream()
                            .<Term<?>>map(Terms::list)
                            .filter(each -> Substitution.match(row, each).isPresent())
                            .toList();
                    Answers<Answer> answers =
                            solve(relations.get(asked).apply(left, right)).search(strategy);
                    assertThat(complete(answers.<Term<?>>map(answer -> answer.term(row))))
                            .containsExactlyInAnyOrderElementsOf(expected);
                    Statistics.collect(expected.isEmpty());
                }
            }
        }
        Statistics.coverage(coverage -> coverage.check(false).percentage(share -> share > 30));
    }

    @Property(seed = "2", tries = TRIES)
    void everyDerivationFoundIsAcceptedAndEveryDamagedOneRejected(@ForAll long seed) {
        Random random = new Random(seed);
        RandomRules program = new RandomRules(random);
        int asked = random.nextInt(RandomRules.RELATIONS);
        Relation relation = program.relations(random).get(asked);
        List<Explanation> explanations = complete(explain(relation.apply(first, second)));
        assertThat(explanations).hasSameSizeAs(program.model.get(asked));
        for (Explanation explanation : explanations) {
            Derivation derivation = explanation.derivation();
            Goal call = relation.apply(derivation.conclusion().arguments().toArray());
            assertThat(derivation.conclusion().arguments())
                    .isEqualTo(explanation.answer().terms());
            assertThat(program.isSound(derivation)).isTrue();
            assertThat(derivation.steps().stream().map(Derivation::conclusion)).doesNotHaveDuplicates();
            assertThat(complete(solve(derives(derivation, call)))).hasSize(1);
            assertThat(complete(explain(outline(derivation, random), call)))
                    .isNotEmpty()
                    .allMatch(each -> program.isSound(each.derivation()));
            Derivation target =
                    derivation.steps().get(random.nextInt(derivation.steps().size()));
            Derivation damaged = replaced(derivation, target, damage(target, program, random));
            assertThat(complete(solve(derives(damaged, relation.apply(first, second)))))
                    .as("%s", damaged)
                    .isEmpty();
            Statistics.collect(derivation.premises().stream()
                    .anyMatch(each -> !each.premises().isEmpty()));
        }
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 20));
    }

    /** Without its judgements, and with holes for some of its parts. */
    private static Term<Derivation> outline(Derivation derivation, Random random) {
        return random.nextInt(8) == 0
                ? Var.named("hole")
                : Derivation.by(
                        derivation.rule(),
                        derivation.premises().stream()
                                .map(each -> outline(each, random))
                                .toList());
    }

    /** A step that no rule allows: it has a false judgement, a premise too many or too few, or another relation's rule. */
    private static Derivation damage(Derivation step, RandomRules program, Random random) {
        Judgement judgement = step.conclusion();
        List<Derivation> premises = new ArrayList<>(step.premises());
        int choice = random.nextInt(4);
        if (choice == 0) {
            for (Term<?> other : List.of(Terms.val(0), Terms.val(1), Terms.val(2), Terms.val(3))) {
                List<Term<?>> arguments = new ArrayList<>(judgement.arguments());
                arguments.set(arguments.size() - 1, other);
                Derivation changed =
                        Derivation.of(new Judgement(judgement.relation(), arguments), step.rule(), premises);
                if (!program.isSound(changed)) {
                    return changed;
                }
            }
        } else if (choice == 1 && !premises.isEmpty()) {
            premises.remove(random.nextInt(premises.size()));
            return Derivation.of(judgement, step.rule(), premises);
        } else if (choice == 2) {
            String foreign = program.clauses
                    .get(judgement.relation().equals("p0") ? program.clauses.size() - 1 : 0)
                    .name();
            return Derivation.of(judgement, foreign, premises);
        }
        premises.add(step);
        return Derivation.of(judgement, step.rule(), premises);
    }

    private static Derivation replaced(Derivation whole, Derivation target, Derivation replacement) {
        return whole.equals(target)
                ? replacement
                : Derivation.of(
                        whole.conclusion(),
                        whole.rule(),
                        whole.premises().stream()
                                .map(each -> replaced(each, target, replacement))
                                .toList());
    }

    /** Rules on lists run in place, with no table to hide a repeated answer, wherever the planner thinks that safe. */
    @Property(seed = "3", tries = 200)
    void structuralRulesGiveWhatTheirTabledGoalGives(@ForAll long seed) {
        Random random = new Random(seed);
        List<Var<?>> variables = List.of(Var.named("h"), Var.named("t"), Var.named("u"), Var.named("v"));
        Relation2<Object, Object> planned = Relation2.declare("planned");
        Relation2<Object, Object> tabled = Relation2.declare("tabled");
        Term<?> h = variables.get(0);
        Term<?> t = variables.get(1);
        Term<?> u = variables.get(2);
        Term<?> v = variables.get(3);
        Term<?> one = Terms.val(1);
        Term<?> nil = Terms.nil();
        List<Term<?>> inputs = List.of(
                nil,
                Functor.CONS.apply(h, t),
                Functor.CONS.apply(one, t),
                Functor.CONS.apply(h, Functor.CONS.apply(h, t)));
        List<Term<?>> outputs = List.of(nil, h, u, Functor.CONS.apply(h, u), Functor.CONS.apply(u, v));
        List<NamedRule> rules = new ArrayList<>();
        List<BiFunction<Term<?>, Term<?>, Goal>> clauses = new ArrayList<>();
        for (int count = 3 + random.nextInt(2); count > 0; count--) {
            Term<?> input = inputs.get(count == 1 ? 0 : random.nextInt(inputs.size()));
            Term<?> output = input == nil
                    ? List.of(nil, one).get(random.nextInt(2))
                    : outputs.get(random.nextInt(outputs.size()));
            List<Term<?>> results = new ArrayList<>(List.of(u, v));
            results.removeIf(each -> input == nil || (!output.variables().contains(each) && random.nextBoolean()));
            Goal guard = input.variables().contains(h) && random.nextBoolean() ? Goals.differ(h, one) : Goals.succeed();
            Function<Relation, Goal> body = self -> Goals.all(
                    guard,
                    Goals.all(results.stream().map(each -> self.apply(t, each)).toList()));
            rules.add(rule(planned.apply(input, output)).when(body.apply(planned)));
            clauses.add((a, b) -> new Form.Fresh(
                    variables, Goals.all(Goals.unify(a, input), Goals.unify(b, output), body.apply(tabled))));
        }
        planned.define(rules);
        tabled.defineTabled((a, b) ->
                Goals.any(clauses.stream().map(each -> each.apply(a, b)).toList()));
        List<Integer> list = random.ints(1 + random.nextInt(3), 1, 3).boxed().toList();
        List<String> expected = complete(solve(tabled.apply(list, second)).map(Answer::toString));
        assertThat(complete(solve(planned.apply(list, second)).map(Answer::toString)))
                .containsExactlyInAnyOrderElementsOf(expected);
        Statistics.collect(expected.size() > 1);
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 10));
    }
}
