package dev.relata.cli.scheme;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Source;
import dev.relata.cli.scheme.builtin.BuiltInNames;
import dev.relata.cli.scheme.builtin.DefinitionsOnDemand;
import dev.relata.cli.scheme.eval.Primitive;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeProcedure;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.cli.scheme.eval.ValueWriter;
import dev.relata.cli.scheme.expand.Expander;
import dev.relata.cli.scheme.expand.Quotations;
import dev.relata.cli.scheme.expand.TopLevel;
import dev.relata.cli.scheme.expand.TopLevelForms;
import dev.relata.cli.scheme.goal.Stager;
import dev.relata.cli.scheme.read.Datum;
import dev.relata.cli.scheme.read.DatumReader;
import dev.relata.core.Answer;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One run of a miniKanren program: its forms in order, with the files that they name. */
public final class SchemeProgram implements Expander.Host {
    /** A {@code run}, or a {@code run*} if the limit is {@code Long.MAX_VALUE}. */
    public record Run(List<Var<?>> variables, Goal goal, long limit) {}

    /** Where a program's searches run, and its output goes. */
    interface Outside extends SchemeEvaluator.Output {
        /** A budget for one form at the top level. */
        Budget budget();

        /** Whether the next form should be tried, after one has been stopped. */
        boolean goesOnAfter(StopReason reason);

        /** Prints a run's answers. */
        void show(Stager.Staged query, long limit);

        /** A run's answers. If the search is stopped this throws {@link Halt}, since a part would pass for the whole. */
        List<Answer> answers(Stager.Staged query, long limit);

        void warn(Diagnostic warning);
    }

    /** Ends the program early. */
    private static final class Exited extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Source main;
    private final Outside outside;
    private final SchemeEvaluator evaluator;
    private final Expander expander;
    private final TopLevelForms forms;
    private final SchemeProcedure run;
    private final BuiltInNames builtIns;
    private final TopLevel top;
    private @Nullable SchemeModules modules;

    SchemeProgram(Source main, Outside outside) {
        this.main = main;
        this.outside = outside;
        this.evaluator = new SchemeEvaluator(outside, isRacket(main), new Meter(outside.budget()), main.at(0));
        this.expander = new Expander(evaluator, this);
        this.forms = new TopLevelForms(expander);
        this.run = new RunProcedure(new Stager(evaluator), outside);
        this.builtIns = new BuiltInNames(expander);
        this.top = new TopLevel(builtIns, false);
        builtIns.add("in Racket?", SchemeValues.truth(evaluator.isRacket));
        for (String name : List.of("load", "eval", "exit")) {
            builtIns.add(name, new Command(name));
        }
    }

    /** The queries that a program would print the answers of. It prints nothing, and has no limits. */
    public static List<Run> read(Source source) {
        QueryCollector collector = new QueryCollector();
        new SchemeProgram(source, collector).runMain();
        return collector.runs;
    }

    private static boolean isRacket(Source source) {
        return source.name().toLowerCase(Locale.ROOT).endsWith(".rkt")
                || source.text().startsWith("#lang ")
                || source.text().contains("\n#lang ");
    }

    void runMain() {
        try {
            List<Datum> all = DatumReader.read(main);
            if (evaluator.isRacket) {
                SourceFiles.requireKnownLanguage(main);
            }
            evaluateAll(all, top);
            if (modules != null) {
                modules.runMainSubmodule();
            }
        } catch (Exited exited) {
            return;
        }
        evaluator.meter = new Meter(outside.budget());
        for (Diagnostic warning : top.warnings(main)) {
            outside.warn(warning);
        }
    }

    /** A run's answers are printed, and in Racket any other value is too. */
    void evaluateAll(List<Datum> all, TopLevel level) {
        Meter outer = evaluator.meter;
        for (Datum form : all) {
            evaluator.meter = new Meter(outside.budget());
            try {
                Object value = forms.evaluate(form, level, true);
                // The program may have an implementation of its own, in plain Scheme.
                boolean isRun = form instanceof Datum.Group group
                        && (group.head().equals("run") || group.head().equals("run*"));
                if (value != SchemeValues.VOID && (isRun || evaluator.isRacket)) {
                    outside.print(ValueWriter.write(value, evaluator) + "\n");
                }
            } catch (Halt halt) {
                if (DefinitionsOnDemand.definedName(form) != null || !outside.goesOnAfter(halt.reason())) {
                    throw halt;
                }
            }
        }
        evaluator.meter = outer;
    }

    private SchemeModules modules() {
        if (modules == null) {
            modules = new SchemeModules(
                    this, new SourceFiles(main, new Implementations(expander, builtIns)), builtIns, top);
        }
        return modules;
    }

    @Override
    public SchemeProcedure run() {
        return run;
    }

    @Override
    public SchemeProcedure time() {
        return new TimeProcedure();
    }

    @Override
    public void declare(Datum.Group form, TopLevel level) {
        modules().declare(form, level);
    }

    @Override
    public void warn(Diagnostic warning) {
        if (warning.position().source() == main) {
            outside.warn(warning);
        }
    }

    /** A procedure that acts on the program itself. */
    private final class Command implements Primitive {
        private final Contract contract;

        Command(String name) {
            this.contract =
                    new Contract(name, name.equals("exit") ? 0 : 1, name.equals("eval") ? 2 : 1, Nature.EFFECTIVE);
        }

        @Override
        public Contract contract() {
            return contract;
        }

        @Override
        public Object call(Object[] arguments, SchemeEvaluator unused) {
            return switch (contract.name()) {
                case "load" -> {
                    modules().load(SchemeValues.string(arguments[0]), evaluator.at);
                    yield SchemeValues.VOID;
                }
                case "eval" -> forms.evaluate(Quotations.datumOf(arguments[0], evaluator.at), top, false);
                default ->
                    throw arguments.length == 0
                                    || arguments[0].equals(SchemeValues.TRUE)
                                    || arguments[0].equals(Numeral.of(0))
                            ? new Exited()
                            : evaluator.error("the program exits with " + ValueWriter.excerpt(arguments[0]));
            };
        }
    }
}
