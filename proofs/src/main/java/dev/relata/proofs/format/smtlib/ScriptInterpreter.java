package dev.relata.proofs.format.smtlib;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.proofs.format.smtlib.InductiveRoute.Attempt;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.Interpretation;
import dev.relata.proofs.smt.engine.Outcome;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Quantifiers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a script, and gives the responses of SMT-LIB 2.6. It checks each refutation and evaluates each model first. */
public final class ScriptInterpreter extends AssertionCommands {
    private static final List<String> QUESTIONS = List.of(
            "assert",
            "check-sat",
            "declare-const",
            "declare-fun",
            "define-fun",
            "get-model",
            "get-value",
            "get-unsat-core",
            "get-info",
            "set-info",
            "set-logic",
            "set-option");

    /** Where responses and explanations go, and how the regular and the diagnostic channel are changed. */
    public record Channels(
            Consumer<String> responses,
            Consumer<Diagnostic> explanations,
            BiConsumer<String, Position> regular,
            BiConsumer<String, Position> diagnostic) {}

    private final Channels channels;
    private final Supplier<Budget> budgets;
    private final @Nullable InductiveRoute route;
    private final List<Source> parts = new ArrayList<>();
    private final @Nullable StringBuilder proofs;
    private final ScriptOptions options = new ScriptOptions();
    private @Nullable Interpretation model;
    private @Nullable Disproof disproof;
    private boolean isProvedByInduction;
    private List<Sexp> assumedTexts = List.of();
    private List<Node> assumed = List.of();
    private String whyUnknown = "";
    private long decisions;
    private long conflicts;
    public boolean hasBadInput;
    public boolean hasUnknown;

    /** The refutations are appended to a text, if there is one. */
    public ScriptInterpreter(
            Channels channels,
            Supplier<Budget> budgets,
            @Nullable InductiveRoute route,
            @Nullable StringBuilder proofs) {
        super(true);
        this.channels = channels;
        this.budgets = budgets;
        this.route = route;
        this.proofs = proofs;
    }

    public String statistics() {
        return "(:decisions " + decisions + " :conflicts " + conflicts + ")";
    }

    /** Runs a text's commands, up to exit or to what cannot be read; false after exit. */
    public boolean execute(Source source) {
        parts.add(source);
        SexpReader reader = new SexpReader(source);
        try {
            for (Sexp command = reader.next(); command != null; command = reader.next()) {
                if (!run(command)) {
                    return false;
                }
            }
        } catch (InputException e) {
            Sexp unread = new Sexp(Sexp.Shape.LIST, "", List.of(), source, 0);
            assertions.entries.add(new Assertions.Entry(unread, null, List.of()));
            refuse(unread, e.errors().get(0), false);
        }
        return true;
    }

    @Override
    void refuse(Sexp command, Diagnostic reason, boolean isUnsupported) {
        hasBadInput |= !isUnsupported;
        if (!command.opening().startsWith("get-") && !command.opening().startsWith("set-")) {
            forgetResult();
        }
        if (isUnsupported && command.opening().startsWith("check-sat")) {
            unknown(command, "incomplete", reason.message());
            return;
        }
        respond(
                isUnsupported
                        ? "unsupported"
                        : "(error " + Sexp.string(reason.position() + ": " + reason.message()) + ")");
        channels.explanations.accept(reason);
    }

    private void forgetResult() {
        model = null;
        disproof = null;
        isProvedByInduction = false;
        whyUnknown = "";
    }

    @Override
    void changed() {
        forgetResult();
        succeed();
    }

    @Override
    void reset() {
        options.reset();
        channels.regular.accept("stdout", Position.of("reset"));
        channels.diagnostic.accept("stderr", Position.of("reset"));
    }

    private void respond(String response) {
        channels.responses.accept(response);
    }

    private void succeed() {
        if (options.printsSuccess()) {
            respond("success");
        }
    }

