package dev.relata.core.strategy;

import dev.relata.core.machine.Chance;
import dev.relata.core.reify.Reified;
import dev.relata.core.search.Draws;
import dev.relata.core.search.Residual;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The answers that a random search has given, so that none comes twice, and the figures of their spread. */
public final class Tally {
    public static final Draws NO_DRAWS = new Draws(0, 0, 0, 0, Map.of(), Map.of(), Map.of());

    private static final int FREE_REPEATS = 4000;

    private final Set<Term<?>> given = new HashSet<>();
    private final Set<Long> shapes = new HashSet<>();
    private final Map<Long, Long> sizes = new HashMap<>();
    private final Map<String, long[]> rules = new HashMap<>();
    private final Map<Functor, long[]> generators = new HashMap<>();
    private final Chance chance;
    private long drawn;
    private long failed;
    private long repeated;

    /** Stands for an unknown, by the name that the answer gives it. */
    private static final Functor NAMED = new Functor("named", 1, 0) {};

    public Tally(Chance chance) {
        this.chance = chance;
    }

    boolean hasShapeOf(Dimensions dimensions) {
        return shapes.contains(dimensions.shape());
    }

    /** Counts a draw that only repeats a shape as thrown away, unless that has become too large a share of the work. */
    boolean passesOver() {
        boolean isAffordable = repeated < FREE_REPEATS + drawn / 4;
        repeated += isAffordable ? 1 : 0;
        return isAffordable;
    }

    void failed() {
        failed++;
    }

    /** Counts an answer, with the state of its draw if it comes from one; false if it has been given. */
    boolean add(Reified answer, Dimensions dimensions, @Nullable Chance draw) {
        if (!given.add(keyOf(answer))) {
            repeated += draw == null ? 0 : 1;
            return false;
        }
        shapes.add(dimensions.shape());
        sizes.merge(dimensions.size(), 1L, Long::sum);
        for (Functor generator : dimensions.generators()) {
            generators.computeIfAbsent(generator, unused -> new long[1])[0]++;
        }
        if (draw != null) {
            drawn++;
            draw.countRules(rules);
        }
        return true;
    }

    private static Term<?> keyOf(Reified answer) {
        List<Term<?>> parts = new ArrayList<>(answer.values());
        for (Residual constraint : answer.constraints()) {
            parts.add(Functor.CONS.apply(Terms.symbol(constraint.name()), Terms.list(constraint.arguments())));
        }
        return Terms.list(parts).substitute(unknown -> NAMED.apply(Terms.symbol(unknown.name())));
    }

    /** The figures so far. */
    public Draws figures() {
        Map<String, Long> uses = new HashMap<>();
        chance.rulesOffered().forEach(name -> uses.put(name, 0L));
        rules.forEach((name, count) -> uses.put(name, count[0]));
        Map<String, Long> occurrences = new HashMap<>();
        generators.forEach((functor, count) -> occurrences.merge(functor.name(), count[0], Long::sum));
        return new Draws(drawn, failed, repeated, shapes.size(), sizes, uses, occurrences);
    }
}
