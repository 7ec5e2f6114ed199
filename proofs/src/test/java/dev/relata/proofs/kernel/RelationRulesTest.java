package dev.relata.proofs.kernel;

import static dev.relata.proofs.kernel.Inference.ASSUME;
import static dev.relata.proofs.kernel.Inference.COMPUTE;
import static dev.relata.proofs.kernel.Inference.DISCHARGE;
import static dev.relata.proofs.kernel.Inference.EQUATION;
import static dev.relata.proofs.kernel.Inference.HYPOTHESIS;
import static dev.relata.proofs.kernel.Inference.KNOWN;
import static dev.relata.proofs.kernel.Inference.MP;
import static dev.relata.proofs.kernel.Inference.RECURSION;
import static dev.relata.proofs.kernel.Inference.REFL;
import static dev.relata.proofs.kernel.Inference.RULE;
import static dev.relata.proofs.kernel.Inference.RULE_INDUCTION;
import static dev.relata.proofs.kernel.Inference.SUBST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Bool;
import dev.relata.adt.Nat;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.TheoryBuilder;
import dev.relata.adt.TypedRelation;
import dev.relata.core.Relation;
import dev.relata.core.Rules;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the two rules for relations derive, and beside it each step that they must refuse, through the exported API alone. */
class RelationRulesTest {
    private static final String EVEN = "rel even(Nat) | even(0) | even(n + 2) when even(n)\n";
    private static final Theory THEORY = Theory.parse(EVEN + """
            op p(Nat): Bool | p(x) = x < 5
            op q(Nat, Nat): Bool | q(x, y) = x < y
            rel ping(Nat) | ping(0) | ping(succ(n)) when pong(n)
            rel pong(Nat) | pong(succ(n)) when ping(n)
            rel idle(Nat) | idle(n) when idle(n) or p(n)
            rel odd(Nat) | odd(n) when not even(n)
            rel half(Nat) | half(n) when exists(k: Nat): half(k) and n = k + k
            rel pair(Nat, Nat) | pair(m, n) when pair(n, m)
            rel nest(T) | nest(x) when nest(true)
            rel long(Sequence<Nat>) | long(s) when size(s) > 0
            rel sized(Nat) | sized(size(s)) when long(s)
            rel partly(List<Nat>) | partly(xs) when match xs { [_ | ys]: partly(ys) }
            rel least(Nat, min Nat) | least(n, n) | least(n, n + 1)
            rel greatest(Nat, max Nat) | greatest(n, n)
            rel road(Nat, Nat)
            rel counted(Nat) | counted(n) when n = size({k for even(k) and k < 5})
            rel byLeast(Nat) | byLeast(n) when least(n, n)
            rel offRoad(Nat) | offRoad(n) when not exists(k: Nat): road(n, k)
            """);
    private static final Kernel KERNEL = Kernel.of(THEORY);

    private static final Term<?> X = nat("x");
    private static final Term<?> Y = nat("y");
    private static final Term<?> K = nat("k");
    private static final Term<?> JUNK = Terms.val("junk");
    private static final List<Term<?>> NONE = List.of();
    private static final List<List<Term<?>>> NONE_THEN_K = List.of(names(), names("k"));

    private static Term<?> term(String text) {
        return KERNEL.term(THEORY.expression(text));
    }

    private static Term<?> nat(String text) {
        return KERNEL.term(THEORY.expression(text, Sort.NAT));
    }

    private static List<Term<?>> names(String... names) {
        return Stream.of(names).<Term<?>>map(Terms::symbol).toList();
    }

    /** A derivation of the formula that rests on what the others do. */
    private static Term<?> using(String formula, Term<?>... premises) {
        Term<?> derivation = KNOWN.of(new Axiom("a", term(formula)));
        for (Term<?> premise : premises) {
            derivation = MP.of(DISCHARGE.of(KERNEL.check(premise).formula(), derivation), premise);
        }
        return derivation;
    }

    private static Term<?> assume(String formula) {
        return ASSUME.of(term(formula));
    }

