package dev.relata.samples;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one JMH benchmark in a new JVM with the default collector and compiler, and a heap that is paged in. */
final class Jmh {
    private Jmh() {}

    /** The mean time, or nothing if its set-up ran out of time. */
    static Optional<Double> score(String benchmark, Map<String, String> parameters) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(benchmark + "$")
                .forks(1)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .jvmArgsAppend("-Xss512m", "-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch", "-Djmh.shutdownTimeout=1");
        parameters.forEach(options::param);
        try {
            return Optional.of(
                    new Runner(options.build()).runSingle().getPrimaryResult().getScore());
        } catch (RunnerException e) {
            if (e.getCause() != null
                    && Arrays.stream(e.getCause().getSuppressed())
                            .anyMatch(thrown -> thrown.getCause() instanceof TimeoutException)) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
