package dev.relata.core;

import static dev.relata.core.Goals.absent;
import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.copyTerm;
import static dev.relata.core.Goals.copyTermSharing;
import static dev.relata.core.Goals.differ;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fail;
import static dev.relata.core.Goals.isSymbol;
import static dev.relata.core.Goals.succeed;
import static dev.relata.core.Goals.unequal;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Goals.whenBound;
import static dev.relata.core.Goals.wildcard;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.compound;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Nom;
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

    @Test
    void copiesDisequalitiesAndAbsences() {
        assertThat(answers(unequal(x, compound("f", wildcard())), absent(1, x), copyTerm(x, copy)))
                .contains("_.2 != f(_)", "absento(1, _.2)");
        assertThat(answers(differ(x, y), copyTerm(x, copy), unify(copy, y))).contains("y: _.1, copy: _.1");
        assertThat(answers(differ(x, y), copyTermSharing(x, y, copy), unify(copy, y)))
                .isEqualTo("[]");
        assertThat(answers(differ(List.of(y, x), List.of(1, 2)), copyTermSharing(x, y, copy), unify(copy, 2)))
                .contains("_.1 != 1]");
    }

    @Test
    void copiesRangesButNoArithmetic() {
        Var<Integer> n = Var.named("n");
        Var<Integer> m = Var.named("m");
        assertThat(solve(all(Ints.of(n).isBetween(1, 2), copyTerm(n, m), eq(n, 1), Ints.label(List.of(m))))
                        .toList())
                .hasToString("[n: 1, m: 1, n: 1, m: 2]");
        assertThatThrownBy(() -> answers(Ints.of(n).times(m).is(12), copyTerm(n, Var.named("other"))))
                .hasMessageContaining("copyTerm cannot copy");
    }

    @Test
    void copiesSwapsAndFreshness() {
        Nom a = Nom.named("a");
        Nom b = Nom.named("b");
        Goal swapped = eq(Nominal.binder(a, x), Nominal.binder(b, y));
        assertThat(answers(swapped, copyTerm(x, copy), unify(copy, b))).isEqualTo("[]");
        assertThat(answers(swapped, copyTerm(x, copy), unify(copy, a))).contains("x: _.0, y: _.1, copy: a");
        assertThat(answers(swapped, copyTermSharing(x, y, copy), unify(copy, a)))
                .isEqualTo("[x: a, y: b, copy: a]");
    }
}
