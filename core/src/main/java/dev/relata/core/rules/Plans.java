package dev.relata.core.rules;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Meter;
import dev.relata.core.ints.Domain;
import dev.relata.core.machine.SizeBound;
import dev.relata.core.store.Cell;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Term;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The plans of one relation, for data of given {@link Spread}s. */
final class Plans {

    /** The fan-out of a relation that rests on no rows. */
    private static final double USUAL_FAN_OUT = 4;

    final RuleSet relation;
    final Checks checks = new Checks(this);
    final Dispatch dispatch;

    private final Map<RowSource, Long> spreads = new IdentityHashMap<>();
    private final Map<Mode, Plan> byMode = new ConcurrentHashMap<>();
    private final Shrinkage shrinkage;
    private final long shrinking;

    Plans(RuleSet relation, List<Long> spreads) {
        this.relation = relation;
        this.shrinkage = relation.group().shrinkage;
        this.shrinking = shrinkage.columnsOf(relation);
        for (RowSource rows : relation.group().rows()) {
            this.spreads.put(rows, spreads.get(this.spreads.size()));
        }
        this.dispatch = new Dispatch(this, largestUnder(relation));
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
                : SizeBound.on(unknown) != null;
    }
}
