package dev.relata.core;

import static dev.relata.core.Rules.rule;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.explain.Judgement;
import dev.relata.core.explain.RuleAttempt;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.explain.WhyNot.CallFailure;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds all that an explanation says to the naive fixed point of random rules, with recursion, negation and conditions. */
class WhyNotProperties {
    private static final int VALUES = 3;
    private static final int RELATIONS = 4;
    private static final List<Var<?>> VARIABLES = List.of(Var.named("x"), Var.named("y"), Var.named("z"));

    /** A call, its negation, or with a negative relation the comparison of two terms. */
    private record Literal(int relation, boolean isNegated, List<Term<?>> arguments) {}

    private record RandomRule(String name, Literal conclusion, List<Literal> premises) {}

    /** Relations come in pairs that may call each other, and may deny those of earlier pairs. */
    private static final class RandomProgram {
        final List<Relation> relations = new ArrayList<>();
        final List<RandomRule> rules = new ArrayList<>();
        final Set<Judgement> facts = new HashSet<>();

        RandomProgram(Random random) {
            IntStream.range(0, RELATIONS).forEach(i -> relations.add(Relation.declare("r" + i, 2)));
            for (int relation = 0; relation < RELATIONS; relation++) {
                List<NamedRule> own = new ArrayList<>();
                for (int count = 1 + random.nextInt(4); own.size() < count; ) {
                    RandomRule made = randomRule(relation, random);
                    rules.add(made);
                    own.add(rule(made.name, goalOf(made.conclusion))
                            .when(made.premises.stream().map(this::goalOf).toList()));
                }
                relations.get(relation).define(own);
            }
            for (int pair = 0; pair < RELATIONS / 2; pair++) {
                saturate(pair);
            }
        }

        private RandomRule randomRule(int relation, Random random) {
            List<Literal> premises = new ArrayList<>();
            List<Var<?>> bound = new ArrayList<>();
            for (int calls = random.nextInt(3); calls > 0; calls--) {
                premises.add(new Literal(random.nextInt(relation / 2 * 2 + 2), false, terms(VARIABLES, random)));
                bound.addAll(
                        Terms.list(premises.get(premises.size() - 1).arguments).variables());
            }
            for (int tests = bound.isEmpty() ? 0 : random.nextInt(3); tests > 0; tests--) {
                int denied = relation >= 2 && random.nextBoolean() ? random.nextInt(2) : -1 - random.nextInt(2);
                premises.add(new Literal(denied, denied >= 0 || random.nextBoolean(), terms(bound, random)));
            }
            Collections.shuffle(premises, random);
            return new RandomRule("rule" + rules.size(), new Literal(relation, false, terms(bound, random)), premises);
        }

        Goal goalOf(Literal literal) {
            Term<?> first = literal.arguments.get(0);
            Term<?> second = literal.arguments.get(1);
            if (literal.relation == -1) {
                return literal.isNegated ? Goals.differ(first, second) : Goals.unify(first, second);
            } else if (literal.relation == -2) {
                return literal.isNegated
                        ? integer(first).isAtLeast(integer(second))
                        : integer(first).isLessThan(integer(second));
            }
            Goal call = relations.get(literal.relation).apply(first, second);
            return literal.isNegated ? Goals.not(call) : call;
        }

        @SuppressWarnings("unchecked")
        private static IntExpr integer(Term<?> term) {
            return Ints.of((Term<Integer>) term);
        }

        private void saturate(int pair) {
            for (int size = -1; size != facts.size(); ) {
                size = facts.size();
                for (RandomRule each : rules) {
                    for (int values = 0;
                            each.conclusion.relation / 2 == pair && values < VALUES * VALUES * VALUES;
                            values++) {
                        int[] digits = {values % VALUES, values / VALUES % VALUES, values / VALUES / VALUES};
                        if (each.premises.stream().allMatch(premise -> holds(premise, digits))) {
                            facts.add(instance(each.conclusion, digits));
                        }
                    }
                }
            }
        }

        private boolean holds(Literal literal, int[] digits) {
            Judgement instance = instance(literal, digits);
            int order = instance.value(0, Integer.class).compareTo(instance.value(1, Integer.class));
            return literal.isNegated
                    != (literal.relation >= 0
                            ? facts.contains(instance)
                            : literal.relation == -1 ? order == 0 : order < 0);
        }

        private static Judgement instance(Literal literal, int[] digits) {
            return new Judgement(
                    "r" + literal.relation,
                    Terms.elements(Terms.list(literal.arguments)
                            .substitute(variable -> Terms.val(digits[VARIABLES.indexOf(variable)]))));
        }

        boolean hasAnswer(Judgement call) {
            return facts.stream().anyMatch(fact -> fits(fact, call));
        }
    }

    private static List<Term<?>> terms(List<Var<?>> variables, Random random) {
        return Stream.<Term<?>>generate(() -> variables.isEmpty() || random.nextInt(4) == 0
                        ? Terms.val(random.nextInt(VALUES))
                        : variables.get(random.nextInt(variables.size())))
                .limit(2)
                .toList();
    }

    private static boolean fits(Judgement one, Judgement other) {
        return one.relation().equals(other.relation())
                && Substitution.empty()
                        .unify(Terms.list(one.arguments()), Terms.list(other.arguments()))
                        .isPresent();
    }

    @Property(tries = 60, seed = "16")
    void whatFailsHasNoAnswerAndWhatIsMetHasOne(@ForAll long seed) {
        Random random = new Random(seed);
        RandomProgram program = new RandomProgram(random);
        for (int relation = 0; relation < RELATIONS; relation++) {
            Literal asked = new Literal(relation, false, terms(random.nextBoolean() ? List.of() : VARIABLES, random));

            Optional<WhyNot> failure = Rules.whyNot(program.goalOf(asked));

            assertThat(failure.isEmpty()).isEqualTo(program.hasAnswer(new Judgement("r" + relation, asked.arguments)));
            failure.ifPresent(whole -> whole.failures().forEach(part -> check(part, program)));
        }
    }

    private static void check(WhyNot failure, RandomProgram program) {
        if (failure instanceof WhyNot.OfCall call) {
            check(call, program);
        } else if (failure instanceof WhyNot.OfNegation negation) {
            Judgement denied = negation.blockers().get(0).conclusion();
            assertThat(program.facts).contains(denied);
            assertThat(negation.subject()).hasToString("not " + denied);
        } else if (failure.subject().isGround()) {
            String[] words = failure.subject().toString().split(" ", -1);
            int order = words[0].compareTo(words[2]);
            assertThat(Map.of("=", order == 0, "!=", order != 0, "<", order < 0, ">=", order >= 0))
                    .containsEntry(words[1], false);
        }
    }

    private static void check(WhyNot.OfCall call, RandomProgram program) {
        assertThat(program.hasAnswer(call.judgement())).as("%s", call).isFalse();
        assertThat(call.reason()).isIn(CallFailure.PREMISES, CallFailure.NO_RULE, CallFailure.CIRCULAR);
        call.instead().ifPresent(other -> assertThat(program.facts).contains(other));
        call.attempts().forEach(attempt -> assertThat(attempt.met()).allMatch(program::hasAnswer));
        if (call.reason() != CallFailure.CIRCULAR) {
            assertThat(call.attempts().stream().map(RuleAttempt::rule))
                    .containsExactlyElementsOf(program.rules.stream()
                            .filter(each -> fits(
                                    new Judgement("r" + each.conclusion.relation, each.conclusion.arguments),
                                    call.judgement()))
                            .map(RandomRule::name)
                            .toList());
        }
    }
}
