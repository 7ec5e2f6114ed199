package dev.relata.cli.repl;

import dev.relata.adt.text.Position;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Status;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Feeds a {@link Dialogue} from a terminal, with editing, history and completion, or else from lines of input. */
public final class Repl {
    private Repl() {}

    public static Status run(Options options, List<String> files, InputStream in, Console console) {
        Dialogue dialogue = new Dialogue(options, console);
        try {
            if (console.surroundings.isTerminal(0) && console.surroundings.isTerminal(1)) {
                console.note("Relata. Type an expression, a query or a definition; :help lists the commands.");
                converse(dialogue, options, files);
            } else {
                load(dialogue, options, files);
                follow(dialogue, new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8)));
            }
        } catch (IOException e) {
            throw Position.of("standard input").failure("cannot be read: " + e.getMessage());
        }
        return Status.YES;
    }

    private static void load(Dialogue dialogue, Options options, List<String> files) {
        Stream.concat(options.all(Options.Option.LOAD).stream(), files.stream())
                .forEach(file -> dialogue.take(":load " + file));
        dialogue.checkFacts();
    }

    private static void follow(Dialogue dialogue, BufferedReader lines) throws IOException {
        StringBuilder input = new StringBuilder();
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (new TypedInput(input.append(line).toString()).isComplete()) {
                if (!dialogue.take(input.toString())) {
                    return;
                }
                input.setLength(0);
            } else {
                input.append('\n');
            }
        }
        if (input.length() > 0) {
            dialogue.take(input.toString());
        }
    }

    private static void converse(Dialogue dialogue, Options options, List<String> files) throws IOException {
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .dumb(true)
                .encoding(StandardCharsets.UTF_8)
                .build()) {
            terminal.handle(Terminal.Signal.INT, signal -> dialogue.interrupt());
            LineReader reader = LineReaderBuilder.builder()
                    .terminal(terminal)
                    .parser(new Words())
                    .completer((unused, line, candidates) -> dialogue.completions(line.line(), line.word())
                            .forEach(name -> candidates.add(
                                    new Candidate(name, name, null, null, null, null, name.startsWith(":")))))
                    .variable(LineReader.HISTORY_FILE, Path.of(System.getProperty("user.home"), ".relata_history"))
                    .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ")
                    .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                    .option(LineReader.Option.INSERT_TAB, true)
                    .build();
            load(dialogue, options, files);
            for (boolean goesOn = true; goesOn; ) {
                try {
                    goesOn = dialogue.take(reader.readLine(dialogue.prompt()));
                } catch (UserInterruptException e) {
                    // Ctrl-C at the prompt only drops the line.
                } catch (EndOfFileException e) {
                    goesOn = false;
                }
            }
        }
    }

    /** Splits a line into names for completion, and asks for another line while the input is not complete. */
    private static final class Words extends DefaultParser {
        Words() {
            setQuoteChars(new char[0]);
            setEscapeChars(new char[0]);
        }

        @Override
        public boolean isDelimiterChar(CharSequence buffer, int at) {
            char next = buffer.charAt(at);
            boolean isInPath = Dialogue.takesAPath(buffer.toString()) && at > ":load".length();
            return !isInPath
                    && !Character.isLetterOrDigit(next)
                    && "_.'".indexOf(next) < 0
                    && !(next == ':' && at == 0);
        }

        @Override
        public ParsedLine parse(String line, int cursor, ParseContext context) {
            if (context == ParseContext.ACCEPT_LINE && !new TypedInput(line).isComplete()) {
                throw new EOFError(-1, cursor, "the input goes on");
            }
            return super.parse(line, cursor, context);
        }
    }
}
