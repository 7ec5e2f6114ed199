package dev.relata.core.rules;

import dev.relata.core.datalog.Conjunct;
import dev.relata.core.datalog.Unsuited;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Forms;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.ShownAction;
import dev.relata.core.machine.Witness;
import dev.relata.core.search.Strategy;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.strategy.Explorer;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a flat rule's computations and other conditions on values. */
final class Calculations {
    private Calculations() {}

    static Conjunct of(Computation computation, RuleFlattener rule) {
        Computation.OnValues function = computation.function();
        if (function == null) {
            throw new Unsuited("a computation may not end");
        }
        List<Term<?>> terms = new ArrayList<>(computation.inputs());
        terms.add(computation.result());
        return new Conjunct.Calculated(
                new Applying(function),
                rule.slotsOf(terms),
                1L << computation.inputs().size(),
                computation.shown().toString(4, 24));
    }

    static Conjunct of(Premise.Condition condition, RuleForm whole, RuleFlattener rule) {
        Form goal = condition.goal();
        boolean isList = goal instanceof Form.Disjunction && condition.kind() == Premise.Condition.Kind.CHOICE;
        if (!(goal instanceof Form.Atomic || isList) || condition.kind() == Premise.Condition.Kind.INSPECTION) {
            throw new Unsuited("a condition may not end, or looks at what is known");
        }
        // A delayed goal may be made by a function, which can mention any of the rule's variables.
        List<Var<?>> variables = goal instanceof Form.Delayed ? whole.variables() : condition.variables();
        Goal decided = condition.kind() == Premise.Condition.Kind.CONSTRAINT
                ? goal
                : new Form.Conditional(goal, true, Forms.SUCCEED, Forms.FAIL);
        Conjunct.Calculation code = new Searching(new Definition("", variables, self -> decided));
        long solvable = 0;
        String shown = "condition on " + variables;
        if (goal instanceof Form.Primitive primitive && primitive.action() instanceof ShownAction action) {
            shown = action.shown().get().toString(4, 24);
            if (action.action() instanceof Action.OnLongs arithmetic) {
                Reckoning reckoning = new Reckoning(arithmetic, primitive.terms(), variables, code);
                solvable = reckoning.solvable();
                code = reckoning;
            }
        }
        return new Conjunct.Calculated(code, rule.slotsOf(variables), solvable, shown);
    }

    /** Works on {@code long}s, and leaves whatever does not fit them to the constraint itself. */
    private static final class Reckoning implements Conjunct.Calculation {
        private final Action.OnLongs arithmetic;
        private final List<Term<?>> terms;
        private final List<Var<?>> variables;
        private final Conjunct.Calculation exact;

        /** For each term, its place among the variables, or -1. */
        private final int[] places;

        Reckoning(Action.OnLongs arithmetic, List<Term<?>> terms, List<Var<?>> variables, Conjunct.Calculation exact) {
            this.arithmetic = arithmetic;
            this.terms = terms;
            this.variables = variables;
            this.exact = exact;
            this.places = new int[terms.size()];
            for (int i = 0; i < places.length; i++) {
                places[i] = terms.get(i) instanceof Var<?> variable ? variables.indexOf(variable) : -1;
            }
        }

        long solvable() {
            long solvable = 0;
            for (int i = 0; i < places.length; i++) {
                boolean occursOnce = places[i] >= 0 && terms.indexOf(terms.get(i)) == terms.lastIndexOf(terms.get(i));
                solvable |= occursOnce && arithmetic.solves(i) ? 1L << places[i] : 0;
            }
            return solvable;
        }

        @Override
        public @Nullable Term<?> solve(Machine machine, Term<?>[] values, int unknown) {
            values[unknown] = Numeral.unbounded(0);
            try {
                return Numeral.unbounded(arithmetic.solve(longsOf(values), terms.indexOf(variables.get(unknown))));
            } catch (ArithmeticException doesNotFit) {
                return exact.solve(machine, values, unknown);
            }
        }

        @Override
        public boolean test(Machine machine, Term<?>[] values) {
            try {
                return arithmetic.holds(longsOf(values));
            } catch (ArithmeticException doesNotFit) {
                return exact.test(machine, values);
            }
        }

        private long[] longsOf(Term<?>[] values) {
            long[] longs = new long[places.length];
            for (int i = 0; i < longs.length; i++) {
                if (!((places[i] < 0 ? terms.get(i) : values[places[i]]) instanceof Numeral<?> number)) {
                    throw new ArithmeticException("no integer");
                }
                longs[i] = number.longValue();
            }
            return longs;
        }
    }

    private record Applying(Computation.OnValues function) implements Conjunct.Calculation {
        @Override
        public @Nullable Term<?> solve(Machine machine, Term<?>[] values, int unknown) {
            return function.apply(machine, Arrays.copyOf(values, unknown));
        }

        @Override
        public boolean test(Machine machine, Term<?>[] values) {
            return values[values.length - 1].equals(solve(machine, values, values.length - 1));
        }
    }

    /** Runs a goal on a machine of its own, which is then dropped; so the constraints that are left there must be decided. */
    private record Searching(Definition goal) implements Conjunct.Calculation {
        @Override
        public @Nullable Term<?> solve(Machine machine, Term<?>[] values, int unknown) {
            Machine own = machine.sibling();
            values[unknown] = own.store.newCell();
            return holds(own, values) ? Cell.resolve(values[unknown]) : null;
        }

        @Override
        public boolean test(Machine machine, Term<?>[] values) {
            return holds(machine.sibling(), values);
        }

        private boolean holds(Machine own, Term<?>[] values) {
            own.depthLimit = Long.MAX_VALUE;
            own.load(goal, values);
            return Explorer.of(Strategy.DEPTH_FIRST, own).advance()
                    && Witness.exists(own, Store.Moment.START, "a condition of a rule");
        }
    }
}
