package dev.relata.cli.rel;

import dev.relata.adt.theory.RelationDefinition;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Ending;
import dev.relata.cli.console.ExplanationJson;
import dev.relata.cli.console.Limits;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Options.Option;
import dev.relata.cli.console.Status;
import dev.relata.cli.page.Page;
import dev.relata.core.Answers;
import dev.relata.core.Data;
import dev.relata.core.Explanation;
import dev.relata.core.Rules;
import dev.relata.core.explain.Derivation;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.search.StoppedException;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints a derivation for each answer of a condition, or why it has none. */
public final class ExplainRunner {
    private final Console console;
    private final Limits limits;
    private final boolean asJson;
    private final Asked asked;
    private final Answers<Explanation> search;

    ExplainRunner(Console console, Limits limits, Options options, Asked asked, Data data) {
        this.console = console;
        this.limits = limits;
        this.asJson = options.has(Option.JSON);
        this.asked = asked;
        this.search = limits.apply(Rules.explain(asked.goal()).over(data), asked.limit());
    }

    Status run() {
        Page page = console.page();
        List<Explanation> shown = new ArrayList<>();
        Ending ending = Ending.of(search, explanation -> {
            print(explanation);
            if (page != null && shown.size() < Page.MOST_EXPLANATIONS) {
                shown.add(explanation);
            }
        });
        Status status = asked.statusOf(ending);
        WhyNot failure = status == Status.NO ? printFailure() : null;
        if (asJson && asked.at() != null) {
            console.println(asked.jsonOf(ending));
        }
        console.note(asked.summaryOf(ending));
        if (page != null) {
            page.addExplanation(asked.asWritten().toString(), shown, failure, asked.summaryOf(ending));
        }
        limits.report(search);
        return status;
    }

    public Answers<Explanation> search() {
        return search;
    }

    /** An answer that rests on no relation has no derivation, and is printed as a query prints it. */
    public void print(Explanation explanation) {
        if (asJson) {
            ExplanationJson.write(explanation, asked.at(), console::print);
            return;
        }
        List<Derivation> derivations = explanation.derivations();
        if (derivations.isEmpty()) {
            console.println(explanation.answer().toString());
        }
        derivations.forEach(derivation -> derivation.print(console::println));
    }

    /** For a search that has ended without an answer. Null if a larger one may exist, or the reason is beyond the limits. */
    public @Nullable WhyNot printFailure() {
        if (asked.isBounded()) {
            return null;
        }
        WhyNot failure;
        try {
            failure = findFailure();
        } catch (StoppedException stopped) {
            console.note("there is no answer, but the search for the reason "
                    + stopped.reason().description());
            return null;
        }
        if (asJson) {
            ExplanationJson.write(failure, asked.at(), console::print);
        } else {
            failure.print(console::println);
        }
        return failure;
    }

    /** The condition as a whole reads best as it was written. One without relations has no parts to blame. */
    private WhyNot findFailure() {
        Term<?> written = asked.asWritten();
        if (!RelationDefinition.occurIn(asked.condition().toTerm())) {
            return new WhyNot.OfCondition(written, written);
        }
        WhyNot failure = search.whyNot().orElseThrow();
        return failure instanceof WhyNot.OfGoal ? new WhyNot.OfGoal(written, failure.attempts()) : failure;
    }
}
