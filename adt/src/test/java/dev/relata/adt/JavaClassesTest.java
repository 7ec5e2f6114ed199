package dev.relata.adt;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.annotation.Natural;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The sorts of strings, optionals, maps, primitives and all other classes. */
class JavaClassesTest {
    record Account(String name, Optional<Long> limit, TreeMap<String, @Natural Integer> shares) {}

    record Primitives(byte b, short s, char c, float f, double d, Character boxed, long l) {}

    record Payment(UUID id, Optional<Instant> due, Map<BigDecimal, Set<UUID>> parts, boolean isPaid) {}

    private static final UUID ID = new UUID(1, 2);
    private static final Account ADA = new Account("Ada", Optional.of(5L), new TreeMap<>(Map.of("x", 1, "y", 2)));

    private static <T> void assertComesBack(Sort<T> sort, T value) {
        Expr<T> unknown = sort.var("x");
        assertThat(sort.constant(value).value()).isEqualTo(value);
        assertThat(solve(unknown.is(value)).map(answer -> answer.get(unknown)).toList())
                .containsExactly(value);
        assertThat(solve((Var<T> q) -> all(sort.contains(q), eq(q, value))).toList())
                .containsExactly(value);
    }

    @Test
    void valuesComeBackEqual() {
        assertComesBack(Sort.of(Account.class), ADA);
        assertComesBack(Sort.of(Primitives.class), new Primitives((byte) 1, (short) 2, 'c', 3f, Double.NaN, 'd', 4));
        Map<BigDecimal, Set<UUID>> parts =
                Map.of(new BigDecimal("1.0"), Set.of(ID, new UUID(2, 1)), new BigDecimal("1.00"), Set.of());
        assertComesBack(Sort.of(Payment.class), new Payment(ID, Optional.of(Instant.EPOCH), parts, true));
        assertComesBack(Sort.of(String.class), "Zoë");
        assertComesBack(Sort.of(double.class), 0.5);
        assertComesBack(
                Sort.mapOf(Sort.NAT, Sort.optionOf(Sort.INT)), Map.of(BigInteger.ONE, Optional.of(BigInteger.TEN)));
    }

    @Test
    void aValueThatTheSearchBuildsHasTheDeclaredClasses() {
        Sort<Account> accounts = Sort.of(Account.class);
        Theory theory = Theory.builder().add(accounts).build();
        assertThat(theory.expression("Account(append(\"A\", \"da\"), some(5), map{\"y\": 2, \"x\": 1})", accounts)
                        .value())
                .isEqualTo(ADA);
        assertThat(accounts.values().limit(50).toList())
                .doesNotHaveDuplicates()
                .startsWith(new Account("", Optional.empty(), new TreeMap<>()));
    }

    @Test
    void aValueOfAnotherSortIsNoMember() {
        assertThat(solve(Sort.of(Account.class)
                                .contains(Terms.val(new Account("", Optional.empty(), new TreeMap<>(Map.of("x", -1))))))
                        .toList())
                .isEmpty();
        Theory theory = Theory.builder().add(Sort.of(UUID.class)).build();
        for (String sort : List.of("String", "UUID", "Map<String, String>")) {
            for (Object other : List.of(5, 'c', List.of(), Map.of("a", 1))) {
                Sort<Object> any = theory.sort(sort);
                assertThat(solve((Var<Object> q) -> all(any.contains(q), eq(q, other)))
                                .toList())
                        .isEmpty();
            }
        }
        assertThatThrownBy(() -> Sort.of(int.class)).hasMessageContaining("Sort.INT");
    }

    @Test
    void javaGoalsMeetTextsAndMapsInEitherOrder() {
        assertThat(solve((Var<String> s) -> all(
                                neq(s, "a"),
                                StringExpr.of(Sort.STRING.term(s))
                                        .append(StringExpr.var("t"))
                                        .is("ab")))
                        .toList())
                .containsExactlyInAnyOrder("", "ab");
        Sort<Map<String, Boolean>> flags = Sort.mapOf(Sort.STRING, Sort.BOOL);
        assertThat(solve((Var<Map<String, Boolean>> m) ->
                                all(MapExpr.of(flags.term(m)).keys().is(Set.of("a")), neq(m, Map.of("a", false))))
                        .toList())
                .containsExactly(Map.of("a", true));
        Var<Boolean> open = Var.named("open");
        assertThat(solve((Var<Object> m) -> all(
                                eq(m, Map.of("a", open, "b", true)),
                                Theory.stock().sort("Map<String, Bool>").contains(m)))
                        .toList())
                .containsExactly(Map.of("a", false, "b", true), Map.of("a", true, "b", true));
    }

    @Test
    void anOpaqueSortIsComparedButNeverEnumerated() {
        Sort<UUID> ids = Sort.of(UUID.class);
        Expr<UUID> id = ids.var("id");
        MapExpr<UUID, String> names = MapExpr.of(ids, Sort.STRING, Map.of(ID, "Ada", new UUID(3, 4), "Byron"));
        assertThat(solve(names.lookup(id).isSome(StringExpr.of("Ada")))
                        .map(answer -> answer.get(id))
                        .toList())
                .containsExactly(ID);
        assertThatThrownBy(() -> solve(id.isNot(ID)).toList())
                .isInstanceOf(UnsupportedGoalException.class)
                .hasMessageContaining("enumerate UUID");
        assertThatThrownBy(() -> Sort.of(Payment.class).values().first()).isInstanceOf(UnsupportedGoalException.class);
    }
}
