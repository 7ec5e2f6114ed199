package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Nat;
import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Quantifiers, functions and extensionality in proofs, and the unsound cousins of their rules. */
class QuantifiedClaimTest {
    private static final Theory THEORY = Theory.stock();
    private static final Kernel KERNEL = Kernel.of(THEORY);

    private static Term<?> formula(String text) {
        return KERNEL.term(THEORY.query(text));
    }

    private static Term<?> number(int value) {
        return KERNEL.term(Nat.of(value));
    }

    private static void assertRejected(Term<?> derivation) {
        assertThatThrownBy(() -> KERNEL.check(derivation)).isInstanceOf(RejectedException.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(n: Nat): exists(k: Nat): k > n by witness(n + 1, smt)",
                "(n: Nat): forall(k: Nat): k + n >= n by fix(j, smt)",
                "(n: Nat): (exists(k: Nat): n = 2 * k) implies (exists(j: Nat): n + 2 = 2 * j) by assume(h, obtain(k, e, h, witness(k + 1, smt)))",
                "(f: Nat -> Nat): (forall(x: Nat): f(x) = x) implies f(3) = 3 by assume(h, instantiate(3, h))",
                "(a: T, b: T): {a, b} = {b, a} by extensionality(x, smt)",
                "(a: T, b: T): bag{a, b} = bag{b, a} by extensionality(x, smt)",
                "(f: B -> C, g: A -> B, xs: List<A>): map(f, map(g, xs)) = map(x -> f(g(x)), xs) by auto",
                "(o: Option<Nat>): match o { none: 0, some(n): n + 1 } = 0 iff o = none by auto",
                "(): exists(k: Int): k < 0 by auto"
            })
    void aProofChecksPrintsAndHasACertificate(String theorem) {
        Statuses checked = Statuses.of("theorem t" + theorem);
        Report report = checked.reports().get("t");
        String heading = theorem.substring(0, theorem.indexOf(" by "));
        String written = theorem.substring(heading.length() + " by ".length());

        assertThat(report).hasToString("proved");
        assertThat(Statuses.last("theorem t" + heading + " by " + report.found().orElse(Proof.parse(written))))
                .hasToString("proved");
        assertThat(Certificate.check(checked.script(), Source.of("proof", checked.certificate())))
                .singleElement()
                .extracting(Certificate.Verdict::report)
                .hasToString("proved");
    }

    @Test
    void aLemmaThatAutoFindsMayHoldAFunction() {
        Report report = Statuses.last("""
                op sum(List<Nat>): Nat | sum([]) = 0 | sum([x | xs]) = x + sum(xs)
                theorem t(xs: List<Nat>): fold((a, x) -> a + x, 0, xs) = sum(xs) by auto
                """);
        assertThat(report).hasToString("proved");
        assertThat(report.found().orElseThrow().toString()).contains("lemma", "->");
    }

