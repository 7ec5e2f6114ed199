package dev.relata.cli.page;

import dev.relata.adt.lang.Spelling;
import dev.relata.core.explain.Derivation;
import dev.relata.core.explain.Judgement;
import dev.relata.core.explain.RuleAttempt;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * One figure: a derivation or a failure, with premises over a bar and the rule's name beside it. It draws a bounded part,
 * which also bounds its own recursion and the nesting of the page.
 */
final class InferenceMarkup {
    private static final int MOST_STEPS = 400;
    private static final int DEEPEST = 40;

    /** Of a trail to a failure's cause that is too deep, so many of the last steps are drawn. */
    private static final int LAST_STEPS = 6;

    /** A part with more steps can be folded, at every so many levels. */
    private static final int SMALL_PART = 6;

    private static final int LEVELS_TO_A_FOLD = 3;

    /** In a figure with more steps, the folds start closed. */
    private static final int SMALL_FIGURE = 24;

    /** The steps whose premises are still to be drawn, where they first come. */
    private final Set<Derivation> toOpen = new HashSet<>();

    private final Set<Derivation> opened = new HashSet<>();
    private final Set<WhyNot> trail = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<WhyNot> drawn = Collections.newSetFromMap(new IdentityHashMap<>());
    private int planned;
    private int steps;

    private InferenceMarkup() {}

    static String of(Derivation derivation) {
        return figure(new InferenceMarkup().whole(derivation, 0));
    }

    static String of(WhyNot failure) {
        InferenceMarkup markup = new InferenceMarkup();
        markup.trail.addAll(failure.trail());
        return figure(markup.failure(failure, 0, true));
    }

    private static String figure(String inference) {
        return "<div class=figure tabindex=0>" + inference + "</div>";
    }

    /** Chooses the steps to draw level by level, so that no branch takes the room of the others. */
    private String whole(Derivation root, int level) {
        Deque<Derivation> unseen = new ArrayDeque<>(List.of(root));
        while (!unseen.isEmpty() && planned < MOST_STEPS) {
            Derivation next = unseen.remove();
            if (toOpen.add(next)) {
                planned += next.premises().size();
                unseen.addAll(next.premises());
            }
        }
        return step(root, level);
    }

    private String step(Derivation step, int level) {
        steps++;
        String conclusion = code(step.conclusion());
        if (step.premises().isEmpty()) {
            return inference("", "", conclusion, step.rule());
        } else if (level >= DEEPEST || !toOpen.contains(step) || !opened.add(step)) {
            String gap = note(opened.contains(step) ? "⋮ drawn elsewhere" : "⋮ not drawn");
            return inference("", gap, conclusion, step.rule());
        }
        int before = steps;
        StringBuilder premises = new StringBuilder();
        step.premises().forEach(premise -> premises.append(step(premise, level + 1)));
        boolean isFold = level % LEVELS_TO_A_FOLD == 0 && level > 0 && steps - before > SMALL_PART;
        return inference(
                "",
                isFold ? fold(premises.toString(), steps - before, planned <= SMALL_FIGURE) : premises.toString(),
                conclusion,
                step.rule());
    }

    private String failure(WhyNot failure, int level, boolean isOnTrail) {
        steps++;
        String subject = code(failure.subject());
        if (failure.attempts().isEmpty()) {
            return deadEnd(failure, level, isOnTrail);
        } else if (!isOnTrail && (trail.contains(failure) || drawn.contains(failure))) {
            return inference("unmet", note("⋮ drawn elsewhere"), subject, "");
        } else if (!isOnTrail && (steps > MOST_STEPS || level >= DEEPEST)) {
            return inference("unmet", note("⋮ not drawn"), subject, "");
        }
        drawn.add(failure);
        List<WhyNot> below = isOnTrail && level == DEEPEST - LAST_STEPS ? failure.trail() : List.of();
        if (below.size() > LAST_STEPS + 2) {
            int skipped = below.size() - LAST_STEPS;
            String resumed = failure(below.get(skipped), level + 1, true);
            return inference("unmet", "<div>" + resumed + note("⋮ " + skipped + " steps") + "</div>", subject, "");
        }
        return attempts(failure, level, isOnTrail);
    }

