package dev.relata.proofs.smt.theory;

import dev.relata.proofs.trusted.logic.Rational;
import java.util.Arrays;

/** That a basic variable is a sum of multiples of others, which stand in ascending order. It keeps their columns right. */
final class Row {
    Quantity basic;
    Quantity[] variables = {};
    Rational[] factors = {};
    int size;
    /** For passes over a column, which may list a row twice. */
    int visited;

    Row(Quantity basic) {
        this.basic = basic;
    }

    /** Negative if it does not have the variable. */
    int placeOf(Quantity variable) {
        int low = 0;
        int high = size - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            if (variables[middle] == variable) {
                return middle;
            } else if (variables[middle].index < variable.index) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -1;
    }

    void add(Rational factor, Quantity variable) {
        Row single = new Row(variable);
        single.variables = new Quantity[] {variable};
        single.factors = new Rational[] {Rational.ONE};
        single.size = 1;
        add(factor, single);
    }

    /** Adds a multiple of another row's sum. It merges from the back, so it needs no second array. */
    void add(Rational factor, Row other) {
        int end = size + other.size;
        if (end > variables.length) {
            variables = Arrays.copyOf(variables, end + end / 2);
            factors = Arrays.copyOf(factors, variables.length);
        }
        int own = size - 1;
        int to = end;
        for (int from = other.size - 1; from >= 0; from--) {
            Quantity variable = other.variables[from];
            for (; own >= 0 && variables[own].index > variable.index; own--) {
                variables[--to] = variables[own];
                factors[to] = factors[own];
            }
            Rational sum = factor.times(other.factors[from]);
            if (own >= 0 && variables[own] == variable) {
                sum = sum.plus(factors[own--]);
            } else {
                variable.occurrences++;
                variable.column.add(this);
            }
            if (sum.signum() == 0) {
                variable.occurrences--;
            } else {
                variables[--to] = variable;
                factors[to] = sum;
            }
        }
        System.arraycopy(variables, to, variables, own + 1, end - to);
        System.arraycopy(factors, to, factors, own + 1, end - to);
        size = own + 1 + end - to;
    }

    /** Takes out the variable at a place, and gives its factor. */
    Rational remove(int place) {
        Rational factor = factors[place];
        variables[place].occurrences--;
        size--;
        System.arraycopy(variables, place + 1, variables, place, size - place);
        System.arraycopy(factors, place + 1, factors, place, size - place);
        return factor;
    }

    void clear() {
        while (size > 0) {
            remove(size - 1);
        }
    }

    /** Solves it for another of its variables. */
    void solveFor(Quantity entering) {
        Rational inverse = Rational.ONE.over(remove(placeOf(entering)));
        Rational negated = inverse.negated();
        for (int i = 0; i < size; i++) {
            factors[i] = factors[i].times(negated);
        }
        add(inverse, basic);
        basic.row = null;
        basic = entering;
        entering.row = this;
    }
}