    private static Term<?> hypothesis(String formula, Term<?>... general) {
        return HYPOTHESIS.of(List.of(general), term(formula), List.of(general));
    }

    private static Term<?> induction(String call, String claim, List<Term<?>> general, Object names, Term<?>... cases) {
        return RULE_INDUCTION.of(List.of(term(call)), List.of(term(claim)), general, names, List.of(cases));
    }

    private static Term<?> onEven(Term<?> step) {
        return induction("even(x)", "p(x)", NONE, NONE_THEN_K, using("p(0)"), step);
    }

    private static void derives(Term<?> step, String theorem) {
        assertThat(KERNEL.check(step).toString().replace(", assuming a", "")).isEqualTo(theorem);
    }

    /** The last step is the one that fails. */
    private static void refused(Term<?> step) {
        assertThatThrownBy(() -> KERNEL.check(step))
                .isInstanceOf(RejectedException.class)
                .hasMessageStartingWith(
                        "the rule " + ((Compound<?>) step).functor().name() + " does not apply");
    }

    @Test
    void aRuleKeepsItsPremises() {
        derives(RULE.of(1, term("even(x)"), NONE), "even(0)");
        derives(RULE.of(2, term("even(7)"), List.of(X)), "even(x) implies even(x + 2)");
        derives(RULE.of(1, term("odd(0)"), List.of(X)), "not even(x) implies odd(x)");
        derives(RULE.of(1, term("idle(0)"), List.of(X)), "idle(x) implies idle(x)");
        derives(RULE.of(2, term("idle(0)"), List.of(X)), "p(x) implies idle(x)");
        derives(RULE.of(1, term("half(0)"), List.of(X, Y)), "half(y) implies x = y + y implies half(x)");
        derives(RULE.of(1, term("nest(true)"), List.of(term("false"))), "nest(true) implies nest(false)");
    }

    @Test
    void aRuleNeedsItsRelationItsNumberAndAValueForEachVariable() {
        Term<?> even = term("even(x)");
        Stream.of(0, 3, -1, 1L << 32 | 1, BigInteger.ONE.shiftLeft(64).add(BigInteger.ONE), JUNK)
                .forEach(k -> refused(RULE.of(k, even, NONE)));
        refused(RULE.of(1, JUNK, NONE));
        refused(RULE.of(1, term("p(x)"), NONE));
        refused(RULE.of(1, X, NONE));
        refused(RULE.of(2, even, NONE));
        refused(RULE.of(2, even, List.of(X, Y)));
        refused(RULE.of(2, even, List.of(term("true"))));
        refused(RULE.of(2, even, List.of(JUNK)));
        refused(RULE.of(2, even, JUNK));
        refused(RULE.of(1, term("nest(true)"), List.of(X)));
    }

    @Test
    void aRelationOfAnotherTheoryIsAStranger() {
        Theory other = Theory.parse(EVEN);
        Term<?> call = Kernel.of(other).term(other.query("even(x)"));
        refused(RULE.of(1, call, NONE));
        refused(RULE_INDUCTION.of(
                List.of(call), List.of(term("p(x)")), NONE, NONE_THEN_K, List.of(using("p(0)"), using("p(k + 2)"))));
    }

    @Test
    void aLaterTheoryCannotAddARule() {
        assertThatThrownBy(() ->
                        THEORY.extend().rule(THEORY.relation("even").of(1)).build())
                .hasMessageContaining("even");
    }

    @Test
    void aRelationHasNoEquationsToReasonFrom() {
        refused(EQUATION.of(1, term("even(0)")));
        refused(COMPUTE.of(term("even(0)")));
        derives(RECURSION.of(term("even(y)"), NONE, using("p(y)", hypothesis("p(0)"))), "p(0) |- p(y)");
        refused(RECURSION.of(term("even(y)"), NONE, hypothesis("p(y)")));
    }

