package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MeasuredFilesTest {
    @Test
    void aMeasureThatIsNotProvedIsOnlyAWarning() {
        Invocation run =
                Invocation.run("rel", "op f(n: Nat): Nat decreasing 0 | f(0) = 7 | f(succ(n)) = f(n)\neval f(2)");

        assertThat(run.out()).isEqualTo("7\n");
        assertThat(run.err())
                .containsOnlyOnce("warning: f is not known to terminate")
                .contains("to the call f(n)");
    }

    /** It fixes the order and the form of the obligations. */
    @Test
    void aStoredCertificateWithMeasuresStillChecks() {
        assertThat(Invocation.of("check", "src/test/cases/stored-measure.rel", "src/test/cases/stored-measure.proof")
                        .out())
                .isEqualTo("none_up: proved\nno_walk: proved\n");
    }
}
