package dev.relata.core.ints;

import dev.relata.core.budget.Meter;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a contradiction among connected linear constraints by Fourier-Motzkin elimination, rounding each derived
 * row to the integers. It gives up when rows multiply, so it may miss one, but it never reports one falsely.
 */
final class Elimination {
    private static final int MOST_ROWS_IF_THOROUGH = 20_000;
    private static final int MOST_ROWS = 48;

    /** The sum is zero, or at most zero. */
    private static final class Row {
        final Map<Cell, BigInteger> factors = new LinkedHashMap<>();
        BigInteger constant = BigInteger.ZERO;
        boolean isEquation;

        void add(BigInteger multiple, Row other) {
            constant = constant.add(multiple.multiply(other.constant));
            other.factors.forEach((cell, factor) -> add(multiple.multiply(factor), cell));
        }

        void add(BigInteger factor, Term<?> term) {
            if (term instanceof Cell cell) {
                factors.merge(cell, factor, BigInteger::add);
                factors.remove(cell, BigInteger.ZERO);
            } else {
                constant = constant.add(factor.multiply(((Numeral<?>) term).bigValue()));
            }
        }

        BigInteger factorOf(Cell cell) {
            return factors.getOrDefault(cell, BigInteger.ZERO);
        }
    }

    private final Map<Cell, Set<Row>> rowsByVariable = new LinkedHashMap<>();
    private final Meter meter;
    private final Set<Cell> kept;
    private int allowance;
    private boolean contradictory;

    private Elimination(Meter meter, int allowance, Set<Cell> kept) {
        this.kept = kept;
        this.meter = meter;
        this.allowance = allowance;
    }

    static boolean refutes(Store store, Linear start, boolean thorough, long settling) {
        Elimination system = new Elimination(store.meter(), thorough ? MOST_ROWS_IF_THOROUGH : MOST_ROWS, Set.of());
        system.gather(List.of(start), settling);
        system.eliminateAll();
        return system.contradictory;
    }

    /** Hears of a constraint: the sum of the multiples and the constant compares so with zero. */
    interface Consequences {
        void add(Map<Cell, BigInteger> factors, BigInteger constant, Sum.Comparison comparison);
    }

    /** Reports what follows for the kept variables once the others are eliminated; false on a contradiction. */
    static boolean project(Store store, Collection<Linear> starts, Set<Cell> kept, Consequences consequences) {
        Elimination system = new Elimination(store.meter(), MOST_ROWS, kept);
        system.gather(starts, -1);
        system.eliminateAll();
        system.rowsByVariable.values().stream()
                .flatMap(Set::stream)
                .distinct()
                .filter(row -> kept.containsAll(row.factors.keySet()))
                .forEach(row -> consequences.add(
                        row.factors, row.constant, row.isEquation ? Sum.Comparison.ZERO : Sum.Comparison.AT_MOST_ZERO));
        return !system.contradictory;
    }

    private void gather(Collection<Linear> starts, long settling) {
        Set<Linear> seen = new HashSet<>(starts);
        Set<Cell> variables = new HashSet<>();
        Deque<Linear> unvisited = new ArrayDeque<>(starts);
        while (!unvisited.isEmpty() && allowance > 0) {
            Linear linear = unvisited.remove();
            linear.eliminatedIn = Math.max(linear.eliminatedIn, settling);
            Row row = new Row();
            row.constant = linear.constant.bigValue();
            row.isEquation = linear.comparison == Sum.Comparison.ZERO;
            boolean isNumeric = true;
            for (int i = 0; i < linear.terms.length; i++) {
                Term<?> term = Cell.deref(linear.terms[i]);
                // A binding that is still to be woken may be no integer, and will then fail by itself.
                isNumeric &= term instanceof Cell || term instanceof Numeral;
                if (isNumeric) {
                    row.add(linear.factors[i].bigValue(), term);
                }
                if (term instanceof Cell cell && !kept.contains(cell) && variables.add(cell)) {
                    addBound(cell, Domain.of(cell).min(), BigInteger.ONE.negate());
                    addBound(cell, Domain.of(cell).max(), BigInteger.ONE);
                    for (Watcher watcher : cell.attributes().watchers()) {
                        if (watcher instanceof Linear other
                                && other.isLive()
                                && other.comparison != Sum.Comparison.NOT_ZERO
                                && seen.add(other)) {
                            unvisited.add(other);
                        }
                    }
                }
            }
            if (isNumeric) {
                add(row);
            }
        }
    }

