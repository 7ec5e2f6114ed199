package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.Handles;
import dev.relata.adt.access.Language;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Namespace;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StoppedException;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.operand.Operands.Phrase;
import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.Admission;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works down a proof tree from its claim. Rules that only need the shape of their goal run at once, and unify; those
 * that need the goal itself wait until all of those have had their say.
 */
public final class Elaborator {
    final Kernel kernel;
    private final Measures measures;
    final Namespace names;
    final io.vavr.collection.Map<String, Citable> lemmas;
    final Unknowns unknowns = new Unknowns();
    /** What each auto has found, by its path. */
    final Map<List<String>, Proof> found = new HashMap<>();

    final Meter meter;
    final long seed;
    final ProofListeners listeners;
    final Citations citations = new Citations(this);
    final RewriteSteps rewriting = new RewriteSteps(this);
    final RuleSteps rules = new RuleSteps(this);
    private final List<Waiting> waiting = new ArrayList<>();
    private final List<Supplier<Hole>> holes = new ArrayList<>();
    private Report.Status status = Report.Status.PROVED;
    private Report.@Nullable Problem doubt;
    private @Nullable Proof written;
    /** What each step must prove, if that is asked for. */
    private final List<Supplier<Hole>> goals = new ArrayList<>();

    /**
     * A step that waits for a term, and the unknown that stands for its derivation.
     *
     * @param solvable its place, if the term is a formula that a search may solve for its unknowns
     */
    private record Waiting(
            Term<?> term,
            Term<?> derivation,
            Supplier<Term<?>> work,
            @Nullable ProofPlace solvable) {}

    private Elaborator(
            Kernel kernel,
            Measures measures,
            io.vavr.collection.Map<String, Citable> lemmas,
            Budget budget,
            long seed,
            ProofListeners listeners) {
        this.seed = seed;
        this.listeners = listeners;
        this.kernel = kernel;
        this.measures = measures;
        this.names = Handles.open(kernel.theory());
        this.lemmas = lemmas;
        this.meter = new Meter(budget);
    }

    /** Checks a proof of a claim, and has the kernel check the derivation if it is complete. */
    public static Report check(
            Kernel kernel,
            Measures measures,
            io.vavr.collection.Map<String, Citable> lemmas,
            Term<?> claim,
            Proof proof,
            Budget budget,
            long seed,
            ProofListeners listeners) {
        Elaborator elaborator = new Elaborator(kernel, measures, lemmas, budget, seed, listeners);
        Report report = reportOf(elaborator, claim, proof);
        elaborator.goals.forEach(goal -> listeners.tellGoal(goal.get()));
        return report;
    }

    /**
     * The theorem that a relation's rule gives from those of its premises, whose open hypotheses it keeps.
     *
     * @throws RejectedException if it gives none
     */
    public static Theorem byRule(Kernel kernel, String rule, Term<?> claim, List<Theorem> premises) {
        Measures measures = new Measures(kernel);
        Elaborator elaborator = new Elaborator(
                kernel, measures, io.vavr.collection.HashMap.empty(), Budget.unlimited(), 0, ProofListeners.NONE);
        ProofPlace place = ProofPlace.root(claim, Position.of("proof"), elaborator.names);
        List<Proof> subproofs = new ArrayList<>();
        for (Theorem premise : premises) {
            String name = "premise." + (subproofs.size() + 1);
            place = place.with(name, Citable.fixed(premise.formula(), Inference.KNOWN.of(Terms.opaque(premise))));
            subproofs.add(Proof.of(new Step.Cite(name)));
        }
        try {
            Proof proof = Proof.of(new Step.ByRule(rule), subproofs.toArray(new Proof[0]));
            return kernel.check(elaborator.closed(elaborator.settled(proof, claim, place)));
        } catch (Rejection rejection) {
            throw new RejectedException(rejection.problem.diagnostic().message());
        }
    }

    private Term<?> closed(Term<?> derivation) {
        return unknowns.close(derivation).substitute(unconstrainedSort -> Prelude.NAT_SORT);
    }