    /** The furthest attempt stands over the judgement. Each other one is a figure of its own, which is folded above it. */
    private String attempts(WhyNot failure, int level, boolean isOnTrail) {
        RuleAttempt furthest = failure.furthest().orElseThrow();
        String main = attempt(failure, furthest, level, isOnTrail);
        StringBuilder others = new StringBuilder();
        int leftOut = 0;
        for (RuleAttempt other : failure.attempts()) {
            if (other != furthest && steps > MOST_STEPS) {
                leftOut++;
            } else if (other != furthest) {
                others.append(attempt(failure, other, level, false));
            }
        }
        int count = failure.attempts().size() - 1;
        if (count == 0) {
            return main;
        }
        return "<div class=ways>" + main + "<details>"
                + Page.tag(
                        "summary",
                        Spelling.count(count, "other way") + " to "
                                + failure.subject().toString(2, 6))
                + "<div class=premises>" + others + (leftOut == 0 ? "" : note(leftOut + " not drawn"))
                + "</div></details></div>";
    }

    private String attempt(WhyNot failure, RuleAttempt attempt, int level, boolean isOnTrail) {
        StringBuilder premises = new StringBuilder();
        attempt.met()
                .forEach(met ->
                        premises.append("<div class=met>").append(code(met)).append("</div>"));
        premises.append(failure(attempt.failure(), level + 1, isOnTrail));
        return inference("unmet", premises.toString(), code(failure.subject()), attempt.rule());
    }

    /** A premise that fails by itself, under what holds in its place. */
    private String deadEnd(WhyNot failure, int level, boolean isCause) {
        StringBuilder html = new StringBuilder("<div class=\"dead-end" + (isCause ? " cause" : "") + "\">");
        if (failure instanceof WhyNot.OfNegation negation && steps <= MOST_STEPS) {
            html.append("<div class=premises>");
            negation.blockers().forEach(blocker -> html.append(whole(blocker, level + 1)));
            html.append("</div>");
        } else if (failure instanceof WhyNot.OfCall call) {
            call.nearest().forEach(near -> html.append(note(near.rule() + " gives " + brief(near.gives()))));
            if (call.nearest().isEmpty()) {
                call.instead().ifPresent(other -> html.append(note(brief(other) + " holds instead")));
            }
        }
        return html + note(failure.verdict()) + "<mark>" + code(failure.subject()) + "</mark></div>";
    }

    /** The premises and the conclusion are markup. */
    private static String inference(String kind, String premises, String conclusion, String rule) {
        return "<div class=\"inference" + (kind.isEmpty() ? "" : " " + kind) + "\">"
                + (premises.isEmpty() ? "" : "<div class=premises>" + premises + "</div>")
                + "<div class=conclusion>" + conclusion + "</div>"
                + (rule.isEmpty() ? "" : Page.tag("i", rule)) + "</div>";
    }

    private static String fold(String premises, int count, boolean isOpen) {
        return "<details" + (isOpen ? " open>" : ">") + Page.tag("summary", count + " steps") + "<div class=premises>"
                + premises + "</div></details>";
    }

    private static String note(String text) {
        return Page.tag("small", text);
    }

    private static String code(Judgement judgement) {
        return Page.tag("code", brief(judgement));
    }

    private static String code(Term<?> term) {
        return Page.tag("code", brief(term));
    }

    private static String brief(Judgement judgement) {
        return brief(Terms.compound(judgement.relation(), judgement.arguments().toArray()));
    }

    private static String brief(Term<?> term) {
        String text = term.toString(20, 120);
        return text.length() > 1000 ? text.substring(0, text.offsetByCodePoints(0, 500)) + "..." : text;
    }
}
