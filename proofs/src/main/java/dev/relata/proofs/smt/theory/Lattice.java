package dev.relata.proofs.smt.theory;

import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Rational;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Changes the coordinates of the whole numbers to suit the equations that the bounds impose, by Euclid's algorithm on
 * columns. Each new coordinate is then either fixed by the equations or free of them, so that branching on it does not
 * wander off their solutions.
 */
final class Lattice {
    private static final int MOST_TERMS = 150;

    private Lattice() {}

    /** Forms that are all whole just if the equations' terms are; the fixed ones come first. */
    static List<LinearForm> coordinates(List<Quantity> quantities) {
        List<LinearForm> equations = quantities.stream()
                .filter(quantity -> quantity.isFixed() && quantity.form.hasOnlyWholeTerms())
                .map(quantity -> quantity.form)
                .toList();
        List<Node> terms = equations.stream()
                .flatMap(form -> form.terms.stream())
                .distinct()
                .toList();
        if (terms.size() > MOST_TERMS || equations.size() > 2 * MOST_TERMS) {
            return List.of();
        }
        List<LinearForm> forms = terms.stream().map(LinearForm::of).collect(Collectors.toCollection(ArrayList::new));
        List<Rational[]> columns = terms.stream()
                .map(term -> equations.stream()
                        .map(form ->
                                form.terms.contains(term) ? form.factors.get(form.terms.indexOf(term)) : Rational.ZERO)
                        .toArray(Rational[]::new))
                .collect(Collectors.toCollection(ArrayList::new));
        for (int row = 0, pivot = 0; row < equations.size() && pivot < terms.size(); row++) {
            for (int other = pivot + 1; other < terms.size(); other++) {
                while (columns.get(other)[row].signum() != 0) {
                    Rational[] own = columns.get(pivot);
                    Rational[] its = columns.get(other);
                    Rational times = own[row].over(its[row]).floor();
                    Arrays.setAll(own, i -> own[i].minus(times.times(its[i])));
                    forms.set(
                            other,
                            new LinearForm.Sum()
                                    .add(forms.get(other), Rational.ONE)
                                    .add(forms.get(pivot), times)
                                    .total());
                    Collections.swap(columns, pivot, other);
                    Collections.swap(forms, pivot, other);
                }
            }
            pivot += columns.get(pivot)[row].signum() == 0 ? 0 : 1;
        }
        return forms;
    }
}
