package dev.relata.samples;

import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Theory;
import dev.relata.core.search.Strategy;
import dev.relata.proofs.solver.SatResult;
import dev.relata.proofs.solver.SatSolver;
import java.lang.management.ManagementFactory;
import java.util.stream.IntStream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

/**
 * Checks results while the hot paths run under the optimising compiler, which the other modules' tests switch off.
 * Each test fails too if that compiler was never reached.
 */
class HotPathsCheck {
    /** HotSpot lists each compiled method with its tier, of which 4 is the optimising one. */
    private static void assertOptimised(String... prefixes) throws JMException {
        String compiled = (String) ManagementFactory.getPlatformMBeanServer()
                .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), "compilerCodelist", null, null);
        for (String prefix : prefixes) {
            assertThat(compiled.lines().anyMatch(line -> line.matches("\\d+ 4 \\d dev\\.relata\\." + prefix + ".*")))
                    .as("%s is optimised", prefix)
                    .isTrue();
        }
    }

    @Test
    void relations() throws JMException {
        for (Strategy strategy : new Strategy[] {Strategy.INTERLEAVING, Strategy.DEPTH_FIRST}) {
            assertThat(WarmBenchmark.problem("queens").search(strategy).map(Object::toString).stream()
                            .distinct())
                    .hasSize(724);
        }
        assertOptimised("core.machine.", "core.strategy.Scheduler", "core.strategy.DepthFirst", "core.store.");
    }

    @Test
    void finiteDomains() throws JMException {
        assertThat(Queens.placements(10).stream().distinct()).hasSize(724);
        assertOptimised("core.ints.");
    }

    @Test
    void tables() throws JMException {
        assertThat(WarmBenchmark.problem("closure").stream().count()).isEqualTo(1000 * 1000);
        assertOptimised("core.table.");
    }

    @Test
    void narrowing() throws JMException {
        Theory theory = Theory.parse(ScalingBenchmark.SORTING);
        assertThat(solve(theory.query("sort(xs) = [1, 2, 3, 4, 5, 6, 7]")).map(Object::toString).stream()
                        .distinct())
                .hasSize(5040);
        assertOptimised("adt.run.narrow.");
    }

    @Test
    void evaluation() throws JMException {
        Theory theory = Theory.parse(
                ScalingBenchmark.SORTING + "op down(Nat): List<Nat> | down(0) = [] | down(succ(n)) = [n | down(n)]");
        assertThat(solve(theory.query("sort(down(2000)) = reverse(down(2000))")).exists())
                .isTrue();
        assertOptimised("adt.run.evaluate.");
    }

    @Test
    void clauses() throws JMException {
        int holes = 7;
        SatSolver solver = new SatSolver();
        for (int pigeon = 0; pigeon <= holes; pigeon++) {
            int first = 1 + pigeon * holes;
            solver.addClause(IntStream.range(first, first + holes).toArray());
            for (int earlier = 1; earlier < first; earlier++) {
                solver.addClause(-earlier, -(first + (earlier - 1) % holes));
            }
        }
        assertThat(solver.solve()).isInstanceOf(SatResult.Refutation.class);
        assertOptimised("proofs.smt.sat.");
    }
}
