package dev.relata.proofs.kernel;

import static dev.relata.proofs.kernel.Inference.ABSURD;
import static dev.relata.proofs.kernel.Inference.ASSUME;
import static dev.relata.proofs.kernel.Inference.CASES;
import static dev.relata.proofs.kernel.Inference.COMPUTE;
import static dev.relata.proofs.kernel.Inference.CONG;
import static dev.relata.proofs.kernel.Inference.CONVERT;
import static dev.relata.proofs.kernel.Inference.DISCHARGE;
import static dev.relata.proofs.kernel.Inference.EQUALITY;
import static dev.relata.proofs.kernel.Inference.EQUATION;
import static dev.relata.proofs.kernel.Inference.HYPOTHESIS;
import static dev.relata.proofs.kernel.Inference.INDUCTION;
import static dev.relata.proofs.kernel.Inference.INJECTIVE;
import static dev.relata.proofs.kernel.Inference.KNOWN;
import static dev.relata.proofs.kernel.Inference.MP;
import static dev.relata.proofs.kernel.Inference.RECURSION;
import static dev.relata.proofs.kernel.Inference.REFL;
import static dev.relata.proofs.kernel.Inference.SOLVED;
import static dev.relata.proofs.kernel.Inference.SUBST;
import static dev.relata.proofs.kernel.Inference.SYM;
import static dev.relata.proofs.kernel.Inference.TRANS;
import static dev.relata.proofs.kernel.Inference.TRUTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.core.Queries;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What each rule derives, and beside it each step that it must refuse, through the exported API alone. */
class RuleTest {
    private static final Theory THEORY = Theory.parse("""
            data Tree = leaf | node(Tree, Tree)
            data Box = box(Nat)
            op p(Nat): Bool | p(x) = x < 5
            op q(Tree): Bool | q(t) = true
            op r(Nat, Nat): Bool | r(x, y) = x < y
            op cap(Nat): Nat | cap(x) = 2 when x > 2 | cap(x) = x
            op same(Nat, Nat): Nat | same(x, x) = 1 | same(0, y) = 2 | same(x, succ(y)) = 3 | same(x, y) = 4
            op three(Nat): Nat | three(3) = 0 | three(x) = 1
            op pos(Int): Nat | pos(int(a, b)) = a | pos(i) = 7
            op down(Nat, Nat): Nat | down(0, y) = y | down(succ(n), y) = down(n, y + 1)
            op keep(Nat, Nat): Nat | keep(0, y) = y | keep(succ(n), y) = keep(n, y)
            op lazy(Nat): Nat | lazy(0) = 0 | lazy(succ(n)) = if p(n) then lazy(n) else 0
            op other(Nat): Nat | other(0) = 0 | other(succ(n)) = if p(n) then 0 else other(n)
            op either(Nat): Bool | either(0) = true | either(succ(n)) = p(n) or either(n)
            op early(Nat): Bool | early(0) = true | early(succ(n)) = early(n) or p(n)
            op nest(Nat, T): Nat | nest(0, t) = 0 | nest(succ(n), t) = nest(n, [t])
            op origin(Nat, Nat): Nat | origin(0, 0) = 0 | origin(x, y) = 1
            op none(Set<Nat>): Nat | none({}) = 0 | none(s) = 1
            op isNil(List<T>): Nat | isNil([]) = 0 | isNil(xs) = 1
            op loop(Nat): Nat | loop(x) = succ(loop(x))
            op viaLoop(Nat): Nat | viaLoop(x) = loop(x)
            trusted op spin(Nat): Nat | spin(x) = spin(x + 1)
            op viaSpin(Nat): Nat | viaSpin(x) = spin(x)
            trusted op vouched(Nat): Nat | vouched(x) = loop(x)
            """);
    private static final Kernel KERNEL = Kernel.of(THEORY);

    private static final Term<?> X = nat("x");
    private static final Term<?> Y = nat("y");
    private static final Term<?> N = nat("n");
    private static final Term<?> ZERO = nat("0");
    private static final Term<?> P = term("p(x)");
    private static final Term<?> T = Sort.parameter("T").toTerm();
    private static final Term<?> GENERIC = KERNEL.term(Sort.parameter("T").var("t"));
    private static final Term<?> JUNK = Terms.val("junk");
    /** Shaped like a variable, but of no sort. */
    private static final Term<?> UNSORTED = typed(JUNK, Terms.symbol("u"));

    private static final List<Term<?>> NONE = List.of();
    private static final List<List<Term<?>>> ZERO_OR_N = List.of(names(), names("n"));

