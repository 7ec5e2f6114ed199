package dev.relata.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples in the manual, by the language of their blocks. A block of a file format is run, and must print the
 * {@code text} block after it, if there is one; the {@code rel} blocks of a page are one file. A {@code console} or
 * {@code repl} block has commands with their output. A {@code java} block must stand in a sample, which is run there.
 */
class DocsTest {
    private static final Path ROOT = Path.of("..");

    @TempDir
    Path folder;

    private record Block(String language, String text) {}

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> pages = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                    Stream.of(ROOT.resolve("README.md")),
                    pages.filter(page -> page.toString().endsWith(".md")).sorted().toList().stream());
        }
    }

    private static List<MatchResult> find(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesRun(Path page) throws IOException {
        List<Block> blocks = find("(?ms)^```(\\w*)\n(.*?)^```$", Files.readString(page)).stream()
                .map(match -> new Block(match.group(1), match.group(2)))
                .toList();
        String file = "";
        String printed = "";
        for (int i = 0; i < blocks.size(); i++) {
            Block block = blocks.get(i);
            Block next = blocks.get(Math.min(i + 1, blocks.size() - 1));
            switch (block.language) {
                case "rel", "scm", "rec", "smt2" -> {
                    file = (block.language.equals("rel") ? file : "") + block.text;
                    Invocation run = Invocation.run(block.language, file);
                    if (next.language.equals("text")) {
                        assertThat(run.out())
                                .as(run.err())
                                .isEqualTo((block.language.equals("rel") ? printed : "") + next.text);
                    } else {
                        assertThat(run.status()).as(run.err()).isZero();
                    }
                    printed = run.out();
                }
                case "console" ->
                    find("(?m)^\\$ \\./relata (.*)\n((?:[^$\n].*\n)*)", block.text)
                            .forEach(match -> {
                                Invocation run = command(match.group(1));
                                assertThat(run.out().replace("\uFEFF", ""))
                                        .as(run.err())
                                        .isEqualTo(match.group(2));
                            });
                case "sh" ->
                    find("(?m)^\\./relata ([^#\n]*)", block.text)
                            .forEach(match ->
                                    assertThat(command(match.group(1)).status()).isIn(0, 1));
                case "repl" ->
                    assertThat(Invocation.withInput(
                                            find("(?m)^(?:relata|proof)> (.*\n)", block.text).stream()
                                                    .map(match -> match.group(1))
                                                    .collect(Collectors.joining()),
                                            "repl")
                                    .out())
                            .isEqualTo(block.text.replaceAll("(?m)^(relata|proof)> .*\n", ""));
                case "certificate" ->
                    assertThat(Invocation.withInput(
                                            file,
                                            "check",
                                            "-",
                                            Files.writeString(folder.resolve("c"), block.text)
                                                    .toString(),
                                            "--format",
                                            "rel")
                                    .status())
                            .isZero();
                case "java" ->
                    assertThat(samples())
                            .as(block.text)
                            .anyMatch(sample -> sample.contains(block.text.replaceAll("\\s+", "")));
                default -> assertThat(block.language).isIn("text", "xml");
            }
        }
    }

    private Invocation command(String line) {
        return Invocation.of(find("'([^']*)'|\\S+", line).stream()
                .map(word -> word.group(1) != null
                        ? word.group(1)
                        : word.group().startsWith("samples/")
                                ? ROOT.resolve(word.group()).toString()
                                : word.group().matches(".*\\.(proof|lrat|html)")
                                        ? folder.resolve(word.group()).toString()
                                        : word.group())
                .toArray(String[]::new));
    }

    private static List<String> samples() throws IOException {
        List<String> texts = new ArrayList<>();
        for (String sources : List.of("main", "test")) {
            Path folder = ROOT.resolve("samples/src/" + sources + "/java/dev/relata/samples");
            for (File file : requireNonNull(folder.toFile().listFiles())) {
                texts.add(Files.readString(file.toPath()).replaceAll("\\s+", ""));
            }
        }
        return texts;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        for (MatchResult link :
                find("]\\(([^)#]*)#?([^)]*)\\)", Files.readString(page).replaceAll("(?s)```.*?```|`[^`]*`", ""))) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (!link.group(2).isEmpty()) {
                assertThat(Files.readString(target).toLowerCase(Locale.ROOT))
                        .contains("# " + link.group(2).replace('-', ' ') + "\n");
            }
        }
    }
}
