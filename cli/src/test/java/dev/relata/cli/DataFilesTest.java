package dev.relata.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The readers of {@code .csv}, {@code .tsv}, {@code .facts} and {@code .jsonl} files. */
class DataFilesTest {
    private static final String NAMED = "start: String, finish: String, km: Int";
    private static final String UNNAMED = "String, String, Int";
    private static final String CLEAN = "start,finish,km\nBern,Zürich,125\nZürich,\"Chur, GR\",-7\n";
    private static final List<String> ROADS =
            List.of("a: \"Bern\", b: \"Zürich\", c: 125", "a: \"Zürich\", b: \"Chur, GR\", c: -7");

    @TempDir
    Path folder;

    private Invocation read(String columns, String name, byte[] content) throws IOException {
        Path file = Files.write(folder.resolve(name), content);
        int arity = columns.replaceAll("<.*?>+|\\(.*?\\)", "").split(",", -1).length;
        String call = String.join(", ", List.of("a", "b", "c").subList(0, arity));
        return Invocation.run(
                "rel",
                "data Shade = red | grey(Nat)\nrel r(" + columns + ")\nquery r(" + call + ")",
                "--facts",
                "r=" + file);
    }

    private Invocation read(String columns, String name, String content) throws IOException {
        return read(columns, name, content.getBytes(UTF_8));
    }

    private Stream<String> rows(String columns, String name, String content) throws IOException {
        Invocation run = read(columns, name, content);
        assertThat(run.err()).as(content).doesNotContain("error", "warning");
        return run.out().lines();
    }