    private static Term<?> term(String text) {
        return KERNEL.term(THEORY.expression(text));
    }

    private static Term<?> nat(String text) {
        return KERNEL.term(THEORY.expression(text, Sort.NAT));
    }

    private static Term<?> typed(Term<?> sort, Term<?> node) {
        return ((Compound<?>) term("true")).functor().apply(sort, node);
    }

    private static Compound<?> nodeOf(String text) {
        return (Compound<?>) ((Compound<?>) term(text)).second();
    }

    private static List<Term<?>> names(String... names) {
        return Stream.of(names).<Term<?>>map(Terms::symbol).toList();
    }

    private static Term<?> assume(String formula) {
        return ASSUME.of(term(formula));
    }

    /** A derivation of anything, without hypotheses. */
    private static Term<?> axiom(String formula) {
        return KNOWN.of(new Axiom("a", term(formula)));
    }

    /** A derivation of the formula that also rests on what the other derivation does. */
    private static Term<?> using(Term<?> premise, String formula) {
        Term<?> used = KERNEL.check(premise).formula();
        return MP.of(DISCHARGE.of(used, axiom(formula)), premise);
    }

    private static Term<?> hypothesis(List<Term<?>> general, String formula) {
        return HYPOTHESIS.of(general, term(formula), general);
    }

    private static void derives(Term<?> step, String theorem) {
        assertThat(KERNEL.check(step)).hasToString(theorem);
    }

    /** The last step is the one that fails. */
    private static void refused(Term<?> step) {
        assertThatThrownBy(() -> KERNEL.check(step))
                .isInstanceOf(RejectedException.class)
                .hasMessageStartingWith(
                        "the rule " + ((Compound<?>) step).functor().name() + " does not apply");
    }

    @Test
    void onlyWellSortedTermsOfTheTheoryAreExpressions() {
        Term<?> natSort = Sort.NAT.toTerm();
        Term<?> tree = THEORY.sort("Tree").toTerm();
        derives(REFL.of(typed(Sort.INT.toTerm(), Terms.val(-1))), "-1 = -1");
        Stream.of(
                        JUNK,
                        UNSORTED,
                        typed(Terms.compound("T", natSort), Terms.symbol("t")),
                        typed(natSort, Terms.val(-1)),
                        typed(tree, Terms.val(1)),
                        typed(natSort, JUNK),
                        typed(natSort, nodeOf("leaf")),
                        typed(T, nodeOf("leaf")),
                        typed(natSort, nodeOf("p(x)")),
                        typed(natSort, nodeOf("cap(x)").functor().apply(JUNK)),
                        typed(natSort, nodeOf("cap(x)").functor().apply(P)),
                        typed(natSort, nodeOf("cap(x)").functor().apply(typed(natSort, JUNK))),
                        KERNEL.term(Theory.parse("op f(Nat): Nat | f(x) = x").expression("f(0)")),
                        KERNEL.term(
                                Theory.parse("data Tree = leaf").sort("Tree").var("t")))
                .forEach(term -> refused(REFL.of(term)));
    }

    @Test
    void aTermThatWasRefusedIsNotRememberedAsWellSorted() {
        Term<?> bad = typed(Sort.NAT.toTerm(), nodeOf("cap(x)").functor().apply(typed(Sort.NAT.toTerm(), JUNK)));
        refused(REFL.of(bad));
        assertThat(proves(REFL.of(bad), Var.named("claim"))).isFalse();
    }

    private static boolean proves(Term<?> derivation, Term<?> claim) {
        return Queries.solve(KERNEL.proves(derivation, claim)).exists();
    }

    @Test
    void aClaimIsProvedOnlyOutright() {
        Term<?> claim = term("x + 0 = x");
        Term<?> proof = EQUATION.of(1, nat("x + 0"));
        assertThat(KERNEL.check(proof, claim).derivation()).isSameAs(proof);
        assertThat(proves(proof, claim)).isTrue();
        assertThatThrownBy(() -> KERNEL.check(SYM.of(proof), claim)).hasMessageContaining("instead of");
        assertThatThrownBy(() -> KERNEL.check(ASSUME.of(claim), claim)).hasMessageContaining("instead of");
        assertThatThrownBy(() -> KERNEL.check(SYM.of(Var.named("hole")))).hasMessageContaining("has holes");
        assertThatThrownBy(() -> KERNEL.check(SYM.of(JUNK))).hasMessageContaining("is no derivation");
        assertThat(proves(ASSUME.of(claim), claim)).isFalse();
        assertThat(proves(axiom("x + 0 = x"), claim)).isFalse();
        assertThat(proves(EQUATION.of(Var.named("k"), nat("x + 0")), claim)).isFalse();
        assertThat(proves(SUBST.of(proof, Var.named("xs"), NONE), claim)).isFalse();
    }

