package dev.relata.proofs.format.smtlib;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Source;
import dev.relata.core.budget.Meter;
import dev.relata.proofs.format.certificate.Lines;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.refutation.Flaw;
import dev.relata.proofs.trusted.refutation.RefutationReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Checks written refutations against a script's own assertions, without search. */
public final class ProofReplay extends AssertionCommands {
    static final String HEADER = "relata refutation 1";

    private final Lines lines;
    private final Supplier<Meter> meters;
    /** For each check that the proof is about, its number and its flaw. */
    private final List<Map.Entry<Integer, Optional<Diagnostic>>> verdicts = new ArrayList<>();

    private List<String> line;
    private boolean hasRefused;

    private ProofReplay(Source proof, Supplier<Meter> meters, boolean isStrict) {
        super(isStrict);
        this.lines = new Lines(proof);
        this.meters = meters;
        lines.requireHeader(HEADER, "refutation");
        this.line = lines.next();
    }

    /**
     * A stored refutation may rest on commands that a run refuses, such as a declaration of {@code abs}, and does not say so.
     * So if it fails on a script with a refused command, it is also tried with those commands carried out.
     */
    public static List<Map.Entry<Integer, Optional<Diagnostic>>> check(
            Source script, Source proof, Supplier<Meter> meters) {
        ProofReplay strict = new ProofReplay(proof, meters, true).over(script);
        if (strict.verified() == strict.verdicts.size() || !strict.hasRefused) {
            return strict.verdicts;
        }
        ProofReplay lenient = new ProofReplay(proof, meters, false).over(script);
        return lenient.verified() > strict.verified() ? lenient.verdicts : strict.verdicts;
    }

    private ProofReplay over(Source script) {
        if (due() == 0) {
            throw lines.position().failure("expected 'check NUMBER'");
        }
        SexpReader reader = new SexpReader(script);
        Sexp command = reader.next();
        while (command != null && run(command) && !line.isEmpty()) {
            command = reader.next();
        }
        if (!line.isEmpty()) {
            verdicts.add(Map.entry(due(), Optional.of(lines.position().error("the script has no such check here"))));
        }
        return this;
    }

    private long verified() {
        return verdicts.stream().filter(verdict -> verdict.getValue().isEmpty()).count();
    }

    /** The number of the check that the current line announces, or 0. */
    private int due() {
        return line.size() == 2 && line.get(0).equals("check") && line.get(1).matches("\\d{1,9}")
                ? Integer.parseInt(line.get(1))
                : 0;
    }

    @Override
    void check(Sexp command, List<Sexp> texts, List<Node> assumptions) {
        if (due() != checks) {
            return;
        }
        RefutationReader reader = new RefutationReader(signature.nodes, given(assumptions));
        Meter meter = meters.get();
        Diagnostic problem = null;
        do {
            meter.step();
            line = lines.next();
            try {
                if (problem == null && (line.isEmpty() || due() != 0)) {
                    reader.requireRefuted();
                } else if (problem == null) {
                    reader.read(line);
                }
            } catch (Flaw flaw) {
                problem = lines.position().error(String.valueOf(flaw.getMessage()));
            }
        } while (!line.isEmpty() && due() == 0);
        verdicts.add(Map.entry(checks, Optional.ofNullable(problem)));
    }

    @Override
    void ask(Sexp command) {}

    @Override
    void changed() {}

    /** Leaving out a command only weakens what is given. */
    @Override
    void refuse(Sexp command, Diagnostic reason, boolean isUnsupported) {
        hasRefused = true;
    }
}