    private String refusal(String columns, String name, String content) throws IOException {
        Invocation run = read(columns, name, content);
        assertThat(run.status()).as(content + run.err()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        return run.err();
    }

    @Test
    void aTableMayBeSavedInManyWays() throws IOException {
        for (String table : List.of(
                CLEAN,
                "\uFEFF" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r').strip(),
                CLEAN.replace("\n", ",,\n") + ",,,,\n \n\n",
                CLEAN.replace("start,finish,km", "\"Roads\" of \"2026\nstart,Bern\n\n START ,Fin_ish,\"Km\""),
                CLEAN.replace("125", "1.25E+2").replace("-7", "−7.0"),
                "km;note;finish;start\n125,0;\"two\nlines\";Zürich;Bern\n\n-7;;Chur, GR;Zürich\n\"\";\"\"",
                "sep=:\nstart:finish:km\nBern:Zürich:125\nZürich:Chur, GR:-7",
                "start\tfinish\tkm\tnote\nBern\tZürich\t125\nZürich\t\"Chur, GR\"\t-7\tnew\n",
                ",start|finish|km|start\n|Zürich\u00A0 | \"125\" | Bern\nx| \"Chur, GR\" |-7|Zürich\n")) {
            assertThat(rows(NAMED, "r.CSV", table)).as(table).containsExactlyInAnyOrderElementsOf(ROADS);
        }
        assertThat(read(NAMED, "r.tsv", CLEAN.getBytes(UTF_16)).out().lines())
                .containsExactlyInAnyOrderElementsOf(ROADS);
    }

    @Test
    void aCodePageIsReadWithAWarning() throws IOException {
        Invocation run = read(NAMED, "r.csv", CLEAN.getBytes(Charset.forName("windows-1252")));

        assertThat(run.out().lines()).containsExactlyInAnyOrderElementsOf(ROADS);
        assertThat(run.err()).contains("r.csv:2:7: warning", "Windows-1252");
        assertThat(read(NAMED, "r.csv", (CLEAN + "BÃ¼lach,Bern,1").getBytes(Charset.forName("windows-1252")))
                        .err())
                .contains("r.csv:4:2: warning");
    }

    @Test
    void anAccentIsJoinedToItsLetter() throws IOException {
        Invocation run = read(NAMED, "r.csv", CLEAN.replace("ü", "u\u0308"));

        assertThat(run.out().lines()).containsExactlyInAnyOrderElementsOf(ROADS);
        assertThat(run.err()).containsOnlyOnce("warning: an accent");
    }

    @Test
    void aBlankRowIsNoRowOfEmptyTexts() throws IOException {
        assertThat(rows("String, String", "r.csv", "a,b\n,\n\"\",\"\"\n")).containsExactly("a: \"a\", b: \"b\"");
        assertThat(rows("String, Option<Nat>", "r.csv", "\"\",")).containsExactly("a: \"\", b: none");
    }

    @Test
    void withoutNamesThereIsNoHeader() throws IOException {
        assertThat(rows(UNNAMED, "r.csv", "\nBern;Zürich;125\nZürich;Chur, GR;-7;\nBern;Zürich;125"))
                .containsExactlyInAnyOrderElementsOf(ROADS);
        assertThat(rows("String, String", "r.csv", "Chur, GR;a\nBern;b")).contains("a: \"Chur, GR\", b: \"a\"");
        assertThat(rows(UNNAMED, "r.csv", "")).isEmpty();
        assertThat(refusal(UNNAMED, "r.csv", CLEAN)).contains("r.csv:1:14", "column 3", "name the columns of r");
    }

    @Test
    void aFactsFileIsTakenAsItIs() throws IOException {
        assertThat(rows(NAMED, "r.facts", "\"a\t'=1\t 5\r\n\n\t\t99999999999999999999\t"))
                .containsExactlyInAnyOrder(
                        "a: \"\\\"a\", b: \"'=1\", c: 5", "a: \"\", b: \"\", c: 99999999999999999999");
        assertThat(rows("Nat, Int", "r.facts", "1\t2\n3\t-4\n\n5\t9999999999999999999\n007\t8"))
                .containsExactlyInAnyOrder("a: 1, b: 2", "a: 3, b: -4", "a: 5, b: 9999999999999999999", "a: 7, b: 8");
        assertThat(refusal("Int, Int", "r.facts", "1\t2\n3\n4\n5\t6\t7\n8\t"))
                .contains("r.facts:2:2", "r.facts:3:2", "r.facts:4:5", "r.facts:5:3")
                .doesNotContain("header");
        assertThat(read(NAMED, "r.facts", "a\tb \t1").err()).contains("r.facts:1:3: warning", "spaces");
        assertThat(refusal(NAMED, "r.facts", "a\tb\t1\na b 2")).contains("r.facts:2:6", "separated by tabs");
        assertThat(refusal(NAMED, "r.facts", "start\tfinish\tkm")).contains("a .facts file has none");
    }

    @Test
    void cellsAreReadByTheirSorts() throws IOException {
        assertThat(rows("Bool, Option<Nat>, Option<String>", "r.tsv", "TRUE\t\t\"\"\nno\tsome(2)\tnone\n1\t007"))
                .containsExactlyInAnyOrder(
                        "a: true, b: none, c: none",
                        "a: false, b: some(2), c: some(\"none\")",
                        "a: true, b: some(7), c: none");
        assertThat(rows(
                        "Set<Shade>, (Int, String), Map<Nat, Bool>",
                        "r.facts",
                        "{grey(2), red, red}\t(-1, \"x\")\tmap{2: true, 1: false}"))
                .containsExactly("a: {red, grey(2)}, b: (-1, \"x\"), c: map{1: false, 2: true}");
        assertThat(rows("String", "r.csv", "'tis\n'007\n'\n\" a\"\n\"\""))
                .containsExactlyInAnyOrder("a: \"'tis\"", "a: \"007\"", "a: \"'\"", "a: \" a\"", "a: \"\"");
    }

    @Test
    void aBadCellNamesItsPlaceAndItsSort() throws IOException {
        assertThat(
                        refusal(
                                NAMED,
                                "r.csv",
                                "Roads\nstart,finish,km\n\"a\nb\",\"c,d\", far\na,b,\na,b,1.5\na,b,\"1,234\"\na,b,1.000\na,b,1.23457E+15\n"))
                .contains(
                        "r.csv:4:11: error: expected Int in the column km, but found 'far'",
                        "r.csv:5:5: error: expected Int in the column km, but found an empty cell",
                        "r.csv:6:5: error: expected Int in the column km, but found '1.5'; numbers are whole",
                        "'1,234'; write a whole number in digits alone",
                        "'1.000'; write a whole number in digits alone",
                        "'1.23457E+15'; a spreadsheet may have rounded it");
        assertThat(refusal("Nat, Bool", "r.csv", "-1,true\n1,maybe"))
                .contains("r.csv:1:1", "needs the sort Int", "r.csv:2:3", "true or false");
        assertThat(refusal("Shade", "r.facts", "Red\ngrey\ngrey(-1)\ngrey(1 + 1)\ngrey("))
                .contains("did you mean red?", "grey takes 1 argument", "r.facts:3:1", "r.facts:4:1", "r.facts:5:1");
        assertThat(refusal("Map<Nat, Nat>", "r.facts", "map{1: 2, 1: 3}\n[1]")).contains("keys twice", "list of pairs");
        assertThat(refusal("Int", "r.facts", "x\n".repeat(50)))
                .contains("r.facts:10:1", "stops after 10")
                .doesNotContain(":11:");
    }

    @Test
    void noRowIsDroppedInSilence() throws IOException {
        assertThat(refusal(NAMED, "r.csv", CLEAN + "a,b,1,234\nthe end\n"))
                .contains(
                        "r.csv:4:7: error: this row has 4 cells",
                        "r.csv:5:8: error: expected String in the column finish");
        assertThat(refusal("km: Int, note: String", "r.csv", "km,note\n1,\"open\n2,b\n"))
                .contains("r.csv:2:3", "never closed");
        assertThat(refusal(NAMED, "r.csv", CLEAN + "a,\"b\"c,1")).contains("r.csv:4:3", "after its closing quote");
        assertThat(read(NAMED, "r.csv", "Bern,Basel,95\n" + CLEAN).err())
                .contains("r.csv:1:1: warning", "above the header in line 2");
        assertThat(read("km: Int", "r.csv", "km,note\n5,\n1,234,\n").err())
                .contains("r.csv:3:7: warning", "more cells");
        assertThat(read("name: String", "r.facts", "Name\nAda").err()).contains("r.facts:1:1: warning", "a header");
        assertThat(read(NAMED, "r.csv", CLEAN + "Total,,118\n").err()).contains("r.csv:4:1: warning", "a total");
    }

    @Test
    void aHeaderNamesEachColumnOnce() throws IOException {
        assertThat(refusal(NAMED, "r.csv", "start,finish,km,KM\n")).contains("r.csv:1:17", "the column km twice");
        assertThat(refusal(NAMED, "r.csv", "Roads\nstart;finsh;km\n"))
                .contains("r.csv:2:1", "no column finish", "did you mean finsh?");
        assertThat(refusal(NAMED, "r.csv", "Bern,Basel,95")).contains("expected a header with start, finish, km");
        assertThat(refusal(NAMED, "r.csv", "title\n".repeat(100) + CLEAN)).contains("first 100 lines");
        assertThat(refusal(NAMED, "r.csv", "")).contains("the file is empty");
        assertThat(rows("x: Int, X: Int", "r.csv", "X,x\n1,2")).containsExactly("a: 2, b: 1");
    }

    @Test
    void aLineOfJsonIsAnObjectOrAnArray() throws IOException {
        assertThat(
                        rows(
                                NAMED,
                                "r.jsonl",
                                "{\"KM\": 125.0, \"x\": [{}], \"finish\": \"Zürich\", \"start\": \"Bern\"}\r\n \n[\"Zürich\", \"Chur, GR\", \"-7\"]"))
                .containsExactlyInAnyOrderElementsOf(ROADS);
        assertThat(
                        rows(
                                "Nat, Option<Shade>",
                                "r.jsonl",
                                "{\"n\": 1, \"s\": \"red\"} {\"s\": {\"some\": [{\"grey\": [3]}]}, \"n\": 2} {\"n\": 3} [4, null]"))
                .containsExactlyInAnyOrder(
                        "a: 1, b: some(red)", "a: 2, b: some(grey(3))", "a: 3, b: none", "a: 4, b: none");
        assertThat(read("n: Nat, note: Option<String>", "r.jsonl", "{\"n\": 1, \"notes\": \"x\"}")
                        .err())
                .contains("no row has the key note");
    }

    @Test
    void badJsonIsRefusedLineByLine() throws IOException {
        assertThat(refusal(NAMED, "r.jsonl", """
                        ["a", "b", [1, {"x": 2}, 3]]
                        ["a", "b"]
                        {"start": "a", "finish": "b", "kms": 1}
                        {"start": "a", "finish": null, "km": 1}
                        {"start": "a", "finish": "b", "km": 1, "km": 2}
                        7
                        [{"start": "a"}]
                        ["a", "b", 1,]
                        """))
                .contains(
                        "r.jsonl:1:12: error: expected Int in the column km, but found [1, {\"x\": 2}, 3]",
                        "r.jsonl:2:1: error: this row has 2 cells",
                        "r.jsonl:3:1: error: expected Int in the column km, but this row has no key for it",
                        "r.jsonl:4:26: error: expected String in the column finish, but found null",
                        "r.jsonl:5:46: error: this row has a second value",
                        "r.jsonl:6:1: error: expected an object or an array",
                        "no array round them all",
                        "r.jsonl:8:14: error: this is not JSON");
        assertThat(refusal("Int", "r.jsonl", "{\"a\": 1}\n{\"b\": 2}")).contains("r.jsonl:2:7", "one too many");
    }

    @Test
    void aValueMayBeDeep() throws IOException {
        int depth = 20_000;
        Files.writeString(
                folder.resolve("r.jsonl"), "[" + "{\"s\":[".repeat(depth) + "\"z\"" + "]}".repeat(depth) + "]");
        Files.writeString(folder.resolve("q.facts"), "s(".repeat(depth) + "z" + ")".repeat(depth));

        assertThat(Invocation.run(
                                "rel",
                                "data N = z | s(N) rel r(N) rel q(N) query exists(n: N): r(n) and q(n)",
                                "--facts",
                                folder.toString())
                        .out())
                .isEqualTo("true\n");
    }

    @Test
    void aFileMayBePacked() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("Road.csv.gz")))) {
            out.write(CLEAN.getBytes(UTF_8));
        }

        assertThat(Invocation.run("rel", "rel road(" + NAMED + ") query road(a, b, c)", "--facts", folder.toString())
                        .out()
                        .lines())
                .containsExactlyInAnyOrderElementsOf(ROADS);
    }
}
