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
    public static final Draws NO_DRAWS = new Draws(0, 0, 0, 0, Map.of(), Map.of());

    private final Set<Term<?>> given = new HashSet<>();
    private final Set<Long> shapes = new HashSet<>();
    private final Map<Long, Long> sizes = new HashMap<>();
    private final Map<String, long[]> uses = new HashMap<>();
    private final Chance chance;
    private long drawn;
    private long failed;
    private long repeated;

    /** Stands for an unknown, by the name that the answer gives it. */
    private static final Functor NAMED = new Functor("named", 1, 0) {};

    public Tally(Chance chance) {
        this.chance = chance;
    }

    boolean hasShapeOf(Outline outline) {
        return shapes.contains(outline.shape());
    }

    void failed() {
        failed++;
    }

    /** Counts an answer, with the state of its draw if it comes from one; false if it has been given. */
    boolean add(Reified answer, Outline outline, @Nullable Chance draw) {
        if (!given.add(keyOf(answer))) {
            repeated += draw == null ? 0 : 1;
            return false;
        }
        shapes.add(outline.shape());
        sizes.merge(outline.size(), 1L, Long::sum);
        if (draw != null) {
            drawn++;
            draw.countUses(uses);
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
        Map<String, Long> counts = new HashMap<>();
        chance.namesOffered().forEach(name -> counts.put(name, 0L));
        uses.forEach((name, count) -> counts.put(name, count[0]));
        return new Draws(drawn, failed, repeated, shapes.size(), sizes, counts);
    }
}
