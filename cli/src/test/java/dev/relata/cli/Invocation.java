package dev.relata.cli;

import dev.relata.cli.console.Surroundings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** The outcome of one command line, run in this process. */
record Invocation(int status, String out, String err) {
    static Invocation of(String... arguments) {
        return withInput("", arguments);
    }

    static Invocation withInput(String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                arguments,
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                out,
                err,
                Surroundings.PLAIN);
        return new Invocation(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** Runs a text in a format. */
    static Invocation run(String format, String text, String... options) {
        return withInput(
                text,
                Stream.concat(Stream.of("run", "-", "--format", format), Stream.of(options))
                        .toArray(String[]::new));
    }
}