    private static Report reportOf(Elaborator elaborator, Term<?> claim, Proof proof) {
        ProofPlace root = ProofPlace.root(claim, proof.position(), elaborator.names);
        try {
            elaborator.requireAdmitted(claim, root);
            return proof.step() instanceof Step.Counterexample values
                    ? Counterexamples.check(elaborator, Operands.of(proof).values(values.values()), claim, root)
                    : elaborator.prove(proof, claim, root);
        } catch (AutoSteps.Ended ended) {
            return ended.report;
        } catch (Rejection rejection) {
            return elaborator.report(Report.Status.REJECTED, rejection.problem);
        } catch (RejectedException e) {
            return elaborator.report(Report.Status.REJECTED, root.reject(String.valueOf(e.getMessage())).problem);
        } catch (Halt halt) {
            return elaborator.report(
                    Report.Status.UNKNOWN, root.reject(halt.reason().description()).problem);
        } catch (StoppedException stopped) {
            return elaborator.report(
                    Report.Status.UNKNOWN, root.reject(stopped.reason().description()).problem);
        }
    }

    private Report prove(Proof proof, Term<?> claim, ProofPlace root) {
        Term<?> derivation = settled(proof, claim, root);
        for (Map.Entry<List<String>, Proof> part : found.entrySet()) {
            written = (written == null ? proof : written).replace(part.getKey(), part.getValue());
        }
        if (status != Report.Status.PROVED) {
            return report(status, doubt);
        }
        Term<?> closed = closed(derivation);
        Theorem theorem = kernel.check(closed);
        if (!theorem.hypotheses().isEmpty() || !theorem.formula().equals(claim)) {
            closed = measures.paid(
                    theorem,
                    reason -> found.isEmpty() ? root.reject(reason) : AutoSteps.undetermined(this, root, reason));
            theorem = kernel.check(closed, claim);
        }
        return new Report(
                status,
                Optional.of(theorem),
                Optional.of(closed),
                List.of(),
                Optional.empty(),
                Map.of(),
                Optional.ofNullable(written));
    }

    /** Like {@link #check}, but it also does the steps that wait. */
    Term<?> settled(Proof proof, Term<?> goal, ProofPlace place) {
        return settled(() -> check(proof, goal, place));
    }

    Term<?> settled(Supplier<Term<?>> step) {
        int earlier = waiting.size();
        Term<?> derivation = step.get();
        while (waiting.size() > earlier) {
            int ready = IntStream.range(earlier, waiting.size())
                    .filter(i -> unknowns.isSettled(waiting.get(i).term))
                    .findFirst()
                    .orElse(-1);
            if (ready >= 0 || !determineSome(waiting.subList(earlier, waiting.size()))) {
                Waiting next = waiting.remove(Math.max(ready, earlier));
                unknowns.store.unify(next.derivation, next.work.get());
            }
        }
        return derivation;
    }

    /**
     * Solves the first formula that waits, with those that share unknowns with it. If they have no solution it is solved
     * alone, so that the rejection is of a step that disagrees with it. False if it has none either.
     */
    private boolean determineSome(List<Waiting> steps) {
        List<Waiting> solvable =
                steps.stream().filter(each -> each.solvable != null).toList();
        if (solvable.isEmpty()) {
            return false;
        }
        Waiting first = solvable.get(0);
        Set<Term<?>> open = new HashSet<>(unknowns.in(first.term));
        Set<Term<?>> linked = new LinkedHashSet<>();
        for (int before = -1; linked.size() > before; ) {
            before = linked.size();
            for (Waiting each : solvable) {
                if (!Collections.disjoint(open, unknowns.in(each.term))) {
                    open.addAll(unknowns.in(each.term));
                    linked.add(each.term);
                }
            }
        }
        ProofPlace place = requireNonNull(first.solvable);
        return rules.determine(List.copyOf(linked), place)
                || (linked.size() > 1 && rules.determine(List.of(first.term), place));
    }

    Report report(Report.Status outcome, Report.@Nullable Problem problem) {
        return new Report(
                outcome,
                Optional.empty(),
                Optional.empty(),
                holes.stream().map(Supplier::get).toList(),
                Optional.ofNullable(problem),
                Map.of(),
                Optional.ofNullable(written));
    }

    /** Notes that the proof rests on a theorem that is not proved. */
    void restOn(String name, Report.Status its, ProofPlace place) {
        Rejection reason = place.reject("it uses " + name + ", which is not proved");
        if (its == Report.Status.REJECTED || its == Report.Status.REFUTED) {
            throw reason;
        }
        status = status == Report.Status.INCOMPLETE ? status : its;
        doubt = doubt == null ? reason.problem : doubt;
    }

    /** Rejects a formula that has a relation in it about which nothing can be proved. */
    void requireAdmitted(Term<?> formula, ProofPlace place) {
        String objection = Admission.objectionIn(formula);
        if (objection != null) {
            throw place.reject("a proof cannot use " + formula.toString(8, 60) + ": " + objection);
        }
    }

