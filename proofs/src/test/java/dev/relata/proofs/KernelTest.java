package dev.relata.proofs;

import static dev.relata.proofs.Proofs.assumption;
import static dev.relata.proofs.Proofs.congruence;
import static dev.relata.proofs.Proofs.equation;
import static dev.relata.proofs.Proofs.inductive;
import static dev.relata.proofs.Proofs.injectivity;
import static dev.relata.proofs.Proofs.proves;
import static dev.relata.proofs.Proofs.reflexivity;
import static dev.relata.proofs.Proofs.substitution;
import static dev.relata.proofs.Proofs.symmetry;
import static dev.relata.proofs.Proofs.transitivity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Bool;
import dev.relata.adt.Int;
import dev.relata.adt.Nat;
import dev.relata.adt.Operation;
import dev.relata.adt.Theory;
import dev.relata.core.Goals;
import dev.relata.core.Queries;
import dev.relata.core.Relation2;
import dev.relata.core.Relations;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Proof;
import java.lang.reflect.Modifier;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class KernelTest {
    private static final Theory STOCK = Theory.stock();
    private static final Kernel KERNEL = Kernel.of(STOCK);
    private static final Nat X = Nat.var("x");
    private static final Nat Y = Nat.var("y");
    private static final Nat ZERO = Nat.of(0);
    private static final Term<?> ADDS_ZERO = Inference.EQUATION.of(1, KERNEL.term(X.plus(0)));

    private static void assertRejected(ThrowingCallable proof) {
        assertThatThrownBy(proof).isInstanceOf(RejectedException.class);
    }

    @Test
    void provesMixesWithOtherGoalsAndFindsTheClaim() {
        Var<Object> claim = Var.named("claim");
        Var<Object> step = Var.named("step");
        Goal goal = Goals.all(proves(STOCK, Inference.SYM.of(step), claim), Goals.unify(step, ADDS_ZERO));
        assertThat(Queries.solve(goal).first().orElseThrow().term(claim)).hasToString("x = x + 0");
    }

    @Test
    void provesRunsInsideARelation() {
        Relation2<Object, Object> shows =
                Relations.relation("shows", (self, step, claim) -> proves(STOCK, step, claim));
        assertThat(Queries.solve((Var<Object> claim) -> shows.of(Inference.SYM.of(ADDS_ZERO), (Term<Object>) claim))
                        .reified()
                        .toList())
                .singleElement()
                .asString()
                .endsWith(": x = x + 0");
    }

    @Test
    void provesFillsInADerivation() {
        Var<Object> step = Var.named("step");
        Term<?> found = Queries.solve(proves(STOCK, step, X.plus(0).succ().is(X.succ())))
                .first()
                .orElseThrow()
                .term(step);
        assertThat(KERNEL.check(found)).hasToString("succ(x + 0) = succ(x)");
    }

    @Test
    void aClaimsVariablesAreRigid() {
        assertThat(Queries.solve(proves(STOCK, Inference.REFL.of(Var.named("t")), X.is(Y)))
                        .exists())
                .isFalse();
    }

    @Test
    void anOpenHoleOrHypothesisIsNoProof() {
        assertRejected(() -> KERNEL.check(Inference.SYM.of(Var.named("hole"))));
        assertThatThrownBy(Queries.solve(proves(STOCK, Inference.REFL.of(Var.named("t")), Var.named("claim")))::exists)
                .isInstanceOf(UnsupportedGoalException.class);
        assertThat(Queries.solve(proves(STOCK, Inference.ASSUME.of(KERNEL.term(X.is(Y))), X.is(Y)))
                        .exists())
                .isFalse();
    }

    @Test
    void middleTermsAreComparedExactly() {
        assertThatThrownBy(() -> transitivity(equation(STOCK, 1, X.plus(0)), symmetry(equation(STOCK, 1, Y.plus(0)))))
                .hasMessageContainingAll("trans", "x + 0 = x", "y = y + 0");
    }

    @Test
    void inductionNeedsEveryCaseWithNewVariables() {
        assertRejected(() -> inductive(STOCK, X.is(0), X, zero -> reflexivity(STOCK, ZERO)));
        assertRejected(() -> inductive(
                STOCK,
                X.is(0),
                X,
                zero -> reflexivity(STOCK, ZERO),
                succ -> substitution(
                        succ.hypothesis(0),
                        succ.field(0),
                        Nat.of(succ.<BigInteger>field(0)).succ())));
        // The successor's case is proved only for succ(y), with the claim's own y.
        Theory theory = Theory.parse("op near(Nat, Nat): Bool | near(0, y) = true | near(succ(x), y) = x = y");
        Kernel kernel = Kernel.of(theory);
        Library library = Library.of(theory);
        List<Term<?>> cases = Stream.of("near(0, y)", "near(succ(y), y)")
                .<Term<?>>map(claim -> library.task(theory.query(claim))
                        .check(Proof.parse("simp"))
                        .derivation()
                        .orElseThrow())
                .toList();
        assertRejected(() -> kernel.check(Inference.INDUCTION.of(
                List.of(kernel.term(X)),
                List.of(kernel.term(theory.query("near(x, y)"))),
                List.of(),
                List.of(List.of(), List.of(Terms.symbol("y"))),
                cases)));
    }

    @Test
    void aVariableOfAnOpenAssumptionIsNotGeneralised() {
        // From y < 2 for one y, the hypothesis at y + 1 would lead to x + y < 2 for every x.
        Theory theory = Theory.parse("op low(Nat, Nat): Bool | low(0, y) = y < 2 | low(succ(x), y) = low(x, succ(y))");
        Operation<Boolean> low = theory.operation("low");
        Function<Proofs.Case, Theorem> step = succ -> Proofs.conversion(
                symmetry(equation(
                        theory, 2, low.of(Nat.of(succ.<BigInteger>field(0)).succ(), Y))),
                succ.hypothesis(0, Y.succ()));
        Bool claim = Bool.of(low.of(X, Y));
        assertThatThrownBy(() ->
                        inductive(theory, claim, X, zero -> assumption(theory, Bool.of(low.of(ZERO, Y))), step))
                .hasMessageContaining("the rule induction");
        assertRejected(() -> substitution(assumption(STOCK, X.is(0)), X, Y));
    }

    @Test
    void anInstanceMustHaveItsSort() {
        assertRejected(() ->
                KERNEL.check(Inference.SUBST.of(ADDS_ZERO, List.of(KERNEL.term(X)), List.of(KERNEL.term(Int.of(-1))))));
        assertRejected(() -> congruence(X.succ(), reflexivity(STOCK, Bool.TRUE)));
    }

    @Test
    void onlyFreeGeneratorsAreInjective() {
        assertThat(injectivity(assumption(STOCK, X.succ().is(Y.succ())), 0)).hasToString("succ(x) = succ(y) |- x = y");
        assertRejected(() -> injectivity(assumption(STOCK, Int.difference(X, X).is(Int.difference(Y, Y))), 0));
    }

    @Test
    void aTheoremHoldsOnlyInTheoriesBuiltOnItsOwn() {
        Theory one = Theory.parse("op f(Nat): Nat | f(x) = 1");
        Term<?> known = Inference.KNOWN.of(Terms.opaque(equation(one, 1, one.expression("f(0)"))));
        assertThat(Kernel.of(one.extend().parse("data Unit = unit").build()).check(known))
                .hasToString("f(0) = 1");
        assertRejected(
                () -> Kernel.of(Theory.parse("op f(Nat): Nat | f(x) = 2")).check(known));
    }

    @Test
    void nothingExportedForgesATheorem() {
        assertThat(Modifier.isFinal(Theorem.class.getModifiers())).isTrue();
        assertThat(Theorem.class.getConstructors()).isEmpty();
        assertThat(Theorem.class.getInterfaces()).isEmpty();
        assertThat(Theorem.class.getDeclaredFields()).allMatch(field -> Modifier.isFinal(field.getModifiers()));
        assertRejected(() -> KERNEL.check(Inference.KNOWN.of(Terms.opaque(Goals.succeed()))));
        assertRejected(() -> KERNEL.check(Terms.compound("refl", KERNEL.term(X))));
        assertThat(Proofs.axiom(STOCK, "wrong", X.is(Y)).assumptions()).containsExactly("wrong");
    }

    @Test
    void checksDeepAndSharedDerivationsOnTheDefaultStack() {
        Term<?> chain = ADDS_ZERO;
        for (int i = 0; i < 200_000; i++) {
            chain = Inference.SYM.of(chain);
        }
        assertThat(KERNEL.check(chain)).hasToString("x + 0 = x");
        Term<?> shared = Inference.REFL.of(KERNEL.term(X));
        for (int i = 0; i < 60; i++) {
            shared = Inference.TRANS.of(shared, shared);
        }
        assertThat(KERNEL.check(shared)).hasToString("x = x");
    }
}
