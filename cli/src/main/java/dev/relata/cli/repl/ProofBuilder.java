package dev.relata.cli.repl;

import dev.relata.adt.Script;
import dev.relata.adt.access.Language;
import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.Lexer;
import dev.relata.adt.text.Position;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Options;
import dev.relata.cli.rel.Theorems;
import dev.relata.core.search.Budget;
import dev.relata.proofs.Task;
import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A proof that is built one hole at a time. */
final class ProofBuilder {
    private final HistoryEntry.OfSteps start;
    private final Task task;
    private final Console console;
    private final Options options;
    private final Deque<State> states = new ArrayDeque<>();
    private int focus;

    private record State(Proof proof, Report report) {}

    /** After its first word, the input has a theorem's name, variables and claim. */
    ProofBuilder(TypedInput input, Theorems theorems, Console console, Options options, Budget budget) {
        Item.Claim heading = Language.heading(new Lexer(input.source, input.restOffset()));
        this.start = new HistoryEntry.OfSteps(input.rest(), heading, Proof.sorry(""));
        Script.Claim claim =
                (Script.Claim) start.over(theorems.theory()).statements().get(0);
        this.task = theorems.library().task(claim.statement()).seed(options.seed());
        this.console = console;
        this.options = options;
        states.push(new State(start.proof(), task.within(budget).check(start.proof())));
        showHole();
    }

    private List<Hole> holes() {
        return states.getFirst().report.holes();
    }

    boolean isDone() {
        return holes().isEmpty();
    }

    /** With the proof so far. */
    HistoryEntry theorem() {
        return start.with(states.getFirst().proof);
    }

    void apply(String tactic, Budget budget) {
        Proof proof = states.getFirst().proof.replace(holes().get(focus).path(), Proof.parseTactic(tactic.strip()));
        Report report = task.within(budget).check(proof);
        if (report.status() == Report.Status.PROVED || report.status() == Report.Status.INCOMPLETE) {
            Proof written = report.found().orElse(proof);
            for (Hole hole : report.holes()) {
                written = written.at(hole.path()).isPresent() ? written : written.replace(hole.path(), Proof.sorry(""));
            }
            states.push(new State(
                    written,
                    written.equals(report.found().orElse(proof))
                            ? report
                            : task.within(budget).check(written)));
            showHole();
        } else {
            console.note(report.problem()
                    .map(problem -> problem.diagnostic().message())
                    .orElse("the claim is " + report));
        }
    }

    private void showHole() {
        focus = Math.max(0, Math.min(focus, holes().size() - 1));
        if (!isDone()) {
            say(describe(focus));
        }
    }

    private void say(String text) {
        console.println(options.asText(text));
    }

    private String describe(int index) {
        Hole hole = holes().get(index);
        String cases =
                hole.path().stream().filter(edge -> !edge.matches("\\d+")).collect(Collectors.joining(", "));
        return "hole " + (index + 1) + " of " + holes().size() + (cases.isEmpty() ? "" : " (" + cases + ")")
                + hole.toString().substring(hole.label().length());
    }

    void command(String name, String argument) {
        switch (name) {
            case ":holes" -> IntStream.range(0, holes().size()).forEach(index -> say(describe(index)));
            case ":print" -> say(theorem().text());
            case ":hole" -> {
                if (!argument.matches("[1-9]\\d{0,8}") || Integer.parseInt(argument) > holes().size()) {
                    throw Position.of(name).failure("expected a number from 1 to " + holes().size());
                }
                focus = Integer.parseInt(argument) - 1;
                showHole();
            }
            case ":undo" -> {
                if (states.size() == 1) {
                    throw Position.of(name).failure("there is no step to take back");
                }
                states.pop();
                showHole();
            }
            default -> {}
        }
    }
}
