package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.conda;
import static dev.relata.core.Goals.count;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.once;
import static dev.relata.core.Goals.succeed;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.list;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.Residual;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.Strategy;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

@StatisticsReport(onFailureOnly = true)
class EngineProperties {
    private static Term<?> valueOf(Answer answer) {
        return list(answer.terms());
    }

    private static List<String> sorted(Answers<Answer> answers) {
        return answers.stream()
                .map(answer -> valueOf(answer).toString())
                .sorted()
                .toList();
    }

    private static boolean isSmall(Answers<Answer> answers) {
        Answers<Answer> bounded = answers.within(Budget.unlimited().answers(500).steps(5000));
        return bounded.toList().size() < 500 && bounded.stopReason() == StopReason.COMPLETE;
    }

    /** Fails the property unless this share of its cases were of the kind. */
    private static void requireShare(int percent, String kind, boolean isOfKind) {
        Statistics.label(kind)
                .collect(isOfKind)
                .coverage(share -> share.check(true).percentage(found -> found >= percent));
    }

    @Property(seed = "1", tries = 2000)
    void givesTheReferencesAnswersInItsOrder(@ForAll long seed) {
        RandomProgram program = new RandomProgram(seed, true);
        Reference.Taken taken = Reference.take(program.aim(), 40, 600);
        List<Reference.State> expected = taken.answers();
        // Where the reference has come to its end, one more answer is asked for, and must not come.
        List<Answer> actual = solve(program.variables, program.goal())
                .limit(expected.size() + (taken.areAll() ? 1 : 0))
                .toList();

        requireShare(30, "the search ends", taken.areAll());
        requireShare(
                5,
                "five different answers",
                actual.stream().map(Answer::toString).distinct().count() >= 5);
        requireShare(5, "forty answers", expected.size() == 40);
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            Term<?> value = expected.get(i).bindings().apply(list(program.variables));
            assertThat(valueOf(actual.get(i))).matches(value::isVariantOf, "answer " + i + " is " + value);
        }
    }

    @Property(seed = "2", tries = 250)
    void allStrategiesGiveTheSameAnswersOnAFiniteSpace(@ForAll long seed) {
        RandomProgram program = new RandomProgram(seed, false);
        Answers<Answer> answers = solve(program.variables, program.goal());
        Assume.that(isSmall(answers));
        List<String> expected = sorted(answers);

        requireShare(
                20, "several different answers", expected.stream().distinct().count() > 1);
        assertThat(expected)
                .hasSameSizeAs(
                        Reference.take(program.aim(), 2000, Integer.MAX_VALUE).answers());
        assertThat(sorted(answers.search(Strategy.DEPTH_FIRST))).isEqualTo(expected);
        assertThat(sorted(answers.search(Strategy.DEEPENING))).isEqualTo(expected);
        assertThat(sorted(answers.parallel(3))).isEqualTo(expected);
        Answers<String> drawn = answers.random(seed).map(Answer::toString);
        assertThat(drawn.toList())
                .containsExactlyInAnyOrderElementsOf(
                        Set.copyOf(answers.map(Answer::toString).toList()));
        assertThat(drawn.stopReason()).isEqualTo(StopReason.COMPLETE);
    }

    @Property(seed = "3", tries = 300)
    void tracingDoesNotChangeTheOrder(@ForAll long seed) {
        RandomProgram program = new RandomProgram(seed, true);
        List<String> plain = solve(program.variables, program.goal())
                .within(Budget.unlimited().answers(20).steps(2000))
                .map(Answer::toString)
                .toList();

        requireShare(20, "several different answers", plain.stream().distinct().count() > 1);
        assertThat(solve(program.variables, program.goal())
                        .trace(event -> {})
                        .limit(plain.size())
                        .map(Answer::toString))
                .containsExactlyElementsOf(plain);
    }

    @Property(seed = "4", tries = 150)
    void guardsAgreeAcrossStrategies(@ForAll long seed) {
        RandomProgram program = new RandomProgram(seed, false);
        Goal goal = program.goal();
        Assume.that(isSmall(solve(program.variables, goal)));
        int expected = solve(program.variables, goal).toList().size();
        Var<Integer> number = Var.named("n");
        Var<String> taken = Var.named("taken");
        Goal guarded = all(
                any(succeed(), succeed()), count(goal, number), conda(all(goal, eq(taken, "then")), eq(taken, "else")));
        Answers<Answer> answers = solve(List.of(number, taken), guarded);
        List<String> wanted = Collections.nCopies(
                2 * Math.max(1, expected), "[" + expected + (expected == 0 ? ", \"else\"]" : ", \"then\"]"));

        requireShare(25, "the condition fails", expected == 0);
        requireShare(25, "it has several answers", expected > 1);
        for (Strategy strategy : Strategy.values()) {
            assertThat(sorted(answers.search(strategy)))
                    .isEqualTo(strategy == Strategy.RANDOM ? wanted.subList(0, 1) : wanted);
            assertThat(solve(once(goal)).search(strategy).toList()).hasSize(Math.min(1, expected));
        }
        assertThat(sorted(answers.parallel(2))).isEqualTo(wanted);
    }

    @Property(seed = "5", tries = 1500)
    void constraintsInAnyOrderDenoteWhatTheReferenceAllows(@ForAll long seed) {
        RandomProgram program = new RandomProgram(seed, false);
        List<Term<?>> scope = List.copyOf(program.variables);
        Random random = new Random(seed);
        List<RandomProgram.Both> parts = new ArrayList<>(Stream.generate(() -> program.atomic(3))
                .limit(1 + random.nextInt(4))
                .toList());
        Reference.Aim aim = Reference.conjunction(
                parts.stream().map(part -> part.aim().apply(scope)).toList());
        Collections.shuffle(parts, random);
        Optional<Answer> answer = solve(
                        program.variables,
                        all(parts.stream().map(part -> part.goal().apply(scope)).toList()))
                .first();

        requireShare(30, "no answer", answer.isEmpty());
        requireShare(
                10,
                "constraints remain",
                answer.isPresent() && !answer.get().constraints().isEmpty());
        for (int trial = 0; trial < 60; trial++) {
            Term<?> shape = answer.isPresent() && trial > 10 ? valueOf(answer.get()) : list(program.variables);
            Map<Var<?>, Term<?>> values = new HashMap<>();
            Term<?> point =
                    shape.substitute(variable -> values.computeIfAbsent(variable, unused -> groundTerm(random)));
            Reference.Aim atPoint =
                    Reference.conjunction(List.of(Reference.equal(list(program.variables), point), aim));

            assertThat(answer.isPresent() && denotes(answer.get(), point))
                    .as("%s at %s", answer, point)
                    .isEqualTo(!Reference.take(atPoint, 1, 9).answers().isEmpty());
        }
    }

    private static Term<?> groundTerm(Random random) {
        return random.nextInt(4) > 0
                ? RandomProgram.ATOMS.get(random.nextInt(RandomProgram.ATOMS.size()))
                : Functor.CONS.apply(groundTerm(random), groundTerm(random));
    }

    private static boolean denotes(Answer answer, Term<?> point) {
        return Substitution.match(valueOf(answer), point)
                .filter(values -> answer.constraints().stream().allMatch(residual -> holds(residual, values)))
                .isPresent();
    }

    private static boolean holds(Residual residual, Map<Var<?>, Term<?>> values) {
        List<Term<?>> terms = Terms.elements(list(residual.arguments()).substitute(values::get));
        return switch (residual.name()) {
            case "sym" -> RandomProgram.mayBeSymbol(terms.get(0));
            case "absento" -> !RandomProgram.contains(terms.get(1), terms.get(0));
            default ->
                IntStream.range(0, terms.size() / 2)
                        .anyMatch(i -> !terms.get(2 * i).equals(terms.get(2 * i + 1)));
        };
    }
}
