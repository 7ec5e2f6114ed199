package dev.relata.adt.run.narrow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.flow.FlowStep;
import dev.relata.adt.theory.flow.Slot;
import dev.relata.adt.theory.flow.Target;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Domain;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** The disjoint ways in which a test on an unknown can go, without those that the call's result rules out. */
final class Cases {
    /** One way: what it assumes of the unknown. */
    interface Case {
        /** False if the assumption is contradictory. */
        boolean assume();
    }

    private Cases() {}

    static List<Case> of(Call call, int place, Term<?>[] slots) {
        Term<?> result = Cell.deref(call.result);
        IntPredicate isViable = target -> call.chart.outcomes(target).admit(result);
        Store store = call.narrowing.store;
        List<Case> cases = new ArrayList<>(2);
        if (call.chart.steps[place] instanceof FlowStep.Below test) {
            Term<?> number = Cell.deref(Slot.read(test.operand(), slots));
            Numeral<?> largestBelow = Arithmetic.subtract(test.bound(), Arithmetic.ONE);
            if (Domain.of(number).within(null, largestBelow) != null
                    && isViable.test(test.below().place())) {
                cases.add(() -> Domain.narrow(store, number, null, largestBelow));
            }
            if (Domain.of(number).within(test.bound(), null) != null && isViable.test(place + 1)) {
                cases.add(() -> Domain.narrow(store, number, test.bound(), null));
            }
            return cases;
        }
        FlowStep.Switch branch = (FlowStep.Switch) call.chart.steps[place];
        Term<?> unknown = call.narrowing.tested(branch, Slot.read(branch.operand(), slots));
        Term<?> sort = requireNonNull(branch.sort());
        if (Types.isNumeric(sort)) {
            addNumerals(store, branch, unknown, isViable, cases);
            return cases;
        }
        for (Generator generator : requireNonNull(Types.dataOf(sort)).generators.get()) {
            if (isViable.test(branch.cases()
                    .getOrDefault(generator.cell(), branch.otherwise())
                    .place())) {
                cases.add(() -> become(call.narrowing, unknown, generator));
            }
        }
        return cases;
    }

    private static void addNumerals(
            Store store, FlowStep.Switch branch, Term<?> number, IntPredicate isViable, List<Case> cases) {
        Domain domain = Domain.of(number);
        List<Numeral<?>> named = new ArrayList<>();
        for (Map.Entry<Object, Target> entry : branch.cases().entrySet()) {
            Numeral<?> value = (Numeral<?>) entry.getKey();
            if (domain.contains(value)) {
                named.add(value);
                if (isViable.test(entry.getValue().place())) {
                    cases.add(() -> Domain.narrow(store, number, value, value));
                }
            }
        }
        if (named.size() < domain.size() && isViable.test(branch.otherwise().place())) {
            cases.add(() -> named.stream().allMatch(value -> Domain.remove(store, number, value)));
        }
    }

    private static boolean become(Narrowing narrowing, Term<?> unknown, Generator generator) {
        Compound<?> cell = narrowing.newCell(generator);
        return narrowing.store.unify(unknown, cell) && narrowing.requireInvariant(generator, cell);
    }
}
