package dev.relata.proofs.kernel;

import dev.relata.adt.Theory;
import dev.relata.core.term.Term;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A formula that follows from its hypotheses, for all values of its variables. Anyone may inspect one; only {@link
 * Kernel#check} makes one.
 */
public final class Theorem {
    final Context context;
    private final Theory theory;
    private final Term<?> formula;
    private final Term<?> derivation;

    Theorem(Theory theory, Context context, Term<?> formula, Term<?> derivation) {
        this.derivation = derivation;
        this.theory = theory;
        this.context = context;
        this.formula = formula;
    }

    /** The theory in which it was proved. It holds in those built on that, too. */
    public Theory theory() {
        return theory;
    }

    /** What it says. */
    public Term<?> formula() {
        return formula;
    }

    /** What the kernel checked. It may cite other theorems, which have derivations of their own. */
    public Term<?> derivation() {
        return derivation;
    }

    /** The hypotheses that are still open. */
    public Set<Term<?>> hypotheses() {
        return Collections.unmodifiableSet(context.hypotheses.toJavaSet());
    }

    /** The names of the axioms and trusted operations that it rests on, in alphabetical order. */
    public List<String> assumptions() {
        return context.assumptions.toJavaStream().sorted().toList();
    }

    private static String abridged(Term<?> formula) {
        return formula.toString(100, 2000);
    }

    /** A formula of thousands of nodes is cut short. */
    @Override
    public String toString() {
        String given = context.hypotheses
                .toJavaStream()
                .map(Theorem::abridged)
                .sorted()
                .collect(Collectors.joining(", "));
        return (given.isEmpty() ? "" : given + " |- ")
                + abridged(formula)
                + (assumptions().isEmpty() ? "" : ", assuming " + String.join(", ", assumptions()));
    }
}
