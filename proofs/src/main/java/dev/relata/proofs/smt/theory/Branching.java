package dev.relata.proofs.smt.theory;

import com.carrotsearch.hppc.BitMixer;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Chooses the atom for a step of branch and bound. Its two sides leave out no whole point, so it needs no lemma. */
final class Branching {
    private static final int PLAIN_TURNS = 8;
    private static final Rational HALF = Rational.ONE.over(Rational.of(2));
    private static final Rational LARGEST_FACTOR = Rational.of(10_000);

    private Branching() {}

    /**
     * Prefers a form that the fixed variables of a row force to a fraction: both branches on it fail at once, where
     * branching on variables could go on for ever.
     */
    static Node atom(
            Nodes nodes, List<Quantity> all, List<Quantity> fractional, int turn, Function<LinearForm, Amount> values) {
        for (Quantity quantity : fractional) {
            LinearForm form = quantity.row == null ? null : unfixedPart(quantity.row);
            if (form != null && form.hasOnlyWholeTerms() && !values.apply(form).isWhole()) {
                return atMostFloor(nodes, form, values.apply(form));
            }
        }
        for (LinearForm form :
                turn >= PLAIN_TURNS && turn % 4 != 3 ? Lattice.coordinates(all) : List.<LinearForm>of()) {
            if (!values.apply(form).isWhole()) {
                return atMostFloor(nodes, form, values.apply(form));
            }
        }
        Quantity chosen = fractional.get(Math.floorMod(BitMixer.mix(turn), fractional.size()));
        LinearForm tilted =
                chosen.row == null || turn < PLAIN_TURNS || turn % 2 == 0 ? chosen.form : tilted(chosen.row);
        boolean isTame = tilted.factors.stream().allMatch(factor -> factor.abs().compareTo(LARGEST_FACTOR) <= 0);
        LinearForm form = isTame && !values.apply(tilted).isWhole() ? tilted : chosen.form;
        return atMostFloor(nodes, form, values.apply(form));
    }

    /** The basic variable less the nearest whole multiples of the others: the split from which Gomory's cut follows. */
    private static LinearForm tilted(Row row) {
        LinearForm.Sum sum = new LinearForm.Sum().add(row.basic.form, Rational.ONE);
        for (int i = 0; i < row.size; i++) {
            if (row.variables[i].form.hasOnlyWholeTerms()) {
                sum.add(row.variables[i].form, row.factors[i].plus(HALF).floor().negated());
            }
        }
        LinearForm total = sum.total();
        return total.homogeneousOver(total.content());
    }

    private static LinearForm unfixedPart(Row row) {
        LinearForm.Sum sum = new LinearForm.Sum().add(row.basic.form, Rational.ONE);
        for (int i = 0; i < row.size; i++) {
            if (!row.variables[i].isFixed()) {
                sum.add(row.variables[i].form, row.factors[i].negated());
            }
        }
        LinearForm total = sum.total();
        return total.homogeneousOver(total.content());
    }

    private static Node atMostFloor(Nodes nodes, LinearForm form, Amount value) {
        List<Node> products = new ArrayList<>();
        for (int i = 0; i < form.terms.size(); i++) {
            products.add(nodes.apply(Kind.MULTIPLY, nodes.numeral(form.factors.get(i), Type.INT), form.terms.get(i)));
        }
        Node below = nodes.apply(Kind.AT_MOST, nodes.apply(Kind.ADD, products), nodes.numeral(value.floor(), Type.INT));
        // The side that is nearer to zero is tried first.
        return value.real().signum() > 0 ? below : nodes.not(below);
    }
}
