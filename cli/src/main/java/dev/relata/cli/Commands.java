package dev.relata.cli;

import dev.relata.adt.Bool;
import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.TheoryBuilder;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Json;
import dev.relata.cli.console.Limits;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Options.Option;
import dev.relata.cli.console.OutputFile;
import dev.relata.cli.console.Status;
import dev.relata.cli.data.DataFiles;
import dev.relata.cli.dimacs.CnfRunner;
import dev.relata.cli.page.Page;
import dev.relata.cli.rec.RecRunner;
import dev.relata.cli.rel.RelRunner;
import dev.relata.cli.rel.SortLookalikes;
import dev.relata.cli.rel.Theorems;
import dev.relata.cli.repl.Repl;
import dev.relata.cli.scheme.SchemeRunner;
import dev.relata.cli.smtlib.CommandStream;
import dev.relata.cli.smtlib.SmtRunner;
import dev.relata.proofs.Library;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries out one command line. */
final class Commands {
    private static final List<String> COMMANDS = List.of("query", "explain", "eval", "run", "check", "repl");
    private static final String STANDARD_INPUT = "standard input";
    private static final List<String> FORMATS = List.of("rel", "scm", "rec", "smt2", "cnf");

    private final Options options;
    private final InputStream in;
    private final Console console;
    private final Limits limits;
    private final DataFiles dataFiles;
    private @Nullable Theory loaded;

    Commands(Options options, InputStream in, Console console) {
        this.options = options;
        this.in = in;
        this.console = console;
        this.limits = new Limits(options, console);
        this.dataFiles = new DataFiles(options, console);
    }

    Status run() {
        OutputFile pageFile = options.has(Option.HTML) ? OutputFile.forPage(options.text(Option.HTML)) : null;
        OutputFile proofFile = options.proofFile().orElse(null);
        Page page = pageFile == null ? null : new Page(String.join(" ", options.words()));
        if (page != null) {
            console.record(page);
        }
        Status status = dispatch();
        if (proofFile != null && !proofFile.isWritten()) {
            console.note("there is no proof to write to " + options.text(Option.PROOF));
        }
        if (page != null && pageFile != null) {
            console.flush();
            pageFile.write(out -> out.write(page.toHtml()));
        }
        return status;
    }

    private void answer(String key, String text) {
        console.println(options.has(Option.JSON) ? Json.object(key, Json.string(text)) : text);
    }

    private Status dispatch() {
        List<String> words = options.words();
        if (options.has(Option.HELP) || words.equals(List.of("help")) || words.equals(List.of("-h"))) {
            answer("help", Options.help().stripTrailing());
            return Status.YES;
        } else if (options.has(Option.VERSION)) {
            answer(
                    "version",
                    "relata "
                            + Objects.requireNonNullElse(
                                    Main.class.getPackage().getImplementationVersion(), "(unpackaged)"));
            return Status.YES;
        } else if (words.isEmpty() || !COMMANDS.contains(words.get(0))) {
            throw new Options.UsageException("expected a command: query, explain, eval, run, check or repl"
                    + (words.isEmpty()
                            ? ""
                            : FORMATS.contains(formatOf(words.get(0)))
                                    ? "; did you mean run " + words.get(0) + "?"
                                    : Spelling.suggestion(words.get(0), COMMANDS)));
        }
        if (options.has(Option.CSV) && (options.has(Option.JSON) || words.get(0).equals("explain"))) {
            throw new Options.UsageException("--csv prints tables, so it goes with neither --json nor explain");
        }
        List<String> operands = words.subList(1, words.size());
        if (words.get(0).equals("repl")) {
            return Repl.run(options, operands, in, console);
        }
        limits.watch();
        if (words.get(0).equals("run")) {
            return runFiles(operands);
        } else if (words.get(0).equals("check")) {
            if (operands.size() != 2) {
                throw new Options.UsageException("check takes a problem and its certificate");
            }
            Source problem = source(operands.get(0));
            String proof = operands.get(1);
            return switch (formatOf(problem.name())) {
                case "cnf" ->
                    new CnfRunner(console, limits, options)
                            .check(problem, proof.equals("-") ? STANDARD_INPUT : proof, bytes(proof));
                case "smt2" -> new SmtRunner(console, limits, options).check(problem, source(proof));
                case "rel" -> new Theorems(console, options).replay(script(problem), source(proof), limits.budget());
                default ->
                    throw Position.of(problem.name())
                            .failure(
                                    "only a .rel, .smt2 or .cnf file has proofs to check; if it is one, give --format");
            };
        } else if (operands.size() != 1) {
            throw new Options.UsageException(
                    words.get(0) + " takes one expression; put it in quotes, as in relata query 'x + y = 5'");
        }
        RelRunner runner = new RelRunner(console, limits, options, dataFiles);
        dataFiles.meet(theory());
        dataFiles.requireKnownNames();
        if (words.get(0).equals("eval")) {
            return runner.eval(theory().expression(operands.get(0)), null);
        }
        Bool condition = theory().query(operands.get(0));
        Position start = Source.of("query", operands.get(0)).at(0);
        SortLookalikes.in(condition, theory(), start).forEach(console::report);
        return runner.unlessRefused(
                start,
                () -> words.get(0).equals("query")
                        ? runner.query(condition, Long.MAX_VALUE, null)
                        : runner.explain(condition, Long.MAX_VALUE, null));
    }