    /** Only the last step says what the first one's call is. */
    @Test
    void aSideConditionWaitsAndThenComparesItsConclusion() {
        Var<Object> call = Var.named("call");
        Term<?> back = TRANS.of(SYM.of(COMPUTE.of(nat("2 * 3"))), REFL.of(call));
        assertThat(proves(TRANS.of(COMPUTE.of(call), back), term("2 * 3 = 2 * 3")))
                .isTrue();
        assertThat(proves(TRANS.of(COMPUTE.of(call), back), term("2 * 2 = 2 * 3")))
                .isFalse();
    }

    @Test
    void known() {
        derives(KNOWN.of(Terms.opaque(KERNEL.check(assume("p(x)")))), "p(x) |- p(x)");
        derives(axiom("p(x)"), "p(x), assuming a");
        refused(KNOWN.of(new Axiom("a", X)));
        refused(KNOWN.of(JUNK));
        refused(KNOWN.of(P));
        refused(KNOWN.of(
                Terms.opaque(Kernel.of(Theory.parse("data Unit = unit")).check(REFL.of(X)))));
    }

    @Test
    void hypotheses() {
        refused(ASSUME.of(X));
        derives(HYPOTHESIS.of(List.of(X), P, List.of(ZERO)), "p(x) for all [x] |- p(0)");
        refused(HYPOTHESIS.of(List.of(X), X, List.of(ZERO)));
        refused(HYPOTHESIS.of(List.of(T), P, List.of(T)));
        refused(HYPOTHESIS.of(X, P, List.of(ZERO)));
        refused(HYPOTHESIS.of(List.of(X), P, NONE));
    }

    @Test
    void anEquationHoldsBehindItsConditions() {
        derives(EQUATION.of(1, nat("cap(y)")), "y > 2 implies cap(y) = 2");
        derives(EQUATION.of(2, nat("cap(y)")), "not (y > 2) implies cap(y) = y");
        derives(EQUATION.of(2, nat("same(0, y)")), "0 != y implies same(0, y) = 2");
        derives(EQUATION.of(3, nat("same(x, 1)")), "x != 1 implies x != 0 implies same(x, 1) = 3");
        derives(EQUATION.of(4, nat("same(succ(x), 0)")), "succ(x) != 0 implies same(succ(x), 0) = 4");
        derives(EQUATION.of(2, nat("three(4)")), "three(4) = 1");
        derives(EQUATION.of(2, nat("three(succ(x))")), "succ(x) != 3 implies three(succ(x)) = 1");
        derives(EQUATION.of(2, nat("origin(x, y)")), "not (x = 0 and y = 0) implies origin(x, y) = 1");
        derives(EQUATION.of(2, nat("isNil(reverse([1]))")), "reverse([1]) != [] implies isNil(reverse([1])) = 1");
        assertThat(KERNEL.check(EQUATION.of(2, nat("none({1})"))).toString()).contains("!= {} implies");
        assertThat(KERNEL.check(EQUATION.of(2, term("subSet({1}, {1})"))).toString())
                .doesNotContain("implies");
        refused(EQUATION.of(2, nat("three(3)")));
        refused(EQUATION.of(4, nat("same(x, y)")));
        refused(EQUATION.of(4, nat("same(x, succ(y))")));
        refused(EQUATION.of(1, nat("same(x, y)")));
        refused(EQUATION.of(1, nat("pos(int(x, y))")));
        refused(EQUATION.of(2, nat("pos(int(x, y))")));
    }

    @Test
    void anEquationMustExist() {
        for (Object number : List.of(0, 3, (1L << 32) + 1, JUNK)) {
            refused(EQUATION.of(number, nat("cap(y)")));
        }
        Stream.of(JUNK, X, nat("succ(x)"), term("leaf")).forEach(call -> refused(EQUATION.of(1, call)));
    }

    @Test
    void anEquationNeedsTerminationOrTrust() {
        derives(EQUATION.of(1, nat("viaSpin(x)")), "viaSpin(x) = spin(x), assuming spin");
        derives(EQUATION.of(1, nat("vouched(x)")), "vouched(x) = loop(x), assuming vouched");
        refused(EQUATION.of(1, nat("loop(x)")));
        refused(EQUATION.of(1, nat("viaLoop(x)")));
    }