    @Override
    void check(Sexp command, List<Sexp> texts, List<Node> assumptions) {
        forgetResult();
        assumedTexts = texts;
        assumed = assumptions;
        Budget budget = budgets.get();
        InductionRace race = route == null ? null : new InductionRace(this, route, budget);
        try {
            Meter meter = new Meter(race == null ? budget : budget.stopWhen(race));
            Outcome outcome = solve(race, meter);
            Attempt attempt = race != null && outcome instanceof Outcome.Incomplete ? race.outcome(meter) : null;
            if (outcome instanceof Outcome.Refuted refuted) {
                refuted(refuted.disproof());
            } else if (attempt != null && attempt.certificate().isPresent()) {
                proved(attempt.certificate().get());
                attempt.remark()
                        .ifPresent(remark ->
                                channels.explanations.accept(command.position().warning(remark)));
            } else if (!assertions.isWhole()) {
                unknown(command, "incomplete", "an earlier command could not be carried out");
            } else if (!(outcome instanceof Outcome.Satisfied satisfied)) {
                unknown(
                        command,
                        "incomplete",
                        "the assertions lie outside the logics that the solver decides"
                                + (attempt == null || attempt.remark().isEmpty()
                                        ? ""
                                        : ", and " + attempt.remark().get()));
            } else if (!signature.isConsistent(meter)) {
                unknown(
                        command,
                        "incomplete",
                        "a recursive definition is not shown to terminate, so it may have no model");
            } else {
                model = satisfied.model();
                respond("sat");
            }
        } catch (Halt halt) {
            unknown(
                    command,
                    halt.reason() == StopReason.TIME ? "timeout" : "interrupted",
                    halt.reason().description());
        } catch (OutOfMemoryError e) {
            assertions.dropEngine();
            unknown(command, "memout", StopReason.MEMORY.description());
        } finally {
            if (race != null) {
                race.end();
            }
        }
    }

    /** A solver that the inductive prover has overtaken counts as giving up. */
    private Outcome solve(@Nullable InductionRace race, Meter meter) {
        try {
            Outcome outcome = solve(proofs != null, meter);
            return outcome instanceof Outcome.Incomplete && assertions.mayHoldPoppedTerms()
                    ? solve(true, meter)
                    : outcome;
        } catch (Halt halt) {
            if (race != null && halt.reason() == StopReason.STEPS) {
                // The prover has steps of its own, so that the answer does not depend on the clock.
                race.outcome(meter);
            }
            if (race == null || !race.hasCertificate()) {
                throw halt;
            }
            return new Outcome.Incomplete();
        }
    }

    /** The present check for the inductive prover; null if it has neither a quantifier nor a recursion. */
    @Nullable
    AssertionsAtCheck inductiveProblem() {
        Set<Node> seen = new HashSet<>();
        given(assumed).forEach(formula -> formula.bottomUp(part -> !seen.contains(part), seen::add));
        return seen.stream().anyMatch(Quantifiers::isQuantifier) ? new AssertionsAtCheck(parts, checks) : null;
    }

    private Outcome solve(boolean mustBeClean, Meter meter) {
        Engine engine = assertions.engine(mustBeClean);
        List<Node> all = assertions.scoped();
        all.addAll(assumed);
        decisions -= engine.search.decisions();
        conflicts -= engine.search.conflicts();
        try {
            return engine.solve(all, meter);
        } finally {
            decisions += engine.search.decisions();
            conflicts += engine.search.conflicts();
        }
    }

    private void refuted(Disproof found) {
        found.check(new HashSet<>(given(assumed))::contains);
        disproof = found;
        if (proofs != null) {
            found.write(withSection(proofs), ' ', '\n');
        }
        respond("unsat");
    }

    private void proved(String certificate) {
        isProvedByInduction = true;
        if (proofs != null) {
            withSection(proofs).append(certificate);
        }
        respond("unsat");
    }

    private StringBuilder withSection(StringBuilder text) {
        text.append(text.length() == 0 ? ProofReplay.HEADER + "\n" : "");
        return text.append("check ").append(checks).append('\n');
    }

    private void unknown(Sexp command, String reason, String explanation) {
        hasUnknown = true;
        whyUnknown = reason;
        respond("unknown");
        channels.explanations.accept(command.position().warning(explanation));
    }

    @Override
    void ask(Sexp command) {
        switch (command.opening()) {
            case "set-info", "exit" -> {
                boolean isExit = command.opening().equals("exit");
                command.list(isExit ? "(exit)" : "(set-info :NAME VALUE)", isExit ? 1 : 2, isExit ? 1 : 3);
                succeed();
            }
            case "set-logic" -> {
                if (!signature.logic.isSupported()) {
                    throw new Unsupported(command.get(1), "the logic " + command.get(1));
                }
                succeed();
            }
            case "set-option" ->
                setOption(command.list("(set-option :NAME VALUE)", 3, 3).get(1), command.get(2));
            case "get-option" ->
                respond(options.get(command.list("(get-option :NAME)", 2, 2).get(1)));
            case "echo" -> respond(command.list("(echo STRING)", 2, 2).get(1).toString());
            case "get-info" -> info(command.list("(get-info :NAME)", 2, 2).get(1));
            case "get-assertions" ->
                respondWith(assertions.entries.stream()
                        .filter(entry -> entry.formula() != null)
                        .map(entry -> entry.text().toString()));
            case "get-model", "get-value", "get-assignment" -> aboutModel(command);
            case "get-unsat-core", "get-unsat-assumptions" -> aboutCore(command);
            case "get-proof", "prove" -> throw new Unsupported(command, command.opening() + " here");
            default ->
                throw command.failure(
                        "there is no command " + command.get(0) + Spelling.suggestion(command.opening(), QUESTIONS));
        }
    }

