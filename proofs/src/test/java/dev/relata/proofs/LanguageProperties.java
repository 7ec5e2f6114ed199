package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Expr;
import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.UndefinedException;
import dev.relata.adt.text.Source;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.search.Budget;
import dev.relata.proofs.tree.Report;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Evaluation, narrowing and the kernel all agree with the naive meaning of a {@link RandomProgram}. */
class LanguageProperties {
    private static final List<List<Integer>> LISTS =
            List.of(List.of(), List.of(0), List.of(2), List.of(0, 0), List.of(0, 2), List.of(2, 0), List.of(2, 2));

    private record Input(int number, List<Integer> list) {
        String call() {
            return "main(" + number + ", " + list + ")";
        }

        Optional<String> valueIn(RandomProgram program) {
            return program.valueAt(number, list);
        }
    }

    private static final List<Input> INPUTS = IntStream.range(0, 3)
            .boxed()
            .flatMap(number -> LISTS.stream().map(list -> new Input(number, list)))
            .toList();

    /** The condition that {@code n} and {@code xs} are one of those. */
    private static final String SMALL = "n < 3 and size(xs) <= 2 and filter(x -> x = 0 or x = 2, xs) = xs";

    /** Its calls make {@code main} hot, and then it asks for the value. */
    private static final String HEATER = """
            op heated(Nat, Nat, List<Nat>): %s
              | heated(0, a, b) = main(a, b)
              | heated(succ(k), a, b) = let unused = main(a, b) in heated(k, a, b)
            """;

    private static RandomProgram program(long seed) {
        RandomProgram program = new RandomProgram(seed);
        for (String form : RandomProgram.FORMS) {
            Statistics.label(form)
                    .collect(program.used.contains(form))
                    .coverage(seen -> seen.check(true).count(count -> count > 0));
        }
        return program;
    }

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void evaluationGivesTheNaiveValueInterpretedAndCompiled(@ForAll long seed) {
        RandomProgram program = program(seed);
        Theory theory = Theory.parse(program.text() + HEATER.formatted(program.result.text));

        // Under a limit on its depth, nothing is compiled.
        assertValues(program, theory, Budget.unlimited().depth(1000));
        INPUTS.stream()
                .filter(input -> input.valueIn(program).isPresent())
                .reduce((earlier, later) -> later)
                .ifPresent(
                        input -> assertThat(theory.expression("heated(2100, " + input.number + ", " + input.list + ")")
                                        .evaluate(Budget.unlimited()))
                                .as(program.text())
                                .hasToString(input.valueIn(program).orElseThrow()));
        assertValues(program, theory, Budget.unlimited());
    }

    private static void assertValues(RandomProgram program, Theory theory, Budget budget) {
        for (Input input : INPUTS) {
            Expr<Object> call = theory.expression(input.call());
            String what = program.text() + input.call();
            input.valueIn(program)
                    .ifPresentOrElse(
                            value -> assertThat(call.evaluate(budget)).as(what).hasToString(value),
                            () -> assertThatThrownBy(() -> call.evaluate(budget), "%s", what)
                                    .isInstanceOf(UndefinedException.class));
        }
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void runningBackwardsFindsWhatGenerateAndTestDoes(@ForAll long seed) {
        RandomProgram program = program(seed);
        Theory theory = Theory.parse(program.text());
        INPUTS.get(Math.floorMod(seed, INPUTS.size())).valueIn(program).ifPresent(value -> {
            String query = "main(n, xs) = " + value + " and " + SMALL;
            List<Input> found = INPUTS.stream()
                    .filter(input -> input.valueIn(program).equals(Optional.of(value)))
                    .toList();
            assertAnswers(
                    program,
                    theory,
                    query,
                    found.stream()
                            .map(input -> "n: " + input.number + ", xs: " + input.list)
                            .toList());
            assertAnswers(
                    program,
                    theory,
                    "n < 3 and exists(xs: List<Nat>): " + query,
                    found.stream().map(input -> "n: " + input.number).distinct().toList());
        });
    }

    private static void assertAnswers(RandomProgram program, Theory theory, String query, List<String> expected) {
        Answers<String> answers = Queries.solve(theory.query(query)).map(Object::toString);
        assertThat(answers.within(Budget.unlimited().steps(2_000_000)).toList())
                .as(program.text() + query)
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Property(tries = 80, seed = "3", shrinking = ShrinkingMode.OFF)
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void theKernelTakesTheNaiveValueAndNoOther(@ForAll long seed) {
        RandomProgram program = program(seed);
        Input input = INPUTS.get(Math.floorMod(seed, INPUTS.size()));
        input.valueIn(program).ifPresent(value -> {
            String other = program.result.valueOtherThan(value);
            String text = program.text() + """
                    theorem right_simp: %1$s = %2$s by simp
                    theorem right_smt: %1$s = %2$s by smt
                    theorem wrong_simp: %1$s = %3$s by simp
                    theorem wrong_smt: %1$s = %3$s by smt
                    """.formatted(input.call(), value, other);
            Map<String, Report> reports = Library.of(
                            Script.read(Source.of("test.rel", text), Theory.stock()),
                            Budget.unlimited().steps(200_000))
                    .reports();

            List<Report.Status> right = List.of(
                    reports.get("right_simp").status(), reports.get("right_smt").status());
            assertThat(right).as(text).doesNotContain(Report.Status.REFUTED);
            // A map's pattern holds only of the canonical form, which the provers need not reach.
            if (!program.used.contains("map pattern")) {
                assertThat(right).as(text).contains(Report.Status.PROVED);
            }
            assertThat(List.of(
                            reports.get("wrong_simp").status(),
                            reports.get("wrong_smt").status()))
                    .as(text)
                    .doesNotContain(Report.Status.PROVED);
        });
    }
}
