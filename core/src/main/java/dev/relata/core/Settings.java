package dev.relata.core;

import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Procedure;
import dev.relata.core.search.Budget;
import dev.relata.core.search.Strategy;
import dev.relata.core.search.TraceEvent;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a search is run. Without an executor, it starts threads of its own. */
record Settings(
        Budget budget,
        Strategy strategy,
        int threads,
        @Nullable Executor executor,
        boolean counting,
        @Nullable Consumer<TraceEvent> tracer,
        Map<Definition, Procedure> data,
        Randomness randomness) {
    static final Settings DEFAULT =
            new Settings(Budget.unlimited(), Strategy.INTERLEAVING, 1, null, false, null, Map.of(), Randomness.USUAL);

    Settings within(Budget other) {
        return new Settings(other, strategy, threads, executor, counting, tracer, data, randomness);
    }

    Settings on(Strategy other, int threadCount, @Nullable Executor lender) {
        return new Settings(budget, other, threadCount, lender, counting, tracer, data, randomness);
    }

    Settings countingFor(@Nullable Consumer<TraceEvent> listener) {
        return new Settings(budget, strategy, threads, executor, true, listener, data, randomness);
    }

    Settings over(Map<Definition, Procedure> other) {
        return new Settings(budget, strategy, threads, executor, counting, tracer, other, randomness);
    }

    Settings drawing(Randomness other) {
        return new Settings(budget, Strategy.RANDOM, threads, executor, counting, tracer, data, other);
    }
}
