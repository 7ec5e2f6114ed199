package dev.relata.proofs.elaborate;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.search.Budget;
import dev.relata.core.search.Strategy;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps that rewrite their goal, and the short search that falls back on them. */
final class RewriteSteps {
    private static final long SEARCH_STEPS = 100_000;

    private final Elaborator elaborator;
    private final Unknowns unknowns;

    RewriteSteps(Elaborator elaborator) {
        this.elaborator = elaborator;
        this.unknowns = elaborator.unknowns;
    }

    Term<?> contradiction(Proof proof, Term<?> goal, ProofPlace place) {
        Term<?> premise = unknowns.expression(Prelude.BOOL_SORT);
        Term<?> derivation = elaborator.sub(proof, 1, premise, place);
        return elaborator.later(premise, () -> fromAbsurdity(unknowns.close(premise), derivation, goal, place));
    }

    private Term<?> fromAbsurdity(Term<?> premise, Term<?> derivation, Term<?> goal, ProofPlace place) {
        Simplification simplifier = simplifier(place);
        simplifier.assume(Citable.fixed(premise, derivation));
        Term<?> absurdity = simplifier.prove(Formulas.FALSE);
        if (absurdity == null) {
            throw place.reject(premise + " does not simplify to false");
        }
        return Logic.fromFalse(absurdity, goal);
    }

    /** Finds the first subterm that the equation's left side unifies with, and replaces it wherever it occurs. */
    Term<?> rewrite(Proof proof, Term<?> goal, ProofPlace place) {
        Term<?> sort = unknowns.store.newCell();
        Term<?> left = unknowns.expression(sort);
        Term<?> right = unknowns.expression(sort);
        List<Term<?>> candidates = new ArrayList<>();
        goal.forEachNode(candidates::add);

        Rejection last = place.reject("there is nothing to rewrite");
        for (Term<?> candidate :
                candidates.stream().filter(Formulas::isTyped).distinct().toList()) {
            Runnable undo = elaborator.mark();
            try {
                unknowns.unify(left, candidate);
                Term<?> equation = elaborator.sub(proof, 1, Formulas.equal(left, right), place);
                Equality<Term<?>> rewritten = Equality.everywhere(
                        goal,
                        part -> part.equals(candidate) ? new Equality<>(unknowns.current(right), equation) : null);
                return rewritten.backward(elaborator.sub(proof, 2, rewritten.term(), place));
            } catch (Rejection rejection) {
                List<String> path = rejection.problem.path();
                if (rejection.problem.isUnknownName()
                        || (path.size() > place.path().size()
                                && path.get(place.path().size()).equals("2"))) {
                    throw rejection;
                }
                undo.run();
                last = rejection;
            }
        }
        throw place.reject("the equation rewrites no part of " + goal + "; at the last part tried, "
                + last.problem.diagnostic().message());
    }

    private Simplification simplifier(ProofPlace place) {
        Simplification simplifier = new Simplification(elaborator.meter);
        elaborator
                .lemmas
                .values()
                .filter(lemma -> lemma.status() == Report.Status.PROVED)
                .forEach(simplifier::use);
        return assuming(simplifier, place);
    }

    private Simplification assuming(Simplification simplifier, ProofPlace place) {
        for (Citable hypothesis : place.hypotheses().values()) {
            simplifier.assume(hypothesis.closed(unknowns));
        }
        return simplifier;
    }

    /**
     * The derivation, if rewriting shows the goal. Earlier theorems may get in the way of the hypotheses, and would add
     * their assumptions, so they come second.
     */
    @Nullable
    Term<?> shown(Term<?> goal, ProofPlace place) {
        Term<?> proof = assuming(new Simplification(elaborator.meter), place).prove(goal);
        return proof == null ? simplifier(place).prove(goal) : proof;
    }

    /** If one side of an equation is unknown, it becomes what the other simplifies to. */
    Term<?> simp(Term<?> open, String what, ProofPlace place) {
        Term<?> current = unknowns.current(open);
        List<Term<?>> sides = Formulas.headOf(current) == Prelude.EQUAL ? Formulas.argumentsOf(current) : List.of();
        if (!sides.isEmpty() && unknowns.isSettled(sides.get(0)) != unknowns.isSettled(sides.get(1))) {
            int known = unknowns.isSettled(sides.get(0)) ? 0 : 1;
            unknowns.unify(
                    sides.get(1 - known),
                    simplifier(place).simplify(unknowns.close(sides.get(known))).term());
        }
        if (!unknowns.isSettled(open) && elaborator.hasHoles()) {
            return unknowns.store.newCell();
        }
        Term<?> goal = unknowns.close(open);
        Term<?> proof = shown(goal, place);
        if (proof == null) {
            Simplification again = simplifier(place);
            Term<?> left = again.simplify(goal).term();
            throw place.reject("simp does not show " + what + ", " + goal.toString(20, 200)
                    + (again.isSpent()
                            ? ": the rewriting does not seem to end"
                            : left.equals(goal) ? "" : "; it leaves " + left.toString(20, 200))
                    + Measures.hintAbout(goal));
        }
        return proof;
    }

    Term<?> search(Term<?> goal, ProofPlace place) {
        if (RelationDefinition.occurIn(unknowns.current(goal))) {
            return elaborator.rules.search(goal, place);
        } else if (unknowns.isSettled(goal)) {
            Var<Object> derivation = Var.named("derivation");
            Answers<Answer> found = Queries.solve(
                            List.of(derivation), elaborator.kernel.proves(derivation, unknowns.close(goal)))
                    .search(Strategy.DEEPENING)
                    .within(Budget.unlimited().steps(SEARCH_STEPS).answers(1));
            for (Answer answer : found) {
                return answer.term(derivation);
            }
        }
        return simp(goal, "what the search for _ could not prove", place);
    }
}
