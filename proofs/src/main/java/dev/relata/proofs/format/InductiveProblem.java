package dev.relata.proofs.format;

import dev.relata.adt.Script;
import dev.relata.proofs.format.tip.Listing;
import dev.relata.proofs.format.tip.ScriptTranslation;

/** A check of a plain SMT-LIB script, as a theorem to prove from axioms. If it holds, the check is unsat. */
public final class InductiveProblem {
    private final ScriptTranslation translation;

    InductiveProblem(ScriptTranslation translation) {
        this.translation = translation;
    }

    /** The axioms, and then the theorem. */
    public Script script() {
        return translation.script;
    }

    /** Whether an axiom only repeats an equation that proofs can use. */
    public boolean isRedundant(String axiom) {
        return translation.isRedundant(axiom);
    }

    /** The script as {@code .rel} text. */
    @Override
    public String toString() {
        return Listing.of(script());
    }
}
