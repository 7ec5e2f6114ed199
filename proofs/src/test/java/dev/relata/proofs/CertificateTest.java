package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Script;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CertificateTest {
    private static final String PROBLEM = """
            op twice(Nat): Nat | twice(0) = 0 | twice(succ(n)) = succ(succ(twice(n)))
            theorem shift(x: Nat, y: Nat): succ(x) + y = succ(x + y) by induction y { zero: simp, succ(n): simp }
            theorem doubles(x: Nat): twice(x) = x + x by induction x { zero: simp, succ(n): simp }
            """;
    private static final String CERTIFICATE = Statuses.of(PROBLEM).certificate();
    private static final Script FALSE_CLAIM =
            Statuses.of(PROBLEM.replace("= x + x", "= x + 1")).script();

    private static List<String> accepted(Script problem, String certificate) {
        return Certificate.check(problem, Source.of("proof", certificate)).stream()
                .filter(verdict -> verdict.report().theorem().isPresent())
                .map(verdict -> verdict.claim().name())
                .toList();
    }

    @Test
    void replaysAgainstTheProblemsOwnDefinitionsAndClaims() {
        assertThat(accepted(Statuses.of(PROBLEM).script(), CERTIFICATE)).containsExactly("shift", "doubles");
        assertThat(accepted(FALSE_CLAIM, CERTIFICATE)).containsExactly("shift");
        assertThat(accepted(
                        Statuses.of(PROBLEM.replace("twice(0) = 0", "twice(0) = 1"))
                                .script(),
                        CERTIFICATE))
                .containsExactly("shift");
    }

    @Test
    void aHugeFormulaIsNotPrintedWhole() {
        StringBuilder text = new StringBuilder("relata certificate 1\n1 stock:Nat\n2 name:x\n3 typed 1 2\n");
        for (int n = 4; n < 124; n += 2) {
            text.append("%d stock:add(Nat,Nat):Nat %d %d\n%d typed 1 %d\n".formatted(n, n - 1, n - 1, n + 1, n));
        }
        assertThat(Certificate.check(FALSE_CLAIM, Source.of("proof", text + "124 refl 123\nproves shift 124\n"))
                        .get(0)
                        .report()
                        .problem()
                        .orElseThrow()
                        .diagnostic()
                        .message())
                .contains("instead")
                .hasSizeLessThan(50_000);
    }

    @Test
    void cannotBringAnAxiom() {
        String certificate =
                Statuses.of("axiom wrong: 0 = 1 theorem t: 0 = 1 by wrong").certificate();
        assertThat(accepted(Statuses.of("theorem t: 0 = 1 by sorry").script(), certificate))
                .isEmpty();
    }

    @Test
    void readsVersionOne() {
        String stored = """
                relata certificate 1
                1 number:1
                2 stock:Nat
                3 name:x
                4 typed 2 3
                5 number:0
                6 typed 2 5
                7 stock:add(Nat,Nat):Nat 4 6
                8 typed 2 7
                9 equation 1 8
                10 sym 9
                proves flipped 10
                """;
        assertThat(accepted(
                        Statuses.of("theorem flipped(x: Nat): x = x + 0 by sorry")
                                .script(),
                        stored))
                .containsExactly("flipped");
    }

    @Test
    void refusesALaterVersionAndAForwardReference() {
        assertThatThrownBy(() -> accepted(FALSE_CLAIM, "relata certificate 2\n"))
                .hasMessageContaining("later version");
        assertThatThrownBy(() -> accepted(FALSE_CLAIM, "relata certificate 1\n1 sym 1\n"))
                .hasMessageContaining("proof:2:1");
    }

    @Property(tries = 1500, seed = "5")
    void aDamagedCertificateNeitherCrashesNorProvesAFalseClaim(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String[]> lines =
                CERTIFICATE.lines().map(line -> line.split(" ", -1)).toList();
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = 2 + random.nextInt(lines.size() - 2);
            int word = 1 + random.nextInt(lines.get(at).length - 1);
            lines.get(at)[word] =
                    word == 1 ? lines.get(random.nextInt(lines.size()))[1] : String.valueOf(1 + random.nextInt(at - 1));
        }
        try {
            assertThat(accepted(
                            FALSE_CLAIM,
                            lines.stream().map(words -> String.join(" ", words)).collect(Collectors.joining("\n"))))
                    .doesNotContain("doubles");
        } catch (InputException e) {
            assertThat(e).hasMessageContaining("proof:");
        }
    }
}
