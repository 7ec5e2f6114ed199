package dev.relata.proofs.operand;

import java.util.List;

/** The words that name steps. A relation's rule of such a name is cited with its relation, as in {@code steps.refl}. */
public final class StepWords {
    /** Those that take operands in brackets. */
    public static final List<String> CALLED = List.of(
            "refl",
            "sym",
            "trans",
            "cong",
            "subst",
            "assume",
            "mp",
            "have",
            "rewrite",
            "unfold",
            "generalise",
            "recursion",
            "witness",
            "fix",
            "obtain",
            "instantiate",
            "extensionality",
            "injective",
            "contradiction",
            "sorry",
            "counterexample");

    private static final List<String> OTHERS = List.of("simp", "auto", "smt", "lemma", "induction", "cases", "calc");

    private StepWords() {}

    /** How a proof cites a rule of a relation, whatever else has its name. */
    public static String citing(String relation, String rule) {
        return CALLED.contains(rule) || OTHERS.contains(rule) ? relation + "." + rule : rule;
    }
}
