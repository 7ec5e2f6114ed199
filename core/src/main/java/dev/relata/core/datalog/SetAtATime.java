package dev.relata.core.datalog;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;
import dev.relata.core.rows.GivenRows;
import dev.relata.core.rows.Rows;
import dev.relata.core.store.Cell;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Answers the calls of one relation a set at a time, where its rules and the data allow. It is shared between searches and
 * keeps only programs: each search has tables of its own.
 */
public final class SetAtATime {
    private static final int MOST_COMPILATIONS = 64;

    /** After this many calls in one search, more are to be expected, and sharing work matters most. */
    private static final int CALLS_ALONE = 4;

    /** A recursion that invents values may take this many steps for each given row, before the search takes over. */
    private static final long PATIENCE = 16;

    private static final long STEPS_ALWAYS_ALLOWED = 50_000;

    private final FlatRelation relation;
    private final List<RowSource> sources;
    private final @Nullable StepMaker steps;

    /** Empty for the calls that the search must answer. */
    private final Map<DataProfile, Optional<Compilation>> compilations = new ConcurrentHashMap<>();

    /**
     * The sources are those that the relation's {@link FlatRelation#ofRows rows} are numbered by. With a maker of steps, a
     * call has one more argument, which gets a derivation of each answer.
     */
    public SetAtATime(FlatRelation relation, List<RowSource> sources, @Nullable StepMaker steps) {
        this.steps = steps;
        this.relation = relation;
        this.sources = List.copyOf(sources);
    }

    /** The workspace of each relation in one search; empty if the data does not suit it. */
    private static final class Workspaces implements Function<Machine, Workspaces> {
        final Map<SetAtATime, Optional<Workspace>> byRelation = new HashMap<>(4);

        @Override
        public Workspaces apply(Machine machine) {
            return this;
        }
    }

    /** As {@link Procedure#enter}, or null if the search must answer this call. */
    public @Nullable Block enter(Machine machine, Term<?>[] arguments) {
        Term<?>[] call = new Term<?>[relation.arity];
        long bound = 0;
        for (int column = 0; column < call.length; column++) {
            call[column] = Cell.resolve(arguments[column]);
            if (call[column].isGround()) {
                bound |= 1L << column;
            } else if (!(call[column] instanceof Cell)) {
                return null;
            }
        }
        Workspace workspace = workspaceIn(machine);
        if (workspace == null || workspace.isGivenUp) {
            return null;
        }
        Compilation compilation =
                compilationFor(new DataProfile(workspace.sources, call, bound, workspace.calls < CALLS_ALONE));
        workspace.calls += workspace.calls < CALLS_ALONE ? 1 : 0;
        if (compilation == null || (compilation.mayNotEnd && machine.depthLimit < Long.MAX_VALUE)) {
            return null;
        }
        ResultReader reader = new ResultReader(workspace, compilation.main, call, bound);
        if (steps != null) {
            reader.deriveInto(arguments[call.length], steps);
        }
        return !compilation.mayNotEnd || endsSoon(reader, workspace) ? machine.choose(reader) : null;
    }

    /** The search can bound a count by what its callers go on to ask, so it may end where this does not. No size
     * is known of a store, so there is no telling when to give up on one. */
    private boolean endsSoon(ResultReader reader, Workspace workspace) {
        long rows = 0;
        for (RowSource source : workspace.sources) {
            if (!(source instanceof Rows inMemory)) {
                return false;
            }
            rows += inMemory.size();
        }
        workspace.lastStep = workspace.meter.steps() + STEPS_ALWAYS_ALLOWED + PATIENCE * rows;
        try {
            reader.complete();
            return true;
        } catch (Unsuited endless) {
            workspace.giveUp(steps != null);
            return false;
        } finally {
            workspace.lastStep = Long.MAX_VALUE;
        }
    }

    private @Nullable Workspace workspaceIn(Machine machine) {
        Map<SetAtATime, Optional<Workspace>> known = machine.service(Workspaces.class, new Workspaces()).byRelation;
        Optional<Workspace> workspace = known.get(this);
        if (workspace == null) {
            workspace = Optional.ofNullable(newWorkspace(machine));
            known.put(this, workspace);
        }
        return workspace.orElse(null);
    }

    private @Nullable Workspace newWorkspace(Machine machine) {
        RowSource[] rows = new RowSource[sources.size()];
        for (int i = 0; i < rows.length; i++) {
            RowSource source = sources.get(i) instanceof GivenRows given ? given.in(machine) : sources.get(i);
            if (source == null || (source instanceof Rows inMemory && inMemory.mixesIntegers())) {
                return null;
            }
            rows[i] = source;
        }
        if (DataProfile.storeColumnsBefore(rows, rows.length) > Long.SIZE) {
            return null;
        }
        Workspace workspace = new Workspace(machine, rows);
        if (machine.isCounting()) {
            workspace.meter.addReport(workspace::report);
        }
        return workspace;
    }

    private @Nullable Compilation compilationFor(DataProfile profile) {
        Optional<Compilation> known = compilations.get(profile);
        if (known == null) {
            try {
                known = Optional.of(new Compilation(relation, profile, steps != null));
            } catch (Unsuited unsuited) {
                known = Optional.empty();
            }
            if (compilations.size() >= MOST_COMPILATIONS) {
                compilations.clear();
            }
            compilations.put(profile, known);
        }
        return known.orElse(null);
    }
}
