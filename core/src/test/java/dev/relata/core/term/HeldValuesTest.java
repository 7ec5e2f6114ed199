package dev.relata.core.term;

import static dev.relata.core.Goals.absent;
import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.differ;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;
import static dev.relata.core.term.Terms.opaque;
import static dev.relata.core.term.Terms.pattern;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.Relation1;
import dev.relata.core.goal.Goal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Sets, maps, entries and optionals behave as the Java values that they are, whatever their terms are made of. */
class HeldValuesTest {
    record Name(String text) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Name name && text.equalsIgnoreCase(name.text);
        }

        @Override
        public int hashCode() {
            return text.toLowerCase(Locale.ROOT).hashCode();
        }
    }

    record Index(Map<Integer, List<Long>> entries) {}

    record Longs(Set<Long> items) {}

    private static final List<Function<Object, Object>> HOLDERS = List.of(
            Set::of,
            Optional::of,
            item -> Map.of(item, 1),
            item -> Map.of(1, item),
            item -> Map.entry(1, item),
            item -> Optional.of(List.of(item)));

    private final Var<Object> x = Var.named("x");

    private static boolean holds(Goal... goals) {
        return solve(all(goals)).exists();
    }

    @Test
    void theRestOfASetOrAMapIsNoPartOfIt() {
        Set<Integer> large = IntStream.rangeClosed(-10_000, 2).boxed().collect(Collectors.toSet());
        for (Set<Integer> set : List.of(Set.of(1, 2), large)) {
            Term<?> term = val(List.of(set));
            assertThat(holds(absent(Set.of(2), term), absent(Set.of(), term))).isTrue();
            assertThat(holds(absent(x, term), unify(x, Set.of(2)))).isTrue();
            assertThat(holds(absent(2, term))).isFalse();
            assertThat(holds(absent(set, term))).isFalse();
        }
        assertThat(holds(absent(Map.of(), val(Map.of(1, x))), unify(x, 2))).isTrue();
        assertThat(holds(absent(Map.of(), val(Map.of(1, x))), unify(x, Map.of())))
                .isFalse();
    }

    @Test
    void anUnknownRestMayEqualTheNeedleButNotHoldIt() {
        Term<?> open = ChainFunctor.SET.apply(val(1), x);

        assertThat(holds(absent(Set.of(2), open), unify(x, Set.of(2)))).isTrue();
        assertThat(holds(absent(2, open), unify(x, Set.of(2)))).isFalse();
    }

    @Test
    void anOpaqueContainerUnifiesWithAnEqualOne() {
        for (Function<Object, Object> holder : HOLDERS) {
            assertThat(holds(eq(opaque(holder.apply(1)), holder.apply(1)))).isTrue();
            assertThat(holds(eq(opaque(holder.apply(1)), holder.apply(2)))).isFalse();
            assertThat(opaque(holder.apply(x)).value()).isEqualTo(holder.apply(x));
        }
        assertThat(opaque(Optional.empty())).isEqualTo(val(Optional.empty()));
    }

    @Test
    void aContainerComparesRecordsByTheirOwnEquals() {
        for (Function<Object, Object> holder : HOLDERS) {
            Relation1<Object> known = facts(List.of(holder.apply(new Name("a"))), row -> row);
            assertThat(holds(unify(holder.apply(new Name("a")), holder.apply(new Name("A")))))
                    .isTrue();
            assertThat(holds(known.of(val(holder.apply(new Name("A")))))).isTrue();
            assertThat(holds(known.of(val(holder.apply(new Name("b")))))).isFalse();
        }
    }

    @Test
    void suchARecordStillMeetsItsLikeOutsideTheContainer() {
        Goal taken = unify(Optional.of(x), Optional.of(new Name("a")));

        assertThat(holds(taken, unify(x, new Name("a")))).isTrue();
        assertThat(holds(unify(x, new Name("a")), taken)).isTrue();
        assertThat(holds(taken, unify(x, pattern(Name.class, Var.named("text")))))
                .isTrue();
        assertThat(holds(taken, differ(x, new Name("a")))).isFalse();
        assertThat(holds(taken, unify(x, new Name("b")))).isFalse();
    }

    @Test
    void aContainerComesBackAsTheVeryObject() {
        Map<Integer, List<Long>> entries = new HashMap<>(Map.of(1, List.of(2L)));
        Term<Index> index = val(new Index(entries));

        for (Function<Object, Object> holder : HOLDERS) {
            Object given = holder.apply(1);
            assertThat(solve((Var<Object> q) -> eq(q, given)).first()).containsSame(given);
        }
        assertThat(index.value().entries()).isSameAs(entries);
        assertThat(index.value().entries()).isSameAs(entries);
    }

    @Test
    void aPlaceThatDemandsOtherClassesGetsACopy() {
        Set<Integer> given = new HashSet<>(Set.of(1));
        Term<Set<Integer>> shared = val(given);

        assertThat(pattern(Longs.class, shared).value()).isEqualTo(new Longs(Set.of(1L)));
        assertThat(shared.value()).isSameAs(given);
    }
}
