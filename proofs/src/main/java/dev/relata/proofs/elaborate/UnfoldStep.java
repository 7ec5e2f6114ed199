package dev.relata.proofs.elaborate;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.Equations;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Elaborates {@code unfold}: the outermost calls at which an equation is known to apply become its right side. */
final class UnfoldStep {
    private final Elaborator elaborator;
    private final String name;
    private final ProofPlace place;
    private final Set<String> called = new TreeSet<>();
    /** Why the first call that stays as it is does so. */
    private @Nullable String obstacle;

    UnfoldStep(Elaborator elaborator, Step.Unfold step, ProofPlace place) {
        this.elaborator = elaborator;
        // A let is a match with one case.
        this.name = step.operation().equals("let") ? "match" : EquationSteps.nameOf(step.operation());
        this.place = place;
    }

    Term<?> of(Proof proof, Term<?> goal) {
        Equality<Term<?>> unfolded = Equality.everywhere(goal, this::atRoot);
        if (unfolded.derivation() == null) {
            throw place.reject(
                    obstacle != null
                            ? obstacle
                            : "the goal has no call of " + name + " to unfold, outside functions, cases and quantifiers"
                                    + Spelling.suggestion(name, called));
        }
        return unfolded.backward(elaborator.sub(proof, 1, unfolded.term(), place));
    }

    private @Nullable Equality<Term<?>> atRoot(Term<?> call) {
        elaborator.meter.step();
        if (!(Formulas.headOf(call) instanceof Op op) || op.declaration.isGenerator) {
            return null;
        }
        called.add(op.name());
        if (!op.name().equals(name)) {
            return null;
        }
        String reason = Equations.trustNeeded(op) == null
                ? Measures.doubtAbout(op)
                : "no equation is known to apply there; take its arguments apart with cases or induction";
        int count = op == Prelude.APPLY ? 1 : Equations.of(op).size();
        for (int number = count; number >= 1; number--) {
            Term<?> formula = Equations.at(number, call).orElse(null);
            if (formula == null) {
                continue;
            }
            List<Term<?>> conditions = new ArrayList<>();
            Term<?> equation = Logic.conclusionOf(formula, conditions::add);
            List<Term<?>> met = conditions.stream()
                    .<Term<?>>map(condition -> elaborator.rewriting.shown(condition, place))
                    .takeWhile(Objects::nonNull)
                    .toList();
            if (met.size() == conditions.size()) {
                return new Equality<>(
                        Formulas.argumentsOf(equation).get(1), Logic.detach(Inference.EQUATION.of(number, call), met));
            }
            reason = name + "." + number + " needs " + conditions.get(met.size()) + "; decide that with cases";
        }
        obstacle = obstacle == null ? "cannot unfold " + call.toString(20, 200) + ": " + reason : obstacle;
        return null;
    }
}
