package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What {@code --csv} and {@code --json} print, {@code --facts} reads back. */
class RoundTripProperties {
    private static final String DATA = "data Tree<T> = may1 | node(Tree<T>, T)\n";

    /** As they stand in a literal. */
    private static final List<String> PIECES = List.of(
            "=",
            "+",
            "-",
            "@",
            "'",
            "''",
            "\\\"",
            ",",
            ";",
            "|",
            " ",
            "\\t",
            "\\n",
            "\\r",
            "\\u00a0",
            "\\ufeff",
            "\\u0000",
            "\\ud83d",
            "\\ud83d\\ude00",
            "e\\u0301",
            "é",
            "007",
            "1e5",
            "2026-01-02",
            "Mar",
            "TRUE",
            "none",
            "some(1)",
            "a",
            "x",
            "#",
            "\\\\u0041",
            "'\\\"\\\\u0041\\\"",
            "'String.of([97])",
            "sep=");

    /** A sort as it is written, with a way to draw its literals. */
    private record Kind(String sort, Function<Random, String> literal) {}

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String several(Function<Random, String> item, String separator, Random random) {
        return Stream.generate(() -> item.apply(random))
                .limit(random.nextInt(4))
                .collect(Collectors.joining(separator));
    }

    private static Kind kind(int depth, Random random) {
        if (depth == 0 || random.nextInt(3) == 0) {
            Kind text = new Kind(
                    "String",
                    next -> next.nextInt(30) == 0
                            ? "String.of([9999999])"
                            : '"' + several(piece -> pick(PIECES, piece), "", next) + '"');
            return pick(
                    List.of(
                            text,
                            text,
                            text,
                            new Kind("Bool", next -> String.valueOf(next.nextBoolean())),
                            new Kind("Nat", next -> pick(List.of("0", "1000", "12345678901234567"), next)),
                            new Kind(
                                    "Int",
                                    next -> pick(List.of("-1", "2147483648", "-99999999999999999999999"), next))),
                    random);
        }
        Kind inner = kind(depth - 1, random);
        Kind other = kind(depth - 1, random);
        Kind option = new Kind(
                "Option<" + inner.sort + ">",
                next -> next.nextInt(3) == 0 ? "none" : "some(" + inner.literal.apply(next) + ")");
        return pick(
                List.of(
                        option,
                        option,
                        option,
                        collection("List", "[", inner, "]"),
                        collection("Set", "{", inner, "}"),
                        collection("Multiset", "bag{", inner, "}"),
                        collection("Sequence", "seq[", inner, "]"),
                        new Kind(
                                "Map<" + inner.sort + ", " + other.sort + ">",
                                next -> "map{"
                                        + several(
                                                entry -> inner.literal.apply(entry) + ": " + other.literal.apply(entry),
                                                ", ",
                                                next)
                                        + "}"),
                        new Kind(
                                "(" + inner.sort + ", " + other.sort + ")",
                                next -> "(" + inner.literal.apply(next) + ", " + other.literal.apply(next) + ")"),
                        new Kind(
                                "Tree<" + inner.sort + ">",
                                next -> next.nextBoolean() ? "may1" : "node(may1, " + inner.literal.apply(next) + ")")),
                random);
    }

    private static Kind collection(String name, String open, Kind element, String close) {
        return new Kind(name + "<" + element.sort + ">", next -> open + several(element.literal, ", ", next) + close);
    }

    @Property(seed = "31", tries = 30)
    void answersReadBackAsTheyWere(@ForAll long seed) throws IOException {
        Random random = new Random(seed * 31 + 7);
        List<Kind> kinds = Stream.generate(() -> kind(random.nextInt(3), random))
                .limit(1 + random.nextInt(2))
                .toList();
        String columns = "(x: " + kinds.get(0).sort + (kinds.size() == 1 ? ")" : ", X: " + kinds.get(1).sort + ")");
        String query = kinds.size() == 1 ? "r(x)" : "r(x, X)";
        String rules = Stream.generate(() -> kinds.stream()
                        .map(each -> each.literal.apply(random))
                        .collect(Collectors.joining(", ", "\n | r(", ")")))
                .limit(12)
                .collect(Collectors.joining("", DATA + "rel r" + columns, ""));
        Invocation original = Invocation.withInput(rules, "query", query, "--load", "-");
        assertThat(original.status()).as(rules + original.err()).isZero();

        for (String format : List.of("csv", "json")) {
            String printed = Invocation.withInput(rules, "query", query, "--load", "-", "--" + format)
                    .out();
            Path file = Files.writeString(
                    Files.createTempFile("relata", format.equals("csv") ? ".csv" : ".jsonl"), printed);
            Invocation back = Invocation.withInput(
                    DATA + "rel r" + columns, "query", query, "--load", "-", "--facts", "r=" + file);
            Files.delete(file);

            assertThat(back.out().lines())
                    .as("%s%n%s%s", columns, printed, back.err())
                    .containsExactlyInAnyOrderElementsOf(original.out().lines().toList());
        }
    }

    @Example
    void aSpreadsheetKeepsATextAsItIs() {
        String texts =
                "\"=1+1\", \" @x\", \"-a\", \"007\", \"1,5 %\", \"MARCH1\", \"2026-01-02T10:30Z\", \"true\", \"'5\", \"'90s\", \"a;b\", \"\", \"a\\\"\\nb\", \"a\\r\", \"Room 5\"";
        String table = Stream.of(texts.split(", (?=\")", -1))
                .map(text -> Invocation.of("eval", text, "--csv").out().replace("\uFEFFvalue\n", ""))
                .collect(Collectors.joining());

        assertThat(table).isEqualTo("""
                '=1+1
                ' @x
                '-a
                '007
                "'1,5 %"
                'MARCH1
                '2026-01-02T10:30Z
                'true
                ''5
                '90s
                "a;b"
                ""
                "a""
                b"
                "'""a\\u000d\"""
                Room 5
                """);
    }

    @Example
    void eachQueryHasATableWithAHeader() {
        assertThat(Invocation.run("rel", "query x = -5 and y = 1234567890123456 query x < 0 query 1 < 2", "--csv")
                        .out())
                .isEqualTo("x,y\n-5,'1234567890123456\n\nx\ntrue\n");
        assertThat(Invocation.of("query", "x = 1", "--csv", "--json").status()).isEqualTo(2);
    }
}
