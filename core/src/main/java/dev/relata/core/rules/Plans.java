package dev.relata.core.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Meter;
import dev.relata.core.ints.Domain;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Frame;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;
import dev.relata.core.machine.SizeBound;
import dev.relata.core.store.Cell;
import dev.relata.core.table.RowSource;
import dev.relata.core.table.Tabled;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The plans of one relation, for data of given {@link Spread}s, and the choice among them when it is called. */
final class Plans {

    /** The fan-out of a relation that rests on no rows. */
    private static final double USUAL_FAN_OUT = 4;

    /** From this rounded size on, which is 128 rows, the rules that rest on it are evaluated a set at a time if they can be. */
    private static final int MANY_ROWS = 256;

    final RuleSet relation;
    final Checks checks = new Checks(this);

    private final Map<RowSource, Long> spreads = new IdentityHashMap<>();
    private final Map<Mode, Plan> byMode = new ConcurrentHashMap<>();
    private final Shrinkage shrinkage;
    private final long shrinking;
    private final boolean hasManyRows;

    Plans(RuleSet relation, List<Long> spreads) {
        this.relation = relation;
        this.shrinkage = relation.group().shrinkage;
        this.shrinking = shrinkage.columnsOf(relation);
        for (RowSource rows : relation.group().rows()) {
            this.spreads.put(rows, spreads.get(this.spreads.size()));
        }
        this.hasManyRows = largestUnder(relation) >= MANY_ROWS;
    }

    private double largestUnder(RuleSet rules) {
        double largest = 0;
        for (RowSource rows : rules.group().rows()) {
            largest = Math.max(largest, Spread.size(spreads.getOrDefault(rows, 0L)));
        }
        return largest;
    }

    /** Those of a relation that this one calls, for the same data. */
    Plans plansOf(RuleSet callee) {
        return callee == relation ? this : callee.plansFor(rows -> spreads.getOrDefault(rows, 0L));
    }

    /** About how many answers a call has. Rules are taken to be like the largest rows that they rest on, spread over two columns. */
    double answersTo(Premise.Call call, Mode mode) {
        int arity = call.arguments().size();
        RowSource rows = call.rows();
        if (rows != null) {
            return Spread.matches(spreads.getOrDefault(rows, 0L), mode, arity);
        }
        RuleSet rules = call.rules();
        double fanOut = Math.max(USUAL_FAN_OUT, rules == null ? 0 : Math.sqrt(largestUnder(rules)));
        return Math.pow(fanOut, arity - Long.bitCount(mode.ground()) - Long.bitCount(mode.partial()) / 2.0);
    }

    Plan planFor(Mode mode) {
        Plan known = byMode.get(mode);
        if (known == null) {
            byMode.putIfAbsent(mode, new Plan(this, mode));
            known = requireNonNull(byMode.get(mode));
        }
        return known;
    }

    /**
     * The procedure of a premise whose mode is only partly known in advance. The usual case, a search through a list whose
     * elements have unknown parts, needs no more than a look along the list.
     */
    Procedure entrance(Mode known, Site site, boolean isDeriving) {
        int column = Long.numberOfTrailingZeros(shrinking & known.partial());
        Plan ifRigid = known.rigid() != 0 || column == Long.SIZE
                ? null
                : planFor(new Mode(known.ground(), Mode.bit(column), known.partial()));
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
        Mode mode = modeOf(arguments, machine.store.meter());
        if (meetsEarlierCalls(mode)
                && machine.service(Countdowns.class, unused -> new Countdowns()).areMany(this, site)) {
            mode = new Mode(mode.ground(), 0, mode.partial());
        }
        Plan plan = planFor(mode);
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
                && Mode.covers(planFor(mode).traits.ground(), relation.arity());
    }

    /** One long countdown is far cheaper in place. Many of them would each repeat the last, so they go through tables. */
    private static final class Countdowns {
        private static final int FEW = 8;

        private final Map<Plans, Integer> started = new IdentityHashMap<>();

        boolean areMany(Plans plans, Site site) {
            return started.merge(plans, site == Site.RECURSIVE ? 0 : 1, Integer::sum) > FEW;
        }
    }

    /** Puts the value of each ground argument in its place, so that nothing need look through it again. */
    Mode modeOf(Term<?>[] arguments, Meter meter) {
        long ground = 0;
        long rigid = 0;
        long partial = 0;
        int columns = relation.arity() - (relation.keep() == RuleSet.Keep.ALL ? 0 : 1);
        for (int i = 0; i < columns; i++) {
            Term<?> value = Cell.valueIfGround(arguments[i]);
            if (value != null) {
                arguments[i] = value;
                ground |= Mode.bit(i);
            } else if (!(Cell.deref(arguments[i]) instanceof Cell unknown) || isConstrained(unknown)) {
                partial |= Mode.bit(i);
                rigid |= Mode.has(shrinking, i) && shrinkage.reachesOnly(arguments[i], any -> false, meter)
                        ? Mode.bit(i)
                        : 0;
            }
        }
        return new Mode(ground, rigid | (ground & shrinking), partial);
    }

    private static boolean isConstrained(Cell unknown) {
        return unknown.attributes().restriction() instanceof Domain domain
                ? domain.isBounding()
                : isSizeBounded(unknown);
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
                            && shrinkage.reachesOnly(arguments[i], Plans::isSizeBounded, machine.store.meter()))) {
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
