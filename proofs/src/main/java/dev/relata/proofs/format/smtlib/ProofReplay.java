package dev.relata.proofs.format.smtlib;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.proofs.format.certificate.Lines;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.refutation.Flaw;
import dev.relata.proofs.trusted.refutation.RefutationReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Checks written refutations against a script's own assertions, without search. */
public final class ProofReplay extends AssertionCommands {
    public static final String HEADER = "relata refutation 1";

    private final Lines lines;
    private final Supplier<Meter> meters;
    private final List<Verdict> verdicts = new ArrayList<>();
    private List<String> line;

    /** The number of a check in the script, from 1, and why it is not shown to be unsat, if it is not. */
    public record Verdict(int check, Optional<Diagnostic> flaw) {}

    private ProofReplay(Source proof, Supplier<Meter> meters) {
        this.lines = new Lines(proof);
        this.meters = meters;
        lines.requireHeader(HEADER, "refutation");
        this.line = lines.next();
    }

    /**
     * A verdict for each check that the proof is about.
     *
     * @throws InputException if the text is no refutation of a known version
     * @throws Halt if the budget of a check, in which a step is a line, runs out
     */
    public static List<Verdict> check(Source script, Source proof, Supplier<Meter> meters) {
        ProofReplay replay = new ProofReplay(proof, meters);
        if (replay.due() == 0) {
            throw replay.lines.position().failure("expected 'check NUMBER'");
        }
        SexpReader reader = new SexpReader(script);
        Sexp command = reader.next();
        while (command != null && replay.run(command) && !replay.line.isEmpty()) {
            command = reader.next();
        }
        if (!replay.line.isEmpty()) {
            Diagnostic flaw = replay.lines.position().error("the script has no such check here");
            replay.verdicts.add(new Verdict(replay.due(), Optional.of(flaw)));
        }
        return replay.verdicts;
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
        verdicts.add(new Verdict(checks, Optional.ofNullable(problem)));
    }

    @Override
    void ask(Sexp command) {}

    @Override
    void changed() {}

    /** Leaving out a command only weakens what is given. */
    @Override
    void refuse(Sexp command, Diagnostic reason, boolean isUnsupported) {}
}
