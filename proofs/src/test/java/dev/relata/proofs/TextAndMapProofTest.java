package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Bool;
import dev.relata.adt.Expr;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.text.Source;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Texts are free, maps are not, and an opaque sort has no generators at all. */
class TextAndMapProofTest {
    private static final String DEFINITIONS = """
            type Scope = Map<String, Nat>
            op f(String): Nat | f("a b") = 0 | f(_) = 1
            op least(Map<Nat, Nat>): Nat | least(Map.empty) = 0 | least(Map.cons(k, v, m)) = k
            op isKnown(Map<Nat, Nat>): Bool | isKnown(map{3: 4, 1: 2}) = true | isKnown(_) = false
            theorem t""";

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            : "a" != "b" and "ab" < "b" and size("😀") = 1 by simp                                ==> proved
            : f("a b") = 0 and f("a") = 1 by simp                                                ==> proved
            : map{1: 2, 3: 4} = map{3: 0, 1: 2, 3: 4} and isKnown(map{1: 2, 3: 4}) by simp       ==> proved
            (m: Scope, k: String): put(put(m, k, 1), k, 2) = put(m, k, 2) by simp                ==> proved
            (m: Scope, k: String): lookup(remove(m, k), k) = none by auto                        ==> proved
            (map: Scope): size(map) >= 0 by cases map { Map.empty: smt, Map.cons(k, v, m): smt } ==> proved
            (s: String): f(s) = 1 by auto                                                        ==> refuted by s: "a b"
            (s: String, t: String): append(s, t) = append(t, s) by counterexample(s := "a", t := "b") ==> refuted by s: "a", t: "b"
            (m: Scope): size(m) = 0 by auto                                                      ==> refuted by m: map{"": 0}
            """)
    void itsCertificateChecks(String theorem, String status) {
        Statuses checked = Statuses.of(DEFINITIONS + theorem);
        assertThat(checked.reports().get("t")).hasToString(status);
        assertThat(Certificate.check(checked.script(), Source.of("proof", checked.certificate())))
                .singleElement()
                .extracting(Certificate.Verdict::report)
                .hasToString(status);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            : map{1: 2, 3: 4} != map{3: 4, 1: 2}
            : map{1: 0, 1: 2} = map{1: 2, 1: 2} implies 0 = 2
            : least(map{1: 2, 3: 4}) = 3
            : not isKnown(map{3: 4, 1: 2})
            : size(map{1: 2, 1: 3}) = 2
            : append("\\ud83d", "\\ude00") = "😀"
            """)
    void noWayOfWritingAValueProvesAFalsehood(String claim) {
        for (String proof : new String[] {"simp", "smt"}) {
            assertThat(Statuses.last(DEFINITIONS + claim + " by " + proof).status())
                    .isNotEqualTo(Report.Status.PROVED);
        }
    }

    @Test
    void anOpaqueSortHasEqualityAndNoCases() {
        Sort<UUID> ids = Sort.of(UUID.class);
        Theory theory = Theory.builder().add(ids).build();
        Expr<UUID> x = ids.var("x");
        Expr<UUID> y = ids.var("y");
        Bool same = x.is(y);
        Library library = Library.of(theory);
        assertThat(library.task(same.implies(y.is(x))).check(Proof.parse("smt")))
                .hasToString("proved");
        assertThat(library.task(same).check(Proof.parse("smt")).status())
                .isNotIn(Report.Status.PROVED, Report.Status.REFUTED);

        Kernel kernel = Kernel.of(theory);
        assertThatThrownBy(() ->
                        kernel.check(Inference.CASES.of(kernel.term(x), kernel.term(same), Terms.nil(), Terms.nil())))
                .isInstanceOf(RejectedException.class);
        assertThatThrownBy(() -> kernel.term(x.is(new UUID(1, 2)))).hasMessageContaining("has an opaque sort");
    }
}
