package dev.relata.samples;

import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Queries.prepare;
import static dev.relata.core.Rules.rule;

import dev.relata.core.Data;
import dev.relata.core.Facts;
import dev.relata.core.Goals;
import dev.relata.core.Prepared;
import dev.relata.core.Relation1;
import dev.relata.core.Relation2;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.RunnerException;

/** One change, or one check of who may open what, against a million rows. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class DataBenchmark {
    @Param("check")
    public String work;

    @Param("numbers")
    public String cells;

    private BooleanSupplier run;

    /** Users are in groups, groups in groups, and documents in folders; a ban overrides every grant. */
    private static final class Office {
        static final int USERS = 200_000;
        static final int GROUPS = 20_000;
        static final int FOLDERS = 50_000;
        static final int DOCUMENTS = 400_000;

        final SplittableRandom random = new SplittableRandom(1);
        final Relation2<Object, Object> member = Relation2.declare("member");
        final Relation2<Object, Object> part = Relation2.declare("part");
        final Relation2<Object, Object> inside = Relation2.declare("inside");
        final Relation2<Object, Object> filed = Relation2.declare("filed");
        final Relation2<Object, Object> grant = Relation2.declare("grant");
        final Relation1<Object> banned = Relation1.declare("banned");
        final Map<Relation2<Object, Object>, Map<Object, Set<Object>>> maps = new HashMap<>();
        final Set<Object> bans = new HashSet<>();
        final IntFunction<Object> name;
        Data data = Data.none();

        Office(IntFunction<Object> name) {
            this.name = name;
            fill(member, 400_000, i -> new int[] {random.nextInt(USERS), random.nextInt(GROUPS)});
            fill(part, 15_000, i -> new int[] {random.nextInt(GROUPS), random.nextInt(GROUPS)});
            fill(inside, FOLDERS - 1, i -> new int[] {i + 1, random.nextInt((i + 1) / 8 + 1)});
            fill(filed, DOCUMENTS, i -> new int[] {i, random.nextInt(FOLDERS)});
            fill(grant, 135_000, i -> new int[] {random.nextInt(GROUPS), random.nextInt(i < 4000 ? 10 : FOLDERS)});
            for (int user = 0; user < USERS; user += 50) {
                bans.add(name.apply(user));
            }
            data = data.with(banned, Facts.of(bans, user -> user));
        }

        void fill(Relation2<Object, Object> relation, int count, IntFunction<int[]> pairs) {
            Facts.Builder rows = Facts.builder(2);
            Map<Object, Set<Object>> map = new HashMap<>();
            for (int i = 0; i < count; i++) {
                int[] pair = pairs.apply(i);
                rows.row(name.apply(pair[0]), name.apply(pair[1]));
                map.computeIfAbsent(name.apply(pair[0]), key -> new HashSet<>()).add(name.apply(pair[1]));
            }
            data = data.with(relation, rows.build());
            maps.put(relation, map);
        }

        BiPredicate<Object, Object> byRules() {
            Var<Object> user = Var.named("user");
            Var<Object> group = Var.named("group");
            Var<Object> folder = Var.named("folder");
            Var<Object> other = Var.named("other");
            Relation2<Object, Object> belongs = Relation2.declare("belongs");
            Relation2<Object, Object> opens = Relation2.declare("opens");
            Relation2<Object, Object> allowed = Relation2.declare("allowed");
            belongs.define(
                    rule(belongs.apply(user, group)).when(member.apply(user, group)),
                    rule(belongs.apply(user, group)).when(part.apply(other, group), belongs.apply(user, other)));
            opens.define(
                    rule(opens.apply(user, folder)).when(grant.apply(group, folder), belongs.apply(user, group)),
                    rule(opens.apply(user, folder)).when(inside.apply(folder, other), opens.apply(user, other)));
            allowed.define(rule(allowed.apply(user, other))
                    .when(filed.apply(other, folder), opens.apply(user, folder), not(banned.apply(user))));
            Prepared<List<Object>, Boolean> check =
                    prepare((request, verdict) -> Goals.fresh((Var<Object> who, Var<Object> what) -> Goals.all(
                            eq(request, Terms.list(who, what)), allowed.apply(who, what), eq(verdict, true))));
            return (who, what) -> check.solve(List.of(who, what)).over(data).exists();
        }

        boolean byHand(Object user, Object document) {
            if (bans.contains(user)) {
                return false;
            }
            Set<Object> folders = reached(inside, next(filed, document));
            for (Object group : reached(part, next(member, user))) {
                for (Object folder : next(grant, group)) {
                    if (folders.contains(folder)) {
                        return true;
                    }
                }
            }
            return false;
        }

        Set<Object> next(Relation2<Object, Object> relation, Object from) {
            return maps.get(relation).getOrDefault(from, Set.of());
        }

        Set<Object> reached(Relation2<Object, Object> relation, Set<Object> starts) {
            Set<Object> seen = new HashSet<>(starts);
            Deque<Object> unvisited = new ArrayDeque<>(starts);
            while (!unvisited.isEmpty()) {
                for (Object found : next(relation, unvisited.pop())) {
                    if (seen.add(found)) {
                        unvisited.add(found);
                    }
                }
            }
            return seen;
        }

        boolean ask(BiPredicate<Object, Object> check) {
            return check.test(name.apply(random.nextInt(USERS)), name.apply(random.nextInt(DOCUMENTS)));
        }
    }

    static BooleanSupplier prepared(String work, String cells) {
        IntFunction<Object> name = cells.equals("texts") ? number -> "n" + number : number -> number;
        if (work.equals("add") || work.equals("remove")) {
            return changes(work.equals("add"), name);
        }
        Office office = new Office(name);
        BiPredicate<Object, Object> rules = office.byRules();
        for (int i = 0; i < 2000; i++) {
            if (!office.ask((user, document) -> rules.test(user, document) == office.byHand(user, document))) {
                throw new IllegalStateException("the rules and the Java code disagree");
            }
        }
        BiPredicate<Object, Object> check = work.equals("check") ? rules : office::byHand;
        return () -> office.ask(check);
    }

    /** Each change is to the result of the last, for 300,000 changes, so the time includes that of flattening them. */
    private static BooleanSupplier changes(boolean adds, IntFunction<Object> name) {
        List<Integer> numbers = new ArrayList<>();
        while (numbers.size() < 1_000_000) {
            numbers.add(numbers.size());
        }
        Relation2<Object, Object> pairs = Relation2.declare("pairs");
        Data first = Data.none().with(pairs, Facts.of(numbers, i -> name.apply(i / 4), name::apply));
        Data[] latest = {first};
        int[] count = {0};
        return () -> {
            int number = (int) (count[0] * 7919L % 1_000_000);
            latest[0] = adds
                    ? latest[0].plus(pairs.apply(name.apply(number), name.apply(-1)))
                    : latest[0].minus(pairs.apply(name.apply(number / 4), name.apply(number)));
            if (++count[0] == 300_000) {
                count[0] = 0;
                latest[0] = first;
            }
            return latest[0] == first;
        };
    }

    @Setup
    public void load() {
        run = prepared(work, cells);
    }

    @Benchmark
    public boolean once() {
        return run.getAsBoolean();
    }

    static void report() throws RunnerException {
        Benchmarks.row("| At a million rows | Numbers (µs) | Texts (µs) |%n|---|--:|--:|");
        for (String work : List.of("add", "remove", "check", "check by hand")) {
            Benchmarks.row("| %s | %.1f | %.1f |", work, score(work, "numbers"), score(work, "texts"));
        }
    }

    private static double score(String work, String cells) throws RunnerException {
        return Jmh.score("DataBenchmark.once", Map.of("work", work, "cells", cells))
                .orElseThrow();
    }
}
