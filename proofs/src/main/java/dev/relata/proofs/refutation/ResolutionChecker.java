package dev.relata.proofs.refutation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Checks that clauses follow from earlier ones by unit propagation. A literal is a variable's number or its negative. */
public final class ResolutionChecker {
    public static final int MOST_VARIABLES = 1 << 28;

    private final List<int[]> clauses = new ArrayList<>();
    private final int variables;
    /** For each literal, the last round in which it was false. */
    private long[] falseIn = {};

    private long round;
    private boolean isRefuted;

    /** For literals of the variables from 1 to this number. */
    public ResolutionChecker(int variables) {
        if (variables > MOST_VARIABLES) {
            throw new IllegalArgumentException(variables + " variables are too many");
        }
        this.variables = variables;
    }

    /** Takes a clause as given, and returns its index. */
    public int suppose(int[] clause) {
        clauses.add(copyOf(clause));
        return clauses.size() - 1;
    }

    /**
     * Adds a clause, and returns its index. When its literals are false, each premise in turn must leave one literal,
     * which becomes true, until one leaves none.
     *
     * @throws Flaw if it does not follow in that way
     */
    public int derive(int[] clause, int[] premises) {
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
                throw new Flaw("a premise is no earlier clause");
            }
            int left = 0;
            for (int literal : clauses.get(premise)) {
                if (falseIn[index(literal)] != round && literal != left) {
                    if (left != 0) {
                        throw new Flaw("the premise " + Arrays.toString(clauses.get(premise))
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
                throw new Flaw("the premise " + Arrays.toString(clauses.get(premise)) + " is already true");
            }
            falseIn[index(-left)] = round;
        }
        throw new Flaw("the premises reach no conflict");
    }

    /** Whether the empty clause has been derived. */
    public boolean isRefuted() {
        return isRefuted;
    }

    private static int index(int literal) {
        return literal > 0 ? 2 * literal : 1 - 2 * literal;
    }

    private int[] copyOf(int[] clause) {
        int[] copy = clause.clone();
        for (int literal : copy) {
            if (literal == 0 || literal > variables || literal < -variables) {
                throw new Flaw(literal + " is no literal of the problem");
            } else if (index(-Math.abs(literal)) >= falseIn.length) {
                falseIn = Arrays.copyOf(falseIn, (int) Math.min(4L * Math.abs(literal) + 2, 2L * variables + 2));
            }
        }
        return copy;
    }
}
