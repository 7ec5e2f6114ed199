package dev.relata.core.store;

import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Opaque;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MapTermsProperties {
    /** Each pair of these has one hash code, so many keys tie. */
    private static String key(Random random) {
        List<String> halves = List.of("Aa", "BB", "c", "");
        return halves.get(random.nextInt(4)) + halves.get(random.nextInt(4)) + halves.get(random.nextInt(4));
    }

    @Property(seed = "1", tries = 100)
    void anyHistoryGivesTheTermOfTheSameTreeMap(@ForAll long seed) {
        Random random = new Random(seed);
        TreeMap<String, Integer> expected = new TreeMap<>();
        Term<?> map = MapTerms.empty();
        for (int step = 0; step < 80; step++) {
            String key = key(random);
            assertThat(MapTerms.lookup(map, val(key)))
                    .isEqualTo(expected.containsKey(key) ? val(expected.get(key)) : null);
            if (random.nextInt(3) == 0) {
                expected.remove(key);
                map = MapTerms.remove(map, val(key));
            } else {
                expected.put(key, step);
                map = MapTerms.put(map, val(key), val(step));
                assertThat(MapTerms.first(map).getKey()).isEqualTo(val(expected.firstKey()));
            }
            assertThat(map).isEqualTo(val(expected));
            assertThat(MapTerms.size(map)).isEqualTo(expected.size());
        }
        assertThat(List.<Object>copyOf(((Map<?, ?>) map.value()).entrySet()))
                .isEqualTo(List.copyOf(expected.entrySet()));
    }

    @Test
    void keysInOrderMakeAShallowTree() {
        Term<?> map = MapTerms.empty();
        for (int key = 0; key < 100_000; key++) {
            map = MapTerms.put(map, val(key), val(true));
        }
        int depth = 0;
        for (List<Term<?>> level = List.of(map); !level.isEmpty(); depth++) {
            List<Term<?>> below = new ArrayList<>();
            level.forEach(node -> ((Compound<?>) node)
                    .arguments().stream().filter(MapTerms::isMap).forEach(below::add));
            level = below;
        }
        assertThat(depth).isLessThan(55);
    }

    @Opaque
    record Tied(int number) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Tied tied && tied.number == number;
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    @Test
    void refusesWhatCannotBeAKeyOrAMap() {
        Term<?> map = MapTerms.put(MapTerms.empty(), val(new Tied(1)), val(1));
        assertThat(MapTerms.lookup(map, val(new Tied(2)))).isNull();
        assertThatThrownBy(() -> MapTerms.put(map, val(new Tied(2)), val(2)))
                .hasMessageContaining("cannot be put in order");
        assertThatThrownBy(() -> MapTerms.put(map, Var.named("x"), val(2))).hasMessageContaining("has a variable");
        assertThatThrownBy(() -> MapTerms.size(val(1))).hasMessageContaining("is not a map");
    }
}
