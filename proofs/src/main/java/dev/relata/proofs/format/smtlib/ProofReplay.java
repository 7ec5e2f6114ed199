package dev.relata.proofs.format.smtlib;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Position;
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
import org.jspecify.annotations.Nullable;

/** Checks written refutations against a script's own assertions, without search. */
public final class ProofReplay extends AssertionCommands {
    static final String HEADER = "relata refutation 1";

    private final Lines lines;
    private final Source script;
    private final Supplier<Meter> meters;
    private final @Nullable InductiveRoute route;
    /** For each check that the proof is about, its number and its flaw. */
    private final List<Map.Entry<Integer, Optional<Diagnostic>>> verdicts = new ArrayList<>();

    private List<String> line;
    private boolean hasRefused;

    private ProofReplay(
            Source script, Source proof, Supplier<Meter> meters, @Nullable InductiveRoute route, boolean isStrict) {
        super(isStrict);
        this.lines = new Lines(proof);
        this.script = script;
        this.meters = meters;
        this.route = route;
        lines.requireHeader(HEADER, "refutation");
        this.line = lines.next();
    }

    /**
     * A stored refutation may rest on commands that a run refuses, such as a declaration of {@code abs}, and does not say so.
     * So if it fails on a script with a refused command, it is also tried with those commands carried out.
     */
    public static List<Map.Entry<Integer, Optional<Diagnostic>>> check(
            Source script, Source proof, Supplier<Meter> meters, @Nullable InductiveRoute route) {
        ProofReplay strict = new ProofReplay(script, proof, meters, route, true).replayed();
        if (strict.verified() == strict.verdicts.size() || !strict.hasRefused) {
            return strict.verdicts;
        }
        ProofReplay lenient = new ProofReplay(script, proof, meters, route, false).replayed();
        return lenient.verified() > strict.verified() ? lenient.verdicts : strict.verdicts;
    }

    private ProofReplay replayed() {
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
        line = lines.next();
        boolean isInductive = line.size() == 3 && line.subList(0, 2).equals(List.of("relata", "certificate"));
        verdicts.add(Map.entry(checks, isInductive ? certificateFlaw() : refutationFlaw(assumptions)));
    }

    private boolean isInSection() {
        return !line.isEmpty() && due() == 0;
    }

    private Optional<Diagnostic> refutationFlaw(List<Node> assumptions) {
        RefutationReader reader = new RefutationReader(signature.nodes, given(assumptions));
        Meter meter = meters.get();
        Diagnostic problem = null;
        try {
            for (meter.step(); isInSection(); line = lines.next()) {
                reader.read(line);
                meter.step();
            }
            reader.requireRefuted();
        } catch (Flaw flaw) {
            problem = lines.position().error(String.valueOf(flaw.getMessage()));
        }
        for (; isInSection(); line = lines.next()) {
            meter.step();
        }
        return Optional.ofNullable(problem);
    }

    private Optional<Diagnostic> certificateFlaw() {
        Position start = lines.position();
        Meter meter = meters.get();
        StringBuilder text = new StringBuilder();
        for (; isInSection(); line = lines.next()) {
            meter.step();
            text.append(String.join(" ", line)).append('\n');
        }
        Optional<String> flaw = route == null
                ? Optional.of("a proof by induction cannot be checked here")
                : route.flawOf(
                        new AssertionsAtCheck(List.of(script), checks),
                        Source.of(start.source().name(), text.toString()));
        return flaw.map(start::error);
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
