package dev.relata.core;

import static java.util.Objects.requireNonNullElse;

import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.draw.Labelling;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Provisions;
import dev.relata.core.reify.Reified;
import dev.relata.core.reify.Reifier;
import dev.relata.core.search.Draws;
import dev.relata.core.search.RuleWork;
import dev.relata.core.search.Statistics;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.Strategy;
import dev.relata.core.strategy.Explorer;
import dev.relata.core.strategy.Parallel;
import dev.relata.core.strategy.RandomOrder;
import dev.relata.core.strategy.Tally;
import dev.relata.core.term.Term;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a query. It starts, and its clock with it, when the first answer is asked for. */
final class Search {
    private final Query query;
    private final Settings settings;
    private final Scrutiny scrutiny;
    private final Meter meter;
    private @Nullable Source source;
    private @Nullable Tally tally;
    private @Nullable Draws finalDraws;
    private @Nullable StopReason stopReason;
    private @Nullable Statistics finalStatistics;
    private @Nullable List<RuleWork> finalRuleWork;

    /** Where answers come from. */
    private interface Source {
        @Nullable
        Reified next();

        boolean isExhausted();

        boolean wasCutOff();
    }

    Search(Query query, Settings settings, Scrutiny scrutiny) {
        this.scrutiny = scrutiny;
        this.query = query;
        this.settings = settings;
        this.meter = new Meter(settings.budget());
    }

    @Nullable
    Answer next() {
        if (finalStatistics != null) {
            return null;
        } else if (meter.hasEnoughAnswers()) {
            return stop(StopReason.LIMIT);
        }
        try {
            source = source == null ? start() : source;
            Source running = source;
            meter.step();
            Reified solution = running.next();
            if (solution == null) {
                return stop(running.wasCutOff() ? StopReason.DEPTH : StopReason.COMPLETE);
            }
            meter.answered();
            if (running.isExhausted() && !running.wasCutOff()) {
                stop(StopReason.COMPLETE);
            } else if (meter.hasEnoughAnswers()) {
                stop(StopReason.LIMIT);
            }
            return new Answer(query.variables(), solution);
        } catch (Halt halt) {
            stop(null);
            stopReason = halt.reason();
            return null;
        } catch (Throwable thrown) {
            stop(null);
            throw thrown;
        }
    }

    /** Lets go of the search's memory. */
    private @Nullable Answer stop(@Nullable StopReason reason) {
        source = null;
        stopReason = reason;
        finalStatistics = meter.statistics();
        finalRuleWork = ruleWork();
        finalDraws = tally == null ? null : tally.figures();
        tally = null;
        meter.dropReports();
        return null;
    }

    @Nullable
    StopReason stopReason() {
        return stopReason;
    }

    Statistics statistics() {
        return finalStatistics == null ? meter.statistics() : finalStatistics;
    }

    List<RuleWork> ruleWork() {
        return finalRuleWork == null ? meter.ruleWork() : finalRuleWork;
    }

    Draws draws() {
        return tally != null ? tally.figures() : requireNonNullElse(finalDraws, Tally.NO_DRAWS);
    }

    private Source start() {
        if (settings.strategy() == Strategy.RANDOM) {
            return new Drawn();
        }
        return settings.threads() > 1 && !settings.counting()
                ? new Shared()
                : new Sequential(new Machine(meter, settings.counting(), settings.tracer(), provisions()));
    }

    private Provisions provisions() {
        return new Provisions(settings.data(), 1, null);
    }

    private final class Sequential implements Source, Supplier<Reified> {
        private final Machine machine;
        private final Term<?>[] terms;
        private final Explorer explorer;

        Sequential(Machine machine) {
            this.machine = machine;
            this.terms = query.load(machine);
            machine.onAnswer(scrutiny.frame());
            this.explorer = Explorer.of(settings.strategy(), machine);
        }

        @Override
        public @Nullable Reified next() {
            return explorer.next(this);
        }

        @Override
        public Reified get() {
            return Reifier.reify(machine.store, terms);
        }

        @Override
        public boolean isExhausted() {
            return explorer.isExhausted();
        }

        @Override
        public boolean wasCutOff() {
            return explorer.wasCutOff();
        }
    }

    private final class Drawn implements Source {
        private final RandomOrder order;

        Drawn() {
            Randomness randomness = settings.randomness();
            RandomOrder.Start start = load(query.drawn());
            Chance chance =
                    new Chance(start.machine().store, randomness.seed(), randomness.size(), randomness.weights());
            start.machine().chance = chance;
            Tally figures = new Tally(chance);
            tally = figures;
            order = new RandomOrder(start, () -> load(query), randomness.size(), figures);
        }

        private RandomOrder.Start load(Query asked) {
            Machine machine = new Machine(meter, settings.counting(), settings.tracer(), provisions());
            Term<?>[] terms = asked.load(machine);
            machine.onAnswer(Labelling.of(terms, scrutiny.frame()));
            return new RandomOrder.Start(machine, terms, query.shown());
        }

        @Override
        public @Nullable Reified next() {
            return order.next();
        }

        @Override
        public boolean isExhausted() {
            return order.isExhausted();
        }

        @Override
        public boolean wasCutOff() {
            return order.wasCutOff();
        }
    }

    private final class Shared implements Source {
        private final Parallel<Reified> workers;

        Shared() {
            Executor executor = requireNonNullElse(settings.executor(), Shared::spawn);
            Provisions provisions = new Provisions(settings.data(), settings.threads(), executor);
            workers = new Parallel<>(meter, settings.threads(), executor, own -> {
                Machine machine = new Machine(own, false, null, provisions);
                Term<?>[] terms = query.load(machine);
                machine.onAnswer(scrutiny.frame());
                return new Parallel.Loaded<>(machine, () -> Reifier.reify(machine.store, terms));
            });
        }

        private static void spawn(Runnable work) {
            Thread thread = new Thread(work, "relata-search");
            thread.setDaemon(true);
            thread.start();
        }

        @Override
        public @Nullable Reified next() {
            return workers.next();
        }

        @Override
        public boolean isExhausted() {
            return false;
        }

        @Override
        public boolean wasCutOff() {
            return workers.wasCutOff();
        }
    }
}
