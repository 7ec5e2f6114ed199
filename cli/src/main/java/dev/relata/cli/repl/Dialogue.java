package dev.relata.cli.repl;

import dev.relata.adt.Bool;
import dev.relata.adt.Expr;
import dev.relata.adt.Script;
import dev.relata.adt.access.Language;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Limits;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Status;
import dev.relata.cli.data.CsvTable;
import dev.relata.cli.data.DataFiles;
import dev.relata.cli.page.Page;
import dev.relata.cli.rel.ExplainRunner;
import dev.relata.cli.rel.RelRunner;
import dev.relata.cli.rel.SortLookalikes;
import dev.relata.cli.rel.Theorems;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.UnsupportedGoalException;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the REPL does with each input. */
public final class Dialogue {
    private static final List<String> COMMANDS = List.of(
            ":help", ":load", ":reload", ":save", ":type", ":axioms", ":more", ":prove", ":holes", ":hole", ":undo",
            ":print", ":abort", ":quit");
    private static final Map<String, String> BARE_COMMANDS = Map.of("help", ":help", "quit", ":quit", "exit", ":quit");
    private static final List<String> WORDS = List.of(
            "implies",
            "iff",
            "let",
            "match",
            "type",
            "rel",
            "explain",
            "exists",
            "forall",
            "decreasing",
            "unfold",
            "witness",
            "fix",
            "obtain",
            "instantiate",
            "extensionality",
            "induction",
            "cases",
            "recursion",
            "simp",
            "smt",
            "auto",
            "assume",
            "rewrite",
            "generalise",
            "contradiction",
            "lemma");
    private static final String HELP = """
            EXPR                  print its value, or with variables its answers, ten at a time
            explain EXPR          print a derivation for each answer, or why there is none
            data, op, rel...      add a definition or a claim; an op, a rel or a calc on several lines ends at an empty one
            :more, or Enter       the next ten answers
            :load FILE, :reload   run a .rel file; read the files again, and then what was typed
            :save FILE            write the definitions and theorems as a .rel file
            :type EXPR            its sort, or the declarations of a name
            :axioms [NAME]        the axioms; an operation's equations; a relation's rules; what a theorem rests on
            :prove NAME(x: Nat): CLAIM   build a proof. Each line then fills a hole: induction x, cases e,
                                  assume h, rewrite NAME, unfold f, simp, smt, auto, or any proof, with ?holes of its own
                                  For exists: witness 3, or obtain k, h, PROOF. For forall: fix x, or
                                  instantiate(3, PROOF). For equal sets, multisets or maps: extensionality x
            :holes, :hole N       list the holes; work on another
            :undo, :print, :abort take back a step; show the proof so far; give it up
            :quit, or Ctrl-D      leave. Ctrl-C stops a search""";

    private final Options options;
    private final Console console;
    /** What has been defined, in order; a file is read again on reloading. */
    private final List<HistoryEntry> history = new ArrayList<>();

    private final Saver saver;
    private final DataFiles dataFiles;

    private Theorems theorems;
    private @Nullable Pager<?> pager;
    private @Nullable ProofBuilder builder;
    private volatile boolean isInterrupted;

    public Dialogue(Options options, Console console) {
        this.options = options;
        this.console = console;
        this.dataFiles = new DataFiles(options, console);
        this.saver = new Saver(console);
        this.theorems = new Theorems(console, options);
    }

    /** For when the files of the command line are loaded. A name may yet be declared, so the REPL goes on. */
    void checkFacts() {
        try {
            if (!history.isEmpty()) {
                dataFiles.requireKnownNames();
            }
        } catch (InputException e) {
            console.report(e);
        }
    }

    String prompt() {
        return builder == null ? "relata> " : "proof> ";
    }

    /** From any thread. */
    void interrupt() {
        isInterrupted = true;
    }

    static boolean takesAPath(String line) {
        return line.startsWith(":load ") || line.startsWith(":save ");
    }

    public Collection<String> completions(String line, String word) {
        if (takesAPath(line)) {
            int slash = word.lastIndexOf('/') + 1;
            File[] files = new File(slash == 0 ? "." : word.substring(0, slash)).listFiles();
            return Stream.of(files == null ? new File[0] : files)
                    .map(file -> word.substring(0, slash) + file.getName() + (file.isDirectory() ? "/" : ""))
                    .toList();
        }
        Set<String> names = new TreeSet<>(Language.ITEMS);
        names.addAll(COMMANDS);
        names.addAll(WORDS);
        names.addAll(new Glossary(theorems).names());
        theorems.claims().forEach(claim -> names.add(claim.name()));
        return names;
    }

    /** False when it is time to leave. */
    public boolean take(String input) {
        isInterrupted = false;
        TypedInput typed = new TypedInput(input);
        String word = BARE_COMMANDS.getOrDefault(input.strip(), typed.firstWord());
        try {
            if (word.startsWith(":")) {
                command(word, typed);
            } else if (typed.isEmpty()) {
                more();
            } else if (builder != null && !typed.isQuestion()) {
                builder.apply(input, limits().budget());
                finishIfProved();
            } else if (word.equals("theorem") && !typed.has("by")) {
                command(":prove", typed);
            } else if (word.equals("|") && endsInTypedText()) {
                String whole = history.get(history.size() - 1).text() + "\n" + input;
                define(new HistoryEntry.OfSource(Source.of("input", whole)));
                history.remove(history.size() - 2);
            } else if (typed.isQuestion()) {
                run(new HistoryEntry.OfSource(typed.source), theorems);
            } else if (typed.isItem()) {
                define(new HistoryEntry.OfSource(typed.source));
            } else {
                answer(typed.source);
            }
        } catch (InputException e) {
            console.report(e);
        } catch (UnsupportedGoalException refusal) {
            console.report(typed.source.at(0).error(String.valueOf(refusal.getMessage())));
        } catch (OutOfMemoryError | StackOverflowError e) {
            pager = null;
            console.note(StopReason.MEMORY.description());
        }
        console.flush();
        return !word.equals(":quit");
    }

