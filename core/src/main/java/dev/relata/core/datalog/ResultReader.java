package dev.relata.core.datalog;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Halt;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;
import dev.relata.core.rows.RowIndex;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/** Hands a call its answers, and has the program work only when none is ready. */
final class ResultReader extends Choice {
    /** The steps after which the search's other branches get a turn. */
    private static final long TURN = 1 << 14;

    private final Workspace workspace;
    private final Program program;
    private final Fixpoint fixpoint;
    private final RowTable results;
    private final Term<?>[] call;
    private final long bound;

    /** The codes of the call's ground arguments, by column. */
    private final int[] wanted;

    private @Nullable Term<?> derivation;
    private @Nullable StepMaker steps;
    private int hash;
    private int read;
    private boolean isComplete;

    ResultReader(Workspace workspace, Program program, Term<?>[] call, long bound) {
        this.workspace = workspace;
        this.program = program;
        this.fixpoint = workspace.fixpointOf(program);
        this.results = fixpoint.results;
        this.call = call;
        this.bound = bound;
        this.wanted = new int[call.length];
        int[] demand = new int[Long.bitCount(program.inputs)];
        int inputs = 0;
        for (int column = 0; column < call.length; column++) {
            if (Slots.has(bound, column)) {
                wanted[column] = workspace.codes.codeOf(call[column]);
                hash = RowIndex.mix(hash, wanted[column]);
                if (Slots.has(program.inputs, column)) {
                    demand[inputs++] = wanted[column];
                }
            }
        }
        fixpoint.demand(demand);
    }

    /** Has each answer unify a term with its derivation. */
    void deriveInto(Term<?> term, StepMaker maker) {
        derivation = term;
        steps = maker;
    }

    void complete() {
        while (!isComplete) {
            work();
        }
    }

    /** A turn that threw has lost rows, so nothing may be called complete after it. */
    private void work() {
        if (workspace.failure == null) {
            try {
                isComplete = !fixpoint.turn();
                return;
            } catch (Unsuited givenUp) {
                throw givenUp;
            } catch (Throwable thrown) {
                workspace.failure = thrown;
            }
        }
        throw Halt.rethrow(workspace.failure);
    }

    @Override
    public @Nullable Block next(Machine machine) {
        long start = workspace.meter.steps();
        int looked = -1;
        while (true) {
            if (looked != results.size && (isComplete || !fixpoint.replacesResults())) {
                looked = results.size;
                int row = nextRow();
                if (row >= 0) {
                    return answer(machine, row);
                }
            }
            if (isComplete) {
                return null;
            } else if (workspace.meter.steps() - start > TURN) {
                machine.suspend(TURN);
                return Block.FAIL;
            }
            work();
        }
    }

    private int nextRow() {
        RowIndex index = bound == 0 ? null : results.index(bound);
        int group = index == null ? 0 : index.group(hash);
        int count = index == null ? results.size : index.size(group);
        while (read < count) {
            int row = index == null ? read : index.row(group, read);
            read++;
            if (fits(row)) {
                isComplete |= bound == Slots.first(call.length);
                return row;
            }
        }
        return -1;
    }

    private boolean fits(int row) {
        for (int column = 0; column < call.length; column++) {
            if (Slots.has(bound, column) && results.cells[row * call.length + column] != wanted[column]) {
                return false;
            }
        }
        return results.replaced == null || !results.replaced.get(row);
    }

    private Block answer(Machine machine, int row) {
        for (int column = 0; column < call.length; column++) {
            if (!Slots.has(bound, column)) {
                int code = results.cells[row * call.length + column];
                if (!machine.store.unify(call[column], workspace.term(code, program.results.classes[column]))) {
                    return Block.FAIL;
                }
            }
        }
        if (derivation != null && steps != null) {
            Term<?> found = requireNonNull(results.witnesses).derivationOf(row, steps, workspace);
            return machine.store.unify(derivation, found) ? Block.PROCEED : Block.FAIL;
        }
        return Block.PROCEED;
    }

    @Override
    public boolean isExhausted() {
        boolean isOver = isComplete || (workspace.failure == null && fixpoint.isIdle());
        if (!isOver || bound == 0) {
            return isOver && read == results.size;
        }
        RowIndex index = results.index(bound);
        return read == index.size(index.group(hash));
    }

    @Override
    public boolean isRepeatable() {
        return false;
    }
}
