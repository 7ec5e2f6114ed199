package dev.relata.core.term;

import static dev.relata.core.Goals.absent;
import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.Answer;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TermTest {
    record Person(String name, int age, List<Long> scores) {}

    @Opaque
    record Token(int id) {}

    record Link(int value, Link next) {}

    enum Colour {
        RED,
        GREEN
    }

    private static Term<?> doubled(Term<?> leaf, int levels) {
        Term<?> term = leaf;
        for (int i = 0; i < levels; i++) {
            term = compound("pair", term, term);
        }
        return term;
    }

    @Test
    void javaValuesComeBackAsTheyWent() {
        List<Object> values = List.of(
                new Person("Ada", 36, List.of(1L, 2L)),
                Colour.GREEN,
                true,
                5,
                5L,
                BigInteger.TEN.pow(30),
                2.5,
                new Link(1, null));
        assertThat(val(values).value()).isEqualTo(values);
    }

    @Test
    void aPatternHoldsVariablesAndComponentsGetTheirDeclaredTypes() {
        Var<Integer> age = Var.named("age");
        Var<Person> person = Var.named("person");
        Term<Person> pattern = Terms.pattern(Person.class, "Ada", age, List.of(7));
        Answer answer = solve(all(eq(person, pattern), unify(age, 36L))).first().orElseThrow();

        assertThat(answer.get(person)).isEqualTo(new Person("Ada", 36, List.of(7L)));
        assertThat(solve(eq(pattern, new Person("Bob", 1, List.of(7L)))).exists())
                .isFalse();
    }

    @Test
    void opaqueRecordsAreNotTakenApart() {
        assertThat(val(new Token(1))).isInstanceOf(Atom.class).isEqualTo(val(new Token(1)));
        assertThat(Terms.opaque(new Link(1, null))).isInstanceOf(Atom.class).isNotEqualTo(val(new Link(1, null)));
        assertThatThrownBy(() -> Terms.pattern(Token.class, 1)).hasMessageContaining("opaque");
    }

    @Test
    void aTermWithUnknownPartsHasNoValue() {
        assertThatThrownBy(() -> list(Var.named("x")).value()).hasMessageContaining("[x] has unknown parts");
    }

    @Test
    void printsListsStringsAndOpenTails() {
        assertThat(cons(val("a\"b"), Var.named("rest"))).hasToString("[\"a\\\"b\" | rest]");
        assertThat(compound("f", List.of(1, 2, 3), compound("g", compound("h", 1)))
                        .toString(3, 99))
                .isEqualTo("f([1, 2, 3], g(h(...)))");
        assertThat(val(List.of(1, 2, 3, 4)).toString(9, 3)).isEqualTo("[1, 2, ...]");
    }

    @Test
    void matchingTreatsTheSubjectsVariablesAsConstants() {
        Var<Object> x = Var.named("x");
        Var<Object> y = Var.named("y");
        assertThat(Substitution.match(compound("f", x, y), compound("f", y, x))).contains(Map.of(x, y, y, x));
        assertThat(Substitution.match(compound("f", x, x), compound("f", x, y))).isEmpty();
        assertThat(Substitution.match(compound("f", 1), compound("f", x))).isEmpty();
        assertThat(compound("f", x, y).isVariantOf(compound("f", y, y))).isFalse();
    }

    @Test
    void aMillionDeepIsNoTrouble() {
        Link chain = null;
        Var<Object> x = Var.named("x");
        Term<?> open = x;
        Term<?> closed = val(0);
        for (int i = 0; i < 1_000_000; i++) {
            chain = new Link(i, chain);
            open = compound("s", open, 1);
            closed = compound("s", closed, 1);
        }
        assertThat(val(chain).value().value()).isEqualTo(999_999);
        assertThat(open.substitute(variable -> val(0)).equals(closed)).isTrue();
        assertThat(solve(unify(open, closed)).first().orElseThrow().get(x)).isEqualTo(0);
        assertThat(solve(unify(x, open)).exists()).isFalse();
        assertThat(closed.toString()).hasSize(6_000_001);
    }

    @Test
    void twoToTheSixtyPathsCostSixtyNodes() {
        Var<Object> x = Var.named("x");
        Var<Object> y = Var.named("y");
        Term<?> ground = doubled(val(1), 60);
        Term<?> open = doubled(x, 60);
        AtomicInteger nodes = new AtomicInteger();
        ground.forEachNode(node -> nodes.incrementAndGet());
        TermStore store = new TermStore();

        assertThat(nodes).hasValue(61);
        assertThat(ground.equals(doubled(val(1), 60))).isTrue();
        assertThat(ground.hashCode()).isEqualTo(doubled(val(1), 60).hashCode());
        assertThat(Terms.order().compare(compound("f", ground, 1), compound("f", doubled(val(1), 60), 2)))
                .isNegative();
        assertThat(ground.toString(100, 100)).hasSizeLessThan(1500);
        assertThat(open.isVariantOf(doubled(y, 60))).isTrue();
        assertThat(store.intern(open) == store.intern(doubled(x, 60))).isTrue();
        assertThat(Substitution.empty().unify(open, ground).orElseThrow().apply(x))
                .isEqualTo(val(1));
        assertThat(solve(all(unify(y, open), absent(2, y), unify(y, ground)))
                        .first()
                        .orElseThrow()
                        .get(x))
                .isEqualTo(1);
    }
}