    @Test
    void inductionTakesAwayThePremisesAndTheClaimAtEach() {
        derives(onEven(using("p(k + 2)", assume("even(k)"), hypothesis("p(k)"))), "even(x) implies p(x)");
        derives(onEven(using("p(k + 2)", assume("p(y)"))), "p(y) |- even(x) implies p(x)");
        derives(
                induction(
                        "even(x)",
                        "q(x, y)",
                        List.of(Y),
                        NONE_THEN_K,
                        using("q(0, y)"),
                        using("q(k + 2, y)", hypothesis("q(k, y)", Y))),
                "even(x) implies q(x, y)");
    }

    @Test
    void theHypothesisIsNeverTheClaimItself() {
        refused(onEven(hypothesis("p(k + 2)")));
        refused(onEven(assume("p(k + 2)")));
        refused(onEven(using("p(k + 2)", assume("even(k + 2)"))));
        refused(onEven(using("p(k + 2)", hypothesis("p(k)", K), assume("p(k)"))));
        derives(onEven(using("p(k + 2)", hypothesis("p(x)", X))), "p(x) for all [x] |- even(x) implies p(x)");
        // The second alternative has no call, and a denied call has no derivation.
        List<List<Term<?>>> twice = List.of(names("k"), names("k"));
        refused(induction("idle(x)", "q(x, 0)", NONE, twice, hypothesis("q(k, 0)"), hypothesis("q(k, 0)")));
        refused(RULE_INDUCTION.of(
                List.of(term("odd(x)"), term("even(x)")),
                List.of(term("p(x)"), term("p(x)")),
                NONE,
                List.of(names("k"), names(), names("k")),
                List.of(hypothesis("p(k)"), using("p(0)"), using("p(k + 2)"))));
    }

    @Test
    void aCallAtOtherSortsGivesNoHypothesis() {
        Term<?> call = KERNEL.term(THEORY.relation("nest").of(Nat.var("x")));
        derives(
                RULE_INDUCTION.of(
                        List.of(call), List.of(term("false")), NONE, List.of(names("k")), List.of(hypothesis("false"))),
                "false |- nest(x) implies false");
    }

    @Test
    void eachClauseNeedsItsCase() {
        refused(induction("even(x)", "p(x)", NONE, List.of(names()), using("p(0)")));
        refused(induction("even(x)", "p(x)", NONE, NONE_THEN_K, using("p(0)")));
        refused(induction("even(x)", "p(x)", NONE, NONE_THEN_K, using("p(0)"), using("p(k + 2)"), using("p(0)")));
        refused(onEven(using("p(k)")));
        refused(induction("idle(x)", "p(x)", NONE, List.of(names("k")), hypothesis("p(k)")));
    }

    @Test
    void aCasesVariablesAreNewAndDifferent() {
        refused(induction("even(x)", "q(x, k)", NONE, NONE_THEN_K, using("q(0, k)"), using("q(k + 2, k)")));
        refused(induction("even(x)", "p(x)", List.of(K), NONE_THEN_K, using("p(0)"), using("p(k + 2)")));
        refused(induction("even(x)", "p(x)", NONE, List.of(names(), names()), using("p(0)"), using("p(k + 2)")));
        refused(induction(
                "even(x)", "p(x)", NONE, List.of(names(), List.of(Numeral.of(0))), using("p(0)"), using("p(0 + 2)")));
        refused(induction("pair(x, y)", "q(x, y)", NONE, List.of(names("k", "k")), using("q(k, k)")));
        refused(onEven(using("p(k + 2)", assume("k = 0"))));
    }

