package dev.relata.proofs;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Nat;
import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Formulas;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.smt.theory.Engines;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
    private static final String DEFINITIONS = """
            data Tree<T> = leaf | node(Tree<T>, T, Tree<T>)
            op mirror(Tree<T>): Tree<T> | mirror(leaf) = leaf | mirror(node(l, x, r)) = node(mirror(r), x, mirror(l))
            op items(Tree<T>): List<T> | items(leaf) = [] | items(node(l, x, r)) = append(items(l), [x | items(r)])
            op onto(List<T>, List<T>): List<T> | onto([], ys) = ys | onto([x | xs], ys) = onto(xs, [x | ys])
            op put(Nat, List<Nat>): List<Nat>
              | put(x, []) = [x]
              | put(x, [y | ys]) = [x, y | ys] when x <= y
              | put(x, [y | ys]) = [y | put(x, ys)]
            op sort(List<Nat>): List<Nat> | sort([]) = [] | sort([x | xs]) = put(x, sort(xs))
            op ascends(List<Nat>): Bool | ascends([x, y | ys]) = x <= y and ascends([y | ys]) | ascends(_) = true
            op merge(List<Nat>, List<Nat>): List<Nat>
              | merge([], ys) = ys
              | merge(xs, []) = xs
              | merge([x | xs], [y | ys]) = if x <= y then [x | merge(xs, [y | ys])] else [y | merge([x | xs], ys)]
            op rotated(Tree<T>): Tree<T>
              | rotated(node(node(node(a, x, b), y, c), z, d)) = node(node(a, x, b), y, node(c, z, d))
              | rotated(node(a, x, node(b, y, node(c, z, d)))) = node(node(a, x, b), y, node(c, z, d))
              | rotated(t) = t
            data Folder = file(Nat) | folder(List<Folder>)
            op files(Folder): List<Nat> | files(file(n)) = [n] | files(folder(fs)) = allFiles(fs)
            op allFiles(List<Folder>): List<Nat> | allFiles([]) = [] | allFiles([f | fs]) = append(files(f), allFiles(fs))
            op weight(Folder): Nat | weight(file(_)) = 1 | weight(folder(fs)) = weights(fs)
            op weights(List<Folder>): Nat | weights([]) = 0 | weights([f | fs]) = weight(f) + weights(fs)
            op half(Nat): Nat | half(succ(succ(n))) = succ(half(n)) | half(_) = 0
            op total(Nat): Nat | total(0) = 0 | total(succ(n)) = succ(n) + total(n)
            """;

    private static Report report(String theorem) {
        return Statuses.last(DEFINITIONS + "theorem t" + theorem);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(t: Tree<T>): items(mirror(t)) = reverse(items(t))",
                "(xs: List<T>): onto(xs, []) = reverse(xs)",
                "(xs: List<Nat>): ascends(sort(xs))",
                "(xs: List<Nat>, x: Nat): contains(sort(xs), x) = contains(xs, x)",
                "(xs: List<Nat>, ys: List<Nat>): size(merge(xs, ys)) = size(xs) + size(ys)",
                "(n: Nat): half(n) <= n",
                "(x: Nat, y: Nat, z: Nat): x * (y + z) = x * y + x * z",
                "(s: Set<T>, x: T): not contains(removeOne(s, x), x)",
                "(s: Set<T>, t: Set<T>): union(s, difference(t, s)) = union(t, s)",
                "(n: Nat): n > 0 implies (exists(m: Nat): n = succ(m))",
                "(t: Tree<Nat>): items(rotated(t)) = items(t)",
                "(f: Folder): size(files(f)) = weight(f)"
            })
    void whatItProvesCanBePastedAndIsCertified(String claim) {
        Statuses found = Statuses.of(DEFINITIONS + "theorem t" + claim + " by auto");
        Report report = requireNonNull(found.reports().get("t"));

        assertThat(report).hasToString("proved");
        assertThat(report.found().orElseThrow().toString()).doesNotContain("auto");
        assertThat(report(claim + " by " + report.found().orElseThrow())).hasToString("proved");
        assertThat(Certificate.check(found.script(), Source.of("c", found.certificate()))
                        .get(0)
                        .report())
                .hasToString("proved");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            (t: Tree<Bool>): items(mirror(t)) = items(t) or size(items(t)) < 2 -> 2
            (xs: List<Nat>): size(xs) < 9 -> 9
            """)
    void aCounterexampleIsShrunk(String claim, int elements) {
        String value = report(claim + " by auto")
                .counterexample()
                .values()
                .iterator()
                .next()
                .toString();

        assertThat(value.replaceAll("node|\\[|, 0", "#").replaceAll("[^#]", "")).hasSize(elements);
        assertThat(value).doesNotContainPattern("[1-9]");
    }

    @Test
    void findsAValueThatTestingWouldMiss() {
        assertThat(report("(x: Int, y: Int): 3 * x + 7 * y != 100001 or x != y + 7 by auto"))
                .hasToString("refuted by x: 10005, y: 9998");
    }

    @Test
    void aCounterexampleHasACertificateThatFitsNoTrueClaim() {
        Statuses refuted = Statuses.of("theorem t(s: Set<T>, x: T): size(insert(x, s)) = succ(size(s)) by auto");
        Source certificate = Source.of("c", refuted.certificate());

        assertThat(Certificate.check(refuted.script(), certificate).get(0).report())
                .hasToString("refuted by x: 0, s: {0}");
        for (String claim : List.of(
                "(s: Set<T>, x: T): size(insert(x, s)) >= size(s)",
                "(x: Nat): x = 1",
                "(x: Nat, s: Set<Nat>): 1 / x > size(s)")) {
            Script other = Statuses.of("theorem t" + claim + " by sorry").script();
            assertThat(Certificate.check(other, certificate).get(0).report()).hasToString("rejected");
        }
    }

    @Test
    void unknownComesWithTheSubgoalThatWasLeft() {
        Theory theory = Theory.parse(DEFINITIONS + "op mystery(Nat): Nat");
        Report report = Library.of(theory)
                .task(theory.query("total(n) <= mystery(n)"))
                .within(Budget.unlimited().steps(50_000))
                .check(Proof.parse("auto"));

        assertThat(report).hasToString("unknown");
        assertThat(report.problem().orElseThrow().diagnostic().message())
                .contains("out of steps", "<= mystery(succ(x))", "given total(x) <= mystery(x)");
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().contains("refuter"));
    }

    @Test
    void theLemmaThatItWouldHaveNeededCanBePasted() {
        String theory = """
                op hash(Nat): Nat
                op hashes(List<Nat>): List<Nat> | hashes([]) = [] | hashes([x | xs]) = [hash(x) | hashes(xs)]
                """;
        String claim = "\ntheorem t(xs: List<Nat>): hashes(hashes(xs)) = xs by auto";
        List<Report.Stuck> told = new ArrayList<>();
        Statuses.lastTask(theory + claim).onStuck(told::add).check(Proof.parse("auto"));
        assertThat(told).hasSize(1);
        Report.Stuck stuck = told.get(0);
        String lemma = stuck.lemma().orElseThrow();

        assertThat(stuck.isEnough()).isTrue();
        assertThat(lemma).startsWith("theorem needed(").endsWith(" by auto");
        assertThat(Statuses.last(theory + lemma.replace("theorem", "axiom").replace(" by auto", "") + claim))
                .hasToString("proved, assuming needed");
    }

    @Test
    void doesNotUnrollARecursionWithoutPatterns() {
        Report report = Statuses.last("""
                op from(Nat, Nat): Nat | from(i, n) = if i < n then 2 + from(i + 1, n) else 0
                theorem t(i: Nat, n: Nat): from(i, n) = 2 * (n - i) by auto
                """);

        assertThat(report.found().orElseThrow().toString()).containsOnlyOnce("cases");
    }

    @Test
    void worksInsideAProofAndAsATactic() {
        assertThat(
                        report(
                                "(xs: List<T>, n: Nat): n > 0 implies reverse(reverse(xs)) = xs by assume(h, cases n { zero: smt, succ(m): auto })"))
                .hasToString("proved");
        assertThat(report("(n: Nat): half(n) = 0 by cases n { zero: auto, succ(m): auto }"))
                .hasToString("rejected");
        Task task = Library.of(Theory.stock()).task(Theory.stock().query("size(reverse(xs)) = size(xs)"));
        assertThat(task.check(task.prove(Provers.auto()))).hasToString("proved");
    }

    @Test
    void usesEarlierTheoremsAndNamesTheirAssumptions() {
        assertThat(Statuses.last("""
                op f(Nat): Nat
                axiom step(n: Nat): f(succ(n)) = f(n)
                theorem t(n: Nat): f(n) = f(0) by auto
                """)).hasToString("proved, assuming step");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            (x: Nat, y: Nat): x - y <= x and (x + y) / 2 <= x + y by smt -> proved
            (i: Int): i / 2 * 2 <= i by smt -> rejected
            (i: Int): i / 0 = i / 0 and abs(i) >= 0 by smt -> proved
            (x: Nat): x / 0 = 0 by smt -> rejected
            (x: Nat, y: Nat, s: Set<Nat>): Set.cons(x, s) = Set.cons(y, s) implies x = y by smt -> rejected
            (xs: List<Nat>): size(xs) = 1 implies reverse(xs) = xs by smt -> proved
            (n: Nat): half(n) <= n by recursion(half(n), cases n { zero: smt, succ(a): cases a { zero: smt, succ(b): smt } }) -> proved
            (n: Nat): half(n) = 0 by recursion(half(n), cases n { zero: smt, succ(a): cases a { zero: smt, succ(b): smt } }) -> rejected
            (n: Nat): n < 2 by recursion(half(n + 0), smt) -> rejected
            (n: Nat): n > 1 implies false by assume(h, recursion(half(n), smt)) -> rejected
            (x: Nat): x = 0 implies 1 = 0 by assume(h, lemma all(x: Nat): x = 0 by smt then smt(all)) -> rejected
            (x: Nat): total(x) >= x by lemma grows(k: Nat): total(k) >= k by cases k { zero: smt, succ(m): smt } then grows -> proved
            """)
    void stepsThatAutoWrites(String theorem, String status) {
        assertThat(report(theorem)).hasToString(status);
    }

    @Test
    void theKernelGeneralisesNoVariableOfAHypothesis() {
        Kernel kernel = Kernel.of(Theory.stock());
        Nat x = Nat.var("x");
        Term<?> assumed = kernel.term(x.is(0));
        TheoryFacts facts = new TheoryFacts();
        Node general = facts.add(assumed, List.of(kernel.term(x)), Inference.ASSUME.of(assumed));
        Engine engine = Engines.ground(facts.nodes, facts);
        engine.require(general);
        engine.instantiate(general, List.of(facts.nodes.numeral(Rational.ONE, Type.NAT)));
        Disproof disproof = requireNonNull(engine.refute(List.of(), new Meter(Budget.unlimited())));

        assertThatThrownBy(() -> kernel.check(facts.derivation(Formulas.FALSE, disproof)))
                .isInstanceOf(RejectedException.class);
    }

    @Test
    void recursionNeedsAnOperationThatEnds() {
        String spin = "op spin(Nat): Nat | spin(n) = spin(n) theorem t(n: Nat): n = 7 by recursion(spin(n), ih)";

        assertThat(Statuses.last(spin)).hasToString("rejected");
        assertThat(Statuses.last("trusted " + spin)).hasToString("proved, assuming spin");
    }

    @Test
    void theTacticKeepsACounterexample() {
        Task task = Library.of(Theory.stock()).task(Theory.stock().query("x < 5"));

        assertThat(task.check(task.prove(Provers.auto()))).hasToString("refuted by x: 5");
    }

    @Test
    void aLibraryChecksAScript() {
        Script script = Script.read(
                Source.of("s", "axiom a: 1 = 1 theorem t: 1 = 1 by a theorem u: 1 = 2 by t"), Theory.stock());
        Library library = Library.of(script, Budget.unlimited());

        assertThat(library.reports()).hasToString("{t=proved, assuming a, u=rejected}");
        assertThat(Certificate.check(script, Source.of("c", Certificate.write(library)))
                        .get(0)
                        .report())
                .hasToString("proved, assuming a");
    }
}
