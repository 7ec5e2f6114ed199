package dev.relata.proofs.format.smtlib;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * What one check of a script is about, read afresh. Its terms are therefore the same whatever a solver or a checker has
 * done before, as a certificate needs, and another thread may have them.
 */
public final class AssertionsAtCheck extends AssertionCommands {
    /** An assertion or an assumption. */
    public record Asserted(Sexp text, Node formula) {}

    private final int wanted;
    private final List<Asserted> found = new ArrayList<>();
    private int laterChecks;

    /** The parts are those of the script so far, and the checks are numbered from 1. */
    AssertionsAtCheck(List<Source> parts, int check) {
        super(true);
        this.wanted = check;
        parts.forEach(this::readPart);
        // More may arrive in a dialogue.
        laterChecks += parts.size() > 1 ? 1 : 0;
    }

    private void readPart(Source part) {
        SexpReader reader = new SexpReader(part);
        try {
            for (Sexp command = reader.next(); command != null; command = reader.next()) {
                if (checks >= wanted) {
                    laterChecks += command.opening().startsWith("check-sat") ? 1 : 0;
                } else if (!run(command)) {
                    return;
                }
            }
        } catch (InputException e) {
            // As in a run, the rest of the part is lost.
        }
    }

    public Signature signature() {
        return signature;
    }

    public List<Asserted> formulas() {
        return List.copyOf(found);
    }

    /** How many checks follow, as far as is known. */
    public int laterChecks() {
        return laterChecks;
    }

    @Override
    void check(Sexp command, List<Sexp> texts, List<Node> assumptions) {
        if (checks != wanted) {
            return;
        }
        for (Assertions.Entry entry : assertions.entries) {
            if (entry.formula() != null) {
                found.add(new Asserted(entry.text(), entry.formula()));
            }
        }
        for (int i = 0; i < texts.size(); i++) {
            found.add(new Asserted(texts.get(i), assumptions.get(i)));
        }
    }

    @Override
    void ask(Sexp command) {}

    @Override
    void changed() {}

    /** Leaving out a command only weakens what is given. */
    @Override
    void refuse(Sexp command, Diagnostic reason, boolean isUnsupported) {}
}