    @Test
    void theCallIsOnDifferentVariablesThatAreNotGeneralised() {
        Term<?>[] cases = {using("p(0)"), using("p(k + 2)")};
        refused(induction("even(x + 1)", "false", NONE, NONE_THEN_K, using("false"), using("false")));
        refused(induction("pair(x, x)", "p(x)", NONE, List.of(names("k", "j")), using("p(j)")));
        refused(induction("even(x)", "p(x)", List.of(X), NONE_THEN_K, cases));
        refused(induction("even(x)", "p(x)", List.of(nat("0")), NONE_THEN_K, cases));
        refused(induction("p(x)", "p(x)", NONE, NONE));
        refused(induction("even(x)", "x + 1", NONE, NONE_THEN_K, cases));
        refused(induction(
                "even(x)", "q(x, y)", List.of(Y), NONE_THEN_K, using("q(0, y)", assume("p(y)")), using("q(k + 2, y)")));
        refused(RULE_INDUCTION.of(NONE, NONE, NONE, NONE, NONE));
        refused(RULE_INDUCTION.of(List.of(JUNK), List.of(term("p(x)")), NONE, NONE, NONE));
        refused(RULE_INDUCTION.of(List.of(term("even(x)")), NONE, NONE, NONE_THEN_K, List.of(cases)));
    }

    @Test
    void aMutualRelationGivesAHypothesisOnlyWithCasesOfItsOwn() {
        List<Term<?>> calls = List.of(term("ping(x)"), term("pong(y)"));
        List<Term<?>> claims = List.of(term("p(x)"), term("q(y, 0)"));
        Term<?> step = using("p(succ(k))", hypothesis("q(k, 0)"));
        List<Term<?>> cases = List.of(using("p(0)"), step, using("q(succ(k), 0)", hypothesis("p(k)")));
        derives(
                RULE_INDUCTION.of(calls, claims, NONE, List.of(names(), names("k"), names("k")), cases),
                "ping(x) implies p(x)");
        refused(RULE_INDUCTION.of(calls, claims, NONE, NONE_THEN_K, cases.subList(0, 2)));
        refused(induction("ping(x)", "p(x)", NONE, NONE_THEN_K, using("p(0)"), step));
        refused(induction(
                "ping(x)", "p(x)", NONE, NONE_THEN_K, using("p(0)"), using("p(succ(k))", hypothesis("p(k)"))));
    }

    @Test
    void aRelationThatItsRulesDoNotDefineIsNoExpression() {
        for (String call : List.of(
                "least(x, y)",
                "greatest(x, y)",
                "road(x, y)",
                "counted(x)",
                "byLeast(x)",
                "offRoad(x)",
                "sized(x)",
                "partly([])")) {
            refused(REFL.of(term(call)));
            refused(RULE.of(1, term(call), List.of(X)));
            refused(ASSUME.of(term("exists(z: Nat): z = 0 and " + call)));
        }
        refused(induction("road(x, y)", "false", NONE, NONE));
        refused(REFL.of(term("{k for even(k) and k < 5}")));
    }

    @Test
    void norIsOneWrittenInJava() {
        Relation body = Relation.declare("mine", 1);
        body.define(Rules.rule("zero", body.apply(Terms.val(0))));
        TheoryBuilder builder = Theory.builder();
        TypedRelation mine = builder.relation(body, Sort.NAT);
        Theory theory = builder.parse("rel above(Nat) | above(n) when mine(n)").build();
        Kernel kernel = Kernel.of(theory);
        for (Bool call : List.of(mine.of(0), theory.query("above(0)"))) {
            assertThatThrownBy(() -> kernel.check(REFL.of(kernel.term(call)))).isInstanceOf(RejectedException.class);
        }
    }

    /** The logic has sequences that are no values, and a rule's variable could stand for one. */
    @Test
    void aSortParameterOfARelationStandsForNoSequence() {
        Sort<Object> parameter = Sort.parameter("T");
        Term<?> generic = REFL.of(KERNEL.term(THEORY.relation("nest").of(parameter.var("t"))));
        derives(SUBST.of(generic, List.of(parameter.toTerm()), List.of(Sort.NAT.toTerm())), "nest(t) = nest(t)");
        refused(SUBST.of(
                generic,
                List.of(parameter.toTerm()),
                List.of(Sort.sequenceOf(Sort.NAT).toTerm())));
        derives(REFL.of(term("long(s)")), "long(s) = long(s)");
    }
}
