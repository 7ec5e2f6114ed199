package dev.relata.adt;

import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds native code, the stock equations and narrowing to the JDK's strings and maps. */
class TextAndMapProperties {
    private static final List<String> CHARACTERS = List.of("a", "b", "\n", "\"", "\uffff", "😀");
    private static final Comparator<String> BY_CODES =
            Comparator.comparing(text -> text.codePoints().toArray(), Arrays::compare);

    private static String text(Random random, int longest) {
        return random.ints(random.nextInt(longest + 1), 0, CHARACTERS.size())
                .mapToObj(CHARACTERS::get)
                .collect(Collectors.joining());
    }

    private static NavigableMap<String, Boolean> map(Random random) {
        NavigableMap<String, Boolean> map = new TreeMap<>(BY_CODES);
        for (int i = random.nextInt(5); i > 0; i--) {
            map.put(text(random, 1), random.nextBoolean());
        }
        return map;
    }

    private static MapExpr<String, Boolean> constant(Map<String, Boolean> map) {
        return MapExpr.of(Sort.STRING, Sort.BOOL, map);
    }

    private static <T> void assertValue(Expr<T> expression, T expected) {
        assertThat(expression.value()).isEqualTo(expected);
        assertThat(NaiveRewriter.evaluate(expression.toTerm())).contains(val(expected));
        assertThat(Theory.stock()
                        .expression(expression.toString(), expression.sort())
                        .value())
                .isEqualTo(expected);
    }

    private static <T> List<T> solutions(Expr<T> unknown, Bool condition) {
        Answers<Answer> answers = solve(condition).within(Budget.unlimited().steps(1_000_000));
        List<T> found =
                answers.toList().stream().map(answer -> answer.get(unknown)).toList();
        assertThat(answers.stopReason()).isEqualTo(StopReason.COMPLETE);
        return found;
    }

    @Property(seed = "1", tries = 100)
    void textsAgreeWithStrings(@ForAll long seed) {
        Random random = new Random(seed);
        String a = text(random, 3);
        String b = text(random, 3);
        String both = a + b;
        StringExpr x = StringExpr.var("x");
        StringExpr y = StringExpr.var("y");
        List<String> prefixes = IntStream.rangeClosed(0, both.codePointCount(0, both.length()))
                .mapToObj(count -> both.substring(0, both.offsetByCodePoints(0, count)))
                .toList();

        assertValue(StringExpr.of(a).append(b), both);
        assertValue(StringExpr.of(both).size(), BigInteger.valueOf(prefixes.size() - 1));
        assertValue(StringExpr.of(a).isLessThan(StringExpr.of(b)), BY_CODES.compare(a, b) < 0);
        assertValue(StringExpr.of(a).isAtMost(StringExpr.of(b)), BY_CODES.compare(a, b) <= 0);

        assertThat(solutions(x, x.append(b).is(both))).containsExactly(a);
        assertThat(solutions(x, y.isLessThan(x).and(x.append(y).is(both))))
                .containsExactlyInAnyOrderElementsOf(prefixes.stream()
                        .filter(prefix -> BY_CODES.compare(both.substring(prefix.length()), prefix) < 0)
                        .toList());
    }

    @Property(seed = "2", tries = 100)
    void mapsAgreeWithTreeMaps(@ForAll long seed) {
        Random random = new Random(seed);
        NavigableMap<String, Boolean> map = map(random);
        NavigableMap<String, Boolean> other = map(random);
        String key = text(random, 1);
        NavigableMap<String, Boolean> without = new TreeMap<>(map);
        without.remove(key);
        NavigableMap<String, Boolean> yes = new TreeMap<>(map);
        yes.put(key, true);
        NavigableMap<String, Boolean> no = new TreeMap<>(map);
        no.put(key, false);
        StringExpr k = StringExpr.of(key);
        Expr<Boolean> truth = Sort.BOOL.constant(true);

        assertValue(constant(map).put(k, truth), yes);
        assertValue(constant(map).remove(k), without);
        assertValue(constant(map).lookup(k), Optional.ofNullable(map.get(key)));
        assertValue(constant(map).keys(), map.keySet());
        assertValue(constant(map).size(), BigInteger.valueOf(map.size()));
        assertThat(new ArrayList<>(constant(map).put(k, truth).value().keySet()))
                .containsExactlyElementsOf(yes.keySet());
        for (NavigableMap<String, Boolean> second : List.of(other, without, yes)) {
            assertValue(
                    Theory.stock().expression("eq(" + constant(map) + ", " + constant(second) + ")", Sort.BOOL),
                    map.equals(second));
        }

        MapExpr<String, Boolean> m = MapExpr.var("m", Sort.STRING, Sort.BOOL);
        StringExpr x = StringExpr.var("x");
        assertThat(solutions(m, m.put(k, truth).is(yes))).containsExactlyInAnyOrder(without, yes, no);
        assertThat(solutions(m, m.remove(k).is(without))).containsExactlyInAnyOrder(without, yes, no);
        assertThat(solutions(m, m.keys().is(map.keySet())))
                .hasSize(1 << map.size())
                .doesNotHaveDuplicates()
                .contains(map);
        List<String> trueKeys = map.keySet().stream().filter(map::get).toList();
        assertThat(solutions(x, constant(map).lookup(x).isSome(truth))).containsExactlyInAnyOrderElementsOf(trueKeys);
        assertThat(solutions(x, constant(map).put(x, truth).is(map))).containsExactlyInAnyOrderElementsOf(trueKeys);
    }
}
