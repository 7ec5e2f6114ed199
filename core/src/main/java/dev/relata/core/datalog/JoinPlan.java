package dev.relata.core.datalog;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * The loops that run a production's body, outermost first.
 *
 * @param lastForHead the last loop that gives the head a value; the loops inside it need succeed only once
 */
record JoinPlan(List<Loop> loops, int lastForHead) {
    /**
     * One conjunct; or several calls that lack only the same one value, and so are intersected.
     *
     * @param accesses one for each conjunct; in an intersection, then one for each as a test
     * @param known the slots that have values when it starts
     * @param needsOneRow whether nothing later uses the values that it gives
     */
    record Loop(List<Conjunct> conjuncts, List<Access> accesses, long known, boolean needsOneRow) {}

    /** The plan that follows an order. If it starts with new rows, that conjunct has the first loop to itself. */
    static JoinPlan of(
            Program.Production production, List<Conjunct> order, boolean startsWithNewRows, DataProfile data) {
        List<Loop> loops = new ArrayList<>();
        List<Conjunct> left = new ArrayList<>(order);
        long head = Slots.setOf(production.head);
        long known = production.rule.constants();
        int lastForHead = -1;
        while (!left.isEmpty()) {
            Conjunct first = left.remove(0);
            List<Conjunct> together = new ArrayList<>(List.of(first));
            long found = Slots.setOf(first.slots()) & ~known;
            long used = head;
            boolean mayMeet = !(startsWithNewRows && loops.isEmpty()) && lacksOnly(first, known, found, data);
            for (Iterator<Conjunct> others = left.iterator(); others.hasNext(); ) {
                Conjunct other = others.next();
                if (mayMeet && lacksOnly(other, known, found, data)) {
                    together.add(other);
                    others.remove();
                } else {
                    used |= Slots.setOf(other.slots());
                }
            }
            lastForHead = (found & head) != 0 ? loops.size() : lastForHead;
            loops.add(loopOf(production.rule, together, known, (found & used) == 0));
            known |= found;
        }
        return new JoinPlan(loops, lastForHead);
    }

    private static Loop loopOf(FlatRule rule, List<Conjunct> conjuncts, long known, boolean needsOneRow) {
        List<Access> accesses = new ArrayList<>();
        for (Conjunct conjunct : conjuncts) {
            accesses.add(new Access(rule, conjunct, known, needsOneRow && conjuncts.size() == 1));
        }
        for (int i = 0; conjuncts.size() > 1 && i < conjuncts.size(); i++) {
            accesses.add(new Access(
                    rule, conjuncts.get(i), known | Slots.setOf(conjuncts.get(i).slots()), true));
        }
        return new Loop(conjuncts, accesses, known, needsOneRow);
    }

    private static boolean lacksOnly(Conjunct conjunct, long known, long slot, DataProfile data) {
        long slots = Slots.setOf(conjunct.slots());
        return ((conjunct instanceof Conjunct.Holds call && !data.isInStore(call.relation()))
                        || conjunct instanceof Program.Reads)
                && Long.bitCount(slot) == 1
                && (slots & ~known) == slot
                && slots != slot;
    }

    /** Such as {@code path(x, z) from new path(y, z); edge(x, y) by y}. */
    String spell(Program.Production production) {
        FlatRule rule = production.rule.withNumberedBlanks();
        StringJoiner text = new StringJoiner("; ", rule.spell(production.table.name, production.head) + " from ", "");
        text.setEmptyValue(rule.spell(production.table.name, production.head));
        for (Loop loop : loops) {
            StringJoiner together = new StringJoiner(" & ");
            for (Conjunct conjunct : loop.conjuncts) {
                boolean isNew = loop == loops.get(0) && conjunct instanceof Program.Reads;
                boolean isCall = conjunct instanceof Conjunct.Holds
                        || conjunct instanceof Program.Reads
                        || conjunct instanceof Program.Asks;
                List<Integer> key = Slots.at(conjunct.slots(), Slots.columnsIn(conjunct.slots(), loop.known));
                together.add((isNew ? "new " : "")
                        + spell(rule, conjunct)
                        + (isCall && !isNew && !key.isEmpty() ? " by " + rule.spell(key) : ""));
            }
            text.add(together.toString());
        }
        return text.toString();
    }

    static String spell(FlatRule rule, Conjunct conjunct) {
        if (conjunct instanceof Conjunct.Holds call) {
            return rule.spell(call.relation().name, call.slots());
        } else if (conjunct instanceof Program.Reads reads) {
            return rule.spell(reads.table().name, reads.slots());
        } else if (conjunct instanceof Program.Asks asks) {
            return rule.spell(asks.program().relation.name, asks.slots());
        } else if (conjunct instanceof Conjunct.Lacks lacks) {
            return "not " + spell(rule, lacks.denied());
        } else if (conjunct instanceof Conjunct.Summary summary) {
            return summary.aggregate().kind().name().toLowerCase(Locale.ROOT) + " of " + spell(rule, summary.source());
        } else if (conjunct instanceof Conjunct.Built built) {
            return rule.spell(built.functor().name(), built.parts());
        }
        return conjunct instanceof Conjunct.Calculated calculated
                ? calculated.shown()
                : rule.spell("differ", conjunct.slots());
    }
}
