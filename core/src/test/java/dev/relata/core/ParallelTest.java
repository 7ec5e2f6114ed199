package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.conda;
import static dev.relata.core.Goals.count;
import static dev.relata.core.Goals.each;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Queries.prepare;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelTest {
    private static final List<Integer> SEVEN = IntStream.range(0, 7).boxed().toList();

    /** Has disjunctions, choices and guards on the way to every answer. */
    private static Answers<List<Integer>> mixed() {
        return solve((Var<List<Integer>> q) -> fresh((Var<Integer> first, Var<Integer> size, Var<Integer> bit) -> all(
                count(each(first, SEVEN), size),
                each(first, SEVEN),
                conda(all(eq(first, 3), eq(bit, 0)), all(Ints.range(List.of(bit), 0, 1), Ints.label(List.of(bit)))),
                Lists.nth(q, val(0), first),
                Lists.permutation(val(SEVEN), q),
                not(Lists.nth(q, bit, val(2))))));
    }

    private static Map<List<Integer>, Long> tally(Answers<List<Integer>> answers) {
        return answers.stream().collect(Collectors.groupingBy(answer -> answer, Collectors.counting()));
    }

    @Test
    void givesTheSameAnswersAsOneThread() {
        assertThat(tally(mixed().parallel(4))).isEqualTo(tally(mixed())).hasSizeGreaterThan(4000);
    }

    @Test
    void worksOnAnyExecutor() {
        Map<List<Integer>, Long> expected = tally(mixed());
        ExecutorService pool = Executors.newFixedThreadPool(1);
        AtomicInteger offers = new AtomicInteger();
        Executor unreliable = task -> {
            if (offers.incrementAndGet() == 1) {
                pool.execute(task);
            }
        };
        try {
            for (Executor executor : List.<Executor>of(pool, Runnable::run, unreliable)) {
                assertThat(tally(mixed().parallel(3, executor))).isEqualTo(expected);
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void anAbandonedSearchLeavesNoThread() throws InterruptedException {
        List<Thread> started = new ArrayList<>();
        Executor spawning = task -> {
            started.add(new Thread(task));
            started.get(started.size() - 1).start();
        };
        List<Integer> many = IntStream.range(0, 20).boxed().toList();
        assertThat(solve((Var<List<Integer>> q) -> Lists.permutation(val(many), q))
                        .parallel(3, spawning)
                        .iterator()
                        .next())
                .hasSize(20);
        for (Thread thread : started) {
            thread.join();
        }
        assertThat(started).hasSizeGreaterThan(1);
    }

    @Test
    void aPreparedQueryServesManyThreads() {
        Prepared<List<Integer>, List<Integer>> reversed = prepare(Lists::reverse);
        assertThat(IntStream.range(0, 2000)
                        .parallel()
                        .allMatch(i -> reversed.solve(List.of(i, 1, 2)).toList().equals(List.of(List.of(2, 1, i)))))
                .isTrue();
    }
}
