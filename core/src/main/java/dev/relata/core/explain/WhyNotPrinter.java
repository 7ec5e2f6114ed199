package dev.relata.core.explain;

import dev.relata.core.term.Term;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Writes a failure as indented lines. It leaves enough out that both their number and its own recursion are bounded. */
final class WhyNotPrinter {
    /** After so many lines, only the trail to the cause goes on. */
    private static final int MOST_LINES = 150;

    /** Of a longer trail, only the first and the last steps are shown. */
    private static final int FIRST_STEPS = 12;

    private static final int LAST_STEPS = 6;
    private static final int DEEPEST = FIRST_STEPS + LAST_STEPS + 3;
    private static final int MOST_BLOCKER_LINES = 20;

    private final Consumer<String> lines;
    private final Set<WhyNot> trail = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<WhyNot> shown = Collections.newSetFromMap(new IdentityHashMap<>());
    private int count;

    private WhyNotPrinter(WhyNot root, Consumer<String> lines) {
        this.lines = lines;
        trail.addAll(root.trail());
    }

    static String text(WhyNot failure) {
        StringJoiner text = new StringJoiner("\n");
        print(failure, text::add);
        return text.toString();
    }

    static void print(WhyNot failure, Consumer<String> lines) {
        WhyNotPrinter printer = new WhyNotPrinter(failure, lines);
        printer.line(0, brief(failure.subject()) + " fails" + afterColon(failure.verdict()));
        printer.reasons(failure, 1, true);
    }

    static String needs(RuleAttempt attempt) {
        return who(attempt) + " needs " + brief(attempt.failure().subject())
                + afterColon(attempt.failure().verdict());
    }

    static String verdictOf(WhyNot failure) {
        if (failure instanceof WhyNot.OfCall call) {
            return switch (call.reason()) {
                case PREMISES -> "";
                case NO_RULE -> "no rule fits";
                case NO_ROW -> "no such row";
                case NO_ANSWER -> "it has no answer";
                case NOT_BEST -> "only the best value is kept";
                case CIRCULAR -> "that leads in a circle";
                case UNEXPLORED -> "not explored further";
            };
        } else if (failure instanceof WhyNot.OfValue value) {
            return brief(value.expression()) + " is "
                    + value.actual().map(WhyNotPrinter::brief).orElse("undefined");
        } else if (failure instanceof WhyNot.OfCondition condition) {
            String name = condition.written().isGround() ? "it" : brief(condition.written());
            return failure.subject().isGround() ? name + " is false" : "no values make it true";
        }
        return failure instanceof WhyNot.OfNegation ? "the opposite holds" : "";
    }

    private static String who(RuleAttempt attempt) {
        return attempt.rule().isEmpty() ? "it" : attempt.rule();
    }

    private static String afterColon(String words) {
        return words.isEmpty() ? "" : ": " + words;
    }

    private static String brief(Term<?> term) {
        return term.toString(30, 200);
    }

    private void line(int level, String text) {
        lines.accept("  ".repeat(level) + text);
        count++;
    }

    private void reasons(WhyNot failure, int level, boolean isOnTrail) {
        if (failure instanceof WhyNot.OfNegation negation) {
            negation.blockers().forEach(blocker -> derivation(blocker, level));
        } else if (failure instanceof WhyNot.OfCall call && call.attempts().isEmpty()) {
            call.nearest()
                    .forEach(near -> line(
                            level, near.rule() + " gives " + brief(near.gives().toCompound())));
            if (call.nearest().isEmpty()) {
                call.instead().ifPresent(other -> line(level, brief(other.toCompound()) + " holds instead"));
            }
        } else if (level == FIRST_STEPS && failure.trail().size() > LAST_STEPS + 2) {
            List<WhyNot> below = failure.trail();
            int skipped = below.size() - LAST_STEPS;
            WhyNot resumed = below.get(skipped);
            line(level, "and " + skipped + " steps further down, " + brief(resumed.subject()) + " fails");
            reasons(resumed, level + 1, isOnTrail);
        } else {
            attempts(failure, level, isOnTrail);
        }
    }

    private void attempts(WhyNot failure, int level, boolean isOnTrail) {
        RuleAttempt onward = isOnTrail ? failure.furthest().orElse(null) : null;
        int leftOut = 0;
        for (RuleAttempt attempt : failure.attempts()) {
            if (attempt == onward || (count < MOST_LINES && level < DEEPEST)) {
                attempt(attempt, level, attempt == onward);
            } else {
                leftOut++;
            }
        }
        if (leftOut > 0) {
            line(level, "(" + leftOut + (leftOut == 1 ? " rule is" : " rules are") + " left out here)");
        }
    }

    private void attempt(RuleAttempt attempt, int level, boolean isOnTrail) {
        if (!attempt.met().isEmpty()) {
            StringJoiner met = new StringJoiner(" and ");
            attempt.met().forEach(judgement -> met.add(brief(judgement.toCompound())));
            line(level, who(attempt) + " has " + met + (attempt.hasAlternatives() ? ", among others" : ""));
        }
        WhyNot failure = attempt.failure();
        // A shared failure is spelled out once: on the trail if it is there.
        boolean isElsewhere =
                !failure.attempts().isEmpty() && !isOnTrail && (trail.contains(failure) || shown.contains(failure));
        line(level, needs(attempt) + (!isElsewhere ? "" : shown.contains(failure) ? ": see above" : ": see below"));
        if (!isElsewhere) {
            shown.add(failure);
            reasons(failure, level + 1, isOnTrail);
        }
    }

    private void derivation(Derivation blocker, int level) {
        derivation(blocker, level, count + MOST_BLOCKER_LINES);
    }

    private void derivation(Derivation step, int level, int lastLine) {
        line(level, brief(step.conclusion().toCompound()) + " by " + step.rule());
        for (Derivation premise : step.premises()) {
            if (count >= lastLine) {
                if (count == lastLine) {
                    line(level + 1, "...");
                }
                return;
            }
            derivation(premise, level + 1, lastLine);
        }
    }
}
