package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.pattern;
import static dev.relata.core.term.Terms.symbol;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Goal;
import dev.relata.core.term.Pair;
import dev.relata.core.term.RecordPattern;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class TypedPatternTest {
    sealed interface Figure {}

    record Point(int x, int y) implements Figure {}

    record Label(String text) implements Figure {}

    record Disc(Point centre, double radius, ArrayList<Long> marks) implements Figure {}

    record Four(int a, int b, int c, int d) {}

    record Five(int a, int b, int c, int d, int e) {}

    record Six(int a, int b, int c, int d, int e, int f) {}

    private final Var<Integer> n = Var.named("n");

    @Test
    void patternsHaveTheirConstructorsTypes() {
        var point = RecordPattern.of(Point.class, Point::new);
        RecordPattern.Of1<String, Figure> label = RecordPattern.of(Label.class, Label::new);
        RecordPattern.Of2<String, Integer, Pair<String, Integer>> pair = RecordPattern.of(Pair.class, Pair::new);
        Term<Point> onRowThree = point.of(n, 3);
        assertThat(solve(eq(onRowThree, new Point(7, 3))).toList()).hasToString("[n: 7]");
        assertThat(solve((Var<Figure> figure) -> eq(figure, label.of("a")))).containsExactly(new Label("a"));
        assertThat(pair.of("a", 1).value()).isEqualTo(new Pair<>("a", 1));
        assertThat(RecordPattern.of(Disc.class, Disc::new).of(onRowThree, 1.0, new ArrayList<Long>()))
                .hasToString("Disc(Point(n, 3), 1.0, [])");
        assertThat(RecordPattern.of(Four.class, Four::new).of(n, n, n, val(4))).hasToString("Four(n, n, n, 4)");
        assertThat(RecordPattern.of(Five.class, Five::new).of(n, n, n, n, val(5)))
                .hasToString("Five(n, n, n, n, 5)");
        assertThat(RecordPattern.of(Six.class, Six::new).of(n, n, n, n, n, val(6)))
                .hasToString("Six(n, n, n, n, n, 6)");
    }

    @Test
    void onlyARecordsOwnComponentsMakeAPattern() {
        assertThatThrownBy(() -> RecordPattern.of(Point.class, (Integer x) -> new Point(x, x)))
                .hasMessageContaining("has 2 components, not 1");
        assertThatThrownBy(() -> RecordPattern.of(Figure.class, Label::new)).hasMessageContaining("no record");
    }

    @Test
    void theUntypedFormStillTakesAnything() {
        assertThat(pattern(Point.class, n, "three")).hasToString("Point(n, \"three\")");
        assertThat(pattern(Point.class, 3L, symbol("hole"))).hasToString("Point(3, hole)");
        assertThat(pattern(Disc.class, new Label("a"), 1, List.of(n))).hasToString("Disc(Label(\"a\"), 1.0, [n])");
    }

    @Test
    void twoTermsAreNeverAmbiguous() {
        Var<Point> point = Var.named("point");
        Var<Object> any = Var.named("any");
        BiFunction<Term<Point>, Point, Goal> byReference = Goals::eq;
        Goal goal = all(
                Goals.equal(pattern(Point.class, n, 3), val(new Point(7, 3))),
                eq(RecordPattern.of(Point.class, Point::new).of(n, 3), val(new Point(7, 3))),
                Goals.equal(pattern(Point.class, n, 3), point),
                Goals.unequal(pattern(Point.class, n, 4), point),
                Goals.equal(any, compound("f", n)),
                Goals.equal(val(1), val(1)),
                Goals.<Object>neq(any, "text"),
                byReference.apply(point, new Point(7, 3)));
        assertThat(solve(goal).toList()).hasToString("[n: 7, point: Point(7, 3), any: f(7)]");
    }
}
