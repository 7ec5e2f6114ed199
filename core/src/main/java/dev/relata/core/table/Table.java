package dev.relata.core.table;

import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;

/** The answers found so far to one call, each once, in the order in which they were found. */
final class Table {
    private final List<Term<?>> answers = new ArrayList<>();
    /** Open addressing: each place holds a hash and an answer's number plus one, or zero. */
    private long[] places = new long[8];

    private final List<Runnable> waiting = new ArrayList<>();
    boolean complete;

    int size() {
        return answers.size();
    }

    Term<?> answer(int number) {
        return answers.get(number);
    }

    /** Runs this once, when there is a new answer. */
    void await(Runnable consumer) {
        waiting.add(consumer);
    }

    void add(Term<?> answer) {
        int hash = answer.hashCode();
        int at = start(hash);
        for (; places[at] != 0; at = (at + 1) & (places.length - 1)) {
            if ((int) (places[at] >> 32) == hash
                    && answers.get((int) places[at] - 1).equals(answer)) {
                return;
            }
        }
        answers.add(answer);
        places[at] = (long) hash << 32 | answers.size();
        if (2 * answers.size() > places.length) {
            grow();
        }
        if (!waiting.isEmpty()) {
            waiting.forEach(Runnable::run);
            waiting.clear();
        }
    }

    void finish() {
        complete = true;
        places = new long[0];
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
