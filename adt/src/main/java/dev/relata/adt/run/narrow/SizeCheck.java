package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Undefined;
import dev.relata.adt.theory.analysis.CallGraph;
import dev.relata.adt.theory.sizes.Measure;
import dev.relata.adt.theory.sizes.Measurer;
import dev.relata.adt.theory.sizes.SizeForm;
import dev.relata.adt.theory.sizes.SizeLaws;
import dev.relata.core.ints.Domain;
import dev.relata.core.ints.Sum;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Chain;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sees whether the sizes in a branch can add up: those that the {@link SizeLaws} of its calls demand, and its linear
 * constraints. It binds and narrows nothing, so all that it can do to a search is to end a branch that has no answer.
 */
final class SizeCheck extends Measurer {
    /** Ends a check of terms that are far larger than the search so far, as shared ones can be. */
    private static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLarge() {
            super(null, null, false, false);
        }
    }

    /** What a check costs even if no call has a law. */
    private static final int LEAST_WORK = 16;

    private static final int MOST_WORK_PER_STEP = 16;

    private final Store store;
    private final SizeLaws laws;

    /** The nodes and inequalities that the last check dealt with. */
    long work;

    SizeCheck(Store store) {
        this.store = store;
        this.laws = new SizeLaws(store.meter()::poll);
    }

    /** Whether the calls that wait, and these others, cannot all have their results. */
    boolean refutes(@Nullable Chain<Call> others) {
        work = LEAST_WORK;
        SizeIntervals sizes = new SizeIntervals();
        List<Call> calls = new ArrayList<>();
        for (Chain<Call> link = others; link != null; link = link.tail()) {
            calls.add(link.head());
        }
        Collections.reverse(calls);
        try {
            for (Call call : calls) {
                add(call, sizes);
            }
            for (Propagator constraint : store.livePropagators()) {
                if (constraint instanceof Call call) {
                    add(call, sizes);
                    calls.add(call);
                } else {
                    addIfLinear(constraint, sizes);
                }
            }
            work += calls.size() + sizes.count();
            if (!sizes.areContradictory()) {
                return false;
            }
        } catch (TooLarge | ArithmeticException unknown) {
            return false;
        }
        if (calls.stream().anyMatch(SizeCheck::mayNotEnd)) {
            // What is dropped here may be a call without a value, which a proof takes for one with any value.
            store.meter().count(Undefined.COUNTED_AS, true);
        }
        return true;
    }

    private void add(Call call, SizeIntervals sizes) {
        Op op = call.chart.op;
        List<Term<?>> arguments = Arrays.asList(call.slots).subList(0, op.arity());
        // A call on known arguments that goes on for ever is for the limits to stop, as it is in an evaluation.
        if (op.isNamed() && !CellWise.includes(op) && !(mayNotEnd(call) && areKnown(arguments))) {
            laws.apply(op, arguments, call.result, this, sizes::require);
        }
    }

    private static boolean mayNotEnd(Call call) {
        return call.chart.op.isNamed() && !CallGraph.recursionOf(call.chart.op).terminates();
    }

    private static boolean areKnown(List<Term<?>> terms) {
        return terms.stream().allMatch(each -> Cell.valueIfGround(each) != null);
    }

    private void addIfLinear(Propagator constraint, SizeIntervals sizes) {
        SizeForm sum = new SizeForm();
        Sum.Comparison comparison = Sum.read(
                constraint,
                (factor, term) -> sum.plus(factor.bigValue().longValueExact(), of(Measure.Plain.NUMBER, term)));
        if (comparison == Sum.Comparison.ZERO || comparison == Sum.Comparison.AT_MOST_ZERO) {
            sizes.require(new SizeForm().plus(-1, sum));
        }
        if (comparison == Sum.Comparison.ZERO) {
            sizes.require(sum);
        }
    }

    @Override
    protected Term<?> look(Term<?> term) {
        return View.ifAny(term);
    }

    @Override
    protected boolean isNatural(Term<?> variable) {
        Numeral<?> least = variable instanceof Cell cell ? Domain.of(cell).min() : null;
        return least != null && least.signum() >= 0;
    }

    @Override
    protected void visit() {
        if (++work > store.meter().steps() * MOST_WORK_PER_STEP) {
            throw new TooLarge();
        }
    }
}
