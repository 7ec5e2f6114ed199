package dev.relata.samples;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The benchmark command. Each kind prints a table in Markdown. */
public final class Benchmarks {
    static final Path ROOT = Path.of(System.getProperty("relata.root", ".."));

    private static final String USAGE = """
            usage: samples/run Benchmarks KIND ...
              kanren PEER...       whole processes: the programs in samples/kanren, beside PEER... FILE
              searches DIR PEER... whole processes: samples/kanren/searches, which load files of DIR, beside PEER... FILE
              searches-warm DIR PEER...  those searches from Java, warm, beside PEER... FILE
              rec MAUDE FILE...    whole processes: .rec files, beside their translations for the command MAUDE
              cnf MINISAT FILE...  whole processes: .cnf files, beside the command MINISAT
              smt Z3 FILE...       whole processes: .smt2 files, beside the command Z3
              smt-random Z3 N SEED no timing: the verdicts on N random scripts, beside those of the command Z3
              warm SWIPL [NAME...] JMH: beside core.logic, and beside the command SWIPL
              scaling              JMH: facts, threads and narrowing, each beside itself
              forms [REPEATS]      let, match, tuples and functions, beside first-order equations
              rules [NAME...]      rules, with and without derivations, beside relations written by hand
              random               random well-typed terms and search trees, beside a generator written by hand
              readers              each format at its usual size, beside ten times that
              kernel               JMH: checking long and shared derivations
              maps                 JMH: put and lookup, at a thousand and at a million keys
              data DIR SWIPL GRINGO  whole processes: the workloads of rules in DIR, beside those two commands
              data-scaling [NAME...] whole processes: rules over data, beside ten times that data
              data-changes         JMH: adding a row, removing one, and an access check, at a million rows

            """;

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        List<String> rest = Stream.of(arguments).skip(1).toList();
        switch (arguments.length == 0 ? "" : arguments[0] + (rest.isEmpty() ? "" : "...")) {
            case "kanren..." -> Races.kanren(rest);
            case "searches..." -> Races.searches(Path.of(rest.get(0)), rest.subList(1, rest.size()));
            case "searches-warm..." -> Searches.reportWarm(Path.of(rest.get(0)), rest.subList(1, rest.size()));
            case "rec..." ->
                Races.rec(rest.get(0), rest.stream().skip(1).map(Path::of).toList());
            case "warm..." -> WarmBenchmark.report(rest.get(0), rest.subList(1, rest.size()));
            case "cnf..." ->
                CnfRace.report(rest.get(0), rest.stream().skip(1).map(Path::of).toList());
            case "smt..." ->
                SmtRace.report(rest.get(0), rest.stream().skip(1).map(Path::of).toList());
            case "smt-random..." ->
                RandomScripts.compare(rest.get(0), Integer.parseInt(rest.get(1)), Long.parseLong(rest.get(2)));
            case "forms", "forms..." -> FormsBenchmark.report(rest.isEmpty() ? 50_000 : Integer.parseInt(rest.get(0)));
            case "rules", "rules..." -> RulesBenchmark.report(rest);
            case "random" -> RandomBenchmark.report();
            case "readers" -> ReaderBenchmark.report();
            case "kernel" -> KernelBenchmark.report();
            case "data..." -> RuleRace.report(Path.of(rest.get(0)), rest.get(1), rest.get(2));
            case "data-scaling", "data-scaling..." -> RuleScaling.report(rest);
            case "data-changes" -> DataBenchmark.report();
            case "maps" -> MapBenchmark.report();
            case "scaling" -> ScalingBenchmark.report();
            default -> {
                System.err.print(USAGE);
                System.exit(2);
            }
        }
    }

    static void row(String format, Object... cells) {
        System.out.println(String.format(Locale.ROOT, format, cells));
    }
}
