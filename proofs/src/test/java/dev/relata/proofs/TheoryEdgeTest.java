package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Nat;
import dev.relata.adt.Operation;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.TheoryBuilder;
import dev.relata.adt.text.InputException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The kernel takes in nothing but what belongs to its theory, and nothing that is still being built. */
class TheoryEdgeTest {
    private static final Kernel STOCK = Kernel.of(Theory.stock());
    private static final Nat X = Nat.var("x");

    enum Colour {
        RED,
        GREEN
    }

    private static void assertRejected(Kernel kernel, Term<?> derivation, String stranger) {
        assertThatThrownBy(() -> kernel.check(derivation))
                .isInstanceOf(RejectedException.class)
                .hasMessageEndingWith("this theory does not have " + stranger);
    }

    private static Report auto(Theory theory, String claim) {
        return Library.of(theory).task(theory.query(claim)).check(Proof.parse("auto"));
    }

    @Test
    void aRefutationCannotSplitOnASortWithoutValues() {
        TheoryBuilder unfinished = Theory.builder();
        Sort<Object> empty = unfinished.data("E");
        Sort<Object> holder = unfinished.data("A");
        unfinished.generator(holder, "a");
        unfinished.generator(holder, "b", empty);
        Term<?> falsehood = Inference.SOLVED.of(
                STOCK.term(Nat.of(0).is(1)),
                List.of(Terms.nil()),
                List.of(Inference.REFL.of(STOCK.term(holder.var("v")))),
                "sort,A;sort,E;term,variable:2:%7Cany0;cases,0,1;resolve,0,1");
        assertRejected(STOCK, falsehood, "A");
        assertThatThrownBy(() -> Theory.builder().add(holder).build())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("E has no finite value");
    }

    @Test
    void noRuleTakesAnotherTheorysSortOrOperation() {
        Theory other = Theory.parse("data Unit = unit  op f(Nat): Nat | f(x) = 1");
        Kernel its = Kernel.of(other);
        Term<?> call = its.term(other.expression("f(0)"));
        Term<?> formula = its.term(other.query("f(0) = 1"));
        Term<?> obvious = Inference.REFL.of(STOCK.term(X));
        Term<?> clash = Inference.ASSUME.of(STOCK.term(Nat.of(0).is(1)));
        for (Term<?> step : List.of(
                Inference.REFL.of(call),
                Inference.ASSUME.of(formula),
                Inference.HYPOTHESIS.of(List.of(), formula, List.of()),
                Inference.EQUATION.of(1, call),
                Inference.CONG.of(call, List.of(Inference.REFL.of(STOCK.term(Nat.of(0))))),
                Inference.SUBST.of(obvious, List.of(STOCK.term(X)), List.of(call)),
                Inference.DISCHARGE.of(formula, obvious),
                Inference.ABSURD.of(clash, formula),
                Inference.RECURSION.of(call, List.of(), obvious),
                Inference.CASES.of(
                        call,
                        STOCK.term(X.is(X)),
                        List.of(List.of(), List.of(Terms.symbol("n"))),
                        List.of(obvious, obvious)))) {
            assertThat(its.check(step).theory()).isSameAs(other);
            assertRejected(STOCK, step, "f");
        }
        assertThatThrownBy(() -> Proofs.axiom(Theory.stock(), "a", other.query("f(0) = 1")))
                .isInstanceOf(RejectedException.class);
        Term<?> generic = Inference.REFL.of(STOCK.term(Sort.parameter("T").var("t")));
        assertRejected(
                STOCK,
                Inference.SUBST.of(
                        generic,
                        List.of(Sort.parameter("T").toTerm()),
                        List.of(other.sort("Unit").toTerm())),
                "Unit");
        assertRejected(
                STOCK,
                Inference.REFL.of(STOCK.term(Sort.listOf(Sort.of(Colour.class)).var("c"))),
                "Colour");
    }

    @Test
    void aHiddenOrBorrowedOperationStillBelongs() {
        Theory base = Theory.parse(
                "data Box = box(Nat)  op open(Box): Nat | open(box(n)) = n  op f(Nat): Nat | f(x) = open(box(x))");
        Operation<BigInteger> f = base.operation("f");
        Theory hiding =
                base.extend().parse("data Box = lid  op f(Nat): Nat | f(x) = 0").build();
        assertThat(Proofs.equation(hiding, 1, f.of(X))).hasToString("f(x) = open(box(x))");

        TheoryBuilder builder = Theory.builder();
        Operation<BigInteger> g = builder.operation("g", Sort.NAT, Sort.NAT);
        assertThat(auto(builder.equation(g.of(X), f.of(X)).build(), "g(x) = x")).hasToString("proved");
    }

    @Test
    void anOperationThatIsStillBeingBuiltIsNotBorrowed() {
        TheoryBuilder unfinished = Theory.builder();
        Operation<BigInteger> later = unfinished.operation("later", Sort.NAT, Sort.NAT);
        TheoryBuilder builder = Theory.builder();
        Operation<BigInteger> f = builder.operation("f", Sort.NAT, Sort.NAT);
        Theory theory = builder.equation(f.of(X), later.of(X)).build();
        unfinished.equation(later.of(X), X).build();
        assertThatThrownBy(() -> Proofs.equation(theory, 1, f.of(X))).isInstanceOf(RejectedException.class);
    }

    @Test
    void aLookUpDoesNotEndTheListOfGenerators() {
        TheoryBuilder builder = Theory.builder();
        Sort<Object> colour = builder.data("Colour");
        Operation<Object> red = builder.generator(colour, "red");
        assertThat(colour.generator("red")).isEqualTo(red);
        assertThat(colour.argumentsOf(red)).isEmpty();
        assertThat(red.of().is(colour.var("c"))).hasToString("red = c");
        assertThat(red.of().value()).hasToString("red");
        builder.generator(colour, "green");
        Theory theory = builder.build();
        assertThat(colour.values().toList()).hasToString("[red, green]");
        assertThat(auto(theory, "c = red")).hasToString("refuted by c: green");
    }

    @Test
    void aSortWhoseValuesHaveBeenUsedTakesNoMoreGenerators() {
        for (Consumer<Sort<Object>> use : List.<Consumer<Sort<Object>>>of(
                sort -> sort.values().toList(), sort -> Theory.builder().add(sort))) {
            TheoryBuilder builder = Theory.builder();
            Sort<Object> colour = builder.data("Colour");
            builder.generator(colour, "red");
            use.accept(colour);
            assertThatThrownBy(() -> builder.generator(colour, "green"))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("green comes too late");
        }
    }

    @Test
    void anAdoptedSortTakesNoGenerator() {
        Sort<Colour> colours = Sort.of(Colour.class);
        assertThatThrownBy(() -> Theory.builder().add(colours).generator(colours, "BLUE"))
                .hasMessageContaining("not being defined by this builder");
    }

    @Test
    void aFaultyGeneratorIsNotAdopted() {
        TheoryBuilder unfinished = Theory.builder();
        Sort<Object> any = unfinished.data("Any");
        unfinished.generator(any, "wrap", Sort.parameter("T"));
        assertThatThrownBy(() -> Theory.builder().add(any).build()).hasMessageContaining("Any has no finite value");
        assertThatThrownBy(unfinished::build).hasMessageContaining("T is no parameter of Any");
    }
}
