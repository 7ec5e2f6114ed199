package dev.relata.cli;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Runs any bytes as a file or as a proof. The only fault is an exception, or a false claim whose proof is accepted. */
public final class ReaderFuzzer {
    static final List<String> TARGETS =
            List.of("rel", "scm", "rec", "smt2", "cnf", "tip", "certificate", "refutation", "lrat");

    private static final Map<String, String> PROOF_FORMATS =
            Map.of("certificate", "rel", "refutation", "smt2", "lrat", "cnf");
    /** For each kind of proof, what to change in the sample so that nothing proves it. */
    private static final Map<String, List<String>> FALSIFIERS = Map.of(
            "certificate", List.of("x - x = 0", "x - 1 = x"),
            "refutation", List.of("(> (f u) 0)", "(> (f u) 9)"),
            "lrat", List.of("-1 -2 0", "1 2 0"));

    private static final Map<String, byte[]> SEEDS = new ConcurrentHashMap<>();

    private ReaderFuzzer() {}

    /** Jazzer starts from nothing, so its bytes are put into a sample at the place that the first two choose. */
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        String target = System.getProperty("fuzz");
        byte[] input = seed(target);
        for (int at = 0; at + 4 <= bytes.length; ) {
            int length = Math.min(bytes[at + 3] & 0x3F, bytes.length - at - 4);
            int place = (((bytes[at] & 0xFF) << 8) | (bytes[at + 1] & 0xFF)) % (input.length + 1);
            input = spliced(input, place, bytes[at + 2] & 0x1F, Arrays.copyOfRange(bytes, at + 4, at + 4 + length));
            at += 4 + length;
        }
        run(target, input);
    }

    static byte[] spliced(byte[] text, int place, int removed, byte[] inserted) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(text, 0, place);
        out.writeBytes(inserted);
        out.writeBytes(Arrays.copyOfRange(text, Math.min(text.length, place + removed), text.length));
        return out.toByteArray();
    }

    static byte[] seed(String target) throws IOException {
        String format = PROOF_FORMATS.get(target);
        if (format == null) {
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
        if (format == null) {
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

    private static int status(byte[] input, String... arguments) {
        return Main.run(
                arguments,
                new ByteArrayInputStream(input),
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                Surroundings.PLAIN);
    }
}
