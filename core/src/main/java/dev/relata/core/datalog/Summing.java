package dev.relata.core.datalog;

import static java.util.Objects.requireNonNull;

import dev.relata.core.machine.Aggregate;
import dev.relata.core.rows.Codes;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out an aggregate, once for each value of its inputs. Only a list keeps all the instances. */
final class Summing extends Deciding {
    private static final int MOST_KEPT = 1024;

    private final Conjunct.Summary summary;
    private final Aggregate aggregate;
    private final JoinLoop source;
    private final List<Var<?>> variables;
    private final int[] key;

    /** The inputs that have been met, and for each the result, or null if there is none. */
    private final RowTable met;

    private final List<@Nullable Term<?>> results = new ArrayList<>();

    Summing(Join join, Conjunct.Summary summary, Access access) {
        super(join, access);
        this.summary = summary;
        this.aggregate = summary.aggregate();
        this.source = JoinLoop.of(join, summary.source(), requireNonNull(access.inner));
        this.variables = aggregate.template().variables();
        this.key = new int[summary.inputs().size()];
        this.met = new RowTable(key.length, true);
    }

    @Override
    boolean decide() {
        for (int i = 0; i < key.length; i++) {
            key[i] = join.values[access.slots[i]];
        }
        int number = met.numberOf(key);
        if (number < 0) {
            number = met.size;
            results.add(sumUp());
            met.add(key);
        }
        Term<?> result = results.get(number);
        return result != null && join.agree(summary.result(), access.isTest(), join.workspace.codes.codeOf(result));
    }

    private @Nullable Term<?> sumUp() {
        Aggregate.Kind kind = aggregate.kind();
        int summed = kind == Aggregate.Kind.SUM && aggregate.template() instanceof Var
                ? summary.parts().get(0)
                : -1;
        // No table has more rows than an int counts, so small integers cannot overflow this.
        long total = 0;
        List<Term<?>> instances = new ArrayList<>();
        source.open();
        while (source.next()) {
            join.workspace.meter.step();
            if (kind == Aggregate.Kind.COUNT) {
                total++;
            } else if (summed >= 0 && Codes.isSmall(join.values[summed])) {
                total += join.values[summed];
            } else {
                instances.add(instance());
                if (kind != Aggregate.Kind.LIST && instances.size() == MOST_KEPT) {
                    Term<?> soFar = requireNonNull(aggregate.summedUp(instances));
                    instances.clear();
                    instances.add(soFar);
                }
            }
        }
        if (kind == Aggregate.Kind.COUNT) {
            return Numeral.unbounded(total).typedLike(aggregate.model());
        } else if (kind == Aggregate.Kind.SUM) {
            instances.add(Numeral.unbounded(total));
        }
        return aggregate.summedUp(instances);
    }

    private Term<?> instance() {
        Term<?> template = aggregate.template();
        return template instanceof Var
                ? join.term(summary.parts().get(0))
                : template.substitute(variable -> join.term(summary.parts().get(variables.indexOf(variable))));
    }
}
