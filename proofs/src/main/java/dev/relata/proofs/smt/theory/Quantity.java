package dev.relata.proofs.smt.theory;

import dev.relata.proofs.trusted.logic.LinearForm;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A variable of the simplex: a term that arithmetic does not look into, or a slack that stands for a form in those. */
final class Quantity {
    final int index;
    final LinearForm form;
    /** A slack's variables, one for each term of its form; none for any other. */
    final List<Quantity> parts;
    /** What its literals would say of it. */
    final List<Bound> possibleBounds = new ArrayList<>(2);
    /** The rows that have it, among others that once had it. */
    final ArrayList<Row> column = new ArrayList<>();

    Amount value = Amount.ZERO;

    @Nullable
    Bound lower;

    @Nullable
    Bound upper;

    /** The row in which it is basic. */
    @Nullable
    Row row;

    /** The number of rows that have it. */
    int occurrences;

    /** A slack without bounds may leave the tableau, and has no value until it returns. */
    boolean isAsleep;

    /** What a literal says. */
    record Bound(Quantity subject, boolean isUpper, Amount limit, int literal) {
        boolean admits(Amount amount) {
            return isUpper ? amount.compareTo(limit) <= 0 : amount.compareTo(limit) >= 0;
        }
    }

    Quantity(int index, LinearForm form, List<Quantity> parts) {
        this.index = index;
        this.form = form;
        this.parts = parts;
        this.isAsleep = !parts.isEmpty();
    }

    @Nullable
    Bound bound(boolean isUpper) {
        return isUpper ? upper : lower;
    }

    void setBound(boolean isUpper, @Nullable Bound bound) {
        if (isUpper) {
            upper = bound;
        } else {
            lower = bound;
        }
    }

    /** The bound that its value breaks, if any. */
    @Nullable
    Bound broken() {
        return lower != null && !lower.admits(value) ? lower : upper != null && !upper.admits(value) ? upper : null;
    }

    boolean canMove(boolean upwards) {
        Bound bound = bound(upwards);
        return bound == null || !bound.limit.equals(value);
    }

    boolean isFixed() {
        return lower != null && upper != null && lower.limit.equals(upper.limit);
    }

    /** Its value, asleep or not. */
    Amount current() {
        Amount sum = isAsleep ? Amount.ZERO : value;
        for (int i = 0; isAsleep && i < parts.size(); i++) {
            sum = sum.plus(form.factors.get(i), parts.get(i).value);
        }
        return sum;
    }
}
