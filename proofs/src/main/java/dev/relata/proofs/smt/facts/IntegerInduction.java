package dev.relata.proofs.smt.facts;

import static dev.relata.proofs.smt.facts.IntFormulas.ONE;
import static dev.relata.proofs.smt.facts.IntFormulas.and;
import static dev.relata.proofs.smt.facts.IntFormulas.atMost;
import static dev.relata.proofs.smt.facts.IntFormulas.less;

import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Induction over the integers from a bound to a subject, which may lie on either side of it. The goal is shown at the bound,
 * and at each index on the way from the one before it. That is the kernel's induction on a Nat, the index's distance from
 * the bound.
 */
public final class IntegerInduction {
    /** The name of the case at the bound. */
    public static final String BASE = "base";

    /** The side of the bound on which the index lies. */
    public enum Side {
        UP,
        DOWN;

        /** The name of its case in a proof. */
        public String caseName() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Term<?> goal;
    private final Term<?> subject;
    private final Term<?> bound;
    private final Term<?> index;
    private final List<Term<?>> general;
    private final Term<?> distance;
    private final Term<?> lesser;

    /**
     * @param index a new variable, after which the others that the derivation needs are named
     * @param general the variables of the goal for all of whose values the hypothesis holds; none is in the bound
     */
    public IntegerInduction(Term<?> goal, Term<?> subject, Term<?> bound, Term<?> index, List<Term<?>> general) {
        this.goal = goal;
        this.subject = subject;
        this.bound = bound;
        this.index = index;
        this.general = List.copyOf(general);
        this.distance = Formulas.variable("distance of " + index, Prelude.NAT_SORT);
        this.lesser = Formulas.variable("distance before " + index, Prelude.NAT_SORT);
    }

    /** The goal with a value for the subject. */
    public Term<?> at(Term<?> value) {
        return Formulas.substitute(goal, Map.of(subject, value));
    }

    /** That the index is beyond the bound on this side, and not beyond the subject. */
    public Term<?> range(Side side) {
        return side == Side.UP
                ? and(less(bound, index), atMost(index, subject))
                : and(atMost(subject, index), less(index, bound));
    }

    /** The neighbour of the index that is nearer to the bound. */
    public Term<?> previous(Side side) {
        return side == Side.UP ? IntFormulas.minus(index, ONE) : IntFormulas.plus(index, ONE);
    }

    /** Gives the derivation of the goal at that neighbour, from the list of values for the general variables. */
    public UnaryOperator<Term<?>> hypothesis(Side side) {
        Shown isNearer = Shown.following(
                isOnTheWay(previous(side), lesser),
                List.of(Shown.assumed(isOnTheWay(index, successor())), Shown.assumed(range(side))));
        return values -> Inference.MP.of(
                Inference.HYPOTHESIS.of(
                        withIndex(),
                        claimAt(lesser),
                        Stream.concat(Stream.of(previous(side)), Terms.elements(values).stream())
                                .toList()),
                isNearer.derivation());
    }

    /** The derivation of the goal, from that at the bound and those at the index, which may assume their side's range. */
    public Term<?> derivation(Term<?> base, Term<?> up, Term<?> down) {
        Term<?> isFirst = isOnTheWay(index, Formulas.apply(Prelude.NAT_SORT, Prelude.ZERO, List.of()));
        Shown isBound = Shown.following(Formulas.equal(index, bound), List.of(Shown.assumed(isFirst)));
        Shown first = new Shown(
                at(index), Inference.CONVERT.of(Inference.SYM.of(replacingIndex(isBound.derivation())), base));
        Term<?> isLater = isOnTheWay(index, successor());
        Shown later = Shown.following(
                at(index),
                List.of(
                        Shown.assumed(isLater),
                        new Shown(at(index), up).under(range(Side.UP)),
                        new Shown(at(index), down).under(range(Side.DOWN))));
        Term<?> everywhere = Inference.INDUCTION.of(
                List.of(distance),
                List.of(claimAt(distance)),
                withIndex(),
                List.of(List.of(), List.of(Formulas.nodeOf(lesser))),
                List.of(first.under(isFirst).derivation(), later.under(isLater).derivation()));
        Term<?> whole = IntFormulas.distance(subject, bound);
        return Inference.MP.of(
                Inference.SUBST.of(everywhere, List.of(distance, index), List.of(whole, subject)),
                Shown.following(isOnTheWay(subject, whole), List.of()).derivation());
    }

    /** Derives that the goal at the index is that at the bound, from the equation between the two. */
    private Term<?> replacingIndex(Term<?> equation) {
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> part) {
                return Formulas.argumentsOf(part);
            }

            @Override
            protected Term<?> combine(Term<?> part, List<Term<?>> inside) {
                boolean isSame =
                        inside.stream().allMatch(each -> ((Compound<?>) each).functor() == Inference.REFL.functor());
                return part.equals(index)
                        ? equation
                        : isSame ? Inference.REFL.of(part) : Inference.CONG.of(part, inside);
            }
        }.over(at(index));
    }

    private List<Term<?>> withIndex() {
        return Stream.concat(Stream.of(index), general.stream()).toList();
    }

    private Term<?> successor() {
        return Formulas.apply(Prelude.NAT_SORT, Prelude.SUCC, List.of(lesser));
    }

    private Term<?> claimAt(Term<?> steps) {
        return Formulas.implies(isOnTheWay(index, steps), at(index));
    }

    /** That a value lies between the bound and the subject, so many steps from the bound. */
    private Term<?> isOnTheWay(Term<?> value, Term<?> steps) {
        return and(
                Formulas.equal(IntFormulas.distance(value, bound), steps),
                IntFormulas.or(
                        and(atMost(bound, value), atMost(value, subject)),
                        and(atMost(subject, value), atMost(value, bound))));
    }
}
