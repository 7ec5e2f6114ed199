package dev.relata.adt;

import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries on polynomials and on small collections end soon, with exactly the answers that evaluation confirms. */
class FiniteQueryTest {
    private static final Theory THEORY = Theory.parse("data Colour = red | green | blue");

    private static List<String> all(String query, long steps) {
        Answers<Answer> answers =
                solve(THEORY.query(query)).within(Budget.unlimited().steps(steps));
        List<String> found = answers.stream().map(Answer::toString).toList();
        assertThat(answers.stopReason()).as(query).isEqualTo(StopReason.COMPLETE);
        return found;
    }

    private static boolean holds(String ground) {
        return Boolean.TRUE.equals(THEORY.expression(ground).value());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x * x + 6 = 5 * x ; 2
            x * x < x ; 0
            x * x - 4 * x < 1 ; 5
            (x - 3) * (x - 5) < 1 and x > -10 ; 3
            (x + 1) * (x + 1) != x * x + 2 * x + 1 ; 0
            x * x + 1000000000000 * 999999999999 = 1999999999999 * x ; 2
            x * (x + 1) / 2 = 5 * x ; 2
            x * x + y = 5 * x ; 6
            x * x + 7 = 5 * x and y > x ; 0
            size(xs) = x and xs in List<Bool> and x * x + 6 = 5 * x ; 12
            x < 3 and subSet({1, 2}, {1, x}) ; 1
            subSet(s, {0, 1}) and subSet({0, 2}, insert(2, s)) ; 2
            x in 1..3 and y in 1..3 and z in 1..3 and subSet({1, 2, 3}, {x, y, z}) ; 6
            union(s, t) = {1, 2, 3, 4, 5} and intersection(s, t) = {} ; 32
            difference(s, t) = {1} and difference(t, s) = {2} and intersection(s, t) = {3} ; 1
            intersection(s, {1, 2}) = s ; 4
            size(union(s, {1, 2})) = 2 ; 4
            subSet(difference(s, {1}), {2}) ; 4
            contains({x, y}, 3) and x + y = 5 ; 2
            subSet(s, {{1}, {1, 2}, {}}) ; 8
            subSet(s, {[1], [2, 3]}) and contains(s, xs) ; 4
            size(s) = 1000000000 and s in Set<Bool> ; 0
            size(s) > 1000000000 and s in Set<Set<Colour>> ; 0
            subSet(s, {1, 2, 3}) and size(s) = 1000000000 ; 0
            size(s) = 3 and s in Set<Colour> ; 1
            concat(m, n) = bag{1, 1, 2} ; 6
            rest(m) = bag{2, 3} ; 3
            s in Set<Colour> and not subSet(s, insert(red, s)) ; 0
            s in Set<Set<Bool>> and contains(s, {true}) ; 8
            s in Set<Colour> and not subSet(s, s) ; 0
            contains(t, green) and concat(m, t) = bag{green, blue} ; 2
            s in Set<Colour> and t in Set<Colour> and not subSet(s, t) and not subSet(t, s) ; 18
            """)
    void endsInFewSteps(String query, int answers) {
        List<String> conjuncts = new ArrayList<>(List.of(query.split(" and ")));
        assertThat(all(query, 10_000)).hasSize(answers).doesNotHaveDuplicates();
        Collections.reverse(conjuncts);
        assertThat(all(String.join(" and ", conjuncts), 10_000)).hasSize(answers);
    }

    private static String pick(Random random, String... options) {
        return options[random.nextInt(options.length)];
    }

    /** Of lower degree than a fourth power, in the unknown {@code $}. */
    private static String cubic(Random random, int degree) {
        if (degree == 1) {
            return "(" + pick(random, "$", "2 * $", "$ + 3", "$ - 2", "5 - $", "3 * $ + 1", "7") + ")";
        }
        return "(" + cubic(random, degree - 1) + " * " + cubic(random, 1) + pick(random, " + ", " - ")
                + cubic(random, 1) + ")";
    }

    /** A comparison that fails far from zero. */
    private static String bounding(Random random) {
        return "$ * $ * $ * $ " + pick(random, "= ", "< ", "<= ") + cubic(random, 1 + random.nextInt(3))
                + pick(random, "", "", " + $ / 2", " + $ mod 3");
    }

    @Property(tries = 60, seed = "2")
    void polynomialQueriesMatchEvaluation(@ForAll long seed) {
        Random random = new Random(seed);
        String any =
                cubic(random, 2) + pick(random, " = ", " != ", " < ", " >= ") + cubic(random, 1 + random.nextInt(2));
        String claim = pick(
                random,
                bounding(random) + " or " + bounding(random),
                bounding(random) + " and " + any,
                any + " and " + bounding(random),
                "not (" + any + " or not (" + bounding(random) + "))");
        boolean isSigned = random.nextBoolean();
        List<String> expected = IntStream.rangeClosed(isSigned ? -40 : 0, 40)
                .filter(n -> holds(
                        claim.replace("$", !isSigned ? "" + n : n < 0 ? "int(0, " + -n + ")" : "int(" + n + ", 0)")))
                .mapToObj(n -> "x: " + n)
                .toList();
        String query = (isSigned ? "x in Int and (" : "x in Nat and (") + claim.replace("$", "x") + ")";
        assertThat(all(query, 200_000)).as(query).containsExactlyInAnyOrderElementsOf(expected);
    }

    /** Random conditions on the collections {@code $s} and {@code $t} and the element {@code $x}. */
    private record Conditions(Random random, boolean isSet, List<String> elements) {
        String element() {
            return random.nextBoolean() ? "$x" : elements.get(random.nextInt(elements.size()));
        }

        String literal(String... items) {
            return (isSet ? "{" : "bag{") + String.join(", ", items) + "}";
        }

        String collection(int depth) {
            if (depth == 0) {
                return pick(random, "$s", "$s", "$t", literal(element()), literal(element(), element()));
            }
            String inner = collection(random.nextInt(depth));
            return switch (random.nextInt(4)) {
                case 0 -> (isSet ? "insert(" : "Multiset.cons(") + element() + ", " + inner + ")";
                case 1 ->
                    (isSet ? "removeOne(" : pick(random, "removeOne(", "removeAll(")) + inner + ", " + element() + ")";
                default ->
                    (isSet ? pick(random, "union(", "intersection(", "difference(") : "concat(") + inner + ", "
                            + collection(random.nextInt(depth)) + ")";
            };
        }

        String condition() {
            String left = collection(random.nextInt(3));
            String right = collection(random.nextInt(2));
            return pick(random, "", "", "not ")
                    + switch (random.nextInt(4)) {
                        case 0 -> "contains(" + left + ", " + element() + ")";
                        case 1 -> "(size(" + left + ")" + pick(random, " = ", " < ") + random.nextInt(4) + ")";
                        case 2 -> "(" + left + " = " + right + ")";
                        default ->
                            isSet
                                    ? "subSet(" + left + ", " + right + ")"
                                    : "(first(concat(" + literal(element()) + ", " + left + ")) = " + element()
                                            + " or rest(concat(" + left + ", " + literal(element()) + ")) = " + right
                                            + ")";
                    };
        }

        /** All the parts of a literal, as they print. */
        List<String> parts(List<String> items) {
            return IntStream.range(0, 1 << items.size())
                    .mapToObj(bits -> literal(IntStream.range(0, items.size())
                            .filter(i -> (bits >> i & 1) != 0)
                            .mapToObj(items::get)
                            .toArray(String[]::new)))
                    .distinct()
                    .toList();
        }
    }

    @Property(tries = 60, seed = "3")
    void collectionQueriesMatchEvaluation(@ForAll long seed) {
        Random random = new Random(seed);
        boolean isSet = random.nextInt(3) > 0;
        List<String> elements = List.of(pick(random, "0;1;3", "0;1;3", "-3;-2;-1", "red;green;blue", "[];[1];[1, 2]")
                .split(";"));
        Conditions make = new Conditions(random, isSet, elements);
        List<String> forS = isSet ? elements : List.of(elements.get(0), elements.get(0), elements.get(2));
        List<String> forT = elements.subList(1, 3);
        String wholeS = make.literal(forS.toArray(String[]::new));
        String wholeT = make.literal(forT.toArray(String[]::new));
        List<String> claims = List.of(make.condition(), "(" + make.condition() + " or " + make.condition() + ")");

        List<String> conjuncts = new ArrayList<>(claims);
        conjuncts.add(
                isSet && elements.contains("red")
                        ? "$s in Set<Colour>"
                        : isSet ? "subSet($s, " + wholeS + ")" : "concat($s, others) = " + wholeS);
        conjuncts.add(isSet ? "subSet($t, " + wholeT + ")" : "concat(more, $t) = " + wholeT);
        conjuncts.add("contains({" + String.join(", ", elements) + "}, $x)");
        Collections.shuffle(conjuncts, random);
        String query = String.join(" and ", conjuncts).replace("$", "");

        List<String> expected = new ArrayList<>();
        for (String s : make.parts(forS)) {
            for (String t : make.parts(forT)) {
                for (String x : elements) {
                    if (holds(String.join(" and ", claims)
                            .replace("$s", s)
                            .replace("$t", t)
                            .replace("$x", x))) {
                        expected.add(s + " " + t + " " + x);
                    }
                }
            }
        }
        Answers<String> answers = solve(THEORY.query(query))
                .within(Budget.unlimited().steps(500_000))
                .map(answer -> answer.term("s") + " " + answer.term("t") + " " + answer.term("x"));
        List<String> found = answers.toList();
        assertThat(answers.stopReason()).as(query).isEqualTo(StopReason.COMPLETE);
        assertThat(found).as(query).containsExactlyInAnyOrderElementsOf(expected);
    }
}
