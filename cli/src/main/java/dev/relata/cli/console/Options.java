package dev.relata.cli.console;

import dev.relata.adt.lang.Spelling;
import dev.relata.core.search.Strategy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The command line: a command and its operands, with options anywhere among them. */
public final class Options {
    /** An option; one without a label is a switch, which {@code =false} turns off. */
    public enum Option {
        LOAD("--load", "FILE", "Use a .rel file's definitions. Can be repeated."),
        FACTS(
                "--facts",
                "NAME=FILE",
                "Give a relation the rows of a .csv, .tsv, .facts or .jsonl file; or, with a FOLDER, each relation those of the file that is named after it. Can be repeated."),
        LIMIT("--limit", "N", "Give at most N answers to each query."),
        SIZE("--size", "N", "Consider only values of at most N generators."),
        STEPS("--steps", "N", "Give up a query, an evaluation or a proof after N steps."),
        TIMEOUT("--timeout", "SECONDS", "Give up after this much time in all."),
        TIMEOUT_EACH("--timeout-each", "SECONDS", "Give up each query, evaluation, theorem or check after this time."),
        SEARCH("--search", "STRATEGY", "interleaving (the default), depth-first, deepening or random."),
        SEED(
                "--seed",
                "N",
                "Draw the same random answers and counterexamples as before with this N. It is 0 unless given."),
        WEIGHT(
                "--weight",
                "NAME=N",
                "Make a rule or a generator N times as likely in random answers. Can be repeated."),
        THREADS("--threads", "N", "Search a finite space depth-first on N threads."),
        FORMAT("--format", "FORMAT", "rel, scm, rec, smt2 or cnf, whatever a file is called; - is standard input."),
        PROOF("--proof", "OUT", "Write the proofs of a .rel, .smt2 or .cnf file, for check to replay."),
        HTML("--html", "OUT", "Write the results as one self-contained page."),
        JSON("--json", "", "Print each result as a line of JSON."),
        CSV("--csv", "", "Print each query's answers as a table for a spreadsheet, or for --facts."),
        STATS(
                "--stats",
                "",
                "Report steps, time, each relation's calls, each rule's plan and the spread of random answers on standard error."),
        TRACE("--trace", "", "Report each call or equation on standard error."),
        HELP("--help", "", "Show this text."),
        VERSION("--version", "", "Show the version.");

        public final String flag;
        final String label;
        final String description;

        Option(String flag, String label, String description) {
            this.flag = flag;
            this.label = label;
            this.description = description;
        }
    }

    /** The command line is wrong. */
    public static final class UsageException extends RuntimeException {
        private static final long serialVersionUID = 1;

        public UsageException(String message) {
            super(message);
        }
    }

    private final List<String> words;
    private final Map<Option, List<String>> values;
    private @Nullable OutputFile proofFile;

    private Options(List<String> words, Map<Option, List<String>> values) {
        this.words = words;
        this.values = values;
    }

    public static Options parse(String[] arguments) {
        for (String argument : arguments) {
            if (argument.startsWith("--")) {
                return Parser.parse(arguments);
            }
        }
        // Starting the parser takes as long as a small query, and there is no option for it to find.
        return new Options(List.of(arguments), Map.of());
    }

