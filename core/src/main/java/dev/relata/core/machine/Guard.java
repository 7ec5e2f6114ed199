package dev.relata.core.machine;

import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sub-search whose outcome decides what runs next: a committed choice, or the collecting of answers. */
public final class Guard implements Exit {
    /** What happens to the condition's answers. */
    public enum Mode {
        /** Each goes on. */
        EVERY,
        /** The first goes on, and the rest are dropped. */
        FIRST,
        /** The first makes the guard fail. */
        NEGATE,
        /** None goes on; they are gathered for the other branch. */
        COLLECT
    }

    private static final Block DELIVER = Block.of(
            (machine, arguments) -> machine.store.unify(arguments[0], arguments[1]) ? Block.PROCEED : Block.FAIL);

    private final Mode mode;
    private final Block condition;
    private final Block then;
    private final Block otherwise;
    /** False if the other branch only fails. */
    private final boolean hasOtherwise;
    /** For collecting: the template and the result. */
    private final Pattern[] terms;

    /** The template as it was written, which knows its Java type; null if answers are only counted, or not gathered. */
    private final @Nullable Term<?> template;

    private final boolean showsOrder;

    Guard(
            Mode mode,
            Block condition,
            Block then,
            Block otherwise,
            boolean hasOtherwise,
            Pattern[] terms,
            @Nullable Term<?> template,
            boolean showsOrder) {
        this.mode = mode;
        this.condition = condition;
        this.then = then;
        this.otherwise = otherwise;
        this.hasOtherwise = hasOtherwise;
        this.terms = terms;
        this.template = template;
        this.showsOrder = showsOrder;
    }

    /** One run of a guard. */
    public final class Run {
        private final Term<?>[] slots;
        private final Term<?>[] values;
        private final List<Term<?>> collected = new ArrayList<>(0);
        private int count;
        private final Frame skipped;
        final Store.Moment start;

        Run(Term<?>[] slots, Frame skipped, Store store) {
            this.slots = slots;
            this.skipped = skipped;
            this.start = store.follow();
            this.values = Pattern.buildAll(terms, terms.length, slots, store);
        }

        /** What happens to the condition's answers. */
        public Mode mode() {
            return mode;
        }

        /** Whether what follows may depend on the order of the condition's answers, and so on the strategy. */
        public boolean showsOrder() {
            return showsOrder;
        }

        Block condition() {
            return condition;
        }

        Block then() {
            return then;
        }

        /** Whether all that it can drop is the condition's later answers, so that it drops nothing unless that forks. */
        boolean dropsOnlyAnswers() {
            return mode == Mode.FIRST && !hasOtherwise;
        }

        /**
         * Whether the condition's answer may go on. One without a solution is no ground for dropping an alternative;
         * where there is none to drop, its constraints are left to the rest of the search.
         */
        boolean isSolvable(Machine machine) {
            if ((mode == Mode.EVERY && !hasOtherwise) || (dropsOnlyAnswers() && !machine.hasConditionForked())) {
                return true;
            } else if (mode == Mode.EVERY || mode == Mode.FIRST) {
                return Witness.exists(machine, start, "the condition of once, conda or condu");
            }
            // A constraint of the goal's own is left to requireDecided.
            return machine.store.livePropagatorSince(start.time()) != null
                    || Witness.exists(machine, start, "a negation, findAll or optimisation");
        }

        /** Notes the answer that the store is in. */
        public void collect(Store store) {
            count = Math.incrementExact(count);
            if (template != null) {
                Term<?> instance = Cell.resolve(values[0]);
                for (Var<?> variable : instance.variables()) {
                    if (((Cell) variable).content() != null) {
                        throw new UnsupportedGoalException("findAll cannot keep the constraints on "
                                + instance.toString(6, 40) + "; bind or label its variables inside the goal");
                    }
                }
                collected.add(TermInternals.asTypeOf(template, instance));
            }
            requireDecided(store);
        }

        /** An answer that a constraint of its own may still refute is no ground for denying or counting anything. */
        public void requireDecided(Store store) {
            Propagator undecided =
                    mode == Mode.EVERY || mode == Mode.FIRST ? null : store.livePropagatorSince(start.time());
            if (undecided != null) {
                throw new UnsupportedGoalException("the constraint " + undecided.residual()
                        + " is still undecided at the end of a negation, findAll or optimisation;"
                        + " bind or label its variables inside that goal");
            }
        }

        /** Sets the machine, which is back in the state before the condition, to run the other branch. */
        public void otherwise(Machine machine) {
            machine.store.stopFollowing(start);
            machine.frame = skipped;
            if (mode != Mode.COLLECT) {
                machine.block = otherwise;
                machine.slots = otherwise.ownSlots(slots);
                return;
            }
            List<Term<?>> copies = new ArrayList<>();
            for (Term<?> instance : collected) {
                copies.add(machine.store.withNewVariables(instance));
            }
            machine.block = DELIVER;
            machine.slots = new Term<?>[] {values[1], template == null ? Numeral.of(count) : Terms.list(copies)};
        }
    }
}
