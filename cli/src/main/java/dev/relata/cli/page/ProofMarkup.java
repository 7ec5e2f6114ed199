package dev.relata.cli.page;

import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A proof as a tree that folds, with the goal at each step, and its holes and its failing step marked. */
final class ProofMarkup {
    /** Of a complete proof, so many levels start unfolded. */
    private static final int OPEN_LEVELS = 3;

    private final Report report;
    private final Map<List<String>, Hole> goals = new HashMap<>();

    ProofMarkup(Report report, List<Hole> goals) {
        this.report = report;
        goals.forEach(goal -> this.goals.put(goal.path(), goal));
    }

    String of(Proof proof) {
        return "<ul class=tree>" + node(proof, List.of(), "", 0) + "</ul>";
    }

    /** The label and the inner items are markup. */
    static String item(String kind, String label, String inner, boolean isOpen) {
        return "<li" + (kind.isEmpty() ? "" : " class=" + kind) + ">"
                + (inner.isEmpty()
                        ? label
                        : "<details" + (isOpen ? " open" : "") + "><summary>" + label + "</summary><ul>" + inner
                                + "</ul></details>")
                + "</li>";
    }

    private static List<String> extended(List<String> path, String edge) {
        return Stream.concat(path.stream(), Stream.of(edge)).toList();
    }

    /** What follows a lemma or a definition stands beside it rather than inside it. */
    private String node(Proof proof, List<String> path, String edge, int level) {
        String sequel = proof.step() instanceof Step.Lemma ? "2" : proof.step() instanceof Step.Define ? "1" : null;
        StringBuilder inner = new StringBuilder();
        int link = 0;
        for (Map.Entry<String, Proof> child : proof.children().entrySet()) {
            String label = proof.step() instanceof Step.Calc calc
                    ? "= " + calc.terms().get(++link) + " by"
                    : labelOf(child.getKey());
            if (!child.getKey().equals(sequel)) {
                inner.append(node(child.getValue(), extended(path, child.getKey()), label, level + 1));
            }
        }
        for (Hole hole : report.holes()) {
            String last =
                    hole.path().isEmpty() ? "" : hole.path().get(hole.path().size() - 1);
            if (hole.path().equals(extended(path, last)) && !proof.children().containsKey(last)) {
                inner.append(item(
                        "hole", Page.tag("b", labelOf(last)) + Page.tag("pre class=why", hole.toString()), "", true));
            }
        }
        Optional<String> hole = report.holes().stream()
                .filter(each -> each.path().equals(path))
                .map(Hole::toString)
                .findAny();
        Optional<String> flaw = report.problem()
                .filter(each -> each.path().equals(path))
                .map(each -> each.diagnostic().message());
        String label = (edge.isEmpty() ? "" : Page.tag("b", edge) + " ")
                + Page.tag("code", headOf(proof))
                + (hole.isPresent() ? "" : goalAt(path))
                + flaw.or(() -> hole)
                        .map(text -> Page.tag("pre class=why", text))
                        .orElse("");
        boolean isOpen = level < OPEN_LEVELS || report.status() != Report.Status.PROVED;
        return item(flaw.isPresent() ? "failed" : hole.isPresent() ? "hole" : "", label, inner.toString(), isOpen)
                + (sequel == null
                        ? ""
                        : node(proof.at(List.of(sequel)).orElseThrow(), extended(path, sequel), "then", level));
    }

    /** A step's goal, after the hypotheses that it has and the step around it has not. */
    private String goalAt(List<String> path) {
        Hole goal = goals.get(path);
        if (goal == null) {
            return "";
        }
        Hole outer = path.isEmpty() ? null : goals.get(path.subList(0, path.size() - 1));
        StringBuilder html = new StringBuilder();
        goal.hypotheses().forEach((name, formula) -> {
            if (outer == null || !formula.equals(outer.hypotheses().get(name))) {
                html.append(Page.tag("span class=goal", name + ": " + Page.brief(formula)));
            }
        });
        return html + Page.tag("span class=goal", "⊢ " + Page.brief(goal.goal()));
    }

    private static String labelOf(String edge) {
        return edge.matches("\\d+") ? "" : edge + ":";
    }

    /** The step as it is written, without its subproofs. */
    private static String headOf(Proof proof) {
        if (proof.step() instanceof Step.Calc calc) {
            return "calc " + calc.terms().get(0);
        }
        Map<String, Proof> blanks = new LinkedHashMap<>();
        proof.children().keySet().forEach(edge -> blanks.put(edge, Proof.of(new Step.Cite("…"))));
        String text = Proof.of(proof.step(), blanks).toString().replaceFirst("^\\(", "");
        if (proof.step() instanceof Step.Define) {
            return text.substring(0, text.lastIndexOf("then …")).strip();
        }
        return proof.step() instanceof Step.Lemma
                ? text.substring(0, text.lastIndexOf("by …")).strip()
                : proof.step() instanceof Step.Induction
                                || proof.step() instanceof Step.InductionFrom
                                || proof.step() instanceof Step.RuleInduction
                                || proof.step() instanceof Step.Cases
                        ? text.substring(0, text.lastIndexOf(" {\n"))
                        : text;
    }
}
