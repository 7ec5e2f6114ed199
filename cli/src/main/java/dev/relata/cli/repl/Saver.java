package dev.relata.cli.repl;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.OutputFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Does {@code :save}. It replaces only a file whose whole text is in the history: one that it wrote, or that was loaded. */
final class Saver {
    private static final String START = "# Saved from Relata's REPL.\n";

    private final Console console;
    private final Set<String> written = new HashSet<>();

    Saver(Console console) {
        this.console = console;
    }

    void save(List<HistoryEntry> history, Path file) {
        OutputFile output = OutputFile.forDefinitions(file.toString(), START);
        String present = Files.exists(file) ? Source.read(file).text() : "";
        if (!present.isEmpty()
                && !written.contains(present)
                && history.stream().noneMatch(entry -> entry.text().equals(present))) {
            throw Position.of(file.toString())
                    .failure("this holds other work, so it is left as it is; :load it first, or choose another name");
        }
        Transcript transcript = new Transcript(history, file);
        String text = START + transcript.text().replace("\n" + START, "");
        output.write(out -> out.write(text));
        written.add(text);
        transcript.remarks.forEach(console::note);
        try {
            Script.read(Source.read(file), Theory.stock());
            console.note("saved " + file);
        } catch (InputException e) {
            console.report(e);
            console.note("saved " + file + ", but as one file it has these errors");
        }
    }
}
