package dev.relata.proofs;

import static dev.relata.adt.Expressions.exists;
import static dev.relata.adt.Expressions.forall;
import static dev.relata.adt.Expressions.let;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Bool;
import dev.relata.adt.FunctionExpr;
import dev.relata.adt.ListExpr;
import dev.relata.adt.Nat;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.core.search.Budget;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.math.BigInteger;
import org.junit.jupiter.api.Test;

/** Claims whose binders Java has built. */
class JavaBindersTest {
    private final Nat x = Nat.var("x");

    private static Report.Status verdictOn(Bool claim) {
        return Library.of(Theory.stock())
                .task(claim)
                .within(Budget.unlimited().steps(100_000))
                .check(Proof.parse("auto"))
                .status();
    }

    @Test
    void trueOnesAreProved() {
        ListExpr<BigInteger> xs = ListExpr.var("xs", Sort.NAT);

        assertThat(verdictOn(xs.map(FunctionExpr.var("f", Sort.NAT, Sort.BOOL))
                        .size()
                        .is(xs.size())))
                .isEqualTo(Report.Status.PROVED);
        assertThat(verdictOn(exists(Nat::var, k -> k.is(x)))).isEqualTo(Report.Status.PROVED);
        assertThat(verdictOn(let(x.plus(1), y -> y.isGreaterThan(x)))).isEqualTo(Report.Status.PROVED);
    }

    /** Each would be true if the binder, whose variable is also called x, captured the claim's. */
    @Test
    void aBinderCapturesNoVariableOfItsName() {
        assertThat(verdictOn(forall(Nat::var, k -> k.is(x)))).isNotEqualTo(Report.Status.PROVED);
        assertThat(verdictOn(exists(Nat::var, k -> k.is(0).and(x.is(0))))).isNotEqualTo(Report.Status.PROVED);
    }
}
