package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Bool;
import dev.relata.adt.Nat;
import dev.relata.adt.Operation;
import dev.relata.adt.Script;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.TheoryBuilder;
import dev.relata.adt.text.Source;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Any theorem can be written, and checked later against a claim from Java. */
class JavaCertificateTest {
    private static final Theory STOCK = Theory.stock();
    private static final Nat X = Nat.var("x");
    private static final Theorem FLIPPED = Proofs.symmetry(Proofs.equation(STOCK, 1, X.plus(0)));

    private static Source written(Theorem theorem) {
        return Source.of("proof", Certificate.write("its name", theorem));
    }

    @Test
    void aTheoremFromFunctionsChecksAgainstItsClaimAlone() {
        assertThat(Certificate.check(STOCK, X.is(X.plus(0)), written(FLIPPED))).hasToString("proved");
        assertThat(Certificate.check(STOCK, X.is(X.plus(1)), written(FLIPPED))
                        .problem()
                        .orElseThrow()
                        .diagnostic()
                        .message())
                .contains("x = x + 0 instead of x = x + 1");
    }

    @Test
    void aLibrarysCertificateHasItsTheoremsFromFunctions() {
        Library library = Library.of(STOCK).with("flipped", FLIPPED);
        Bool claim = X.succ().is(X.succ().plus(0));
        library = library.with("instance", claim, library.task(claim).check(Proof.parse("flipped")));
        Source certificate = Source.of("proof", Certificate.write(library));
        assertThat(Certificate.read(Library.of(STOCK), certificate))
                .hasToString("{flipped=x = x + 0, instance=succ(x) = succ(x) + 0}");
        assertThat(Certificate.check(STOCK, claim, certificate)).hasToString("proved");
        Script problem =
                Script.read(Source.of("problem", "theorem instance(x: Nat): succ(x) = succ(x) + 0 by sorry"), STOCK);
        assertThat(Certificate.check(problem, certificate))
                .singleElement()
                .extracting(Certificate.Verdict::report)
                .hasToString("proved");
    }

    @Test
    void anAxiomMustBeTheCheckersOwn() {
        Bool wrong = X.is(0);
        Source certificate = written(Proofs.symmetry(Proofs.axiom(STOCK, "all zero", wrong)));
        Function<Library, Report> checked =
                library -> Certificate.check(library.task(Nat.of(0).is(X)), certificate);
        assertThat(checked.apply(Library.of(STOCK).withAxiom("all zero", wrong)))
                .hasToString("proved, assuming all zero");
        assertThat(checked.apply(Library.of(STOCK))).hasToString("rejected");
        assertThat(checked.apply(Library.of(STOCK).withAxiom("all zero", X.is(X))))
                .hasToString("rejected");
        assertThat(Certificate.check(
                        Library.of(STOCK).withAxiom("its name", wrong).task(wrong),
                        written(Proofs.axiom(STOCK, "its name", wrong))))
                .hasToString("proved, assuming its name");
    }

    @Test
    void anOpenHypothesisIsKeptAndIsNoProof() {
        Source certificate = written(Proofs.assumption(STOCK, X.is(1)));
        assertThat(Certificate.read(Library.of(STOCK), certificate).get("its name"))
                .hasToString("x = 1 |- x = 1");
        assertThat(Certificate.check(STOCK, X.is(1), certificate)).hasToString("rejected");
    }

    @Test
    void aCounterexampleIsEvaluatedOnTheClaim() {
        Source certificate = Source.of(
                "proof", Statuses.of("theorem t(x: Nat): x < 1 by auto").certificate());
        assertThat(Certificate.check(STOCK, X.isLessThan(1), certificate)).hasToString("refuted by x: 1");
        assertThat(Certificate.check(STOCK, X.isLessThan(2), certificate)).hasToString("rejected");
    }

    @Test
    void anyNameSurvives() {
        for (String name : List.of("two words", "line\nbreak", "", "%{20}", "$1\\", "\u00a0")) {
            Function<TheoryBuilder, Bool> define = builder -> {
                Operation<BigInteger> same = builder.operation(name, Sort.NAT, Sort.NAT);
                builder.equation(same.of(X), X);
                Nat variable = Nat.var(name);
                return same.of(variable).is(variable);
            };
            TheoryBuilder first = Theory.builder();
            TheoryBuilder later = Theory.builder();
            Bool claim = define.apply(first);
            Bool sameClaim = define.apply(later);
            Theorem theorem = Library.of(first.build())
                    .task(claim)
                    .check(Proof.parse("smt"))
                    .theorem()
                    .orElseThrow();
            assertThat(Certificate.check(
                            later.build(), sameClaim, Source.of("proof", Certificate.write(name, theorem))))
                    .as(name)
                    .hasToString("proved");
        }
    }

    @Test
    void aHiddenOperationHasAWordOfItsOwn() {
        Theory base = Theory.parse("data Bit = off | on  op f(Bit): Nat | f(b) = 1");
        Theory hiding =
                base.extend().parse("data Bit = off  op f(Bit): Nat | f(b) = 2").build();
        Source certificate = written(Proofs.equation(hiding, 1, base.expression("f(off)")));
        assertThat(Certificate.check(hiding, base.query("f(off) = 1"), certificate))
                .hasToString("proved");
        assertThat(Certificate.check(hiding, hiding.query("f(b) = 1"), certificate))
                .hasToString("rejected");
    }

    @Test
    void aLongChainOfTheoremsIsWrittenOnTheDefaultStack() {
        Kernel kernel = Kernel.of(STOCK);
        Theorem theorem = FLIPPED;
        for (int i = 0; i < 10_000; i++) {
            theorem = kernel.check(Inference.SYM.of(Inference.KNOWN.of(Terms.opaque(theorem))));
        }
        assertThat(Certificate.check(STOCK, X.is(X.plus(0)), written(theorem))).hasToString("proved");
    }

    @Test
    void aTheoremOfAnotherTheoryIsRefusedRatherThanLeftOut() {
        Theory other = Theory.parse("op f(Nat): Nat | f(x) = 1");
        Library library = Library.of(STOCK).with("f", Proofs.equation(other, 1, other.expression("f(0)")));
        assertThatThrownBy(() -> Certificate.write(library)).hasMessageContaining("f is a theorem of another theory");
    }
}
