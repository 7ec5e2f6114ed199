package dev.relata.proofs.kernel;

import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Session.Judgement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each step derives, by the step's identity. Unlike an IdentityHashMap it writes references in order and hashes only
 * into numbers, which spares the collector most of its work on a million steps.
 */
final class Derived {
    private final List<Term<?>> steps = new ArrayList<>();
    private final List<Judgement> judgements = new ArrayList<>();
    /** Open addressing: a step's hash in the high half and its number from 1 in the low, or zero. */
    private long[] places = new long[16];

    @Nullable
    Judgement get(Term<?> step) {
        int hash = System.identityHashCode(step);
        for (int at = hash & (places.length - 1); places[at] != 0; at = (at + 1) & (places.length - 1)) {
            if (places[at] >> 32 == hash && steps.get((int) places[at] - 1) == step) {
                return judgements.get((int) places[at] - 1);
            }
        }
        return null;
    }

    void put(Term<?> step, Judgement judgement) {
        steps.add(step);
        judgements.add(judgement);
        if (2 * steps.size() > places.length) {
            long[] old = places;
            places = new long[2 * old.length];
            Arrays.stream(old).filter(entry -> entry != 0).forEach(this::place);
        }
        place(((long) System.identityHashCode(step) << 32) | steps.size());
    }

    private void place(long entry) {
        int at = (int) (entry >> 32) & (places.length - 1);
        while (places[at] != 0) {
            at = (at + 1) & (places.length - 1);
        }
        places[at] = entry;
    }
}
