package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class ReaderProperties {
    private static final String TREE = "data Tree = leaf | node(Tree, Int, Set<Bool>)\n";

    @Property(seed = "21", tries = 900)
    void noChangeToASampleEndsInAnException(@ForAll long seed) throws IOException {
        runChangedSample(ReaderFuzzer.TARGETS, seed);
    }

    @Property(seed = "25", tries = 100)
    void noChangeToADataFileEndsInAnException(@ForAll long seed) throws IOException {
        runChangedSample(ReaderFuzzer.DATA_TARGETS, seed);
    }

    /** Each reader must refuse some of the changed samples, and get to the end of others. */
    private static void runChangedSample(List<String> targets, long seed) throws IOException {
        Random random = new Random(seed * 31 + 7);
        String target = targets.get(random.nextInt(targets.size()));
        byte[] sample = ReaderFuzzer.seed(target);
        byte[] input = random.nextInt(3) == 0 ? withPiecesMoved(sample, random) : withWordChanged(sample, random);

        int status = ReaderFuzzer.run(target, input);

        assertThat(status).isIn(0, 1, 2, 3, 10, 20);
        Statistics.collect(target, Arrays.equals(input, sample) ? "unchanged" : status == 2 ? "refused" : "read");
        Statistics.coverage(
                cases -> cases.checkQuery(values -> values.contains("read")).percentage(percent -> percent >= 30));
        Statistics.coverage(cases -> targets.forEach(each -> {
            cases.check(each, "refused").count(count -> count >= 3);
            cases.check(each, "read").count(count -> count >= 5);
        }));
    }

    /** Nearly always breaks the syntax. */
    private static byte[] withPiecesMoved(byte[] sample, Random random) {
        byte[] input = sample;
        for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
            int from = random.nextInt(input.length);
            byte[] piece = Arrays.copyOfRange(input, from, Math.min(input.length, from + random.nextInt(9)));
            input = spliced(input, random.nextInt(input.length), random.nextInt(5), piece);
        }
        return input;
    }

    /** Puts a word in place of another that stands between the same characters, which often keeps the syntax. */
    private static byte[] withWordChanged(byte[] sample, Random random) {
        List<MatchResult> words = Pattern.compile("(?s)(?<=(\\W))\\w+(?=(\\W))")
                .matcher(new String(sample, StandardCharsets.ISO_8859_1))
                .results()
                .toList();
        while (true) {
            MatchResult word = words.get(random.nextInt(words.size()));
            MatchResult other = words.get(random.nextInt(words.size()));
            if (!word.group().equals(other.group()) && shapeOf(word).equals(shapeOf(other))) {
                byte[] inserted = Arrays.copyOfRange(sample, other.start(), other.end());
                return spliced(sample, word.start(), word.group().length(), inserted);
            }
        }
    }

    private static String shapeOf(MatchResult word) {
        return word.group(1)
                + word.group()
                        .replaceAll("\\d+", "0")
                        .replaceAll("[a-z]{2,}", "aa")
                        .replaceAll("[a-z]", "a")
                + word.group(2);
    }

    private static byte[] spliced(byte[] text, int place, int removed, byte[] inserted) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(text, 0, place);
        out.writeBytes(inserted);
        out.writeBytes(Arrays.copyOfRange(text, Math.min(text.length, place + removed), text.length));
        return out.toByteArray();
    }

    private static String grown(String form, Map<Character, List<String>> forms, int depth, Random random) {
        return form.chars()
                .mapToObj(next -> {
                    List<String> choices = forms.get((char) next);
                    return choices == null
                            ? Character.toString(next)
                            : grown(
                                    choices.get(random.nextInt(depth <= 0 ? 1 : choices.size())),
                                    forms,
                                    depth - 1,
                                    random);
                })
                .collect(Collectors.joining());
    }

    @Property(seed = "22", tries = 100)
    void aPrintedValueReadsBackAsItself(@ForAll long seed) {
        Map<Character, List<String>> forms = Map.of(
                'V', List.of("[T]", "{T, T}", "bag{[T], []}", "seq[T, T]", "[{I}, {I, I}]"),
                'T', List.of("leaf", "node(T, I, {})", "node(T, I, {true, I < I})"),
                'I', List.of("-1", "int(2, 9)", "(I * 99999999999)", "(I - I)"));
        String printed = Invocation.run("rel", TREE + "eval " + grown("V", forms, 5, new Random(seed)))
                .out();

        assertThat(Invocation.run("rel", TREE + "eval " + printed).out())
                .isEqualTo(printed)
                .isNotEmpty();
    }

    @Property(seed = "23", tries = 100)
    void aPrintedSchemeDatumReadsBackAsItself(@ForAll long seed) {
        Map<Character, List<String>> forms = Map.of(
                'D',
                List.of("a", "-12", "#t", "#\\space", "\"x\\\"\\\\\\n\"", "()", "(D D)", "(D . D)", "[D 'D]", "1.5"));
        String printed = Invocation.run("scm", "(run 1 (q) (== q '" + grown("D", forms, 4, new Random(seed)) + "))")
                .out();

        assertThat(Invocation.run("scm", "(run 1 (q) (== `(,q) '" + printed + "))")
                        .out())
                .isEqualTo(printed)
                .startsWith("(");
    }

    @Property(seed = "24", tries = 100)
    void aPrintedSmtValueReadsBackAsItself(@ForAll long seed) {
        Map<Character, List<String>> forms = Map.of(
                'V', List.of("|a b|", "(n V Q)", "(n V (- Q))"),
                'Q', List.of("0.25", "(/ Q 3.0)", "(- Q 7)", "(* Q 123456789012.5)"));
        UnaryOperator<String> value = term -> Invocation.run(
                        "smt2",
                        "(declare-datatype T ((|a b|) (n (l T) (r Real))))" + "(declare-const t T) (assert (= t " + term
                                + ")) (check-sat) (get-value (t))")
                .out()
                .replaceAll("(?s)sat\n\\(\\(t (.*)\\)\\)\n", "$1");
        String printed = value.apply(grown("V", forms, 5, new Random(seed)));

        assertThat(value.apply(printed)).isEqualTo(printed).doesNotContain("error");
    }
}
