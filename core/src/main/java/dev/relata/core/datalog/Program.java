package dev.relata.core.datalog;

import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is run to answer the calls of a relation that have values for certain columns. A call adds those values to the
 * table of demands, and finds its answers in the table of results. Nothing changes it once it is written.
 */
final class Program {
    final FlatRelation relation;
    final List<Heading> tables = new ArrayList<>();
    final List<Production> productions = new ArrayList<>();

    /** The columns that a call passes in. There is no table of demands if there are none. */
    long inputs;

    @Nullable
    Heading demands;

    @SuppressWarnings("NullAway.Init") // Set before the program is used.
    Heading results;

    /** The productions that read no table, and so run once, at the start. */
    final List<Integer> starters = new ArrayList<>();

    /** Whether the tables of relations keep {@link Witnesses}. */
    final boolean isDeriving;

    Program(FlatRelation relation, boolean isDeriving) {
        this.isDeriving = isDeriving;
        this.relation = relation;
    }

    /** Describes a table that the program fills. */
    static final class Heading {
        final int number;
        final String name;
        final int arity;

        /** The relation whose rows it holds; null if it holds demands, or the part of a rule that has been joined. */
        final @Nullable FlatRelation relation;

        /** The productions that read it, by their places. */
        int[] readers = {};

        final IntegerClasses.Guess[] classes;

        Heading(int number, String name, int arity, @Nullable FlatRelation relation) {
            this.number = number;
            this.name = name;
            this.arity = arity;
            this.relation = relation;
            this.classes = IntegerClasses.guesses(arity);
        }
    }

    /** A rule or a part of one, which adds a row to a table for each solution of its body. */
    static final class Production {
        final FlatRule rule;
        final Heading table;
        final List<Integer> head;
        final int[] headSlots;
        final List<Conjunct> body;
        final List<Reads> reads = new ArrayList<>();
        final IntegerClasses.Guess[] classes;

        /** If it concludes a rule: where the rows of that rule's calls are, in the rule's order. */
        final List<Conjunct> premises = new ArrayList<>();

        /** For each {@link Reads} in the body, a plan that starts with it; or one plan, if there is none. */
        final List<JoinPlan> plans = new ArrayList<>();

        Production(FlatRule rule, Heading table, List<Integer> head, List<Conjunct> body) {
            this.rule = rule;
            this.table = table;
            this.head = head;
            this.body = List.copyOf(body);
            this.classes = IntegerClasses.guesses(rule.slots().size());
            this.headSlots = Slots.toArray(head);
            for (Conjunct conjunct : body) {
                if (conjunct instanceof Reads one) {
                    reads.add(one);
                }
            }
        }

        /** The value in a slot. */
        Term<?> term(int slot, int[] values, Workspace workspace) {
            Term<?> written = rule.slots().get(slot);
            return written.isGround() ? written : workspace.term(values[slot], classes[slot]);
        }

        /** By identity, since a body may have the same call twice. */
        @SuppressWarnings("ReferenceEquality")
        int placeOf(Reads one) {
            int place = 0;
            while (reads.get(place) != one) {
                place++;
            }
            return place;
        }
    }

    /** One of the program's tables has a row. */
    record Reads(Heading table, List<Integer> slots) implements Conjunct {}

    /** A relation has a row, which another program finds first. That one never asks this one. */
    record Asks(Program program, List<Integer> slots) implements Conjunct {}

    Heading newTable(String name, int arity, @Nullable FlatRelation holds) {
        Heading table = new Heading(tables.size(), name, arity, holds);
        tables.add(table);
        return table;
    }

    void add(Production production) {
        for (Reads reads : production.reads) {
            int[] readers = Arrays.copyOf(reads.table.readers, reads.table.readers.length + 1);
            readers[readers.length - 1] = productions.size();
            reads.table.readers = readers;
        }
        if (production.reads.isEmpty()) {
            starters.add(productions.size());
        }
        productions.add(production);
    }
}
