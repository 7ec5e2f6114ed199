package dev.relata.core.datalog;

import static java.util.Objects.requireNonNullElse;

import dev.relata.core.budget.Meter;
import dev.relata.core.machine.Machine;
import dev.relata.core.rows.Codes;
import dev.relata.core.rows.FlatRows;
import dev.relata.core.search.RuleWork;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the programs of one search share: the rows, the codes of terms, and each program's tables. */
final class Workspace {
    final Machine machine;
    final Meter meter;
    final RowSource[] sources;
    final Codes codes = new Codes();

    /** The steps after which the work is given up as {@link Unsuited}. */
    long lastStep = Long.MAX_VALUE;

    /** The step of each judgement that has been derived, by relation and row. */
    final Map<List<Object>, Term<?>> steps = new HashMap<>();

    /** How many calls there have been, while they are few. */
    int calls;

    boolean isGivenUp;

    @Nullable
    Throwable failure;

    private final Map<Program, Fixpoint> fixpoints = new LinkedHashMap<>(4);
    private final Map<FlatRows, Recoding> recodings = new HashMap<>();
    private @Nullable Numeral<?>[] storeModels = {};

    Workspace(Machine machine, RowSource[] sources) {
        this.machine = machine;
        this.meter = machine.store.meter();
        this.sources = sources;
    }

    Fixpoint fixpointOf(Program program) {
        Fixpoint fixpoint = fixpoints.get(program);
        if (fixpoint == null) {
            fixpoint = new Fixpoint(program, this);
            fixpoints.put(program, fixpoint);
        }
        return fixpoint;
    }

    /** Null if the rows have only small integers, which need none. */
    @Nullable
    Recoding recodingOf(FlatRows rows) {
        Recoding recoding = recodings.get(rows);
        if (recoding == null && rows.codes.size() > 0) {
            recoding = new Recoding(rows.codes, codes);
            recodings.put(rows, recoding);
        }
        return recoding;
    }

    /** Notes an integer that a store has given, by the number of its column among those of all stores. */
    void noteClass(int column, Numeral<?> number) {
        storeModels = storeModels.length == 0 ? new Numeral<?>[Long.SIZE] : storeModels;
        storeModels[column] = requireNonNullElse(storeModels[column], number);
    }

    /** An integer that one of these columns of stores has given, if any has. */
    @Nullable
    Numeral<?> modelAmong(long columns) {
        for (int column = 0; column < storeModels.length; column++) {
            if (Slots.has(columns, column) && storeModels[column] != null) {
                return storeModels[column];
            }
        }
        return null;
    }

    /** The term of a code, at a place of which this is known. */
    Term<?> term(int code, IntegerClasses.Guess guess) {
        return Codes.isSmall(code) ? codes.term(code, guess.modelIn(this)) : codes.term(code);
    }

    /** Leaves later calls to the search. Those that have their answers already keep them, but derivations need the tables. */
    void giveUp(boolean keepsTables) {
        isGivenUp = true;
        if (!keepsTables) {
            fixpoints.clear();
        }
    }

    void charge(long steps) {
        meter.charge(steps);
        if (meter.steps() > lastStep) {
            throw new Unsuited("the rows may never end");
        }
    }

    List<RuleWork> report() {
        List<RuleWork> report = new ArrayList<>();
        for (Fixpoint fixpoint : fixpoints.values()) {
            fixpoint.report(report);
        }
        return report;
    }
}
