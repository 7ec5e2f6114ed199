package dev.relata.proofs.elaborate;

import dev.relata.adt.access.Handles;
import dev.relata.adt.access.Semantics;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.theory.Decrease;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.Debts;
import dev.relata.proofs.trusted.Equations;
import io.vavr.collection.LinkedHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Proves that the measures of a theory's operations decrease, each at most once, and pays theorems' debts with that. */
public final class Measures {
    /** For each attempt at each obligation. It counts steps, so that a file fares the same on every machine. */
    private static final Budget BUDGET = Budget.unlimited().steps(200_000);

    private record MeasureAttempt(Step step, Budget budget) {}

    /** The solver is quick where it succeeds, but spends all its steps on what needs induction, so it starts with few. */
    private static final List<MeasureAttempt> ATTEMPTS = List.of(
            new MeasureAttempt(new Step.Smt(List.of()), BUDGET.steps(20_000)),
            new MeasureAttempt(new Step.Simp(), BUDGET),
            new MeasureAttempt(new Step.Auto(), BUDGET),
            new MeasureAttempt(new Step.Smt(List.of()), BUDGET));

    /** A derivation of each obligation, or why there is none. */
    private record Outcome(List<Term<?>> proofs, @Nullable Diagnostic failure) {}

    private final Kernel kernel;
    private final DivisionBounds divisions = new DivisionBounds(this);
    private final Map<Set<Op>, Outcome> outcomes = new HashMap<>();

    public Measures(Kernel kernel) {
        this.kernel = kernel;
    }

    /** One for each group of operations whose measures are not proved to decrease. */
    public List<Diagnostic> warnings() {
        return Handles.open(kernel.theory()).declarations().stream()
                .flatMap(each -> each.functor instanceof Op op && op.measure != null && !op.isTrusted
                        ? Stream.ofNullable(outcomeOf(op).failure)
                        : Stream.empty())
                .distinct()
                .sorted(Comparator.comparingInt(warning -> warning.position().offset()))
                .toList();
    }

    /** Why the equations of an operation cannot be used at all, and what to do about it. */
    static String doubtAbout(Op op) {
        Op culprit = Semantics.recursionOf(op).doubtful().stream()
                .filter(each -> !each.isTrusted && each.measure == null)
                .findFirst()
                .orElse(op);
        return op.name() + " is not shown to terminate: "
                + Semantics.recursionOf(culprit).doubt() + "; give " + culprit.name()
                + " a measure with 'decreasing', or declare it 'trusted op' to assume that it terminates";
    }

    /** A further line for a message, about the first such operation in a goal; or nothing. */
    static String hintAbout(Term<?> formula) {
        List<Op> unusable = new ArrayList<>();
        formula.forEachNode(node -> {
            if (node instanceof Compound<?> call
                    && call.functor() instanceof Op op
                    && Equations.trustNeeded(op) == null) {
                unusable.add(op);
            }
        });
        return unusable.isEmpty() ? "" : "\n  " + doubtAbout(unusable.get(0));
    }

    /**
     * A theorem's derivation, with a step that pays each of its debts.
     *
     * @param rejection makes what is thrown if one cannot be paid, from the reason
     */
    Term<?> paid(Theorem theorem, Function<String, RuntimeException> rejection) {
        Term<?> derivation = theorem.derivation();
        Set<Set<Op>> settled = new HashSet<>();
        for (Op op : debtorsOf(theorem)) {
            Outcome outcome = outcomeOf(op);
            if (outcome.failure != null) {
                throw rejection.apply(
                        "this needs the equations of " + op.name() + ", but " + outcome.failure.message());
            } else if (settled.add(Semantics.recursionOf(op).members())) {
                derivation = Inference.TERMINATES.of(op.formulas.get().get(0).left(), outcome.proofs, derivation);
            }
        }
        return derivation;
    }

    private static List<Op> debtorsOf(Theorem theorem) {
        return theorem.hypotheses().stream()
                .flatMap(hypothesis -> Stream.ofNullable(Debts.debtorOf(hypothesis)))
                .sorted(Comparator.comparing(op -> op.declaration.toString()))
                .toList();
    }

    private synchronized Outcome outcomeOf(Op op) {
        Set<Op> group = Semantics.recursionOf(op).members();
        Outcome outcome = outcomes.get(group);
        if (outcome == null) {
            // A proof of an obligation may come back to this group, through a function or through the measure.
            outcomes.put(group, failed(op, "its measure depends on its own values"));
            try {
                outcome = prove(op, group);
            } finally {
                outcomes.remove(group);
            }
            if (!Thread.currentThread().isInterrupted()) {
                outcomes.put(group, outcome);
            }
        }
        return outcome;
    }

    private Outcome prove(Op op, Set<Op> group) {
        List<Decrease> obligations = Semantics.obligationsOf(op);
        if (obligations == null) {
            return failed(
                    op,
                    group.stream()
                            .filter(member -> member.measure == null && Lifted.behind(member) == null)
                            .map(member -> member.name() + " calls it back, and so needs a measure too")
                            .findFirst()
                            .orElse("its calls cannot be stated as formulas"));
        }
        List<Term<?>> proofs = new ArrayList<>();
        for (Decrease obligation : obligations) {
            Optional<Term<?>> proof = derive(obligation.formula());
            if (proof.isEmpty()) {
                return failed(
                        obligation.caller(),
                        "its measure is not proved to decrease " + obligation.step() + ", which needs "
                                + Formulas.erase(obligation.formula()).toString(12, 120));
            }
            proofs.add(proof.get());
        }
        return new Outcome(proofs, null);
    }

    private Optional<Term<?>> derive(Term<?> obligation) {
        List<DivisionBounds.Bound> bounds = divisions.in(obligation);
        Term<?> claim = obligation;
        for (int i = bounds.size() - 1; i >= 0; i--) {
            claim = Formulas.implies(bounds.get(i).formula(), claim);
        }
        for (MeasureAttempt attempt : ATTEMPTS) {
            Optional<Theorem> theorem = check(kernel, claim, Proof.of(attempt.step), attempt.budget);
            if (theorem.isPresent()) {
                Term<?> derivation = Inference.KNOWN.of(Terms.opaque(theorem.get()));
                for (DivisionBounds.Bound bound : bounds) {
                    derivation = Inference.MP.of(derivation, bound.derivation());
                }
                return Optional.of(derivation);
            }
        }
        return Optional.empty();
    }

    Optional<Theorem> check(Kernel own, Term<?> claim, Proof proof) {
        return check(own, claim, proof, BUDGET);
    }

    private Optional<Theorem> check(Kernel own, Term<?> claim, Proof proof, Budget budget) {
        return Elaborator.check(own, this, LinkedHashMap.empty(), claim, proof, budget, 0, ProofListeners.NONE)
                .theorem();
    }

    private static Outcome failed(Op op, String reason) {
        return new Outcome(List.of(), op.position.warning(op.name() + " is not known to terminate: " + reason));
    }
}
