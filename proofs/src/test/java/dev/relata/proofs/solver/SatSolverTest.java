package dev.relata.proofs.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.text.Source;
import dev.relata.core.Queries;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.StoppedException;
import dev.relata.proofs.trusted.refutation.Flaw;
import dev.relata.proofs.trusted.refutation.ResolutionChecker;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SatSolverTest {
    private static final int VARIABLES = 9;

    /** For each literal from the least on, the assignments that make it true. */
    private static final List<BitSet> TRUTH_TABLES = IntStream.rangeClosed(-VARIABLES, VARIABLES)
            .mapToObj(SatSolverTest::truthTable)
            .toList();

    private static BitSet truthTable(int literal) {
        BitSet table = new BitSet();
        for (int bits = 0; literal != 0 && bits < 1 << VARIABLES; bits++) {
            table.set(bits, ((bits >> (Math.abs(literal) - 1)) & 1) == (literal > 0 ? 1 : 0));
        }
        return table;
    }

    private static int[] literals(int count, SplittableRandom random) {
        return IntStream.range(0, count)
                .map(i -> (1 + random.nextInt(VARIABLES)) * (random.nextBoolean() ? 1 : -1))
                .toArray();
    }

    private static boolean isSatisfiable(List<List<Integer>> clauses) {
        BitSet models = new BitSet();
        models.set(0, 1 << VARIABLES);
        for (List<Integer> clause : clauses) {
            BitSet satisfying = new BitSet();
            clause.forEach(literal -> satisfying.or(TRUTH_TABLES.get(literal + VARIABLES)));
            models.and(satisfying);
        }
        return !models.isEmpty();
    }

    private static List<List<Integer>> withUnits(List<List<Integer>> clauses, IntStream units) {
        return Stream.concat(clauses.stream(), units.mapToObj(List::of)).toList();
    }

    /** One more pigeon than holes. */
    private static String pigeons(int holes) {
        List<String> clauses = new ArrayList<>();
        for (int pigeon = 0; pigeon <= holes; pigeon++) {
            clauses.add(IntStream.rangeClosed(pigeon * holes + 1, pigeon * holes + holes)
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(" ")));
            for (int other = 1; other <= pigeon * holes; other++) {
                clauses.add(-other + " " + -(pigeon * holes + (other - 1) % holes + 1));
            }
        }
        return "p cnf " + holes * (holes + 1) + " " + clauses.size() + "\n" + String.join(" 0\n", clauses) + " 0\n";
    }

    private static Dimacs read(String text) {
        return Dimacs.read(Source.of("test.cnf", text));
    }

    @Property(tries = 300, seed = "21")
    void agreesWithBruteForceAsClausesAreAdded(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SatSolver solver = new SatSolver();
        List<List<Integer>> clauses = new ArrayList<>();
        for (int round = 0; round < 12; round++) {
            for (int i = 0; i < 4; i++) {
                int[] clause = literals(random.nextInt(20) == 0 ? 1 : 2 + random.nextInt(3), random);
                solver.addClause(clause);
                clauses.add(IntStream.of(clause).boxed().toList());
            }
            int[] assumptions = literals(random.nextInt(4), random);
            SatResult result = solver.solve(
                    Budget.unlimited().steps(random.nextBoolean() ? 1000 : random.nextInt(8)), assumptions);
            if (result instanceof SatResult.Refutation refutation) {
                List<List<Integer>> core =
                        withUnits(clauses, refutation.core().stream().mapToInt(literal -> literal));
                assertThat(IntStream.of(assumptions)).containsAll(refutation.core());
                assertThat(isSatisfiable(core)).isFalse();
                assertThat(Queries.solve(refutation.proof().refutes(core)).exists())
                        .isTrue();
                assertThat(Queries.solve(refutation.proof().refutes(clauses)).exists())
                        .isEqualTo(refutation.core().stream()
                                .allMatch(unit -> clauses.stream()
                                        .anyMatch(clause -> Set.copyOf(clause).equals(Set.of(unit)))));
            } else if (result instanceof SatResult.Model model) {
                assertThat(withUnits(clauses, IntStream.of(assumptions)))
                        .allMatch(clause -> clause.stream().anyMatch(model::isTrue));
            }
            int literal = literals(1, random)[0];
            solver.proofOf(literal).ifPresent(proof -> {
                assertThat(proof.conclusion()).containsExactly(literal);
                assertThat(isSatisfiable(withUnits(clauses, IntStream.of(-literal))))
                        .isFalse();
            });
        }
    }

    @Test
    void goesOnAfterAStopAndWritesAProofThatReplays() throws IOException {
        Dimacs problem = read(pigeons(7));
        SatSolver solver = problem.solver();
        assertThat(solver.solve(Budget.unlimited().steps(100))).isEqualTo(new SatResult.Unknown(StopReason.STEPS));
        StringWriter lrat = new StringWriter();
        Dimacs.writeLrat(((SatResult.Refutation) solver.solve()).proof(), lrat);
        assertThat(problem.checkLrat(Source.of("proof", lrat.toString()), Budget.unlimited()))
                .isEmpty();
        assertThat(read(pigeons(7).replace("\n-1 -8 0", "\n-1 -2 0"))
                        .checkLrat(Source.of("proof", lrat.toString()), Budget.unlimited()))
                .isPresent();
    }

    @Property(tries = 3000, seed = "22")
    void noProofRefutesSatisfiableClauses(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ResolutionChecker checker = new ResolutionChecker(VARIABLES);
        List<List<Integer>> clauses = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            int[] clause = literals(1 + random.nextInt(2), random);
            checker.suppose(clause);
            clauses.add(IntStream.of(clause).boxed().toList());
        }
        int[] claim = literals(random.nextInt(4), random);
        try {
            checker.derive(claim, random.ints(4, 0, 8).toArray());
        } catch (Flaw e) {
            assertThat(checker.isRefuted()).isFalse();
            return;
        }
        assertThat(isSatisfiable(withUnits(clauses, IntStream.of(claim).map(literal -> -literal))))
                .isFalse();
    }

    @Test
    void aProofIsADag() {
        Resolution proof = ((SatResult.Refutation) new SatSolver()
                        .addClause(1, 2)
                        .addClause(-1, 2)
                        .addClause(3)
                        .solve(-2))
                .proof();
        assertThat(proof.conclusion()).isEmpty();
        assertThat(proof.leaves())
                .extracting(Resolution::conclusion)
                .containsExactly(List.of(1, 2), List.of(-1, 2), List.of(-2));
        assertThat(proof.<Integer>fold((node, depths) ->
                        1 + depths.stream().mapToInt(depth -> depth).max().orElse(0)))
                .isEqualTo(3);
        assertThat(proof.toDot())
                .contains("H0 [label=\"H0: [1, 2]\"]", proof.parents().get(0).name() + " -> " + proof.name());
    }

    @Test
    void anEmptyClauseRefutesForGood() {
        SatSolver solver = new SatSolver().addClause();
        assertThat(solver.addClause(1).solve(1)).isInstanceOf(SatResult.Refutation.class);
    }

    @Test
    void badFilesAreReportedWithTheirPlace() {
        assertThatThrownBy(() -> read("1 2 0")).hasMessageContainingAll("test.cnf:1:1", "p cnf");
        assertThatThrownBy(() -> read("p cnf 2 1\n1 3 0")).hasMessageContainingAll("test.cnf:2:3", "'3'");
        assertThatThrownBy(() -> read("p cnf 2 2\n1 2 0")).hasMessageContaining("is 2, but the file has 1");
        assertThatThrownBy(() -> read("p cnf 20 2\n1 0\n-1")).hasMessageContainingAll("test.cnf:3:1", "cut short");
        Dimacs problem = read("p cnf 2 2\n1 0\nc between\n-1\n");
        assertThat(problem.checkLrat(Source.of("proof", "3 2 -2 0 0\n4 1 2 0 1 0\n5 0 1 2 0"), Budget.unlimited()))
                .isEmpty();
        assertThatThrownBy(() -> problem.checkLrat(Source.of("proof", "2 0 1 2 0"), Budget.unlimited()))
                .hasMessageContaining("already a clause 2");
        assertThatThrownBy(() -> problem.checkLrat(
                        Source.of("proof", "3 0 1 2 0"), Budget.unlimited().steps(0)))
                .isInstanceOf(StoppedException.class);
        assertThat(problem.checkLrat(Source.of("proof", "3 0 1 2 0"), Budget.unlimited()))
                .isEmpty();
        assertThat(problem.checkLrat(Source.of("proof", "2 d 2 0\n3 0 1 2 0"), Budget.unlimited())
                        .orElseThrow()
                        .toString())
                .contains("proof:2:1");
        assertThat(problem.checkLrat(Source.of("proof", "3 1 0 1 0"), Budget.unlimited())
                        .orElseThrow()
                        .message())
                .contains("without the empty clause");
    }
}