    Term<?> later(Term<?> term, Supplier<Term<?>> work) {
        return determining(term, null, work);
    }

    /** Like {@link #later}. Given a place, the term is a formula whose unknowns a search fills in if nothing else does. */
    Term<?> determining(Term<?> term, @Nullable ProofPlace place, Supplier<Term<?>> work) {
        Term<?> derivation = unknowns.store.newCell();
        waiting.add(new Waiting(term, derivation, work, place));
        return derivation;
    }

    Rejection mismatch(String step, Term<?> proved, Term<?> goal, ProofPlace place) {
        return place.reject(
                step + " proves " + unknowns.current(proved) + ", but " + unknowns.current(goal) + " is needed");
    }

    void require(String step, Term<?> proved, Term<?> goal, ProofPlace place) {
        if (!unknowns.unify(proved, goal)) {
            throw mismatch(step, proved, goal, place);
        }
    }

    /** An expression in the scope of a place, of this sort as far as that is known. */
    Term<?> read(Phrase phrase, @Nullable Term<?> sort, ProofPlace place) {
        Term<?> expected = sort == null ? null : Cell.resolve(sort);
        try {
            Term<?> expression = Language.formula(
                    phrase.tree(),
                    expected != null && expected.isGround() ? expected : null,
                    place.names(),
                    place.variables().toJavaMap(),
                    unknowns.store::newCell);
            requireAdmitted(expression, place);
            return expression;
        } catch (InputException e) {
            throw place.reject("in " + phrase.text() + ": ", e);
        }
    }

    /** The same for a step that has one expression. */
    Term<?> read(Proof node, String text, @Nullable Term<?> sort, ProofPlace place) {
        return read(Operands.of(node).expression(0, text), sort, place);
    }

    Term<?> readSort(Proof node, int index, String text, ProofPlace place) {
        Set<Term<?>> inScope = Formulas.namesIn(Terms.list(place.taken().toJavaList()));
        try {
            return Operands.of(node).sort(index, text).resolve(names, name -> inScope.contains(Types.parameter(name)));
        } catch (InputException e) {
            throw place.reject("", e);
        }
    }

    /** The derivation of a goal by a proof. It may hold unknowns, which are filled in as the work goes on. */
    Term<?> check(Proof proof, Term<?> goal, ProofPlace place) {
        meter.step();
        if (listeners.goals() != null) {
            goals.add(() -> holeAt("this step", goal, place));
        }
        Step step = proof.step();
        String rule = step instanceof Step.ByRule named ? named.name() : rules.ruleNamedLike(proof, goal);
        if (rule != null && !(step instanceof Step.Cite && place.hypotheses().containsKey(rule))) {
            return rules.apply(rule, proof, goal, place);
        } else if (step instanceof Step.Search && RelationDefinition.occurIn(unknowns.current(goal))) {
            return determining(goal, place, () -> rules.search(goal, place));
        } else if (step instanceof Step.Cite cite) {
            return citations.cite(cite.name(), Map.of(), goal, place);
        } else if (step instanceof Step.Hole || step instanceof Step.Sorry) {
            return hole(step instanceof Step.Hole hole ? "?" + hole.name() : ((Step.Sorry) step).reason(), goal, place);
        } else if (step instanceof Step.Subst subst) {
            return new LogicSteps(this, proof, place).subst(subst, goal);
        } else if (step instanceof Step.Refl
                || step instanceof Step.Sym
                || step instanceof Step.Trans
                || step instanceof Step.Calc
                || step instanceof Step.Cong) {
            return new EquationSteps(this).equational(proof, goal, place);
        } else if (step instanceof Step.Assume assume) {
            return new LogicSteps(this, proof, place).assume(assume, goal);
        } else if (step instanceof Step.Have have) {
            return new LogicSteps(this, proof, place).have(have, goal);
        } else if (step instanceof Step.Define define) {
            return sub(proof, 1, goal, DefineStep.scopeOf(define, proof, place));
        } else if (step instanceof Step.Lemma lemma) {
            return new LogicSteps(this, proof, place).lemma(lemma, goal);
        } else if (step instanceof Step.Instantiate instantiate) {
            return new QuantifierSteps(this, proof, place).instantiate(instantiate, goal);
        } else if (step instanceof Step.Mp) {
            return new LogicSteps(this, proof, place).modusPonens(goal);
        } else if (step instanceof Step.Injective) {
            return new EquationSteps(this).injective(proof, goal, place);
        } else if (step instanceof Step.Contradiction) {
            return rewriting.contradiction(proof, goal, place);
        }
        return later(goal, () -> onGoal(proof, goal, place));
    }

