package dev.relata.core.rules;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Frame;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;
import dev.relata.core.machine.SizeBound;
import dev.relata.core.store.Cell;
import dev.relata.core.table.Tabled;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides how a call of one relation runs, from what its arguments are at that moment: a set at a time, in place, after a split of an
 * unknown whose size is bounded, or through a table. All give the same answers.
 */
final class Dispatch {
    /** From this rounded size on, which is 128 rows, the rules that rest on it are evaluated a set at a time if they can be. */
    private static final int MANY_ROWS = 256;

    private final Plans plans;
    private final RuleSet relation;
    private final Shrinkage shrinkage;
    private final long shrinking;
    private final boolean hasManyRows;

    /** The size is that of the largest rows that the relation rests on. */
    Dispatch(Plans plans, double rows) {
        this.plans = plans;
        this.relation = plans.relation;
        this.shrinkage = relation.group().shrinkage;
        this.shrinking = shrinkage.columnsOf(relation);
        this.hasManyRows = rows >= MANY_ROWS;
    }

    /**
     * The procedure of a premise whose mode is only partly known in advance. The usual case, a search through a list whose
     * elements have unknown parts, needs no more than a look along the list.
     */
    Procedure entrance(Mode known, Site site, boolean isDeriving) {
        int column = Long.numberOfTrailingZeros(shrinking & known.partial());
        Plan ifRigid = known.rigid() != 0 || column == Long.SIZE
                ? null
                : plans.planFor(new Mode(known.ground(), Mode.bit(column), known.partial()));
        if (ifRigid == null || !ifRigid.runsInPlace(site)) {
            return (machine, arguments) -> enter(machine, arguments, site);
        }
        Definition inPlace = ifRigid.definition(isDeriving);
        return (machine, arguments) -> {
            if (!shrinkage.reachesOnly(arguments[column], any -> false, machine.store.meter())) {
                return enter(machine, arguments, site);
            }
            machine.depth++;
            return machine.call(inPlace, arguments);
        };
    }

    /** Runs a call. If there is one argument more than the relation has columns, it is the derivation. */
    Block enter(Machine machine, Term<?>[] given, Site site) {
        if (hasManyRows && site != Site.RECURSIVE && !machine.isTraced()) {
            Block answers = relation.enterAsSet(machine, given);
            if (answers != null) {
                return answers;
            }
        }
        Term<?>[] arguments = given.clone();
        Mode mode = plans.modeOf(arguments, machine.store.meter());
        if (meetsEarlierCalls(mode)
                && machine.service(Countdowns.class, unused -> new Countdowns()).areMany(this, site)) {
            mode = new Mode(mode.ground(), 0, mode.partial());
        }
        Plan plan = plans.planFor(mode);
        boolean isDeriving = arguments.length > relation.arity();
        if (plan.runsInPlace(site) || (site != Site.OUTSIDE && shrinking != 0 && isGuided(arguments, mode, machine))) {
            machine.depth++;
            return machine.call(plan.definition(isDeriving), arguments);
        }
        SizeBound bound = site == Site.ABOVE && !plan.traits.isClosed() ? boundToSplit(arguments, mode, plan) : null;
        if (bound != null) {
            machine.frame = new Frame(Block.of((unused, slots) -> enter(machine, slots, site)), given, machine.frame);
            return bound.split();
        }
        Tabled table = plan.table(isDeriving);
        return site == Site.RECURSIVE ? table.recur(machine, arguments) : table.enter(machine, arguments);
    }

    /** Whether a call depends only on numbers that it counts down, as {@code even(n)} does. */
    boolean meetsEarlierCalls(Mode mode) {
        return mode.rigid() != 0
                && mode.ground() == mode.rigid()
                && shrinkage.countsDown()
                && Mode.covers(plans.planFor(mode).traits.ground(), relation.arity());
    }

    /** One long countdown is far cheaper in place. Many of them would each repeat the last, so they go through tables. */
    private static final class Countdowns {
        private static final int FEW = 8;

        private final Map<Dispatch, Integer> started = new IdentityHashMap<>();

        boolean areMany(Dispatch relation, Site site) {
            return started.merge(relation, site == Site.RECURSIVE ? 0 : 1, Integer::sum) > FEW;
        }
    }

    /**
     * Whether a structural recursion on an unknown is better unfolded among the caller's constraints, which a table would
     * drop: if they bound its size, or if another argument stands for an expression that still waits.
     */
    private boolean isGuided(Term<?>[] arguments, Mode mode, Machine machine) {
        for (int i = 0; i < relation.arity(); i++) {
            boolean isGuide =
                    Cell.deref(arguments[i]) instanceof Cell unknown && !Mode.has(shrinking, i) && isComputed(unknown);
            if (isGuide
                    || (Mode.has(shrinking & mode.partial() & ~mode.rigid(), i)
                            && shrinkage.reachesOnly(arguments[i], Dispatch::isSizeBounded, machine.store.meter()))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSizeBounded(Cell unknown) {
        return SizeBound.on(unknown) != null;
    }

    /**
     * A generator that no table would end does end if its unknowns are few enough to try. Results that the call is sure to
     * find from its inputs are left to it.
     */
    private @Nullable SizeBound boundToSplit(Term<?>[] arguments, Mode mode, Plan plan) {
        if (mode.ground() != 0 && Mode.covers(plan.traits.ground(), relation.arity())) {
            return null;
        }
        for (int i = 0; i < relation.arity(); i++) {
            for (Var<?> unknown : Cell.resolve(arguments[i]).variables()) {
                SizeBound bound =
                        ((Cell) unknown).attributes().restriction() == null ? SizeBound.on((Cell) unknown) : null;
                if (bound != null) {
                    return bound;
                }
            }
        }
        return null;
    }

    private static boolean isComputed(Cell unknown) {
        return unknown.attributes().hasWatcher(watcher -> watcher.computes(unknown));
    }
}
