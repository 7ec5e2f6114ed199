package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.Source;
import dev.relata.core.Queries;
import dev.relata.core.search.Budget;
import dev.relata.proofs.tree.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Over a sort of three values, the truth of a quantified claim is found by trying them all. */
class QuantifierProperties {
    private static final List<String> COLOURS = List.of("red", "green", "blue");
    private static final String THEORY = """
            data Colour = red | green | blue
            op next(Colour): Colour | next(red) = green | next(green) = blue | next(blue) = blue
            """;

    /** A text, and what it means when the variables c0, c1, ... have the colours in a list. */
    private record Claim(String text, Predicate<List<Integer>> holds) {}

    private record Colour(String text, ToIntFunction<List<Integer>> value) {}

    @Property(tries = 40, seed = "5")
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void autoNeverGivesTheWrongVerdict(@ForAll long seed) {
        Claim claim = claim(4, 1, new SplittableRandom(seed));
        boolean isTrue = IntStream.range(0, 3).allMatch(colour -> claim.holds.test(List.of(colour)));
        Script script = Script.read(
                Source.of("test.rel", THEORY + "theorem t(c0: Colour): " + claim.text + " by auto"), Theory.stock());
        Library library = Library.of(script, Budget.unlimited().steps(60_000));
        Report.Status status = library.reports().get("t").status();

        assertThat(status)
                .as(claim.text)
                .isIn(Report.Status.UNKNOWN, isTrue ? Report.Status.PROVED : Report.Status.REFUTED);
        if (status != Report.Status.UNKNOWN) {
            assertThat(Certificate.check(script, Source.of("proof", Certificate.write(library))))
                    .as(claim.text)
                    .singleElement()
                    .extracting(verdict -> verdict.report().status())
                    .isEqualTo(status);
        }
        Statistics.label("verdicts").collect(status).coverage(seen -> {
            seen.check(Report.Status.PROVED).percentage(share -> share > 10);
            seen.check(Report.Status.REFUTED).percentage(share -> share > 10);
        });
    }

    @Property(tries = 150, seed = "6")
    void aQueryHasJustTheAnswersThatMakeItTrue(@ForAll long seed) {
        Claim claim = claim(3, 1, new SplittableRandom(seed));
        String text = claim.text.replaceAll("forall\\((c\\d): Colour\\): ", "not exists($1: Colour): not ");

        assertThat(Queries.solve(Theory.parse(THEORY).query("c0 in Colour and (" + text + ")"))
                        .toList())
                .map(Object::toString)
                .as(text)
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 3)
                        .filter(colour -> claim.holds.test(List.of(colour)))
                        .mapToObj(colour -> "c0: " + COLOURS.get(colour))
                        .toList());
    }

    private static Claim claim(int depth, int variables, SplittableRandom random) {
        int form = depth == 0 ? random.nextInt(2) : 2 + random.nextInt(7);
        if (form < 2) {
            return form == 0 ? equation(variables, random) : sets(variables, random);
        }
        Claim first = claim(depth - 1, form < 6 ? variables + 1 : variables, random);
        if (form < 6) {
            return quantified(form % 2 == 0, "c" + variables, first);
        }
        Claim second = claim(random.nextInt(depth), variables, random);
        String joined = "(" + first.text + ") %s (" + second.text + ")";
        return switch (form) {
            case 6 -> new Claim(joined.formatted("and"), first.holds.and(second.holds));
            case 7 ->
                new Claim(joined.formatted("implies"), first.holds.negate().or(second.holds));
            default -> new Claim(joined.formatted("iff"), at -> first.holds.test(at) == second.holds.test(at));
        };
    }

    private static Claim quantified(boolean isUniversal, String variable, Claim body) {
        return new Claim((isUniversal ? "forall(" : "exists(") + variable + ": Colour): (" + body.text + ")", at -> {
            long count = IntStream.range(0, 3)
                    .filter(colour -> body.holds.test(with(at, colour)))
                    .count();
            return isUniversal ? count == 3 : count > 0;
        });
    }

    private static List<Integer> with(List<Integer> colours, int another) {
        List<Integer> longer = new ArrayList<>(colours);
        longer.add(another);
        return longer;
    }

    private static Claim equation(int variables, SplittableRandom random) {
        Colour left = colour(variables, random);
        Colour right = colour(variables, random);
        return new Claim(left.text + " = " + right.text, at -> left.value.applyAsInt(at) == right.value.applyAsInt(at));
    }

    private static Claim sets(int variables, SplittableRandom random) {
        List<Colour> parts = IntStream.range(0, 4)
                .mapToObj(unused -> colour(variables, random))
                .toList();
        return new Claim(
                "{%s, %s} = {%s, %s}".formatted(parts.stream().map(Colour::text).toArray()), at -> {
                    int[] bits = parts.stream()
                            .mapToInt(part -> 1 << part.value.applyAsInt(at))
                            .toArray();
                    return (bits[0] | bits[1]) == (bits[2] | bits[3]);
                });
    }

    private static Colour colour(int variables, SplittableRandom random) {
        int form = random.nextInt(5);
        int index = random.nextInt(form == 0 ? 3 : variables);
        if (form == 1) {
            Colour earlier = colour(variables, random);
            return new Colour("next(" + earlier.text + ")", at -> Math.min(2, earlier.value.applyAsInt(at) + 1));
        }
        return form == 0 ? new Colour(COLOURS.get(index), at -> index) : new Colour("c" + index, at -> at.get(index));
    }
}
