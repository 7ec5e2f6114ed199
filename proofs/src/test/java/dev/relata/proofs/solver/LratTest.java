package dev.relata.proofs.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.proofs.format.dimacs.LratChecker;
import dev.relata.proofs.trusted.refutation.Flaw;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LratTest {
    private static final String FOUR = "p cnf 2 4 1 2 0 -1 2 0 1 -2 0 -1 -2 0";

    private static boolean verifies(String problem, byte[] proof) {
        return Dimacs.read(Source.of("cnf", problem))
                .checkLrat("proof", proof, Budget.unlimited())
                .isEmpty();
    }

    private static byte[] binary(List<String> lines) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String line : lines) {
            List<String> words = List.of(line.split(" ", -1));
            boolean isDeletion = words.contains("d");
            bytes.write(isDeletion ? 'd' : 'a');
            for (String word : words.subList(isDeletion ? 2 : 0, words.size())) {
                long code = 2 * Math.abs(Long.parseLong(word)) + (word.startsWith("-") ? 1 : 0);
                for (; code > 127; code >>= 7) {
                    bytes.write((int) (code & 127) | 128);
                }
                bytes.write((int) code);
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", textBlock = """
            5 2 0 1 2 0;5 d 1 2 0;6 0 5 3 4 0                               -> true
            5 2 0 3 1 2 0;6 0 5 1 5 2 3 4 0                                 -> true
            5000000000 2 0 1 2 0;5000000001 0 5000000000 3 4 0              -> true
            5 2000000000 0 0;6 2 0 1 2 0;7 0 6 3 4 0                        -> true
            5 1 0 -2 1 -4 3 0;6 0 5 2 4 0                                   -> true
            5 1 0 -2 1 0;6 0 5 2 4 0                                        -> false
            5 3 0 0;6 -3 0 0;7 0 5 6 0                                      -> false
            5 3 0 0;6 -3 0 -5 0;7 0 5 6 0                                   -> false
            5 1 0 -2 0;6 0 5 2 4 0                                          -> false
            5 2 0 1 2 0;5 d 3 0;6 0 5 3 4 0                                 -> false
            5 0 -1 0                                                        -> false
            """)
    void bothFormsGetTheSameVerdict(String proof, boolean isValid) {
        assertThat(verifies(FOUR, proof.replace(";", "\n").getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(isValid);
        assertThat(verifies(FOUR, binary(List.of(proof.split(";", -1))))).isEqualTo(isValid);
    }

    @Test
    void aProblemWithTheEmptyClauseNeedsNoStep() {
        assertThat(verifies("p cnf 1 2 1 0 0", new byte[0])).isTrue();
        assertThat(verifies("p cnf 1 2 1 0 0", binary(List.of("2 d 1 0")))).isTrue();
        assertThat(verifies(FOUR, new byte[0])).isFalse();
    }

    @Test
    void aBinaryProofThatIsCutShortIsBadInput() {
        assertThatThrownBy(() -> verifies(FOUR, Arrays.copyOf(binary(List.of("5 2 0 1 2 0")), 5)))
                .hasMessageContainingAll("proof, byte 6", "cut short");
    }

    private static int[] literals(Random random, int variables) {
        return random.ints(1 + random.nextInt(2), 1, variables + 1)
                .map(variable -> random.nextBoolean() ? variable : -variable)
                .toArray();
    }

    private static boolean isSatisfiable(List<int[]> clauses) {
        SatSolver solver = new SatSolver();
        clauses.forEach(solver::addClause);
        return solver.solve() instanceof SatResult.Model;
    }

    @Property(seed = "3", tries = 500)
    void noAcceptedStepLosesTheLastModel(@ForAll long seed) {
        Random random = new Random(seed);
        List<int[]> clauses = new ArrayList<>(List.of(literals(random, 3), literals(random, 3), literals(random, 3)));
        boolean hadModel = isSatisfiable(clauses);
        LratChecker checker = new LratChecker(3, clauses);
        for (int attempt = 0; attempt < 40; attempt++) {
            int[] clause = literals(random, 5);
            try {
                checker.add(
                        clauses.size() + 1L,
                        clause,
                        random.longs(random.nextInt(5), -clauses.size(), clauses.size() + 1L)
                                .filter(hint -> hint != 0)
                                .toArray());
                clauses.add(clause);
            } catch (Flaw rejected) {
                assertThat(checker.has(clauses.size() + 1L)).isFalse();
            }
        }
        assertThat(isSatisfiable(clauses)).isEqualTo(hadModel);
    }
}
