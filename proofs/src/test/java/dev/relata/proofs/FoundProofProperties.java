package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** What {@code auto} finds is handed over as trees, so only this keeps the text that it prints honest. */
class FoundProofProperties {
    private static final Budget BUDGET = Budget.unlimited().steps(150_000);

    /** Words of the language of files and proofs, names that the prover likes for itself, and unusual letters. */
    private static final List<String> NAMES = List.of(
            "eval", "data", "query", "cases", "simp", "lemma", "lemma1", "auto", "ih", "with", "calc", "x", "y", "xs",
            "ys", "z", "f'", "größe", "λ", "bag", "seq", "limit", "by");

    /** {@code $0} and so on are names, {@code $N} is Nat or Int, and {@code $E} and {@code $K} are of that sort. */
    private static final String THEORY = """
            data Heap<T> = $0 | $1(T, Heap<T>)
            op $2(Heap<T>, Heap<T>): Heap<T> | $2($0, h) = h | $2($1(e, g), h) = $1(e, $2(g, h))
            op $2(List<T>, List<T>): List<T> | $2([], h) = h | $2([e | g], h) = $2(g, [e | h])
            op $3(Heap<$N>): $N | $3($0) = 0 | $3($1(e, g)) = $E + $3(g)
            op $3(List<$N>, $N): $N | $3([], a) = a | $3([e | g], a) = $3(g, a + $E)
            op $4(Heap<T>): List<T> | $4($0) = [] | $4($1(e, g)) = append($4(g), [e])
            op $5(Heap<$N>): Heap<$N> | $5($0) = $0
              | $5($1(e, g)) = $1(e, $5(g)) when e < $K | $5($1(e, g)) = $5(g)
            """;

    private static final List<String> CLAIMS = List.of(
            "($6: Heap<T>): $2($6, $0) = $6",
            "($6: Heap<T>, $7: Heap<T>): $4($2($6, $7)) = append($4($7), $4($6))",
            "($6: Heap<$N>, $7: Heap<$N>): $3($2($6, $7)) = $3($7) + $3($6)",
            "($6: List<T>): $2($6, []) = reverse($6)",
            "($6: List<$N>, $7: $N): $3($6, $7 + $K) = $3($6, $7) + $K",
            "($6: Heap<$N>): $5($5($6)) = $5($6)",
            "($6: Heap<$N>): size($4($5($6))) <= size($4($6))",
            "($6: Heap<$N>, $7: Heap<$N>): $5($2($6, $7)) = $2($5($6), $5($7))",
            "($6: Heap<$N>): $5($6) = $6",
            "($6: List<T>, $7: List<T>): $2($6, $7) = $2($7, $6)",
            "($6: $N, $7: Set<$N>): $6 + $K < 3 implies $7 = {}");

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String randomFile(Random random) {
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        boolean isInt = random.nextBoolean();
        String text = (THEORY + "theorem t" + pick(random, CLAIMS) + " by auto")
                .replace("$E", pick(random, List.of("e", "1", "(e + $K)", "2 * e")))
                .replace("$K", pick(random, isInt ? List.of("-2", "-1", "3") : List.of("1", "2", "3")))
                .replace("$N", isInt ? "Int" : "Nat");
        return Pattern.compile("\\$(\\d)").matcher(text).replaceAll(use -> names.get(Integer.parseInt(use.group(1))));
    }

    private static Task taskOf(String file) {
        Script script = Script.read(Source.of("test.rel", file), Theory.stock());
        return Library.of(script.theory())
                .task(((Script.Claim) script.statements().get(0)).statement());
    }

    @Property(seed = "41", tries = 24)
    void whatIsPrintedParsesAndChecks(@ForAll long seed) {
        String file = randomFile(new Random(seed * 31 + 7));
        Proof found = taskOf(file).within(BUDGET).prove(Provers.auto());
        boolean isRefuted = found.step() instanceof Step.Counterexample;
        boolean isFound = !(found.step() instanceof Step.Sorry);
        String outcome = isRefuted ? "refuted" : found.step() instanceof Step.Lemma ? "lemmas" : "direct";
        Statistics.collect(isFound ? outcome : "unknown");
        Statistics.coverage(cases -> {
            cases.check("direct").count(count -> count >= 8);
            cases.check("lemmas").count(count -> count >= 3);
            cases.check("refuted").count(count -> count >= 3);
        });
        if (isFound) {
            Report.Status expected = isRefuted ? Report.Status.REFUTED : Report.Status.PROVED;
            String pasted = file.substring(0, file.lastIndexOf("auto")) + found;

            assertThat(Proof.parse(found.toString())).isEqualTo(found);
            assertThat(Statuses.last(pasted).status()).as(pasted).isEqualTo(expected);
            assertThat(taskOf(file).check(found).status())
                    .as("in the theory read anew: %s", pasted)
                    .isEqualTo(expected);
        }
    }
}
