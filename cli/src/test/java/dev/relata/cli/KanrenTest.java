package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected answers, in their order, are those of faster-miniKanren. */
class KanrenTest {
    private static final Path PROGRAMS = Path.of("../samples/kanren");

    @ParameterizedTest
    @ValueSource(strings = {"reverse", "queens", "unsort", "factor", "quines", "cycles", "inhabit", "random"})
    void givesTheSameAnswersInTheSameOrder(String name) throws IOException {
        Invocation run = Invocation.of("run", PROGRAMS.resolve(name + ".scm").toString());
        List<String> expected = Files.readAllLines(PROGRAMS.resolve(name + ".expected"));
        assertThat(run.out().lines()).isEqualTo(expected);
    }
}
