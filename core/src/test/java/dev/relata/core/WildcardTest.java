package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.differ;
import static dev.relata.core.Goals.equal;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.isNumber;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Goals.unequal;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Goals.wildcard;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.elements;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Goal;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WildcardTest {
    private final Var<Object> x = Var.named("x");
    private final Var<Object> y = Var.named("y");

    private static String answers(Goal... goals) {
        return solve(all(goals)).toList().toString();
    }

    private static Term<Object> pair(Object first, Object second) {
        return compound("p", first, second);
    }

    @Test
    void answersShowWildcards() {
        Term<Object> same = wildcard();
        assertThat(answers(unequal(x, pair(wildcard(), wildcard())))).isEqualTo("[x: _.0 where _.0 != p(_, _)]");
        assertThat(answers(unequal(x, pair(same, same)))).isEqualTo("[x: _.0 where _.0 != p(_w0, _w0)]");
        assertThat(answers(unequal(pair(x, y), pair(same, same)))).isEqualTo("[x: _.0, y: _.1 where _.0 != _.1]");
        assertThat(answers(unequal(x, pair(1, wildcard())), equal(x, pair(y, 2))))
                .isEqualTo("[x: p(_.0, 2), y: _.0 where _.0 != 1]");
        assertThat(answers(unequal(x, wildcard()))).isEqualTo("[]");
    }

    @Test
    void twoWildcardsAreNotTakenForOne() {
        Goal notBoth = unequal(pair(x, y), pair(pair(wildcard(), 1), pair(wildcard(), 1)));
        assertThat(answers(notBoth, unequal(x, y))).contains("p(_, 1) or").contains("_.0 != _.1");
    }

    @Test
    void integersAndNegationSeeThroughWildcards() {
        Var<Integer> n = Var.named("n");
        assertThat(answers(Ints.of(n).isBetween(1, 2), unequal(pair(n, x), pair(1, wildcard()))))
                .isEqualTo("[n: 2, x: _.0]");
        assertThat(answers(not(unequal(x, pair(wildcard(), 2))), any(equal(x, pair(1, 2)), unify(x, 3))))
                .isEqualTo("[x: p(1, 2)]");
    }

    @Test
    void otherGoalsRefuseAWildcard() {
        assertThatThrownBy(() -> answers(equal(x, pair(1, wildcard())))).hasMessageContaining("only be written in");
        assertThatThrownBy(solve(List.of(x), equal(x, wildcard()))::toList).hasMessageContaining("only be written in");
    }

    /** The constraints run before each goal of this kind. */
    private static Goal isSettled() {
        return isNumber(val(0));
    }

    private static Term<?> term(Random random, List<Term<?>> leaves, int depth) {
        return depth == 0 || random.nextInt(3) == 0
                ? leaves.get(random.nextInt(leaves.size()))
                : pair(term(random, leaves, depth - 1), term(random, leaves, depth - 1));
    }

    @Property(tries = 150, seed = "16")
    void groundTermsDifferUnlessSomeWildcardValuesMakeThemEqual(@ForAll long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        List<Term<?>> leaves = List.of(x, y, wildcard(), wildcard(), wildcard(), val(0));
        Term<?> left = term(random, leaves, 2);
        Term<?> right = term(random, leaves, 2);
        List<Term<?>> values = List.of(val(0), val(1), pair(0, 0), pair(0, 1), pair(pair(0, 1), 0));
        List<String> expected = new ArrayList<>();
        for (Term<?> first : values) {
            for (Term<?> second : values) {
                List<Term<?>> sides = elements(list(left, right).substitute(v -> v == x ? first : v == y ? second : v));
                if (Substitution.empty().unify(sides.get(0), sides.get(1)).isEmpty()) {
                    expected.add("x: " + first + ", y: " + second);
                }
            }
        }
        List<Goal> goals = new ArrayList<>(List.of(differ(left, right)));
        goals.add(any(values.stream().map(value -> unify(x, value)).toList()));
        // Here the value arrives in parts.
        goals.add(any(values.stream()
                .map(value -> fresh((Var<Object> a, Var<Object> b) -> value instanceof Compound<?>
                        ? all(equal(y, pair(a, b)), isSettled(), unify(y, value))
                        : unify(y, value)))
                .toList()));
        Collections.shuffle(goals, random);
        assertThat(solve(List.of(x, y), all(goals)).map(Answer::toString))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void aTableKeepsWildcards() {
        Relation1<Object> leaf =
                Relations.tabled("leaf", (self, t) -> any(self.of(t), unequal(t, pair(1, wildcard()))));
        assertThat(answers(leaf.of(x))).isEqualTo("[x: _.0 where _.0 != p(1, _)]");
        assertThat(answers(leaf.of(x), any(equal(x, pair(1, 2)), equal(x, pair(2, 2)))))
                .isEqualTo("[x: p(2, 2)]");
    }
}
