package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.ints.Domain;
import dev.relata.core.ints.Values;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Obligation;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives values to the variables that are left when no call waits: first to those with finitely many, in order, and then
 * to the others by rounds of growing total size.
 */
final class Enumerator {
    private static final Term<?>[] NO_SLOTS = {};
    private static final int ENDLESS = Integer.MAX_VALUE - 1;

    private final Narrowing narrowing;
    private final Machine machine;
    private final Block again;

    Enumerator(Narrowing narrowing) {
        this.narrowing = narrowing;
        this.machine = narrowing.machine;
        this.again = Block.of((unused, slots) -> start(machine.openObligations()));
    }

    /** Before any values are tried, the constraints may rule out all but a few. */
    Block begin(List<Obligation> open) {
        long settlings = machine.store.settlings();
        if (!machine.store.tighten()) {
            return Block.FAIL;
        }
        return machine.store.settlings() == settlings ? start(open) : machine.jump(again, NO_SLOTS);
    }

    private Block start(List<Obligation> open) {
        Membership finite = null;
        Membership infinite = null;
        Membership opaque = null;
        int looseEnds = 0;
        for (Obligation obligation : open) {
            if (obligation instanceof LooseEnds) {
                looseEnds++;
            } else if (!(obligation instanceof Membership member)) {
                return Block.PROCEED;
            } else if (member.sort.isOpaque()) {
                opaque = member;
            } else if (member.isFinite()) {
                finite = finite == null ? member : finite;
            } else {
                infinite = member;
            }
        }
        Block tied = looseEnds == 0 ? null : LooseEnds.tie(narrowing, open);
        if (tied != null) {
            return tied;
        }
        boolean ends = infinite == null && looseEnds == 0 && !machine.hasDelayedGoals();
        if (finite != null) {
            return choose(finite, again, ends);
        } else if (infinite == null) {
            return opaque == null ? Block.PROCEED : refuse(opaque);
        }
        return machine.choose(
                open.size() - looseEnds == 1 && infinite.sort.isNumeric() && !infinite.sort.isCharacter()
                        ? new Values(infinite.unknown(), again, NO_SLOTS, false)
                        : new Rounds());
    }

    /** An answer with the variable left open might not exist, and none at all would claim too much. */
    private static Block refuse(Membership opaque) {
        throw new UnsupportedGoalException(
                "the search would have to enumerate " + opaque.sort.type
                        + ", which is an opaque sort; give the variable its value with another goal, such as eq or a relation of facts");
    }

    /** Tries each number or each generator for a variable. A character may be left unknown, with fewer values. */
    Block choose(Membership member, Block then, boolean thenEnds) {
        List<Cases.Case> cases = cases(member, unused -> true);
        return machine.choose(
                cases.isEmpty()
                        ? new Values(member.unknown(), then, NO_SLOTS, thenEnds)
                        : new Alternatives(cases, then, NO_SLOTS, thenEnds));
    }

    /** The cases for a variable, each of which must pay for its extra size; none if its values are to be counted out. */
    private List<Cases.Case> cases(Membership member, LongPredicate pay) {
        return member.sort.isCharacter() ? readable(member.unknown(), pay) : generators(member, pay);
    }

    /** That a character is the first readable one that it can be, or that it is another. */
    private List<Cases.Case> readable(Cell character, LongPredicate pay) {
        for (char each : Packing.READABLE.toCharArray()) {
            Numeral<?> code = Numeral.unbounded(each);
            if (Domain.of(character).contains(code)) {
                return List.of(
                        () -> narrowing.store.unify(character, code),
                        () -> pay.test(1) && Domain.remove(narrowing.store, character, code));
            }
        }
        return List.of();
    }

    /** The oldest variable of a finite sort that one of some comparisons waits for. Without a value, its order bounds no set. */
    @Nullable
    Membership comparedElement(Predicate<Comparing> matters) {
        for (Obligation obligation : machine.openObligations()) {
            if (obligation instanceof Membership member && nesting(member.sort) < ENDLESS) {
                for (Watcher watcher : member.unknown().attributes().watchers()) {
                    if (watcher instanceof Comparing comparing && comparing.isLive() && matters.test(comparing)) {
                        return member;
                    }
                }
            }
        }
        return null;
    }

