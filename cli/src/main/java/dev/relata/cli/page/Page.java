package dev.relata.cli.page;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.Source;
import dev.relata.core.Answer;
import dev.relata.core.Explanation;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The results of a command as one HTML page, with no script and nothing to fetch. All text goes through {@link #tag}. */
public final class Page {
    public static final String START = "<!doctype html>\n<!-- relata -->\n";
    public static final int MOST_ANSWERS = 200;
    public static final int MOST_EXPLANATIONS = 20;

    private static final int LONGEST_TEXT = 200_000;
    private static final int OPEN_LEVELS = 4;

    private final String title;
    private final StringBuilder sections = new StringBuilder();
    private final StringBuilder output = new StringBuilder();
    private final List<String> problems = new ArrayList<>();
    private final Map<String, Integer> statuses = new LinkedHashMap<>();
    private final DefinitionMarkup definitions = new DefinitionMarkup();
    private int startOfInput;

    public Page(String title) {
        this.title = title;
    }

    /** An element around a text; the opening is markup of our own. */
    static String tag(String opening, String text) {
        StringBuilder html = new StringBuilder("<" + opening + ">");
        text.codePoints().limit(LONGEST_TEXT).forEach(next -> {
            boolean isControl = Character.isISOControl(next) && next != '\n' && next != '\t';
            html.append(
                    "&<>\"'".indexOf(next) >= 0 ? "&#" + next + ";" : Character.toString(isControl ? 0xFFFD : next));
        });
        return html + (text.length() > LONGEST_TEXT ? " …" : "") + "</" + opening.split(" ", 2)[0] + ">";
    }

    /** A term, without the depths of a huge one. */
    public static String brief(Term<?> term) {
        return term.toString(100, 2000);
    }

    public void addOutput(String text) {
        if (output.length() <= LONGEST_TEXT) {
            output.append(text.replaceAll("\u001B\\[\\d+m", ""));
        }
    }

    /** Shows what an input printed, unless it has sections of its own. */
    public void endInput() {
        if (sections.length() == startOfInput && output.length() > 0) {
            sections.append("<section>").append(tag("pre", output.toString())).append("</section>\n");
        }
        output.setLength(0);
        startOfInput = sections.length();
    }

    public void addProblem(String text) {
        problems.add(text);
    }

    /** Shows the definitions of a file that has been read without an error, and of all others that a theory has. */
    public void addDefinitions(Source source, Theory theory) {
        definitions.add(theory);
        definitions.add(source);
    }

    public void addValue(String expression, String outcome) {
        sections.append("<section>")
                .append(tag("p class=claim", expression))
                .append(tag("pre", outcome))
                .append("</section>\n");
    }

    /** The goals are those of the proof's steps. */
    public void addTheorem(Script.Claim claim, @Nullable Proof proof, Report report, List<Hole> goals) {
        String status = report.status().name().toLowerCase(Locale.ROOT);
        statuses.merge(status, 1, Integer::sum);
        sections.append("<section class=").append(status).append("><h2>").append(tag("span", claim.name()));
        sections.append(tag("span class=badge", report.status() == Report.Status.PROVED ? report.toString() : status))
                .append("</h2>");
        sections.append(tag("p class=claim", claim.statement().toString()));
        if (!report.counterexample().isEmpty()) {
            sections.append(table(
                    List.copyOf(report.counterexample().keySet()),
                    List.of(List.copyOf(report.counterexample().values()))));
        } else if (proof != null) {
            sections.append(new ProofMarkup(report, goals).of(proof));
        } else {
            report.problem()
                    .ifPresent(problem -> sections.append(
                            tag("pre class=why", problem.diagnostic().message())));
        }
        sections.append("</section>\n");
    }

    public void addQuery(String query, List<Answer> answers, String summary, SearchTree tree) {
        sections.append("<section><h2>")
                .append(tag("span", "query"))
                .append(tag("span class=badge", summary))
                .append("</h2>");
        sections.append(tag("p class=claim", query));
        if (!tree.bindings.isEmpty()) {
            sections.append("<div class=columns><div>")
                    .append(tag("h3", answers.size() < MOST_ANSWERS ? "Answers" : "The first answers"));
            sections.append(
                    answers.isEmpty()
                            ? tag("p", "None.")
                            : table(
                                    answers.get(0).variables().stream()
                                            .map(Var::name)
                                            .toList(),
                                    answers.stream().map(Answer::terms).toList()));
            sections.append("</div><div>").append(tag("h3", tree.isCut ? "The top of the search" : "The search"));
            sections.append("<ul class=tree>").append(branch(tree, 0)).append("</ul></div></div>");
        }
        sections.append("</section>\n");
    }

    /** The first answers with their derivations, or the failure. */
    public void addExplanation(String condition, List<Explanation> answers, @Nullable WhyNot failure, String summary) {
        sections.append(failure != null ? "<section class=failed>" : "<section>")
                .append("<h2>")
                .append(tag("span", "explain"))
                .append(tag("span class=badge", summary))
                .append("</h2>")
                .append(tag("p class=claim", condition));
        for (Explanation each : answers) {
            sections.append(
                    each.answer().variables().isEmpty()
                            ? ""
                            : tag("h3", each.answer().toString()));
            each.derivations().forEach(derivation -> sections.append(InferenceMarkup.of(derivation)));
        }
        if (failure != null) {
            sections.append(InferenceMarkup.of(failure))
                    .append("<details>")
                    .append(tag("summary", "In words"))
                    .append(tag("pre", failure.toString()))
                    .append("</details>");
        } else if (answers.size() == MOST_EXPLANATIONS) {
            sections.append(tag("p", "Only the first " + MOST_EXPLANATIONS + " answers are drawn."));
        }
        sections.append("</section>\n");
    }

    private static String branch(SearchTree node, int level) {
        String label = tag("code", node.bindings) + (node.isAnswer ? tag("span class=answer", "answer") : "");
        return ProofMarkup.item(
                "",
                label,
                node.branches.stream().map(each -> branch(each, level + 1)).collect(Collectors.joining()),
                level < OPEN_LEVELS);
    }

    private static String table(List<String> names, List<List<Term<?>>> rows) {
        StringBuilder html = new StringBuilder("<div class=wide><table><tr>");
        names.forEach(name -> html.append(tag("th", name)));
        for (List<Term<?>> row : rows) {
            html.append("</tr><tr>");
            row.forEach(value -> html.append(tag("td", brief(value))));
        }
        return html + "</tr></table></div>";
    }

    public String toHtml() {
        endInput();
        String counts = statuses.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey())
                .collect(Collectors.joining(", "));
        return START
                + "<html lang=en><meta charset=utf-8><meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
                + tag("title", "relata " + title) + "\n<style>\n" + style() + "</style>\n<main>"
                + tag("h1", "relata " + title)
                + (counts.isEmpty() ? "" : tag("p", counts)) + "\n"
                + problems.stream()
                        .map(problem -> tag("pre class=why", problem))
                        .collect(Collectors.joining())
                + definitions.toHtml()
                + sections
                + "</main></html>\n";
    }

    private static String style() {
        try (InputStream text = requireNonNull(Page.class.getResourceAsStream("page.css"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
