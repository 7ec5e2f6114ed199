package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptChannelsTest {
    @TempDir
    Path folder;

    private static String channel(String kind, Object name) {
        return "(set-option :" + kind + "-output-channel \"" + name + "\")\n";
    }

    @Test
    void aDialogueGetsOneLineForEachCommand() {
        Invocation run =
                Invocation.run("smt2", "(set-option :print-success true)\n" + channel("diagnostic", "stdout") + """
                (set-option :produce-models true)
                (set-logic QF_NRA)
                (declare-fun x () Real)
                (push 1)
                (assert (let ((.def_0 (* x x))) (= .def_0 2)))
                (check-sat)
                (pop 1)
                (check-sat)
                (get-value (x ))
                (exit)
                """);
        assertThat(run.out()).isEqualTo("success\n".repeat(7) + "unknown\nsuccess\nsat\n((x 0.0))\nsuccess\n");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void eachChannelGoesToANewFileUntilAReset() {
        Path responses = folder.resolve("responses");
        Path diagnostics = folder.resolve("diagnostics");
        Invocation run = Invocation.run(
                "smt2",
                channel("regular", responses) + channel("diagnostic", diagnostics) + "(check-sat)"
                        + channel("regular", "stderr") + "(echo \"aside\")" + channel("regular", responses)
                        + "(get-proof) (reset) (check-sat)");
        assertThat(responses).hasContent("sat\nunsupported\n");
        assertThat(diagnostics).content().contains("get-proof here is not supported");
        assertThat(run.err()).contains("writes to " + responses, "writes to " + diagnostics, "\n\"aside\"\n");
        assertThat(run.out()).isEqualTo("sat\n");
    }

    @Test
    void aFileWithContentIsLeftAsItIs() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes"), "mine");
        Invocation run =
                Invocation.run("smt2", channel("regular", notes) + "(check-sat) (get-option :regular-output-channel)");
        assertThat(notes).hasContent("mine");
        assertThat(run.out()).contains("left as it is").endsWith("sat\n\"stdout\"\n");
        assertThat(run.status()).isEqualTo(2);
    }
}