    /** How deeply sets are nested around a finite sort, which leaves finitely many values; or {@link #ENDLESS}. */
    private static int nesting(Instance sort) {
        int depth = 0;
        Instance element = sort;
        for (; element.data == Prelude.SET; depth++) {
            element = element.cases().get(1).fields().get(0);
        }
        return element.isFinite() ? depth : ENDLESS;
    }

    /** A block that tries each generator for such variables, for as long as there are any, up to so many. */
    Block guessCompared(Predicate<Comparing> matters, int most) {
        return Block.of((unused, slots) -> {
            Membership element = most == 0 ? null : comparedElement(matters);
            return element == null ? Block.PROCEED : choose(element, guessCompared(matters, most - 1), false);
        });
    }

    /** A case for each generator whose smallest value's extra size the test accepts. */
    private List<Cases.Case> generators(Membership member, LongPredicate pay) {
        Cell unknown = member.unknown();
        List<Cases.Case> cases = new ArrayList<>();
        for (Instance.Case each : member.sort.cases()) {
            cases.add(() -> pay.test(each.leastSize() - member.sort.leastSize())
                    && narrowing.store.unify(unknown, narrowing.newCell(each.generator())));
        }
        return cases;
    }

    /**
     * Each round walks the same tree of choices down to a greater cost, and gives the leaves that the last one did not
     * reach. A choice costs the size that it adds to the smallest completion.
     */
    private final class Rounds extends Choice {
        private @Nullable Round last;
        private long count;

        @Override
        public @Nullable Block next(Machine unused) {
            if (last != null && !last.wasCutOff) {
                return null;
            }
            long least = last == null ? 0 : last.greatest + 1;
            count++;
            // Rounds widen slowly, so that walking again through the cheaper choices stays a constant share.
            last = new Round(least, least + least / 16);
            return last.step;
        }

        @Override
        public boolean isSequential() {
            return true;
        }

        @Override
        public long cost() {
            return count;
        }

        @Override
        public boolean isRepeatable() {
            return false;
        }
    }

    private final class Round {
        final long least;
        final long greatest;
        final Block step = Block.of((unused, slots) -> step());
        private final Cell spent = narrowing.store.newCell();
        boolean wasCutOff;

        Round(long least, long greatest) {
            this.least = least;
            this.greatest = greatest;
        }

        private long spent() {
            return spent.content() instanceof Long cost ? cost : 0;
        }

        private boolean pay(long cost) {
            long total = spent() + cost;
            wasCutOff |= total > greatest;
            narrowing.store.set(spent, total);
            return total <= greatest;
        }

        /** Finite sorts go first and numbers last, which lets the invariants of collections prune soonest. */
        private Block step() {
            Membership best = null;
            for (Obligation obligation : machine.openObligations()) {
                if (obligation instanceof Membership member && (best == null || rank(member) < rank(best))) {
                    best = member;
                }
            }
            if (best == null) {
                return spent() >= least ? Block.PROCEED : Block.FAIL;
            }
            List<Cases.Case> cases = cases(best, this::pay);
            return best.sort.isOpaque()
                    ? refuse(best)
                    : machine.choose(
                            cases.isEmpty()
                                    ? new Numbers(new Values(best.unknown(), step, NO_SLOTS, true))
                                    : new Alternatives(cases, step, NO_SLOTS, true));
        }

        private static long rank(Membership member) {
            return member.sort.isOpaque()
                    ? Long.MAX_VALUE
                    : member.sort.isNumeric() ? ENDLESS + 1 : nesting(member.sort);
        }

        /** A variable's values for as long as the round can pay for them. */
        private final class Numbers extends Choice {
            private final Values values;

            Numbers(Values values) {
                this.values = values;
            }

            @Override
            public @Nullable Block next(Machine unused) {
                Block next = values.next(machine);
                return next != null && pay(values.rank()) ? next : null;
            }

            @Override
            public boolean isSequential() {
                return true;
            }
        }
    }
}
