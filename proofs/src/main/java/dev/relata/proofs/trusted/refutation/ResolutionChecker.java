package dev.relata.proofs.trusted.refutation;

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
     * Adds a clause, and returns its index.
     *
     * @throws Flaw unless it {@linkplain #requireImplied follows} from the premises
     */
    public int derive(int[] clause, int[] premises) {
        int[] own = copyOf(clause);
        propagate(own, premises);
        isRefuted |= own.length == 0;
        clauses.add(own);
        return clauses.size() - 1;
    }

    /**
     * When the clause's literals are false, each premise in turn must be true or leave one literal, which becomes true,
     * until one leaves none.
     *
     * @throws Flaw if it does not follow in that way
     */
    public void requireImplied(int[] clause, int[] premises) {
        propagate(copyOf(clause), premises);
    }

    private void propagate(int[] clause, int[] premises) {
        round++;
        for (int literal : clause) {
            falseIn[index(literal)] = round;
            if (falseIn[index(-literal)] == round) {
                return;
            }
        }
        for (int premise : premises) {
            if (premise < 0 || premise >= clauses.size()) {
                throw new Flaw("a premise is no earlier clause");
            }
            int left = 0;
            boolean leavesMore = false;
            boolean isTrue = false;
            for (int literal : clauses.get(premise)) {
                if (falseIn[index(literal)] != round && literal != left) {
                    isTrue |= falseIn[index(-literal)] == round;
                    leavesMore |= left != 0;
                    left = literal;
                }
            }
            if (left == 0) {
                return;
            } else if (!isTrue && leavesMore) {
                throw new Flaw(
                        "the premise " + Arrays.toString(clauses.get(premise)) + " leaves more than one literal");
            } else if (!isTrue) {
                falseIn[index(-left)] = round;
            }
        }
        throw new Flaw("the premises reach no conflict");
    }

    /** The literals of the clause with this index. */
    public int[] clause(int index) {
        return clauses.get(index).clone();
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
