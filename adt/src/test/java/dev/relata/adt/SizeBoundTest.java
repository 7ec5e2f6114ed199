package dev.relata.adt;

import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.Strategy;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries end where a result bounds the size of the arguments, and only there. */
class SizeBoundTest {
    private static final Theory THEORY = Theory.read(Path.of("src/test/resources/dev/relata/adt/backwards.rel"));

    sealed interface Rope permits Strand, Splice {}

    record Strand(String text) implements Rope {}

    record Splice(Rope left, Rope right) implements Rope {}

    private static Answers<Answer> within(long steps, String query) {
        return solve(THEORY.query(query)).within(Budget.unlimited().steps(steps));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            terms(e) = [1, 2, 3, 4] ; 5
            termsOnto(e, []) = [a, b, a] and a < 2 and b < 2 ; 8
            onto(weave(xs, ys), [0]) = [1, 2, 0] ; 3
            onto(xs, [1]) = xs ; 0
            fold((a, x) -> [x | a], [], xs) = [1, 2, 3] ; 1
            zip(xs, onto(xs, [])) = [(1, 2), (2, 1)] ; 1
            flatOnto(mirror(t), []) = [1, 2, 3] ; 5
            flatOnto(build(xs, leaf), []) = [1, 2, 3] ; 6
            count(t, 0) = 3 and t in Tree<Bool> ; 40
            leaves(t) < 4 and t in Tree<Bool> ; 11
            post(r, []) = [1, 2, 3] ; 2
            tsort(xs) = [1, 2, 3] ; 6
            qsort(xs) = [1, 2, 3, 4] ; 24
            q3(xs) = [1, 2, 2] ; 3
            psort(xs, []) = [1, 2, 3] ; 6
            qacc(xs, []) = [3, 2] ; 0
            comp(e, []) = [push(1), push(2), sum2, neg1] ; 1
            checked(e, []) = some([push(1), push(2), sum2]) ; 1
            horner(bs, 1) = 37 ; 1
            fact(n, 1) = 120 ; 1
            encode(xs) = [(2, 7), (3, 8)] ; 1
            """)
    void endsWithEveryAnswer(String query, int count) {
        Answers<Answer> answers = within(200_000, query);

        assertThat(answers.stream().map(Answer::toString)).hasSize(count).doesNotHaveDuplicates();
        assertThat(answers.stopReason()).isEqualTo(StopReason.COMPLETE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dedupe(xs) = [1, 2]", "signed(bs, 0) = 1", "spin(n) = 1", "climb(1) = 1"})
    void goesOnWhereAnswersOrEvaluationsDo(String query) {
        Answers<Answer> answers = within(42_000, query);

        assertThat(answers.stream().map(Answer::toString)).doesNotHaveDuplicates();
        assertThat(answers.stopReason()).isEqualTo(StopReason.STEPS);
    }

    @ParameterizedTest
    @EnumSource
    void endsUnderEachStrategy(Strategy strategy) {
        Answers<Answer> answers = within(2_000_000, "onto(xs, ys) = [1, 2]").search(strategy);

        assertThat(answers.stream().map(Answer::toString))
                .containsExactlyInAnyOrder("xs: [], ys: [1, 2]", "xs: [1], ys: [2]", "xs: [2, 1], ys: []");
        assertThat(answers.stopReason()).isEqualTo(StopReason.COMPLETE);
    }

    @Test
    void endsInARule() {
        Theory theory = THEORY.extend()
                .parse("rel mirrored(List<Nat>, List<Nat>) | mirrored(xs, ys) when onto(xs, []) = ys")
                .build();
        Answers<Answer> answers = solve(theory.query("mirrored(xs, [1, 2])"))
                .within(Budget.unlimited().steps(200_000));

        assertThat(answers.stream().map(Answer::toString)).containsExactly("xs: [2, 1]");
        assertThat(answers.stopReason()).isEqualTo(StopReason.COMPLETE);
    }

    @Test
    void endsOnRecordsAndTexts() {
        Sort<Rope> ropes = Sort.of(Rope.class);
        Theory theory = Theory.builder().add(ropes).parse("""
                        op spell(Rope, String): String
                          | spell(Strand(s), after) = append(s, after) when size(s) = 1
                          | spell(Splice(l, r), after) = spell(l, spell(r, after))
                        """).build();
        Expr<Rope> rope = ropes.var("rope");
        Answers<Rope> answers = solve(
                        theory.<String>operation("spell").of(rope, "").is("abc"))
                .within(Budget.unlimited().steps(200_000))
                .map(answer -> answer.get(rope));
        Rope a = new Strand("a");
        Rope b = new Strand("b");
        Rope c = new Strand("c");

        assertThat(answers).containsExactlyInAnyOrder(new Splice(a, new Splice(b, c)), new Splice(new Splice(a, b), c));
        assertThat(answers.stopReason()).isEqualTo(StopReason.COMPLETE);
    }
}
