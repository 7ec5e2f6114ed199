package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.proofs.tree.Report;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What stored proofs may count on: which terms {@code simp} makes, and from which laws. */
class SimpTest {
    private static final String COMMUTES = "axiom commutes(x: Nat, y: Nat): x + y = y + x\n";

    private static List<String> assumptionsOf(String text) {
        Report report = Statuses.last(text);
        assertThat(report.status()).as("%s", report).isEqualTo(Report.Status.PROVED);
        return report.theorem().orElseThrow().assumptions();
    }

    private static String leftOpenBy(String text) {
        return Statuses.last(text).holes().get(0).goal().toString();
    }

    private static String complaintOf(String text) {
        return Statuses.last(text).problem().orElseThrow().diagnostic().message();
    }

    @Test
    void anUnknownSideKeepsItsNegationsAndTheDirectionOfItsEquations() {
        assertThat(leftOpenBy(
                        "theorem t(x: Nat, y: Nat, p: Bool): (x + 0 = y or not not (y = x)) = p by trans(simp, ?h)"))
                .isEqualTo("(x = y or not (y != x)) = p");
    }

    @Test
    void aPermutingLawOnlyMakesATermSmaller() {
        assertThat(leftOpenBy(COMMUTES + "theorem t(a: Nat, b: Nat): (b + a) * (a + b) = a by trans(simp, ?h)"))
                .isEqualTo("(a + b) * (a + b) = a");
    }

    @Test
    void aTermIsTurnedEitherWayOnceWhereOnlyAnOverloadDecides() {
        String variables = "(xs: List<Nat>, s: Set<Nat>): ";
        for (List<String> sums : List.of(
                List.of("size(xs) + size(s)", "size(s) + size(xs)"),
                List.of("size(s) + size(xs)", "size(xs) + size(s)"))) {
            String claim = "theorem t" + variables + sums.get(0);
            assertThat(assumptionsOf(
                            COMMUTES + "axiom seven" + variables + sums.get(1) + " = 7\n" + claim + " = 7 by simp"))
                    .containsExactlyInAnyOrder("commutes", "seven");
            assertThat(assumptionsOf(COMMUTES + claim + " = " + sums.get(1) + " by simp"))
                    .containsExactly("commutes");
        }
    }

    @Test
    void aGenericLemmaServesAtSeveralSortsThatItsHeadDoesNotShow() {
        assertThat(assumptionsOf("""
                axiom nothing(xs: List<T>): 0 * size(xs) = 0
                theorem t(ps: List<Bool>, us: List<List<U>>): 0 * size(ps) = 0 * size(us) by simp
                """)).containsExactly("nothing");
    }

    @Test
    void aConditionMayNeedASuppositionWhichEndsWithIt() {
        String law = "axiom odd(x: Nat, y: Nat): (x = 0 implies y + x = y) implies gcd(x, y) = 1\n";
        assertThat(leftOpenBy(law + "theorem t(a: Nat, b: Nat): [gcd(a, b), a] = [b] by trans(simp, ?h)"))
                .isEqualTo("[1, a] = [b]");
    }

    @Test
    void theLatestLawGoesFirstAndHypothesesBeforeAll() {
        String laws = "axiom early(x: Nat): x - x = 0\naxiom late(x: Nat): x - x = 0\n";
        assertThat(assumptionsOf(laws + "theorem t(a: Nat): a - a = 0 by simp")).containsExactly("late");
        assertThat(assumptionsOf(laws + "theorem t(a: Nat): a - a = 0 implies succ(a - a) = 1 by assume(h, simp)"))
                .isEmpty();
    }

    @Test
    void valuesThatCanBeWrittenInSeveralWaysAreCompared() {
        assertThat(
                        assumptionsOf(
                                "theorem t: Set.cons(1, Set.cons(2, Set.empty)) = insert(2, insert(1, insert(2, Set.empty))) by simp"))
                .isEmpty();
        assertThat(assumptionsOf("theorem t(n: Nat): int(n, 0) + int(0, 0) = int(succ(n), 1) by simp"))
                .isEmpty();
    }

    @Test
    void whatIsTooDeepToRewriteStillEqualsItself() {
        String list = Collections.nCopies(400, "x").toString();
        assertThat(assumptionsOf("theorem t(x: Nat): " + list + " = " + list + " by simp"))
                .isEmpty();
    }

    @Test
    void itSaysWhatIsLeftAndDoesNoArithmetic() {
        assertThat(complaintOf("theorem t(x: Nat, y: Nat): x + (y + 0) = y + x by simp"))
                .endsWith("it leaves x + y = y + x");
        assertThat(complaintOf("trusted op up(Nat): Nat | up(x) = up(succ(x))\ntheorem t: up(0) = 0 by simp"))
                .endsWith("the rewriting does not seem to end");
    }

    @Test
    void aHypothesisWhoseNameIsTakenKeepsItsPlaceInLine() {
        Report report = Statuses.last("""
                theorem t(p: Bool, q: Bool, r: Bool): p implies q implies r implies false
                  by assume(h, assume(g, assume(h, ?rest)))
                """);
        assertThat(report.holes().get(0).hypotheses()).hasToString("{h=r, g=q, h'=p}");
    }
}
