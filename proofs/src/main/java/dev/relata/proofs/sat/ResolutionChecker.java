package dev.relata.proofs.sat;

import dev.relata.proofs.kernel.RejectedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Checks that clauses follow from earlier ones by unit propagation. A literal is a variable's number or its negative. */
final class ResolutionChecker {
    private final List<int[]> clauses = new ArrayList<>();
    private final int variables;
    /** For each literal, the last round in which it was false. */
    private long[] falseIn = {};

    private long round;
    private boolean isRefuted;

    /** For literals of the variables from 1 to this number. */
    ResolutionChecker(int variables) {
        if (variables >= 1 << 29) {
            throw new IllegalArgumentException(variables + " variables are too many");
        }
        this.variables = variables;
    }

    /** Takes a clause as given, and returns its index. */
    int suppose(int[] clause) {
        clauses.add(copyOf(clause));
        return clauses.size() - 1;
    }

    /**
     * Adds a clause, and returns its index. When its literals are false, each premise in turn must leave one literal,
     * which becomes true, until one leaves none.
     *
     * @throws RejectedException if it does not follow in that way
     */
    int derive(int[] clause, int[] premises) {
        int[] own = copyOf(clause);
        round++;
        boolean isTautology = false;
        for (int literal : own) {
            falseIn[index(literal)] = round;
            isTautology |= falseIn[index(-literal)] == round;
        }
        if (isTautology) {
            return suppose(own);
        }
        for (int premise : premises) {
            if (premise < 0 || premise >= clauses.size()) {
                throw new RejectedException("a premise is no earlier clause");
            }
            int left = 0;
            for (int literal : clauses.get(premise)) {
                if (falseIn[index(literal)] != round && literal != left) {
                    if (left != 0) {
                        throw new RejectedException("the premise " + Arrays.toString(clauses.get(premise))
                                + " leaves more than one literal");
                    }
                    left = literal;
                }
            }
            if (left == 0) {
                isRefuted |= own.length == 0;
                clauses.add(own);
                return clauses.size() - 1;
            } else if (falseIn[index(-left)] == round) {
                throw new RejectedException(
                        "the premise " + Arrays.toString(clauses.get(premise)) + " is already true");
            }
            falseIn[index(-left)] = round;
        }
        throw new RejectedException("the premises reach no conflict");
    }

    /** Whether the empty clause has been derived. */
    boolean isRefuted() {
        return isRefuted;
    }

    private static int index(int literal) {
        return literal > 0 ? 2 * literal : 1 - 2 * literal;
    }

    private int[] copyOf(int[] clause) {
        int[] copy = clause.clone();
        for (int literal : copy) {
            if (literal == 0 || literal > variables || literal < -variables) {
                throw new RejectedException(literal + " is no literal of the problem");
            } else if (index(-Math.abs(literal)) >= falseIn.length) {
                falseIn = Arrays.copyOf(falseIn, (int) Math.min(4L * Math.abs(literal) + 2, 2L * variables + 2));
            }
        }
        return copy;
    }
}