    @Test
    void compute() {
        derives(COMPUTE.of(nat("2 * 3")), "2 * 3 = 6");
        Stream.of(JUNK, nat("2 * x"), nat("1 / 0"), nat("cap(1)"), typed(Sort.INT.toTerm(), nodeOf("2 * 3")))
                .forEach(call -> refused(COMPUTE.of(call)));
    }

    @Test
    void equality() {
        derives(EQUALITY.of(term("eq(x, 0)")), "(x = 0) = eq(x, 0)");
        derives(EQUALITY.of(term("eq(i, -1)")), "(i = -1) = eq(i, -1)");
        Stream.of(JUNK, X, P, term("r(x, y)"), term("eq([1], [2])"), term("subSet({1}, {2})"))
                .forEach(call -> refused(EQUALITY.of(call)));
    }

    @Test
    void rulesThatOnlyUnifyKeepEveryHypothesis() {
        derives(TRANS.of(assume("x = 0"), SYM.of(assume("y = 0"))), "x = 0, y = 0 |- x = y");
        derives(MP.of(axiom("p(x) implies p(y)"), assume("p(x)")), "p(x) |- p(y), assuming a");
        derives(CONVERT.of(assume("p(x) = p(y)"), axiom("p(x)")), "p(x) = p(y) |- p(y), assuming a");
        derives(TRUTH.of(assume("p(x)")), "p(x) |- p(x) = true");
        refused(SYM.of(assume("p(x)")));
        refused(TRANS.of(assume("x = 0"), assume("y = 0")));
        refused(MP.of(axiom("p(x) implies p(y)"), assume("p(y)")));
        refused(CONVERT.of(assume("p(x) = p(y)"), assume("p(y)")));
    }

    @Test
    void discharge() {
        derives(DISCHARGE.of(P, assume("p(x)")), "p(x) implies p(x)");
        derives(DISCHARGE.of(P, assume("p(y)")), "p(y) |- p(x) implies p(y)");
        refused(DISCHARGE.of(X, assume("p(x)")));
    }

    @Test
    void congruence() {
        Term<?> isZero = assume("x = 0");
        derives(CONG.of(P, List.of(isZero)), "x = 0 |- p(x) = p(0)");
        refused(CONG.of(JUNK, List.of(isZero)));
        refused(CONG.of(X, NONE));
        refused(CONG.of(P, List.of(isZero, isZero)));
        refused(CONG.of(P, List.of(assume("r(x, 0)"))));
        refused(CONG.of(P, List.of(assume("y = 0"))));
        refused(CONG.of(P, isZero));
    }

    @Test
    void substitution() {
        Term<?> premise = REFL.of(X);
        Term<?> natSort = Sort.NAT.toTerm();
        derives(SUBST.of(axiom("r(x, y)"), List.of(X, Y), List.of(Y, X)), "r(y, x), assuming a");
        derives(SUBST.of(REFL.of(GENERIC), List.of(T, GENERIC), List.of(natSort, ZERO)), "0 = 0");
        refused(SUBST.of(assume("p(x)"), List.of(X), List.of(ZERO)));
        refused(SUBST.of(ASSUME.of(KERNEL.check(REFL.of(GENERIC)).formula()), List.of(T), List.of(natSort)));
        refused(SUBST.of(premise, List.of(X), ZERO));
        refused(SUBST.of(premise, List.of(X), List.of(ZERO, ZERO)));
        refused(SUBST.of(premise, List.of(X, X), List.of(ZERO, Y)));
        refused(SUBST.of(premise, List.of(typed(natSort, JUNK)), List.of(ZERO)));
        refused(SUBST.of(premise, List.of(X), List.of(typed(natSort, JUNK))));
        refused(SUBST.of(premise, List.of(X), List.of(P)));
        refused(SUBST.of(premise, List.of(ZERO), List.of(natSort)));
        refused(SUBST.of(premise, List.of(natSort), List.of(Sort.INT.toTerm())));
        refused(SUBST.of(premise, List.of(T), List.of(JUNK)));
    }

    @Test
    void injectivity() {
        Term<?> nodes = axiom("node(a, b) = node(c, d)");
        derives(INJECTIVE.of(nodes, 0), "a = c, assuming a");
        derives(INJECTIVE.of(nodes, 1), "b = d, assuming a");
        for (Object index : List.of(-1, 2, JUNK)) {
            refused(INJECTIVE.of(nodes, index));
        }
        Stream.of("node(a, b) = leaf", "cap(x) = cap(y)", "int(x, 0) = int(y, 1)", "r(succ(x), succ(y))")
                .forEach(formula -> refused(INJECTIVE.of(assume(formula), 0)));
    }