    private Theory theory() {
        if (loaded == null && options.has(Option.LOAD)) {
            TheoryBuilder builder = Theory.builder();
            List<Source> sources = new ArrayList<>();
            for (String file : options.all(Option.LOAD)) {
                sources.add(source(file));
                builder.read(sources.get(sources.size() - 1));
            }
            loaded = builder.build();
            for (Source source : sources) {
                showDefinitions(source, loaded);
            }
            loaded.warnings().forEach(console::report);
            if (Theorems.addsMeasures(loaded, Theory.stock())) {
                Library.of(loaded).warnings().forEach(console::report);
            }
        }
        return loaded == null ? Theory.stock() : loaded;
    }

    private Script script(Source source) {
        Script script = Script.read(source, theory());
        showDefinitions(source, script.theory());
        return script;
    }

    private void showDefinitions(Source source, Theory theory) {
        Page page = console.page();
        if (page != null) {
            page.addDefinitions(source, theory);
        }
    }

    private Status runFiles(List<String> files) {
        if (files.isEmpty()) {
            throw new Options.UsageException("run takes at least one file");
        } else if (files.size() > 1 && options.has(Option.PROOF)) {
            throw new Options.UsageException("--proof takes one file to run");
        }
        Status status = Status.YES;
        for (String file : files) {
            try {
                status = status.and(
                        file.equals("-") && options.text(Option.FORMAT).equalsIgnoreCase("smt2")
                                ? new SmtRunner(console, limits, options).run(new CommandStream(in))
                                : runFile(source(file)));
            } catch (InputException e) {
                console.report(e);
                status = Status.BAD_INPUT;
            }
            Page page = console.page();
            if (page != null) {
                page.endInput();
            }
        }
        if (status != Status.BAD_INPUT) {
            dataFiles.requireKnownNames();
        }
        return status;
    }

    private String formatOf(String file) {
        String plain = file.toLowerCase(Locale.ROOT).endsWith(".gz") ? file.substring(0, file.lastIndexOf('.')) : file;
        String extension = plain.substring(plain.lastIndexOf('.') + 1);
        return (options.has(Option.FORMAT) ? options.text(Option.FORMAT) : extension).toLowerCase(Locale.ROOT);
    }

    private Status runFile(Source source) {
        String format = formatOf(source.name());
        return switch (format) {
            case "scm", "ss", "rkt" -> new SchemeRunner(console, limits, options.has(Option.JSON)).run(source);
            case "rel" -> runScript(script(source));
            case "cnf" -> new CnfRunner(console, limits, options).run(source);
            case "smt2" ->
                new SmtRunner(console, limits, options).run(List.of(source).iterator());
            case "rec" -> new RecRunner(console, limits, options).run(source);
            default ->
                throw Position.of(source.name())
                        .failure((options.has(Option.FORMAT)
                                        ? "there is no format " + format
                                        : "its name does not tell its format")
                                + "; give --format with one of " + String.join(", ", FORMATS));
        };
    }

    /** Among several files, a relation that is given rows may be declared by a later one. */
    private Status runScript(Script script) {
        dataFiles.meet(script.theory());
        if (options.words().size() == 2) {
            dataFiles.requireKnownNames();
        }
        return new RelRunner(console, limits, options, dataFiles).run(script);
    }

    private Source source(String file) {
        return file.equals("-") ? Source.read(STANDARD_INPUT, in) : Source.read(pathOf(file));
    }

    private byte[] bytes(String file) {
        return file.equals("-") ? Source.readBytes(STANDARD_INPUT, in) : Source.readBytes(pathOf(file));
    }

    private static Path pathOf(String file) {
        try {
            return Path.of(file);
        } catch (InvalidPathException e) {
            throw Position.of(file).failure("cannot be read: " + e.getMessage());
        }
    }
}
