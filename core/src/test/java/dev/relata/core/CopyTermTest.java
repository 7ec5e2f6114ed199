package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.copyTerm;
import static dev.relata.core.Goals.copyTermSharing;
import static dev.relata.core.Goals.fail;
import static dev.relata.core.Goals.isSymbol;
import static dev.relata.core.Goals.succeed;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Goals.whenBound;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.compound;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Var;
import java.util.List;
import org.junit.jupiter.api.Test;

class CopyTermTest {
    private final Var<Object> x = Var.named("x");
    private final Var<Object> y = Var.named("y");
    private final Var<Object> copy = Var.named("copy");

    private String answers(Goal... goals) {
        return solve(List.of(x, y, copy), all(goals)).toList().toString();
    }

    @Test
    void renamesEachUnknownOnce() {
        assertThat(answers(unify(y, 1), copyTerm(compound("f", x, y, x), copy)))
                .isEqualTo("[x: _.0, y: 1, copy: f(_.1, 1, _.1)]");
    }

    @Test
    void leavesSharedUnknowns() {
        assertThat(answers(copyTermSharing(compound("f", x, y), compound("scope", y), copy)))
                .isEqualTo("[x: _.0, y: _.1, copy: f(_.2, _.1)]");
    }

    @Test
    void copiesKinds() {
        assertThat(answers(isSymbol(x), copyTerm(x, copy), unify(copy, 1))).isEqualTo("[]");
    }

    @Test
    void refusesAWaitingGoalUnlessItsVariableIsShared() {
        assertThatThrownBy(() -> answers(whenBound(x, fail()), copyTerm(x, copy)))
                .isInstanceOf(UnsupportedGoalException.class)
                .hasMessageContaining("copyTerm cannot copy");
        assertThat(answers(whenBound(x, succeed()), copyTermSharing(x, x, copy), unify(x, 1)))
                .isEqualTo("[x: 1, y: _.0, copy: 1]");
    }
}
