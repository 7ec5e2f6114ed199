package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Instance;
import dev.relata.core.machine.Chance;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** How the values of a sort grow, as a random draw sees it: which fields of its generators take over its fuel. */
final class Growth {
    /** A nested data type has ever more sorts in it. */
    private static final int MOST_SORTS = 100;

    final Instance sort;
    final Chance.Options options;
    /** Whether its values can be parts of each other. */
    final boolean isRecursive;
    /** Whether it has values of any depth. */
    final boolean isEndless;

    private final Set<Instance> heirs = new HashSet<>();

    Growth(Instance sort) {
        this.sort = sort;
        this.isRecursive = leadsTo(sort, sort);
        this.isEndless = isEndless(sort);
        List<Instance.Case> cases = sort.cases();
        String[] names = new String[cases.size()];
        int[] recursions = new int[cases.size()];
        for (int i = 0; i < names.length; i++) {
            for (Instance field : cases.get(i).fields()) {
                if (isRecursive ? leadsTo(field, sort) : isEndless(field)) {
                    heirs.add(field);
                }
            }
            names[i] = cases.get(i).generator().declaration().name;
            recursions[i] = isRecursive ? heirsIn(cases.get(i)) : 0;
        }
        this.options = new Chance.Options(names, recursions, false);
    }

    /** Whether fields of a sort divide the fuel: those that lead back to a recursive sort, or all that can grow in one that only wraps them. */
    boolean isHeir(Instance field) {
        return heirs.contains(field);
    }

    int heirsIn(Instance.Case generator) {
        int count = 0;
        for (Instance field : generator.fields()) {
            count += isHeir(field) ? 1 : 0;
        }
        return count;
    }

    private static boolean isEndless(Instance sort) {
        return partsOf(sort).stream().anyMatch(part -> leadsTo(part, part));
    }

    private static boolean leadsTo(Instance whole, Instance part) {
        Set<Instance> parts = partsOf(whole);
        return parts.contains(part) || parts.size() >= MOST_SORTS;
    }

    /** The sorts of the proper parts of a sort's values. */
    private static Set<Instance> partsOf(Instance whole) {
        Set<Instance> parts = new HashSet<>();
        Deque<Instance> unread = new ArrayDeque<>(List.of(whole));
        while (!unread.isEmpty() && parts.size() < MOST_SORTS) {
            for (Instance.Case each : unread.remove().cases()) {
                each.fields().stream().filter(parts::add).forEach(unread::add);
            }
        }
        return parts;
    }
}