    @Test
    void absurdity() {
        Stream.of("node(a, b) = leaf", "1 = 2", "-1 = 2", "succ(x) = 0")
                .forEach(clash -> derives(ABSURD.of(axiom(clash), P), "p(x), assuming a"));
        Stream.of("1 = 1", "1 = x", "succ(x) = 1", "r(1, 2)", "{1} = {}")
                .forEach(formula -> refused(ABSURD.of(assume(formula), P)));
        refused(ABSURD.of(assume("1 = 2"), X));
    }

    @Test
    void cases() {
        Term<?> zero = using(assume("x = 0"), "p(x)");
        Term<?> succ = using(assume("x = succ(n)"), "p(x)");
        Term<?> free = axiom("p(x)");
        List<Term<?>> twice = List.of(free, free);
        derives(CASES.of(X, P, ZERO_OR_N, List.of(zero, succ)), "p(x), assuming a");
        derives(CASES.of(X, P, ZERO_OR_N, List.of(zero, zero)), "x = 0 |- p(x), assuming a");
        refused(CASES.of(JUNK, P, ZERO_OR_N, twice));
        refused(CASES.of(X, JUNK, ZERO_OR_N, twice));
        refused(CASES.of(GENERIC, P, NONE, NONE));
        refused(CASES.of(X, P, List.of(names()), twice));
        refused(CASES.of(X, P, ZERO_OR_N, List.of(free)));
        refused(CASES.of(X, P, ZERO_OR_N, List.of(free, free, free)));
        refused(CASES.of(X, P, ZERO_OR_N, List.of(free, axiom("p(y)"))));
        refused(CASES.of(X, P, ZERO_OR_N, List.of(free, using(assume("p(n)"), "p(x)"))));
        for (Object fields : List.of(JUNK, names(), names("n", "m"), names("x"), List.of(Terms.val(1)))) {
            refused(CASES.of(X, P, List.of(names(), fields), twice));
        }
        derives(CASES.of(term("leaf"), P, List.of(names(), names("a", "b")), twice), "p(x), assuming a");
        refused(CASES.of(term("leaf"), P, List.of(names(), names("a", "a")), twice));
    }

    @Test
    void induction() {
        List<Term<?>> xs = List.of(X);
        List<Term<?>> ys = List.of(Y);
        List<Term<?>> claim = List.of(term("r(x, y)"));
        Term<?> base = axiom("r(0, y)");
        List<Term<?>> plain = List.of(base, axiom("r(succ(n), y)"));
        List<Term<?>> general = List.of(base, using(hypothesis(ys, "r(n, y)"), "r(succ(n), y)"));
        derives(INDUCTION.of(xs, claim, ys, ZERO_OR_N, general), "r(x, y), assuming a");
        refused(INDUCTION.of(xs, claim, NONE, ZERO_OR_N, general));
        refused(INDUCTION.of(NONE, NONE, NONE, NONE, NONE));
        refused(INDUCTION.of(xs, List.of(claim.get(0), P), ys, ZERO_OR_N, plain));
        refused(INDUCTION.of(List.of(ZERO), List.of(P), NONE, ZERO_OR_N, List.of(axiom("p(x)"), axiom("p(x)"))));
        refused(INDUCTION.of(xs, claim, List.of(ZERO), ZERO_OR_N, plain));
        refused(INDUCTION.of(xs, claim, List.of(UNSORTED), ZERO_OR_N, plain));
        refused(INDUCTION.of(xs, List.of(JUNK), ys, ZERO_OR_N, plain));
        refused(INDUCTION.of(xs, claim, xs, ZERO_OR_N, plain));
        refused(INDUCTION.of(xs, claim, List.of(N), ZERO_OR_N, plain));
        refused(INDUCTION.of(xs, claim, ys, ZERO_OR_N, List.of(assume("r(0, y)"), plain.get(1))));
    }

