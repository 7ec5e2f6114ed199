package dev.relata.proofs.smt.theory;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Rational;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The general simplex of Dutertre and de Moura, which finds values within bounds. A sum such as {@code x + y} is a variable
 * of its own, a slack, so that every atom of arithmetic is a bound on one variable.
 *
 * <ul>
 *   <li>A row gives one <em>basic</em> variable as a sum of others, none of which is basic.
 *   <li>The values satisfy every row.
 *   <li>A variable that is not basic is within its bounds. A basic one may break a bound, and is then a suspect.
 *   <li>A slack without bounds constrains nothing, so it may sleep outside the rows until it gets one.
 * </ul>
 *
 * <p>Backtracking only loosens bounds, which keeps all this true, so neither rows nor values are ever restored.
 *
 * <p>An example, with the bounds {@code x <= 1}, {@code y <= 2} and {@code s >= 4} for the slack {@code s = x + y}:
 *
 * <pre>
 * row          x  y  s
 * s = x + y    0  0  0   s is too low, and x can rise: move x by 4, and pivot
 * x = s - y    4  0  4   x is too high; s cannot fall, but y can rise: move y by 3, and pivot
 * y = s - x    1  3  4   y is too high; s cannot fall, and x cannot rise
 * </pre>
 *
 * <p>So the last row is a conflict. Its factors say how the three bounds add up to {@code 4 <= 3}, which is all that the
 * checker needs.
 */
final class Simplex {
    /** After so many pivots in one check it follows Bland's rule, which cannot cycle. */
    private static final int FREE_PIVOTS = 1000;

    final List<Quantity> quantities = new ArrayList<>();
    /** Every basic variable that breaks a bound, among others. */
    private final BitSet suspects = new BitSet();

    private int visit;

    Quantity add(LinearForm form, List<Quantity> parts) {
        quantities.add(new Quantity(quantities.size(), form, parts));
        return quantities.get(quantities.size() - 1);
    }

    /** Takes in a bound that has just been set, and does not contradict the opposite one. */
    void tighten(Quantity.Bound bound) {
        Quantity subject = bound.subject();
        if (subject.isAsleep) {
            wake(subject);
        }
        if (subject.row != null) {
            suspects.set(subject.index);
        } else if (!bound.admits(subject.value)) {
            move(subject, bound.limit().plus(Rational.MINUS_ONE, subject.value));
        }
    }

    private static void wake(Quantity slack) {
        Row row = new Row(slack);
        for (int i = 0; i < slack.parts.size(); i++) {
            Quantity part = slack.parts.get(i);
            if (part.row == null) {
                row.add(slack.form.factors.get(i), part);
            } else {
                row.add(slack.form.factors.get(i), part.row);
            }
        }
        slack.value = slack.current();
        slack.row = row;
        slack.isAsleep = false;
    }

    /** Changes a variable that is not basic, and leaves in its column just the rows that have it, each once. */
    private void move(Quantity variable, Amount change) {
        variable.value = variable.value.plus(Rational.ONE, change);
        ArrayList<Row> column = variable.column;
        int kept = 0;
        visit++;
        for (int i = 0; i < column.size(); i++) {
            Row row = column.get(i);
            Quantity basic = row.basic;
            int place = row.visited == visit ? -1 : row.placeOf(variable);
            row.visited = visit;
            if (place >= 0 && basic.lower == null && basic.upper == null && !basic.parts.isEmpty()) {
                row.clear();
                basic.row = null;
                basic.isAsleep = true;
            } else if (place >= 0) {
                column.set(kept++, row);
                basic.value = basic.value.plus(row.factors[place], change);
                suspects.set(basic.index);
            }
        }
        for (int last = column.size() - 1; last >= kept; last--) {
            column.remove(last);
        }
    }

    /** Brings every variable within its bounds; or gives a row whose bounds contradict each other. */
    @Nullable
    Row repair(Meter meter) {
        for (int pivots = 0; ; pivots++) {
            Quantity basic = nextBroken(pivots > FREE_PIVOTS);
            if (basic == null) {
                return null;
            }
            meter.step();
            Row row = requireNonNull(basic.row);
            Quantity.Bound broken = requireNonNull(basic.broken());
            int place = entering(row, !broken.isUpper(), pivots > FREE_PIVOTS);
            if (place < 0) {
                return row;
            }
            Quantity entering = row.variables[place];
            Amount gap = broken.limit().plus(Rational.MINUS_ONE, basic.value);
            move(entering, Amount.ZERO.plus(Rational.ONE.over(row.factors[place]), gap));
            pivot(row, entering);
        }
    }

    /** The shortest row is the cheapest to pivot on, and the likeliest to conflict. */
    private @Nullable Quantity nextBroken(boolean isBland) {
        Quantity best = null;
        for (int index = suspects.nextSetBit(0); index >= 0; index = suspects.nextSetBit(index + 1)) {
            Quantity suspect = quantities.get(index);
            if (suspect.row == null || suspect.broken() == null) {
                suspects.clear(index);
            } else if (isBland) {
                return suspect;
            } else if (best == null || suspect.row.size < requireNonNull(best.row).size) {
                best = suspect;
            }
        }
        return best;
    }

    private static int entering(Row row, boolean mustRise, boolean isBland) {
        int best = -1;
        for (int i = 0; i < row.size && !(isBland && best >= 0); i++) {
            Quantity variable = row.variables[i];
            if ((best < 0 || variable.occurrences < row.variables[best].occurrences)
                    && variable.canMove(mustRise == (row.factors[i].signum() > 0))) {
                best = i;
            }
        }
        return best;
    }

    private void pivot(Row row, Quantity entering) {
        row.solveFor(entering);
        for (int i = 0; i < entering.column.size(); i++) {
            Row other = entering.column.get(i);
            if (other != row) {
                other.add(other.remove(other.placeOf(entering)), row);
            }
        }
        entering.column.clear();
        suspects.set(entering.index);
    }
}