    @Test
    void aQuantifierInAGeneralHypothesisIsOpened() {
        assertThat(Statuses.last("""
                op even(Nat): Bool | even(0) = true | even(1) = false | even(succ(succ(n))) = even(n)
                theorem t(n: Nat): even(n) implies exists(k: Nat): n = 2 * k by auto
                """)).hasToString("proved");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(n: Nat): forall(k: Nat): k <= n by fix(n, smt)",
                "(n: Nat): n = 0 implies forall(k: Nat): k = 0 by assume(h, fix(n, h))",
                "(n: Nat): exists(k: Nat): k < n by witness(0, smt)",
                "(n: Nat): (exists(k: Nat): k = 0) implies n = 0 by assume(h, obtain(n, e, h, e))",
                "(n: Nat): (exists(k: Nat): k = 0) implies n = 0 by assume(h, instantiate(n, h))",
                "(): forall(k: Nat): k = 0 by witness(0, simp)",
                "(): exists(m: Nat): forall(n: Nat): m = n by witness(_, fix(n, refl(n)))",
                "(): [1, 2] = [2, 1] by extensionality(x, smt)",
                "(): bag{1, 1} = bag{1} by extensionality(x, smt)",
                "(f: Nat -> Nat): f(0) = f(1) by cases f {}",
                "(f: Nat -> Nat): f(0) = f(1) by induction f {}",
                "(): forall(k: Nat): k = 0 by smt"
            })
    void aFalseClaimIsRejectedWhateverTheSteps(String theorem) {
        assertThat(Statuses.last("theorem t" + theorem)).hasToString("rejected");
    }

    @Test
    void aCounterexampleMayBeAFunctionOrNeedAProof() {
        assertThat(Statuses.last("theorem t(f: Nat -> Nat): f(0) = f(1) by auto")
                        .status())
                .isEqualTo(Report.Status.REFUTED);
        assertThat(Statuses.last("theorem t(n: Nat): exists(k: Nat): n = 2 * k by counterexample(n := 3)"))
                .hasToString("refuted by n: 3");
        assertThat(Statuses.last("theorem t(n: Nat): exists(k: Nat): n = 2 * k by counterexample(n := 4)"))
                .hasToString("rejected");
    }

    @Test
    void anOperationThatNeverEndsGivesNoContradictionThroughAFunction() {
        assertThat(Statuses.last("""
                op loop(Nat): Nat | loop(n) = let m = loop(n) in succ(m)
                theorem t(): exists(k: Nat): k = succ(k) by witness(loop(0), smt)
                """)).hasToString("rejected");
    }

    @Test
    void theRuleOpensEachQuantifierInItsOwnDirection() {
        assertThat(KERNEL.check(Inference.QUANTIFIER.of(formula("exists(k: Nat): k = 1"), number(2))))
                .hasToString("(a -> a = 1)(2) implies (exists(a: Nat): a = 1)");
        assertThat(KERNEL.check(Inference.QUANTIFIER.of(formula("forall(k: Nat): k = 1"), number(2))))
                .hasToString("(forall(a: Nat): a = 1) implies (a -> a = 1)(2)");
    }

    @Test
    void theRuleTakesAQuantifierAndAValueOfItsSort() {
        assertRejected(Inference.QUANTIFIER.of(formula("1 = 1"), number(2)));
        assertRejected(Inference.QUANTIFIER.of(number(1), number(2)));
        assertRejected(Inference.QUANTIFIER.of(formula("exists(k: Nat): k + 1 = 0"), formula("true")));
        Term<?> minusOne = NaiveModel.arguments(formula("-1 = -1")).get(0);
        assertRejected(Inference.QUANTIFIER.of(formula("exists(k: Nat): k + 1 = 0"), minusOne));
    }

    @Test
    void extensionIsForEquationsBetweenCollectionsWithoutOrder() {
        assertThat(KERNEL.check(Inference.EXTENSION.of(formula("bag{1} = bag{2}")))
                        .toString())
                .startsWith("count(")
                .endsWith("implies Multiset.cons(1, bag{}) = Multiset.cons(2, bag{})");
        for (String other : List.of("[1, 2] = [2, 1]", "1 = 2", "{1} != {2}", "subSet({1}, {2})", "true")) {
            assertRejected(Inference.EXTENSION.of(formula(other)));
        }
    }

    @Test
    void functionsHaveNoCasesAndAreNotFree() {
        Term<?> call = NaiveModel.arguments(formula("(x -> x + y)(0) = 0")).get(0);
        Term<?> function = NaiveModel.arguments(call).get(0);
        Term<?> same = Inference.REFL.of(function);
        assertThat(KERNEL.check(same).hypotheses()).isEmpty();

        assertRejected(Inference.INJECTIVE.of(same, 0));
        assertRejected(Inference.CASES.of(function, formula("0 = 1"), List.of(), List.of()));
        Term<?> truth = formula("0 = 0");
        Term<?> shown = Inference.REFL.of(number(0));
        assertRejected(
                Inference.CASES.of(function, truth, List.of(names("v"), names("k", "v", "f")), List.of(shown, shown)));
    }

    private static Term<?> names(String... names) {
        return Terms.list(Stream.of(names).<Term<?>>map(Terms::symbol).toList());
    }

    @Test
    void noFunctionThatGivesAnUnrealSequenceIsACounterexample() {
        String theory = """
                op good(Sequence<Nat>): Bool | good(Sequence.empty) = true | good(Sequence.cons(_, i, s)) = i = size(s)
                op unreal(Nat): Sequence<Nat> | unreal(n) = Sequence.cons(n, 5, Sequence.empty)
                rel one(Nat) | one(1)
                """;
        for (String never : List.of("one(0)", "(exists(k: Nat): k < 0)")) {
            for (String function : List.of("x -> Sequence.cons(0, 5, Sequence.empty)", "unreal")) {
                Report report = Statuses.last(theory + "theorem t(f: Nat -> Sequence<Nat>): good(f(0)) or " + never
                        + " by counterexample(f := " + function + ")");

                assertThat(report).hasToString("rejected");
                assertThat(report.problem().orElseThrow().diagnostic().message())
                        .contains("only real ones");
            }
        }
        assertThat(Statuses.last("theorem t(f: Nat -> Sequence<Nat>): exists(k: Nat): k < size(f(0)) by auto")
                        .status())
                .isEqualTo(Report.Status.REFUTED);
    }

    @Test
    void noQuantifierRangesOverSequences() {
        assertThatThrownBy(() -> Statuses.last("theorem t(): exists(s: List<Sequence<Nat>>): s = s by auto"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Sequence");
        Term<?> generic = Statuses.last("theorem t(x: T): exists(y: T): y = x by witness(x, refl(x))")
                .derivation()
                .orElseThrow();
        Term<?> parameter = Statuses.last("theorem t(x: T): x = x by refl(x)")
                .theorem()
                .map(theorem ->
                        NaiveModel.sort(NaiveModel.arguments(theorem.formula()).get(0)))
                .orElseThrow();
        Function<String, Term<?>> atSortOf = value -> Inference.SUBST.of(
                generic,
                List.of(parameter),
                List.of(NaiveModel.sort(
                        NaiveModel.arguments(formula(value + " = " + value)).get(0))));

        assertThat(KERNEL.check(atSortOf.apply("[1]")).hypotheses()).isEmpty();
        assertRejected(atSortOf.apply("seq[1]"));
    }

    /** Each line of the certificate in turn takes each earlier term for an argument. The claim is false, so none may do. */
    @Test
    void noDamageToADefinitionByCasesProvesAFalseClaim() {
        List<String> lines = Statuses.of("theorem t(n: Nat): (let m = n in m + 0) = n by simp")
                .certificate()
                .lines()
                .toList();
        Script problem = Script.read(
                Source.of("problem", "theorem t(n: Nat): (let m = n in m + m) = n by sorry"), Theory.stock());
        assertThat(lines).anyMatch(line -> line.contains(" match "));

        for (int i = 1; i < lines.size() - 1; i++) {
            for (int earlier = 1; earlier < i; earlier++) {
                List<String> damaged = new ArrayList<>(lines);
                damaged.set(i, lines.get(i).replaceFirst(" \\d+$", " " + earlier));
                assertThat(verdictOn(problem, String.join("\n", damaged))).isEqualTo(Report.Status.REJECTED);
            }
        }
    }

    private static Report.Status verdictOn(Script problem, String certificate) {
        return Certificate.check(problem, Source.of("proof", certificate))
                .get(0)
                .report()
                .status();
    }

    @Test
    void aCertificatesOwnCasesMustBeWellSortedAndClosed() {
        // Line 18 is one case whose pattern is v1, and line 16 gives its body.
        String start = """
                relata certificate 1
                1 stock:Nat
                2 number:0
                3 typed 1 2
                4 stock:Bool
                5 stock:true:Bool
                6 typed 4 5
                7 name:v1
                8 typed 1 7
                9 name:v2
                10 typed 1 9
                11 number:-1
                12 typed 1 11
                13 nil
                14 cons 8 13
                15 cons 6 14
                16 cons %d 15
                17 cons 16 13
                18 cons 2 17
                19 match 18 3
                20 typed 1 19
                21 number:1
                22 equation 21 20
                proves t 22
                """;
        IntFunction<Map<String, Theorem>> withBody =
                body -> Certificate.read(Library.of(Theory.stock()), Source.of("proof", start.formatted(body)));

        assertThat(withBody.apply(8)).hasToString("{t=(let a = 0 in a) = 0}");
        assertThatThrownBy(() -> withBody.apply(10))
                .as("a variable that no pattern binds")
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() -> withBody.apply(12)).as("a negative Nat").isInstanceOf(InputException.class);
    }
}
