package dev.relata.proofs.elaborate;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.proofs.induct.AutoProver;
import dev.relata.proofs.induct.SequentProver;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.Equations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Elaborates {@code auto}: what the search finds is checked like a proof or a counterexample that a user wrote. */
final class AutoSteps {
    private static final Step.Smt SMT = new Step.Smt(List.of());

    /** For checking a counterexample that was in hand when the budget ended. */
    private static final Budget GRACE = Budget.unlimited().time(Duration.ofMillis(300));

    private AutoSteps() {}

    /** The whole check ends here, with a refuted claim or for lack of a result. */
    static final class Ended extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient Report report;

        Ended(Report report) {
            super(null, null, false, false);
            this.report = report;
        }
    }

    static Term<?> auto(Elaborator elaborator, Term<?> goal, ProofPlace place) {
        SolverSteps solver = new SolverSteps(elaborator, goal, place);
        Laws laws = new Laws(solver.facts.nodes, solver.facts);
        List<Citable> local = place.hypotheses()
                .values()
                .filter(lemma -> lemma.role() != Citable.Role.GENERAL)
                .asJava();
        solver.useAll(laws);
        Proof proof = !local.isEmpty() && new SequentProver(laws, elaborator.meter).closeLightly(solver.sequent) != null
                ? Proof.of(SMT)
                : elaborator.rewriting.shown(goal, place) != null
                        ? Proof.of(new Step.Simp())
                        : search(elaborator, solver, laws, goal, local, place);
        elaborator.found.put(place.path(), proof);
        try {
            return elaborator.settled(proof, goal, place);
        } catch (Rejection rejection) {
            throw undetermined(
                    elaborator,
                    place,
                    "auto found a proof that does not check: "
                            + rejection.problem.diagnostic().message());
        }
    }

    /** Each hypothesis becomes a condition of the claim, at its own variables if it holds for all. */
    private static Proof search(
            Elaborator elaborator, SolverSteps solver, Laws laws, Term<?> goal, List<Citable> local, ProofPlace place) {
        Term<?> claim = goal;
        for (int i = local.size() - 1; i >= 0; i--) {
            claim = Formulas.implies(elaborator.unknowns.close(local.get(i).formula()), claim);
        }
        boolean isDirect = local.isEmpty()
                && Formulas.namesIn(goal).stream()
                        .filter(Formulas::isVariable)
                        .allMatch(each -> each.equals(
                                place.variables().get(each.toString()).getOrNull()));
        Map<String, Term<?>> instance = new LinkedHashMap<>();
        Set<Term<?>> mentioned = Formulas.namesIn(claim);
        place.variables().forEach((name, variable) -> {
            if (mentioned.contains(variable)) {
                instance.put(variable.toString(), Formulas.variable(name, Formulas.sortOf(variable)));
            }
        });
        Set<String> variables = place.taken()
                .map(Term::toString)
                .addAll(place.variables().keySet())
                .toJavaSet();
        Predicate<String> isTaken = name -> place.names().names().contains(name)
                || elaborator.lemmas.containsKey(name)
                || place.hypotheses().containsKey(name);
        Predicate<Meter> isSolved = meter -> new SolverSteps(elaborator, goal, place).disproof(SMT, meter) != null;
        AutoProver.Finding finding = new AutoProver(
                        solver.facts, laws, elaborator.meter, isTaken, isSolved, Counterexamples::isDenied)
                .attempt(claim, solver.names, variables, isDirect ? null : instance, elaborator.seed);
        if (finding instanceof AutoProver.ProofFound proved) {
            return proved.proof();
        } else if (finding instanceof AutoProver.NothingFound unknown) {
            throw gaveUp(elaborator, unknown, goal, place);
        }
        AutoProver.ValuesFound found = (AutoProver.ValuesFound) finding;
        Map<String, Term<?>> values = found.values();
        if (place.path().isEmpty()) {
            elaborator.listeners.tellValidCases(found.validCases());
            Meter meter = found.isLate() ? new Meter(GRACE) : elaborator.meter;
            throw new Ended(Counterexamples.checkFound(elaborator.kernel, values, goal, place, meter));
        }
        if (isSolved.test(elaborator.meter)) {
            // The values falsify only the instances of the hypotheses that were taken.
            return Proof.of(SMT);
        }
        String message = "the goal here, " + goal.toString(20, 200) + ", is false"
                + (values.isEmpty() ? "" : " for " + Counterexamples.show(values));
        throw local.stream().allMatch(lemma -> lemma.names().isEmpty())
                ? place.reject(message)
                : undetermined(
                        elaborator,
                        place,
                        "auto needs a hypothesis at other values of its variables, which it does not try here");
    }

    private static Ended gaveUp(
            Elaborator elaborator, AutoProver.NothingFound nothing, Term<?> goal, ProofPlace place) {
        String message = "auto " + nothing.reason().description()
                + nothing.stuck().map(AutoSteps::describe).orElse("") + Measures.hintAbout(goal)
                + hintAboutPatterns(goal);
        elaborator.listeners.tellValidCases(nothing.validCases());
        nothing.stuck().ifPresent(elaborator.listeners::tellStuck);
        return undetermined(elaborator, place, message);
    }

    private static String hintAboutPatterns(Term<?> goal) {
        List<Op> unusable = new ArrayList<>();
        goal.forEachNode(node -> {
            if (node instanceof Compound<?> call
                    && call.functor() instanceof Op op
                    && !op.isStock()
                    && Equations.of(op).stream().anyMatch(equation -> Equations.seesRepresentation(equation.left()))) {
                unusable.add(op);
            }
        });
        return unusable.isEmpty()
                ? ""
                : "\n  a proof cannot use an equation of " + unusable.get(0).name()
                        + " whose pattern takes a set, a multiset, a map or an Int apart; write it with a guard, or with lookup or contains";
    }

    private static String describe(Report.Stuck stuck) {
        String advice =
                stuck.isEnough() ? "the claim would follow from this lemma:" : "it may help to prove this lemma first:";
        return "; it was stuck on " + stuck.subgoal()
                + stuck.lemma().map(theorem -> "\n  " + advice + "\n" + theorem).orElse("");
    }

    static Ended undetermined(Elaborator elaborator, ProofPlace place, String reason) {
        return new Ended(elaborator.report(Report.Status.UNKNOWN, place.reject(reason).problem));
    }
}
