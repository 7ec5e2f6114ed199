package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the {@code .cases} files. A line with {@code $} is a command; after it, {@code >} is a line of output in order (a final {@code ...} matches any rest),
 * {@code *} one in any order, {@code =} the number of lines, {@code ~} a part of the output,
 * {@code !} a part of standard error, {@code ?} the status.
 */
class CasesTest {
    private static final Path FOLDER = Path.of("src/test/cases");

    static Stream<String> cases() throws IOException {
        List<String> blocks = new ArrayList<>();
        try (Stream<Path> files = Files.list(FOLDER)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".cases"))
                    .sorted()
                    .toList()) {
                Arrays.stream(Files.readString(file).split("(?m)^\\$ ", -1))
                        .skip(1)
                        .forEach(blocks::add);
            }
        }
        return blocks.stream();
    }

    private static List<String> marked(String block, String mark) {
        return block.lines()
                .skip(1)
                .filter(line -> line.startsWith(mark))
                .map(line -> line.substring(2))
                .toList();
    }

    /** A word may be a file's name, or end in one after an equals sign. */
    private static String withFolder(String word) {
        int start = word.indexOf('=') + 1;
        return word.matches("(?i).*\\.(rel|scm|cnf|smt2|proof|lrat|gz|csv|jsonl)")
                ? word.substring(0, start) + FOLDER.resolve(word.substring(start))
                : word;
    }

    @ParameterizedTest
    @MethodSource("cases")
    void printsWhatItShould(String block) {
        Invocation run = Invocation.of(Pattern.compile("'([^']*)'|\\S+")
                .matcher(block.lines().findFirst().orElseThrow())
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : withFolder(word.group()))
                .toArray(String[]::new));
        List<String> lines = run.out().lines().toList();

        assertThat(String.valueOf(run.status()))
                .as(run.err())
                .isEqualTo(marked(block, "?").stream().findFirst().orElse("0"));
        assertThat(marked(block, "!")).allMatch(run.err()::contains, "in " + run.err());
        if (!marked(block, "=").isEmpty()) {
            assertThat(Set.copyOf(lines))
                    .hasSameSizeAs(lines)
                    .hasSize(Integer.parseInt(marked(block, "=").get(0)));
        } else if (!marked(block, "~").isEmpty()) {
            assertThat(run.out()).contains(marked(block, "~"));
        } else if (!marked(block, "*").isEmpty()) {
            assertThat(lines).containsExactlyInAnyOrderElementsOf(marked(block, "*"));
        } else {
            assertThat(lines)
                    .zipSatisfy(
                            marked(block, ">"),
                            (line, wanted) -> assertThat(
                                            wanted.endsWith("...") && line.startsWith(wanted.replace("...", ""))
                                                    ? wanted
                                                    : line)
                                    .isEqualTo(wanted));
        }
    }
}