    private void setOption(Sexp name, Sexp value) {
        ScriptOptions.validate(name, value);
        if (name.text.equals(ScriptOptions.REGULAR) || name.text.equals(ScriptOptions.DIAGNOSTIC)) {
            (name.text.equals(ScriptOptions.REGULAR) ? channels.regular : channels.diagnostic)
                    .accept(value.text, value.position());
        }
        options.set(name, value);
        succeed();
    }

    private void info(Sexp flag) {
        String value =
                switch (flag.text) {
                    case ":name" -> "\"Relata\"";
                    case ":authors" -> "\"the Relata project\"";
                    case ":version" ->
                        Sexp.string(Objects.requireNonNullElse(
                                getClass().getPackage().getImplementationVersion(), "unpackaged"));
                    case ":error-behavior" -> "continued-execution";
                    case ":assertion-stack-levels" -> String.valueOf(assertions.levels());
                    case ":reason-unknown" -> whyUnknown;
                    case ":all-statistics" -> statistics();
                    default -> throw new Unsupported(flag, "the flag " + flag);
                };
        if (value.isEmpty()) {
            decline(flag, "the last check did not give unknown");
        } else {
            respond(flag.text.equals(":all-statistics") ? value : "(" + flag + " " + value + ")");
        }
    }

    /** Scripts often ask for a model whatever the verdict, so this is no bad input. */
    private void decline(Sexp command, String reason) {
        respond("(error " + Sexp.string(command.position() + ": " + reason) + ")");
    }

    private void respondWith(Stream<String> items) {
        respond(items.collect(Collectors.joining(" ", "(", ")")));
    }

    private void aboutModel(Sexp command) {
        Interpretation known = model;
        if (known == null) {
            decline(
                    command,
                    "there is no model, since the last check did not give sat, or the assertions have changed");
            return;
        } else if (command.opening().equals("get-model")) {
            respond(new ModelWriter(signature).model(known, signature.declared));
            return;
        }
        List<Map.Entry<String, Node>> terms = new ArrayList<>();
        if (command.opening().equals("get-value")) {
            for (Sexp text :
                    command.list("(get-value (TERMS))", 2, 2).get(1).list("a list of terms", 1, Integer.MAX_VALUE)) {
                terms.add(Map.entry(text.toString(), new TermReader(signature, Map.of()).read(text)));
                signature.readBodies(text);
            }
        } else {
            named.forEach((name, term) ->
                    terms.addAll(term.isFormula() ? List.of(Map.entry(Sexp.quote(name), term)) : List.of()));
        }
        List<String> pairs = new ArrayList<>();
        ModelWriter writer = new ModelWriter(signature);
        try {
            for (Map.Entry<String, Node> term : terms) {
                Node value = known.evaluate(term.getValue(), new Meter(budgets.get()));
                if (value == null) {
                    throw new Unsupported(command, "the value of a quantifier, a function or a very deep recursion");
                }
                pairs.add("(" + term.getKey() + " " + writer.value(value) + ")");
            }
            respondWith(pairs.stream());
        } catch (Halt halt) {
            hasUnknown = true;
            decline(command, halt.reason().description());
        }
    }

    private void aboutCore(Sexp command) {
        if (disproof == null && !isProvedByInduction) {
            decline(
                    command,
                    "there is no core, since the last check did not give unsat, or the assertions have changed");
            return;
        }
        // A proof by induction does not say which equations it needs.
        Set<Node> used = disproof == null ? new HashSet<>(given(assumed)) : disproof.hypotheses();
        used.addAll(disproof == null ? Set.of() : disproof.core());
        List<String> core = new ArrayList<>();
        for (Assertions.Entry entry :
                command.opening().equals("get-unsat-core") ? assertions.entries : List.<Assertions.Entry>of()) {
            if (!entry.names().isEmpty() && used.remove(entry.formula())) {
                core.add(Sexp.quote(entry.names().get(entry.names().size() - 1)));
            }
        }
        for (int i = 0; command.opening().equals("get-unsat-assumptions") && i < assumed.size(); i++) {
            if (used.remove(assumed.get(i))) {
                core.add(assumedTexts.get(i).toString());
            }
        }
        respondWith(core.stream());
    }
}
