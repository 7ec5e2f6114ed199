package dev.relata.proofs.format.dimacs;

import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.LongCursor;
import com.carrotsearch.hppc.cursors.LongIntCursor;
import dev.relata.proofs.trusted.refutation.Flaw;
import dev.relata.proofs.trusted.refutation.ResolutionChecker;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks the steps of an LRAT proof. If the problem has a model, then so have the live clauses after each step. */
public final class LratChecker {
    private final ResolutionChecker resolution = new ResolutionChecker(ResolutionChecker.MOST_VARIABLES);
    private final int variables;

    /** A proof may bring variables of its own, with any numbers. They are renumbered to follow the problem's. */
    private final IntIntHashMap ownVariables = new IntIntHashMap();

    /** The index of each live clause, by its number. */
    private final LongIntHashMap live = new LongIntHashMap();

    /** The numbers of the live clauses with each literal; kept from the first RAT step on. */
    private @Nullable IntObjectHashMap<LongHashSet> occurrences;

    private boolean hasEmptyClause;

    /** The problem's clauses are numbered from 1. */
    public LratChecker(int variables, List<int[]> clauses) {
        this.variables = variables;
        for (int[] clause : clauses) {
            live.put(live.size() + 1L, resolution.suppose(clause));
            hasEmptyClause |= clause.length == 0;
        }
    }

    public boolean isRefuted() {
        return hasEmptyClause || resolution.isRefuted();
    }

    public boolean has(long number) {
        return live.containsKey(number);
    }

    public void delete(long number) {
        if (occurrences != null && has(number)) {
            for (int literal : resolution.clause(live.get(number))) {
                occurrences.get(literal).remove(number);
            }
        }
        live.remove(number);
    }

    /**
     * Adds a clause under a number that is not live. It follows from the hints before the first negative one, or else is
     * a resolution asymmetric tautology (RAT) on its first literal.
     *
     * @throws Flaw if it is neither
     */
    public void add(long number, int[] literals, long[] hints) {
        int[] clause = new int[literals.length];
        Arrays.setAll(clause, i -> renumbered(literals[i]));
        int shared = groupEnd(hints, 0);
        int index;
        try {
            index = resolution.derive(clause, indices(hints, 0, shared));
        } catch (Flaw noPropagation) {
            if (clause.length == 0) {
                throw noPropagation;
            }
            requireRat(clause, hints, shared, noPropagation);
            index = resolution.suppose(clause);
        }
        live.put(number, index);
        if (occurrences != null) {
            note(occurrences, number, clause);
        }
    }

    /** Each resolvent on the pivot must follow from the shared hints, and those after its partner's negated number. */
    private void requireRat(int[] clause, long[] hints, int shared, Flaw noPropagation) {
        int[] first = indices(hints, 0, shared);
        Map<Long, int[]> groups = new HashMap<>();
        for (int at = shared; at < hints.length; at = groupEnd(hints, at + 1)) {
            groups.put(-hints[at], indices(hints, at + 1, groupEnd(hints, at + 1)));
        }
        if (IntStream.of(first).anyMatch(index -> index < 0)) {
            throw noPropagation;
        }
        for (LongCursor partner : occurrences().getOrDefault(-clause[0], new LongHashSet())) {
            IntStream rest =
                    IntStream.of(resolution.clause(live.get(partner.value))).filter(literal -> literal != -clause[0]);
            IntStream own = IntStream.of(groups.getOrDefault(partner.value, new int[0]));
            try {
                resolution.requireImplied(
                        IntStream.concat(IntStream.of(clause), rest).toArray(),
                        IntStream.concat(IntStream.of(first), own).toArray());
            } catch (Flaw flaw) {
                throw groups.isEmpty()
                        ? noPropagation
                        : new Flaw("against clause " + partner.value + ", " + flaw.getMessage());
            }
        }
    }

    private IntObjectHashMap<LongHashSet> occurrences() {
        if (occurrences == null) {
            occurrences = new IntObjectHashMap<>();
            for (LongIntCursor clause : live) {
                note(occurrences, clause.key, resolution.clause(clause.value));
            }
        }
        return occurrences;
    }

    private static void note(IntObjectHashMap<LongHashSet> occurrences, long number, int[] clause) {
        for (int literal : clause) {
            if (!occurrences.containsKey(literal)) {
                occurrences.put(literal, new LongHashSet());
            }
            occurrences.get(literal).add(number);
        }
    }

    private static int groupEnd(long[] hints, int from) {
        int end = from;
        while (end < hints.length && hints[end] > 0) {
            end++;
        }
        return end;
    }

    /** A clause that is not live has the index -1. */
    private int[] indices(long[] hints, int from, int to) {
        int[] indices = new int[to - from];
        Arrays.setAll(indices, i -> live.getOrDefault(hints[from + i], -1));
        return indices;
    }

    private int renumbered(int literal) {
        int variable = Math.abs(literal);
        if (variable <= variables) {
            return literal;
        }
        ownVariables.putIfAbsent(variable, variables + ownVariables.size() + 1);
        return Integer.signum(literal) * ownVariables.get(variable);
    }
}