    private void addBound(Cell cell, @Nullable Numeral<?> bound, BigInteger sign) {
        if (bound != null) {
            Row row = new Row();
            row.add(sign, cell);
            row.add(sign.negate(), bound);
            add(row);
        }
    }

    private void add(Row row) {
        meter.step();
        meter.pace(row.factors.size() + row.constant.bitLength() / Long.SIZE);
        allowance--;
        if (row.factors.isEmpty()) {
            contradictory |= row.isEquation ? row.constant.signum() != 0 : row.constant.signum() > 0;
            return;
        }
        BigInteger divisor = row.factors.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
        BigInteger[] division = row.constant.divideAndRemainder(divisor);
        contradictory |= row.isEquation && division[1].signum() != 0;
        row.constant = division[1].signum() > 0 ? division[0].add(BigInteger.ONE) : division[0];
        row.factors.replaceAll((cell, factor) -> factor.divide(divisor));
        row.factors.keySet().forEach(cell -> rowsOf(cell).add(row));
    }

    private Set<Row> rowsOf(Cell cell) {
        return rowsByVariable.computeIfAbsent(cell, unused -> new LinkedHashSet<>());
    }

    /** Sweeps over the variables, taking the cheap ones first and costlier ones in later sweeps. */
    private void eliminateAll() {
        allowance = 3 * rowsByVariable.values().stream().mapToInt(Set::size).sum() + 32;
        for (long affordable = 0; !rowsByVariable.isEmpty() && affordable < 1 << 12; affordable = 2 * affordable + 1) {
            for (Cell cell : List.copyOf(rowsByVariable.keySet())) {
                if (contradictory || allowance < 0) {
                    return;
                } else if (!kept.contains(cell) && cost(cell) <= affordable) {
                    eliminate(cell);
                }
            }
        }
    }

    private @Nullable Row pivot(Cell cell) {
        return rowsOf(cell).stream()
                .filter(row -> row.isEquation)
                .min(Comparator.comparing(row -> row.factorOf(cell).abs()))
                .orElse(null);
    }

    private long cost(Cell cell) {
        Row pivot = pivot(cell);
        if (pivot != null) {
            // Solving for a factor of one keeps all that is known about divisibility.
            return pivot.factorOf(cell).abs().equals(BigInteger.ONE) ? 0 : 2;
        }
        long above = rowsOf(cell).stream()
                .filter(row -> row.factorOf(cell).signum() > 0)
                .count();
        return above * (rowsOf(cell).size() - above);
    }

    private void eliminate(Cell cell) {
        Row pivot = pivot(cell);
        List<Row> rows = List.copyOf(rowsOf(cell));
        rows.forEach(row -> row.factors.keySet().forEach(other -> rowsOf(other).remove(row)));
        rowsByVariable.remove(cell);
        for (Row row : rows) {
            if (pivot != null && row != pivot) {
                add(combine(row, pivot, cell));
            } else if (pivot == null && row.factorOf(cell).signum() > 0) {
                rows.stream()
                        .filter(other -> other.factorOf(cell).signum() < 0)
                        .forEach(other -> add(combine(row, other, cell)));
            }
        }
    }

    /** Cancels a variable. The first row's multiple is positive, and so is the second's unless it is an equation. */
    private static Row combine(Row row, Row other, Cell cell) {
        BigInteger theirs = other.factorOf(cell);
        Row combined = new Row();
        combined.isEquation = row.isEquation && other.isEquation;
        combined.add(theirs.abs(), row);
        combined.add(row.factorOf(cell).multiply(BigInteger.valueOf(-theirs.signum())), other);
        return combined;
    }
}