    @Test
    void aFieldGetsTheHypothesisOfItsOwnSort() {
        // A box holds no box, so there is no hypothesis to prove a falsehood from.
        derives(
                INDUCTION.of(
                        List.of(KERNEL.term(THEORY.sort("Box").var("b"))),
                        List.of(term("false")),
                        NONE,
                        List.of(names("n")),
                        List.of(hypothesis(NONE, "false"))),
                "false |- false");
        Term<?> tree = KERNEL.term(THEORY.sort("Tree").var("t"));
        derives(
                INDUCTION.of(
                        List.of(X, tree),
                        List.of(P, term("q(t)")),
                        NONE,
                        List.of(names(), names("n"), names(), names("a", "b")),
                        List.of(
                                axiom("p(0)"),
                                using(hypothesis(NONE, "p(n)"), "p(succ(n))"),
                                axiom("q(leaf)"),
                                using(hypothesis(NONE, "q(b)"), "q(node(a, b))"))),
                "p(x), assuming a");
    }

    private static Term<?> recursion(String call, String hypothesis) {
        return RECURSION.of(term(call), NONE, using(hypothesis(List.of(N), hypothesis), "r(x, y)"));
    }

    @Test
    void recursionGivesTheClaimAtEachCallUnderItsConditions() {
        Stream.of(
                        recursion("down(x, y)", "x = succ(n) implies r(n, y + 1)"),
                        recursion("keep(x, 5)", "x = succ(n) implies r(n, y)"),
                        recursion("early(x)", "x = succ(n) implies r(n, y)"),
                        recursion("lazy(x)", "x = succ(n) implies p(n) implies r(n, y)"),
                        recursion("other(x)", "x = succ(n) implies not p(n) implies r(n, y)"),
                        recursion("either(x)", "x = succ(n) implies not p(n) implies r(n, y)"))
                .forEach(step -> derives(step, "r(x, y), assuming a"));
        refused(recursion("down(x, y)", "r(x, y)"));
        refused(recursion("down(x, 5)", "x = succ(n) implies r(n, y)"));
        refused(recursion("lazy(x)", "x = succ(n) implies r(n, y)"));
        // The recursive call is at another sort, where the claim says something else.
        refused(recursion("nest(x, t)", "x = succ(n) implies r(n, y)"));
        Term<?> primed = KERNEL.term(Sort.NAT.var("n'"));
        Term<?> atPrimed = KERNEL.check(
                        SUBST.of(axiom("x = succ(n) implies r(n, y)"), List.of(N, Y), List.of(primed, N)))
                .formula();
        derives(
                RECURSION.of(
                        term("keep(x, 5)"),
                        NONE,
                        using(HYPOTHESIS.of(List.of(primed), atPrimed, List.of(primed)), "r(x, n)")),
                "r(x, n), assuming a");
    }

    @Test
    void recursionNeedsAnOperationThatEndsOnDifferentVariables() {
        Term<?> premise = REFL.of(X);
        derives(RECURSION.of(nat("spin(x)"), NONE, premise), "x = x, assuming spin");
        derives(RECURSION.of(nat("pos(i)"), NONE, premise), "x = x");
        Stream.of(JUNK, X, nat("succ(x)"), nat("loop(x)"), nat("down(x, x)"), nat("down(x, x + 1)"))
                .forEach(call -> refused(RECURSION.of(call, NONE, premise)));
        for (Object general : List.of(JUNK, List.of(ZERO), List.of(X))) {
            refused(RECURSION.of(nat("down(x, y)"), general, premise));
        }
    }

    @Test
    void solved() {
        String text = "sort,Nat;sort,Bool;term,bound:1:0;term,function:2:p,1;term,forall:2:1,2;term,numeral:1:0;"
                + "term,function:2:p,4;given,3;given,-5;instance,-3,5,0,4;resolve,0,1,2,3";
        Term<?> goal = term("p(0)");
        List<List<Term<?>>> overX = List.of(List.of(X));
        List<Term<?>> premises = List.of(axiom("p(x)"));
        derives(SOLVED.of(goal, overX, premises, text), "p(0), assuming a");
        refused(SOLVED.of(term("p(1)"), overX, premises, text));
        refused(SOLVED.of(JUNK, overX, premises, text));
        refused(SOLVED.of(goal, overX, List.of(assume("p(x)")), text));
        refused(SOLVED.of(goal, overX, premises, Terms.symbol(text)));
        refused(SOLVED.of(goal, overX, premises, 1));
        refused(SOLVED.of(goal, overX, premises, text.substring(0, text.lastIndexOf(';'))));
        for (Object lists :
                List.of(JUNK, NONE, List.of(JUNK), List.of(NONE), List.of(List.of(JUNK)), List.of(List.of(X), NONE))) {
            refused(SOLVED.of(goal, lists, premises, text));
        }
    }
}
