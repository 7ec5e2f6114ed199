package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.succeed;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.term.Terms.list;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.goal.Goal;
import dev.relata.core.term.Var;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Branches that differ in many bindings and take turns. Long switches count as steps, so steps show what they cost. */
class SwitchingTest {
    private static final int ANSWERS = 6000;

    private final Var<Integer> q = Var.named("q");
    private final Relation1<Integer> again = relation("again", (self, n) -> any(succeed(), self.of(n)));
    private final Relation1<Integer> wide = relation("wide", (self, n) -> any(succeed(), self.of(n), self.of(n)));

    /** Four branches, each of which binds the same variables to its own number and goes on with a goal. */
    private Goal apart(int variables, Goal then) {
        List<Var<Integer>> shared =
                Stream.generate(() -> Var.<Integer>named("x")).limit(variables).toList();
        return all(
                any(eq(q, 1), eq(q, 2), eq(q, 3), eq(q, 4)),
                eq(list(shared), list(Collections.nCopies(variables, q))),
                then);
    }

    private void assertCostsLittleMore(Goal near, Goal far) {
        Answers<Answer> few = solve(List.of(q), near).limit(ANSWERS);
        Answers<Answer> many = solve(List.of(q), far).limit(ANSWERS);

        assertThat(many.map(Answer::toString).toList())
                .hasSize(ANSWERS)
                .isEqualTo(few.map(Answer::toString).toList());
        assertThat(stepsOf(many)).isLessThan(4 * stepsOf(few));
    }

    private static long stepsOf(Answers<Answer> answers) {
        answers.toList();
        return answers.statistics().steps();
    }

    @Test
    void finalAnswersDoNotEachCostASwitch() {
        assertCostsLittleMore(apart(1, again.of(q)), apart(2000, again.of(q)));
        assertCostsLittleMore(apart(1, wide.of(q)), apart(2000, wide.of(q)));
    }

    @Test
    void norDoAnswersThatOtherGoalsFollow() {
        Goal bit = fresh((Var<Integer> b) -> any(eq(b, 0), eq(b, 1)));

        assertCostsLittleMore(all(apart(1, again.of(q)), bit, bit), all(apart(2000, again.of(q)), bit, bit));
    }
}