    public static String help() {
        return Parser.commandLine().getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    /** The command and its operands. */
    public List<String> words() {
        return words;
    }

    public boolean has(Option option) {
        return values.containsKey(option);
    }

    public List<String> all(Option option) {
        return values.getOrDefault(option, List.of());
    }

    /** The last value given, or an empty string. */
    public String text(Option option) {
        return has(option) ? all(option).get(all(option).size() - 1) : "";
    }

    /** A result that has no structure, as JSON if that is asked for. */
    public String asText(String text) {
        return has(Option.JSON) ? Json.object("text", Json.string(text)) : text;
    }

    /** The same one on each call. */
    public Optional<OutputFile> proofFile() {
        if (proofFile == null && has(Option.PROOF)) {
            proofFile = OutputFile.forProof(text(Option.PROOF));
        }
        return Optional.ofNullable(proofFile);
    }

    /** That of the random search, and of the search for counterexamples. */
    public long seed() {
        return count(Option.SEED, 0, 0);
    }

    public long count(Option option, long least, long otherwise) {
        if (!has(option)) {
            return otherwise;
        } else if (text(option).matches("\\d{1,18}") && Long.parseLong(text(option)) >= least) {
            return Long.parseLong(text(option));
        }
        throw new UsageException(
                option.flag + " takes a whole number from " + least + " up, not '" + text(option) + "'");
    }

    Optional<Duration> duration(Option option) {
        String seconds = text(option);
        if (has(option) && !seconds.matches("\\d{1,9}(\\.\\d*)?|\\.\\d+")) {
            throw new UsageException(option.flag + " takes seconds, such as 2 or 0.5, not '" + seconds + "'");
        }
        return seconds.isEmpty()
                ? Optional.empty()
                : Optional.of(Duration.ofNanos((long) (Double.parseDouble(seconds) * 1e9)));
    }

    /** By the names of rules and generators. */
    public Map<String, Double> weights() {
        Map<String, Double> weights = new LinkedHashMap<>();
        for (String given : all(Option.WEIGHT)) {
            String number = given.substring(given.lastIndexOf('=') + 1);
            if (!given.matches(".+=(\\d{1,6}(\\.\\d{0,6})?|\\.\\d{1,6})") || Double.parseDouble(number) == 0) {
                throw new UsageException(
                        "--weight takes a name and a number above 0, such as t_app=3 or leaf=0.5, not '" + given + "'");
            }
            weights.put(given.substring(0, given.lastIndexOf('=')), Double.valueOf(number));
        }
        return weights;
    }

    public Strategy strategy() {
        return switch (has(Option.SEARCH) ? text(Option.SEARCH) : "interleaving") {
            case "interleaving" -> Strategy.INTERLEAVING;
            case "depth-first" -> Strategy.DEPTH_FIRST;
            case "deepening" -> Strategy.DEEPENING;
            case "random" -> Strategy.RANDOM;
            default ->
                throw new UsageException("--search takes interleaving, depth-first, deepening or random, not '"
                        + text(Option.SEARCH) + "'");
        };
    }

    private static final class Parser {
        static CommandLine commandLine() {
            CommandSpec spec = CommandSpec.create().name("relata").interpolateVariables(false);
            spec.usageMessage()
                    .sortOptions(false)
                    .width(100)
                    .customSynopsis(
                            "relata query EXPR        print the values of EXPR's variables that make it true",
                            "       relata explain EXPR      print a derivation for each of those, or why there is none",
                            "       relata eval EXPR         print the value of an expression without variables",
                            "       relata run FILE...       run .rel, .scm, .rkt, .rec, .smt2 and .cnf files",
                            "       relata check FILE PROOF  replay what --proof wrote",
                            "       relata repl [FILE...]    do all this, and build proofs, interactively")
                    .optionListHeading("%nOptions:%n")
                    .footer(
                            "%nExit status: 0 yes, 1 no, 2 bad input, 3 unknown; 10 satisfiable, 20 unsatisfiable.%nExample: relata query 'x + y = 5'");
            for (Option option : Option.values()) {
                OptionSpec.Builder builder = OptionSpec.builder(option.flag);
                builder.description(option.description);
                if (!option.label.isEmpty()) {
                    builder.paramLabel(option.label).type(String[].class).arity("1");
                }
                spec.addOption(builder.build());
            }
            spec.addPositional(PositionalParamSpec.builder()
                    .type(String[].class)
                    .hidden(true)
                    .build());
            // An expression may start with a minus, and a file's name with an at sign.
            spec.parser()
                    .unmatchedOptionsArePositionalParams(true)
                    .posixClusteredShortOptionsAllowed(false)
                    .overwrittenOptionsAllowed(true)
                    .expandAtFiles(false);
            return new CommandLine(spec);
        }

        static Options parse(String[] arguments) {
            CommandLine.ParseResult result;
            try {
                System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*,java.nio.*");
                result = commandLine().parseArgs(arguments);
            } catch (CommandLine.ParameterException e) {
                throw new UsageException(String.valueOf(e.getMessage()));
            }
            Map<Option, List<String>> values = new HashMap<>();
            List<String> flags = new ArrayList<>();
            for (Option option : Option.values()) {
                flags.add(option.flag);
                if (result.hasMatchedOption(option.flag)
                        && (!option.label.isEmpty() || result.matchedOptionValue(option.flag, false))) {
                    values.put(option, result.matchedOption(option.flag).originalStringValues());
                }
            }
            List<String> words = List.of(result.matchedPositionalValue(0, new String[0]));
            for (String word : words) {
                if (word.matches("--[a-z][a-z-]+(=\\S*)?")
                        && !List.of(arguments).contains("--")) {
                    throw new UsageException("unknown option " + word + Spelling.suggestion(word, flags));
                }
            }
            return new Options(words, values);
        }
    }
}