    private boolean endsInTypedText() {
        return !history.isEmpty()
                && history.get(history.size() - 1) instanceof HistoryEntry.OfSource last
                && last.file().isEmpty();
    }

    /** The value of an expression, or the answers if it has variables. */
    private void answer(Source input) {
        Expr<Object> expression = theorems.theory().expression(input.text());
        if (expression.variables().isEmpty()) {
            runner().eval(expression, null);
        } else {
            Bool condition = theorems.theory().query(input.text());
            SortLookalikes.in(condition, theorems.theory(), input.at(0)).forEach(console::report);
            ask(condition, Long.MAX_VALUE);
        }
    }

    private Limits limits() {
        return new Limits(options, console, () -> isInterrupted);
    }

    private RelRunner runner() {
        return new RelRunner(console, limits(), options, dataFiles);
    }

    private void command(String name, TypedInput typed) {
        String argument = typed.rest();
        switch (name) {
            case ":help" -> console.println(options.asText(HELP));
            case ":quit" -> {}
            case ":more" -> more();
            case ":load" -> define(new HistoryEntry.OfSource(Source.read(fileOf(name, argument))));
            case ":save" -> save(fileOf(name, argument));
            case ":reload" -> reload();
            case ":type" -> console.println(options.asText(new Glossary(theorems).type(argument)));
            case ":axioms" -> console.println(options.asText(new Glossary(theorems).axioms(argument)));
            case ":prove" -> builder = new ProofBuilder(typed, theorems, console, options, limits().budget());
            case ":holes", ":hole", ":undo", ":print", ":abort" -> {
                if (builder == null) {
                    throw Position.of(name).failure("no proof is under way; start one with :prove");
                }
                builder.command(name, argument);
                builder = name.equals(":abort") ? null : builder;
            }
            default ->
                throw Position.of(name).failure("there is no such command" + Spelling.suggestion(name, COMMANDS));
        }
    }

    private static Path fileOf(String command, String name) {
        if (name.isEmpty()) {
            throw Position.of(command).failure("expected a file's name");
        }
        try {
            return Path.of(name.replaceAll("^\"(.*)\"$", "$1"));
        } catch (InvalidPathException e) {
            throw Position.of(name).failure("this is no file's name");
        }
    }

    /** A proof that is under way is saved with its holes. */
    private void save(Path file) {
        List<HistoryEntry> entries = new ArrayList<>(history);
        if (builder != null) {
            entries.add(builder.theorem());
        }
        saver.save(entries, file);
    }

    private void run(HistoryEntry entry, Theorems target) {
        Script script = entry.over(target.theory());
        dataFiles.meet(script.theory());
        Page page = console.page();
        if (page != null && entry instanceof HistoryEntry.OfSource read) {
            page.addDefinitions(read.source(), script.theory());
        }
        runner().run(
                        script,
                        entry::proofOf,
                        target,
                        query -> ask(query.condition(), query.limit()),
                        explain -> explain(explain.condition(), explain.limit()));
    }

    private void define(HistoryEntry entry) {
        run(entry, theorems);
        history.removeIf(earlier -> entry.file().isPresent() && earlier.file().equals(entry.file()));
        history.add(entry);
    }

    /** If a file fails, all stays as it was. What was typed and no longer fits is left out until it does again. */
    private void reload() {
        dataFiles.forget();
        Theorems fresh = new Theorems(console, options);
        List<HistoryEntry> reread = new ArrayList<>(history);
        for (int i = 0; i < history.size(); i++) {
            HistoryEntry entry = history.get(i);
            try {
                if (entry.file().isPresent()) {
                    reread.set(
                            i,
                            new HistoryEntry.OfSource(Source.read(entry.file().get())));
                }
                run(reread.get(i), fresh);
            } catch (InputException e) {
                console.report(e);
                if (entry.file().isPresent()) {
                    console.note("nothing was reloaded");
                    return;
                }
                console.note("this is left out: " + entry.text());
            }
        }
        Collections.copy(history, reread);
        theorems = fresh;
        builder = null;
    }

    /** The proof is checked once more, since a file may have been loaded while it was built. */
    private void finishIfProved() {
        if (builder != null && builder.isDone()) {
            HistoryEntry theorem = builder.theorem();
            builder = null;
            console.println(options.asText(theorem.text()));
            define(theorem);
        }
    }

    private Status ask(Bool condition, long limit) {
        RelRunner runner = runner();
        Answers<Answer> search = runner.search(condition, limit);
        CsvTable table = runner.tableFor(condition);
        pager = new Pager<>(console, search, answer -> runner.print(answer, null, table), () -> {});
        more();
        return Status.YES;
    }

    private Status explain(Bool condition, long limit) {
        ExplainRunner runner = runner().explainer(condition, limit, null);
        pager = new Pager<>(console, runner.search(), runner::print, runner::printFailure);
        more();
        return Status.YES;
    }

    /** A search that throws is over. */
    private void more() {
        Pager<?> current = pager;
        pager = null;
        if (current != null && current.printPage()) {
            pager = current;
        }
    }
}
