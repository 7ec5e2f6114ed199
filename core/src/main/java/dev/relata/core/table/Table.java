package dev.relata.core.table;

import dev.relata.core.store.KeptConstraint;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answers found so far to one call, each once, in the order in which they were found. In a choosy table an answer is
 * a pair of a group and a value, and a better value for the group supersedes it.
 */
final class Table {
    private static final long[] NO_PLACES = {};

    private final List<Term<?>> answers = new ArrayList<>(1);
    /** Open addressing: each place holds a hash and an answer's number plus one, or zero. */
    private long[] places = new long[2];

    private final List<Runnable> waiting = new ArrayList<>(0);
    /** Empty, or one for each answer. */
    private final List<Term<?>> witnesses = new ArrayList<>(0);

    /** The round in which its call starts, which is also the depth that its branches count on from. */
    final long start;

    private int @Nullable [] costs;
    private final @Nullable Best best;
    /** Null while no answer can hold a nom of its own. */
    private @Nullable OwnNoms ownNoms;

    boolean complete;

    /** The order of a choosy table's values, the number of each group's best answer, and the numbers of all others. */
    private record Best(Comparator<Term<?>> preference, Map<Term<?>, Integer> numbers, BitSet superseded) {}

    Table(Tabled relation, long start) {
        this.best = relation.preference == null ? null : new Best(relation.preference, new HashMap<>(), new BitSet());
        this.costs = relation.order == Tabled.Order.SMALLEST_FIRST ? new int[1] : null;
        this.start = start;
    }

    /** The number of further calls that it took to derive an answer, in a table that goes by that. */
    int costOf(int number) {
        return costs == null ? 0 : costs[number];
    }

    int size() {
        return answers.size();
    }

    OwnNoms ownNoms() {
        ownNoms = ownNoms == null ? new OwnNoms() : ownNoms;
        return ownNoms;
    }

    boolean isChoosy() {
        return best != null;
    }

    /** The first number from this one on that is not of a superseded answer. */
    int nextCurrent(int number) {
        return best == null ? number : best.superseded.nextClearBit(number);
    }

    /** Unifies a copy of an answer with a caller's terms, and posts its constraints; false if that fails. */
    boolean deliver(int number, Store store, Term<?> pattern, @Nullable Term<?> witness) {
        Term<?> answer = answers.get(number);
        Term<?> own = witness == null ? answer : witnesses.get(number);
        if (ownNoms != null) {
            Compound<?> both = (Compound<?>) OwnNoms.renewed(store, Functor.CONS.apply(answer, own));
            answer = both.first();
            own = both.second();
        }
        if (witness != null) {
            if (!own.isGround()) {
                Compound<?> both = (Compound<?>) store.withNewVariables(Functor.CONS.apply(answer, own));
                return store.unify(witness, both.second()) && match(store, pattern, both.first());
            } else if (!store.unify(witness, own)) {
                return false;
            }
        }
        return match(store, pattern, store.withNewVariables(answer));
    }

    private static boolean match(Store store, Term<?> pattern, Term<?> answer) {
        if (!answer.isGround() && answer instanceof Compound<?> both && both.functor() == Recorder.CONSTRAINED) {
            return store.unify(pattern, both.first()) && KeptConstraint.postAll(store, both.second());
        }
        return store.unify(pattern, answer);
    }

    /** Runs this once, when there is a new answer. */
    void await(Runnable consumer) {
        waiting.add(consumer);
    }

    /** False if the answer is not new, or no better. The depth is that of the branch which found it. */
    boolean add(Term<?> answer, long depth) {
        if (!(best == null ? index(answer) : improve(best, (Compound<?>) answer))) {
            return false;
        }
        if (costs != null) {
            costs = answers.size() < costs.length ? costs : Arrays.copyOf(costs, 2 * costs.length);
            costs[answers.size()] = (int) Math.min(depth - start, Integer.MAX_VALUE);
        }
        answers.add(answer);
        if (!waiting.isEmpty()) {
            waiting.forEach(Runnable::run);
            waiting.clear();
        }
        return true;
    }

    /** For the answer just added. */
    void addWitness(Term<?> witness) {
        witnesses.add(witness);
    }

    private boolean index(Term<?> answer) {
        int hash = answer.hashCode();
        int at = start(hash);
        for (; places[at] != 0; at = (at + 1) & (places.length - 1)) {
            if ((int) (places[at] >> 32) == hash
                    && answers.get((int) places[at] - 1).equals(answer)) {
                return false;
            }
        }
        places[at] = (long) hash << 32 | (answers.size() + 1);
        if (2 * (answers.size() + 1) > places.length) {
            grow();
        }
        return true;
    }

    private boolean improve(Best known, Compound<?> answer) {
        Integer earlier = known.numbers.get(answer.first());
        if (earlier != null) {
            if (known.preference.compare(answer.second(), ((Compound<?>) answers.get(earlier)).second()) >= 0) {
                return false;
            }
            known.superseded.set(earlier);
        }
        known.numbers.put(answer.first(), answers.size());
        return true;
    }

    void finish() {
        complete = true;
        places = NO_PLACES;
        waiting.clear();
    }

    private int start(int hash) {
        return (hash * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(places.length - 1);
    }

    private void grow() {
        long[] old = places;
        places = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int at = start((int) (entry >> 32));
                while (places[at] != 0) {
                    at = (at + 1) & (places.length - 1);
                }
                places[at] = entry;
            }
        }
    }
}
