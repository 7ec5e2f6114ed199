package dev.relata.core.datalog;

import dev.relata.core.machine.Aggregate;
import dev.relata.core.rows.RowsBuilder;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out which Java class the integers of each slot and column have, since a code does not say. A class flows from the
 * rows, the constants and the call to wherever their values can go, and that of the rows counts most.
 */
final class IntegerClasses {
    /** By tag. The first stands for no class, which an integer made by arithmetic has. */
    private static final List<Numeral<?>> MODELS = List.of(Numeral.unbounded(0), Numeral.of(0), Numeral.of(0L));

    private static final int WRITTEN = 1;
    private static final int FROM_ROWS = 2;

    /** What is known of one slot or column. */
    static final class Guess {
        private byte tag;
        private int weight;

        /** The columns of stores that its values may come from, whose classes show only when they are read. */
        private long storeColumns;

        Numeral<?> modelIn(Workspace workspace) {
            boolean isSettled = storeColumns == 0 || (tag != 0 && weight == FROM_ROWS);
            Numeral<?> seen = isSettled ? null : workspace.modelAmong(storeColumns);
            return seen == null ? MODELS.get(tag) : seen;
        }
    }

    private final DataProfile profile;
    private boolean hasChanged;

    private IntegerClasses(DataProfile profile) {
        this.profile = profile;
    }

    static Guess[] guesses(int count) {
        Guess[] guesses = new Guess[count];
        for (int i = 0; i < count; i++) {
            guesses[i] = new Guess();
        }
        return guesses;
    }

    static byte tagOf(@Nullable Numeral<?> number) {
        for (byte tag = 1; number != null && tag < MODELS.size(); tag++) {
            if (RowsBuilder.haveOneClass(number, MODELS.get(tag))) {
                return tag;
            }
        }
        return 0;
    }

    static void infer(Program main, Collection<Program> programs, DataProfile profile) {
        IntegerClasses classes = new IntegerClasses(profile);
        List<Integer> inputs = Slots.listOf(main.inputs);
        for (int i = 0; main.demands != null && i < inputs.size(); i++) {
            classes.learn(main.demands.classes[i], profile.classOfArgument(inputs.get(i)), WRITTEN);
        }
        List<Program.Production> productions = new ArrayList<>();
        for (Program program : programs) {
            productions.addAll(program.productions);
        }
        do {
            classes.hasChanged = false;
            for (Program.Production production : productions) {
                classes.visit(production);
            }
        } while (classes.hasChanged);
        for (Program.Production production : productions) {
            requireClassesOfFields(production);
        }
    }

    /** An integer that is taken out of a record has the class of its field, which only the search can see. */
    private static void requireClassesOfFields(Program.Production production) {
        for (JoinPlan.Loop loop : production.plans.get(0).loops()) {
            if (loop.conjuncts().get(0) instanceof Conjunct.Built built) {
                for (int part : built.parts()) {
                    if (!Slots.has(loop.known(), part) && production.classes[part].weight == 0) {
                        throw new Unsuited("a field's class is not known");
                    }
                }
            }
        }
    }

    private void visit(Program.Production production) {
        List<Term<?>> slots = production.rule.slots();
        for (int slot = 0; slot < slots.size(); slot++) {
            Term<?> term = slots.get(slot);
            if ((term instanceof Var ? TermInternals.asTypeOf(term, MODELS.get(0)) : term) instanceof Numeral<?> number
                    && tagOf(number) != 0) {
                learn(production.classes[slot], tagOf(number), WRITTEN);
            }
        }
        for (Conjunct conjunct : production.body) {
            visit(conjunct, production);
        }
        for (int column = 0; column < production.head.size(); column++) {
            flow(production.classes[production.head.get(column)], production.table.classes[column]);
        }
    }

    private void visit(Conjunct conjunct, Program.Production production) {
        Guess[] slots = production.classes;
        List<Integer> arguments = conjunct.slots();
        if (conjunct instanceof Conjunct.Holds call && profile.isInStore(call.relation())) {
            for (int column = 0; column < arguments.size(); column++) {
                learnOfStores(
                        slots[arguments.get(column)],
                        1L << profile.numberOfStoreColumn(call.relation().source, column));
            }
        } else if (conjunct instanceof Conjunct.Holds call) {
            for (int column = 0; column < arguments.size(); column++) {
                learn(slots[arguments.get(column)], profile.classOf(call.relation().source, column), FROM_ROWS);
            }
        } else if (conjunct instanceof Program.Reads reads) {
            read(reads.table(), arguments, slots);
        } else if (conjunct instanceof Program.Asks asks) {
            read(asks.program().results, arguments, slots);
            pass(asks, slots);
        } else if (conjunct instanceof Conjunct.Lacks lacks && lacks.denied() instanceof Program.Asks asks) {
            pass(asks, slots);
        } else if (conjunct instanceof Conjunct.Summary summary) {
            visit(summary.source(), production);
            Aggregate.Kind kind = summary.aggregate().kind();
            if ((kind == Aggregate.Kind.LEAST || kind == Aggregate.Kind.GREATEST)
                    && summary.aggregate().template() instanceof Var) {
                flow(slots[summary.parts().get(0)], slots[summary.result()]);
            } else if (kind == Aggregate.Kind.COUNT || kind == Aggregate.Kind.SUM) {
                learn(slots[summary.result()], tagOf(summary.aggregate().model()), WRITTEN);
            }
        }
    }

    private void read(Program.Heading table, List<Integer> arguments, Guess[] slots) {
        for (int column = 0; column < arguments.size(); column++) {
            flow(table.classes[column], slots[arguments.get(column)]);
        }
    }

    private void pass(Program.Asks asks, Guess[] slots) {
        Program.Heading demands = asks.program().demands;
        List<Integer> passed = Slots.at(asks.slots(), asks.program().inputs);
        for (int i = 0; demands != null && i < passed.size(); i++) {
            flow(slots[passed.get(i)], demands.classes[i]);
        }
    }

    private void flow(Guess from, Guess to) {
        learn(to, from.tag, from.weight);
        learnOfStores(to, from.storeColumns);
    }

    private void learnOfStores(Guess guess, long columns) {
        hasChanged |= !Slots.covers(guess.storeColumns, columns);
        guess.storeColumns |= columns;
    }

    private void learn(Guess guess, byte tag, int weight) {
        if (tag != 0 && guess.tag != 0 && tag != guess.tag && weight == FROM_ROWS && guess.weight == FROM_ROWS) {
            throw new Unsuited("rows of Integers meet rows of Longs");
        } else if (tag != 0 ? guess.tag == 0 || weight > guess.weight : guess.tag == 0 && weight > guess.weight) {
            guess.tag = tag;
            guess.weight = weight;
            hasChanged = true;
        }
    }
}
