package dev.relata.cli;

import static java.util.Objects.requireNonNull;

import dev.relata.cli.console.Surroundings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Runs any bytes as a file or as a proof. The only fault is an exception, or a false claim whose proof is accepted. */
public final class ReaderFuzzer {
    static final List<String> TARGETS =
            List.of("rel", "scm", "rec", "smt2", "cnf", "tip", "certificate", "refutation", "lrat");

    static final List<String> DATA_TARGETS = List.of("csv", "tsv", "facts", "jsonl");

    private static final Map<String, String> PROOF_FORMATS =
            Map.of("certificate", "rel", "refutation", "smt2", "lrat", "cnf");
    /** For each kind of proof, what to change in the sample so that nothing proves it. */
    private static final Map<String, List<String>> FALSIFIERS = Map.of(
            "certificate", List.of("x - x = 0", "x - 1 = x"),
            "refutation", List.of("(> (f u) 0)", "(> (f u) 9)"),
            "lrat", List.of("-1 -2 0", "1 2 0"));

    private static final Map<String, byte[]> SEEDS = new ConcurrentHashMap<>();

    private ReaderFuzzer() {}

    /** Puts a valid sample into the corpus, for Jazzer to start from. */
    public static void fuzzerInitialize() throws IOException {
        Path corpus = Files.createDirectories(Path.of(System.getProperty("fuzz.corpus")));
        Files.write(corpus.resolve("sample"), seed(System.getProperty("fuzz")));
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        run(System.getProperty("fuzz"), input);
    }

    static byte[] seed(String target) throws IOException {
        String format = PROOF_FORMATS.get(target);
        if (DATA_TARGETS.contains(target)) {
            return requireNonNull(Samples.ROWS_BY_FORMAT.get(target)).getBytes(StandardCharsets.UTF_8);
        } else if (format == null) {
            return Samples.BY_FORMAT.getOrDefault(target, Samples.TIP).getBytes(StandardCharsets.UTF_8);
        } else if (!SEEDS.containsKey(target)) {
            Path proof = Files.createTempFile("relata", ".proof");
            Invocation.run(format, requireNonNull(Samples.BY_FORMAT.get(format)), "--proof", proof.toString());
            SEEDS.put(target, Files.readAllBytes(proof));
            Files.delete(proof);
        }
        return requireNonNull(SEEDS.get(target));
    }

    /** Gives the exit status. */
    static int run(String target, byte[] input) throws IOException {
        String format = PROOF_FORMATS.get(target);
        if (DATA_TARGETS.contains(target)) {
            return runOverRows(target, input);
        } else if (format == null) {
            return status(
                    input,
                    "run",
                    "-",
                    "--format",
                    target.equals("tip") ? "smt2" : target,
                    "--steps",
                    "2000",
                    "--limit",
                    "5",
                    "--timeout",
                    "2");
        }
        List<String> change = requireNonNull(FALSIFIERS.get(target));
        Path problem = Files.createTempFile("relata", "." + format);
        try {
            String text = requireNonNull(Samples.BY_FORMAT.get(format));
            Files.writeString(problem, text.replace(change.get(0), change.get(1)));
            if (status(input, "check", problem.toString(), "-", "--timeout", "2") == 0) {
                throw new AssertionError("a proof of a false claim was accepted");
            }
            return status(input, "check", Files.writeString(problem, text).toString(), "-", "--timeout", "2");
        } finally {
            Files.delete(problem);
        }
    }

    private static int runOverRows(String format, byte[] rows) throws IOException {
        Path file = Files.write(Files.createTempFile("relata", "." + format), rows);
        try {
            return status(
                    Samples.RELATION.getBytes(StandardCharsets.UTF_8),
                    "run",
                    "-",
                    "--format",
                    "rel",
                    "--facts",
                    "r=" + file,
                    "--csv",
                    "--timeout",
                    "2");
        } finally {
            Files.delete(file);
        }
    }

    private static int status(byte[] input, String... arguments) {
        return Main.run(
                arguments,
                new ByteArrayInputStream(input),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                Surroundings.PLAIN);
    }
}