    Term<?> sub(Proof parent, int number, Term<?> goal, ProofPlace place) {
        Proof child = parent.at(List.of(String.valueOf(number))).orElse(null);
        if (child == null) {
            throw place.reject("this step lacks its subproof " + number);
        }
        return check(child, goal, place.at(String.valueOf(number), child.position()));
    }

    private Term<?> hole(String label, Term<?> goal, ProofPlace place) {
        status = Report.Status.INCOMPLETE;
        holes.add(() -> holeAt(label.isEmpty() ? "sorry" : label, goal, place));
        return unknowns.store.newCell();
    }

    private Hole holeAt(String label, Term<?> goal, ProofPlace place) {
        Map<String, Term<?>> hypotheses = new LinkedHashMap<>();
        Map<String, Term<?>> variables = new LinkedHashMap<>();
        place.hypotheses().forEach((name, lemma) -> hypotheses.put(name, unknowns.current(lemma.shown())));
        Set<Term<?>> mentioned = new HashSet<>(Formulas.namesIn(unknowns.current(goal)));
        hypotheses.values().forEach(hypothesis -> mentioned.addAll(Formulas.namesIn(hypothesis)));
        place.variables()
                .filter(place::isOwnName)
                .filterValues(variable -> !place.replaced().contains(variable) || mentioned.contains(variable))
                .forEach((name, variable) -> variables.put(name, Formulas.sortOf(variable)));
        return new Hole(place.path(), label, unknowns.current(goal), hypotheses, variables, place.position());
    }

    /** The steps that need their goal. */
    private Term<?> onGoal(Proof proof, Term<?> open, ProofPlace place) {
        Step step = proof.step();
        if (step instanceof Step.Simp) {
            return rewriting.simp(open, "the goal", place);
        } else if (step instanceof Step.Search) {
            return rewriting.search(open, place);
        } else if (!unknowns.isSettled(open)) {
            throw place.reject(
                    "the goal of this step, " + unknowns.current(open) + ", is not known; state it with calc or have");
        }
        Term<?> goal = unknowns.close(open);
        if (step instanceof Step.Cases cases) {
            return new CaseSteps(this, proof, place).cases(cases, goal);
        } else if (step instanceof Step.Induction induction) {
            return new CaseSteps(this, proof, place).induction(induction, goal);
        } else if (step instanceof Step.RuleInduction induction) {
            return new RuleInductionStep(this, proof, place).induction(induction, goal);
        } else if (step instanceof Step.InductionFrom induction) {
            return new IntegerSteps(this, proof, place).induction(induction, goal);
        } else if (step instanceof Step.Recursion recursion) {
            return new CaseSteps(this, proof, place).recursion(recursion, goal);
        } else if (step instanceof Step.Auto) {
            return AutoSteps.auto(this, goal, place);
        } else if (step instanceof Step.Smt smt) {
            return new SolverSteps(this, goal, place).smt(smt);
        } else if (step instanceof Step.Witness witness) {
            return new QuantifierSteps(this, proof, place).witness(witness, goal);
        } else if (step instanceof Step.Fix fix) {
            return new QuantifierSteps(this, proof, place).fix(fix, goal);
        } else if (step instanceof Step.Obtain obtain) {
            return new QuantifierSteps(this, proof, place).obtain(obtain, goal);
        } else if (step instanceof Step.Extensionality extensionality) {
            return new QuantifierSteps(this, proof, place).extensionality(extensionality, goal);
        } else if (step instanceof Step.Rewrite) {
            return rewriting.rewrite(proof, goal, place);
        } else if (step instanceof Step.Unfold unfold) {
            return new UnfoldStep(this, unfold, place).of(proof, goal);
        } else if (step instanceof Step.Generalise generalise) {
            return new LogicSteps(this, proof, place).generalise(generalise, goal);
        }
        throw place.reject("this step cannot stand here");
    }

    boolean hasHoles() {
        return !holes.isEmpty();
    }

    /** Gives a way to undo what is bound, put off or left open from now on. */
    Runnable mark() {
        unknowns.store.branch();
        int bindings = unknowns.store.mark();
        int steps = waiting.size();
        int open = holes.size();
        Report.Status before = status;
        return () -> {
            unknowns.store.undo(bindings);
            waiting.subList(steps, waiting.size()).clear();
            holes.subList(open, holes.size()).clear();
            status = before;
        };
    }
}
