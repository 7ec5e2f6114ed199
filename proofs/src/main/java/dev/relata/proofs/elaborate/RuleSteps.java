package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.TypedRule;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.operand.StepWords;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.rewrite.Fitting;
import dev.relata.proofs.smt.facts.Opening;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.HornClause;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Elaborates the name of a relation's rule, and {@code _} where a relation is to be shown. */
final class RuleSteps {
    /** The steps that take only subproofs, and so are written as a rule of that name would be. */
    private static final Map<Class<? extends Step>, String> LOOKALIKES = Map.of(
            Step.Trans.class,
            "trans",
            Step.Sym.class,
            "sym",
            Step.Mp.class,
            "mp",
            Step.Contradiction.class,
            "contradiction",
            Step.Injective.class,
            "injective",
            Step.Rewrite.class,
            "rewrite");

    private final Elaborator elaborator;
    private final Unknowns unknowns;

    /** A rule, as the clauses that it comes to. */
    private record NamedClauses(Op relation, List<HornClause> ways) {}

    RuleSteps(Elaborator elaborator) {
        this.elaborator = elaborator;
        this.unknowns = elaborator.unknowns;
    }

    /** The rule that a step such as {@code trans(P, Q)} names, if its goal is a call of a relation that has one so called. */
    @Nullable
    String ruleNamedLike(Proof proof, Term<?> goal) {
        Step step = proof.step();
        String name = step instanceof Step.Cite cite ? cite.name() : LOOKALIKES.get(step.getClass());
        return name != null
                        && Cell.deref(Formulas.nodeOf(goal)) instanceof Compound<?> call
                        && call.functor() instanceof Op op
                        && RelationDefinition.of(op) != null
                        && !waysOf(op, name).isEmpty()
                ? name
                : null;
    }

    boolean isRule(String name) {
        return ruleNamed(name, null) != null;
    }

    /** The names of all rules. */
    List<String> names() {
        return RelationDefinition.allIn(elaborator.names).stream()
                .flatMap(relation -> relation.rules().stream())
                .map(TypedRule::name)
                .toList();
    }

    private @Nullable NamedClauses ruleNamed(String name, @Nullable Functor preferred) {
        List<Op> relations = new ArrayList<>();
        RelationDefinition.allIn(elaborator.names).forEach(each -> relations.add(0, each.op));
        if (preferred instanceof Op op && RelationDefinition.of(op) != null) {
            relations.add(0, op);
        }
        return relations.stream()
                .map(relation -> new NamedClauses(relation, waysOf(relation, name)))
                .filter(rule -> !rule.ways.isEmpty())
                .findFirst()
                .orElse(null);
    }

    private static List<HornClause> waysOf(Op relation, String name) {
        List<TypedRule> rules = requireNonNull(RelationDefinition.of(relation)).rules();
        for (int i = 0; i < rules.size(); i++) {
            String own = rules.get(i).name();
            if (List.of(own, relation.name() + "." + own, relation.name() + "." + (i + 1))
                    .contains(name)) {
                return HornClause.of(relation).stream()
                        .filter(clause -> clause.rule().equals(own))
                        .toList();
            }
        }
        return List.of();
    }

    /** The proof's children are those of the rule's premises. Of a rule with alternatives, the first that they prove is taken. */
    Term<?> apply(String name, Proof proof, Term<?> goal, ProofPlace place) {
        NamedClauses rule = ruleNamed(name, Formulas.headOf(unknowns.current(goal)));
        if (rule == null) {
            List<String> known = new ArrayList<>(StepWords.CALLED);
            known.addAll(names());
            throw place.unknownName("there is no rule " + name + Spelling.suggestion(name, known));
        }
        List<Term<?>> columns = rule.relation.declaration.instantiate(unknowns.store::newCell).stream()
                .skip(1)
                .<Term<?>>map(unknowns::expression)
                .toList();
        Term<?> call = Formulas.apply(Prelude.BOOL_SORT, rule.relation, columns);
        elaborator.requireAdmitted(call, place);
        if (!unknowns.unify(call, goal)) {
            throw place.reject(
                    name + " is a rule of " + rule.relation.name() + ", but " + unknowns.current(goal) + " is needed");
        }
        int count = proof.children().size();
        List<HornClause> ways =
                rule.ways.stream().filter(way -> provedBy(way, count) != null).toList();
        if (ways.size() <= 1) {
            return byClause(ways.isEmpty() ? rule.ways.get(0) : ways.get(0), proof, call, place);
        }
        List<String> reasons = new ArrayList<>();
        for (HornClause way : ways) {
            Runnable undo = elaborator.mark();
            try {
                return elaborator.settled(() -> byClause(way, proof, call, place));
            } catch (Rejection rejection) {
                if (rejection.problem.isUnknownName()) {
                    throw rejection;
                }
                undo.run();
                reasons.add(rejection.problem.diagnostic().message());
            }
        }
        throw place.reject("no alternative of " + name + " is shown: " + String.join("; or ", reasons));
    }

    /** Which premises so many subproofs are for: the calls, all that mention a relation, or all; null if none of those. */
    private static @Nullable Predicate<Term<?>> provedBy(HornClause clause, int count) {
        return Stream.<Predicate<Term<?>>>of(HornClause::isCall, RelationDefinition::occurIn, premise -> true)
                .filter(test -> clause.premises().stream().filter(test).count() == count)
                .findFirst()
                .orElse(null);
    }

    private Term<?> byClause(HornClause clause, Proof proof, Term<?> call, ProofPlace place) {
        Map<Term<?>, Term<?>> meanings = unknowns.standIns(
                List.copyOf(Formulas.namesIn(Terms.list(clause.conclusion(), Terms.list(clause.variables())))));
        Term<?> conclusion = Formulas.substitute(clause.conclusion(), meanings);
        Supplier<Rejection> misfit =
                () -> place.reject("the rule " + clause.rule() + " concludes " + asWritten(clause.conclusion())
                        + ", which does not fit " + unknowns.current(call).toString(20, 200));
        List<Term<?>> left = new ArrayList<>();
        Runnable undo = elaborator.mark();
        for (Term<?> equation : HornClause.equations(conclusion, call)) {
            List<Term<?>> sides = Formulas.argumentsOf(equation);
            if (!unknowns.store.unify(Formulas.sortOf(sides.get(0)), Formulas.sortOf(sides.get(1)))
                    || !new Matching(unknowns).meet(sides.get(0), sides.get(1), left)) {
                undo.run();
                throw misfit.get();
            }
        }
        left.forEach(equation -> elaborator.determining(equation, place, () -> Equality.TRUTH));
        Term<?> bridge = elaborator.later(Terms.list(conclusion, call), () -> {
            Term<?> equality = bridge(conclusion, call, place);
            if (equality == null) {
                throw misfit.get();
            }
            return equality;
        });

        Predicate<Term<?>> isProved = provedBy(clause, proof.children().size());
        if (isProved == null) {
            List<String> calls = clause.premises().stream()
                    .filter(HornClause::isCall)
                    .map(RuleSteps::asWritten)
                    .toList();
            throw place.reject("the rule " + clause.rule() + " takes " + Spelling.count(calls.size(), "proof")
                    + (calls.isEmpty() ? "" : ", of " + String.join(" and ", calls)) + ", but has "
                    + proof.children().size());
        }
        List<Term<?>> shown = new ArrayList<>();
        int number = 0;
        for (Term<?> written : clause.premises()) {
            Term<?> premise = Formulas.substitute(written, meanings);
            String what = "the premise " + asWritten(written) + " of " + clause.rule();
            shown.add(
                    isProved.test(written)
                            ? subproof(proof, ++number, premise, what, place)
                            : elaborator.determining(premise, place, () -> condition(premise, what, place)));
        }
        List<Term<?>> values =
                clause.variables().stream().<Term<?>>map(meanings::get).toList();
        return Inference.CONVERT.of(bridge, Logic.detach(Inference.RULE.of(clause.number(), call, values), shown));
    }

    /** A part of a rule, with a blank for each variable that has no name of its own. */
    private static String asWritten(Term<?> formula) {
        return Formulas.replace(
                        formula,
                        part -> Formulas.isVariable(part)
                                ? Formulas.variable(RuleCases.nameOf(part), Formulas.sortOf(part))
                                : null)
                .toString();
    }

    /** A rejection of the subproof's own step says what it is for. */
    private Term<?> subproof(Proof parent, int number, Term<?> premise, String what, ProofPlace place) {
        Step step = parent.at(List.of(String.valueOf(number))).map(Proof::step).orElse(null);
        if (step instanceof Step.Simp || step instanceof Step.Smt || step instanceof Step.Auto) {
            // These need their goal, and say nothing of its unknowns.
            elaborator.determining(premise, place, () -> Equality.TRUTH);
        }
        try {
            return elaborator.sub(parent, number, premise, place);
        } catch (Rejection rejection) {
            throw rejection.problem.path().size() == place.edges().size() + 1
                    ? rejection.adding(", for " + what)
                    : rejection;
        }
    }

    /** Derives that the conclusion is the call, argument by argument; null if that is not shown. */
    private @Nullable Term<?> bridge(Term<?> conclusion, Term<?> call, ProofPlace place) {
        if (elaborator.hasHoles() && !unknowns.isSettled(Terms.list(conclusion, call))) {
            return unknowns.store.newCell();
        }
        List<Term<?>> equalities = new ArrayList<>();
        for (Term<?> equation : HornClause.equations(unknowns.close(conclusion), unknowns.close(call))) {
            List<Term<?>> sides = Formulas.argumentsOf(equation);
            Term<?> derivation = sides.get(0).equals(sides.get(1))
                    ? Inference.REFL.of(sides.get(0))
                    : elaborator.rewriting.shown(equation, place);
            derivation =
                    derivation != null ? derivation : new SolverSteps(elaborator, equation, place).fromHypotheses();
            if (derivation == null) {
                return null;
            }
            equalities.add(derivation);
        }
        return Inference.CONG.of(unknowns.close(conclusion), equalities);
    }

    /** Where nothing shows it, {@code simp} says what it leaves. */
    private Term<?> condition(Term<?> premise, String what, ProofPlace place) {
        Term<?> derivation = unknowns.isSettled(premise) ? decided(unknowns.close(premise), place) : null;
        return derivation != null ? derivation : elaborator.rewriting.simp(premise, what, place);
    }

    private @Nullable Term<?> decided(Term<?> formula, ProofPlace place) {
        Term<?> derivation = elaborator.rewriting.shown(formula, place);
        if (derivation == null && RelationDefinition.occurIn(formula)) {
            derivation = ClosedCalls.patiently(formula, elaborator.meter);
        }
        return derivation != null ? derivation : new SolverSteps(elaborator, formula, place).fromHypotheses();
    }

    /** The step {@code _}, for a goal that has a relation in it. */
    Term<?> search(Term<?> open, ProofPlace place) {
        if (elaborator.hasHoles() && !unknowns.isSettled(open)) {
            return unknowns.store.newCell();
        }
        Term<?> goal = unknowns.close(open);
        elaborator.requireAdmitted(goal, place);
        List<Term<?>> conditions = new ArrayList<>();
        Term<?> conclusion = Logic.conclusionOf(goal, conditions::add);
        ProofPlace scope = place;
        for (Term<?> condition : conditions) {
            scope = scope.with("#", Citable.fixed(condition, Inference.ASSUME.of(condition)));
        }
        DerivationSearch search = searchAt(scope);
        Term<?> derivation = found(conclusion, search, scope);
        derivation = derivation != null ? derivation : elaborator.rewriting.shown(conclusion, scope);
        if (derivation == null) {
            throw place.reject("the search for _ finds no derivation of " + goal.toString(20, 200)
                    + (search.isCutShort() ? " before it gives up" : ""));
        }
        return Logic.discharging(conditions, derivation);
    }

    /** It searches for each call in a conjunction, a disjunction or an {@code exists}, and for the witnesses. */
    private @Nullable Term<?> found(Term<?> goal, DerivationSearch search, ProofPlace place) {
        Functor head = Formulas.headOf(goal);
        if (HornClause.isCall(goal)) {
            return search.derivationOf(goal);
        } else if (head == Quantification.EXISTS) {
            Opening opening = witnessed(goal, place);
            Term<?> body = opening == null ? null : found(opening.body(), search, place);
            return body == null
                    ? decided(goal, place)
                    : Inference.MP.of(requireNonNull(opening).derivationOfImplication(), body);
        } else if (head != Prelude.AND && head != Prelude.OR) {
            return decided(goal, place);
        }
        Entailment entailment = new Entailment(elaborator.meter);
        Term<?> derivation = null;
        for (Term<?> part : head == Prelude.AND ? Formulas.conjuncts(goal) : Formulas.argumentsOf(goal)) {
            Term<?> own = derivation == null ? found(part, search, place) : null;
            derivation = own == null
                    ? derivation
                    : entailment.given(new Fitting.Fact(part, own)).plainly(goal);
        }
        return derivation;
    }

    /** An {@code exists} at a value that the search finds, together with those of any that stand directly in it. */
    private @Nullable Opening witnessed(Term<?> quantified, ProofPlace place) {
        List<Term<?>> open = new ArrayList<>();
        Term<?> body = quantified;
        while (body != null && Formulas.headOf(body) == Quantification.EXISTS) {
            open.add(unknowns.expression(Quantification.rangeOf(body)));
            body = Closure.valueAt(Formulas.argumentsOf(body).get(0), open.get(open.size() - 1));
        }
        List<List<Term<?>>> solved = body == null ? List.of() : searchAt(place).solutionsOf(body, open, 1);
        return solved.isEmpty() ? null : Opening.at(quantified, solved.get(0).get(0));
    }

    /** Gives the unknowns of some formulas values at which they all seem to hold; false if it finds none. */
    boolean determine(List<Term<?>> formulas, ProofPlace place) {
        formulas.forEach(unknowns::closeSorts);
        Term<?> whole = unknowns.current(Formulas.and(formulas));
        List<Term<?>> open = unknowns.in(whole);
        List<List<Term<?>>> solved = searchAt(place).solutionsOf(whole, open, 1);
        return !solved.isEmpty() && unknowns.store.unify(Terms.list(open), Terms.list(solved.get(0)));
    }

    private DerivationSearch searchAt(ProofPlace place) {
        List<Citable> hypotheses =
                place.hypotheses().values().map(each -> each.closed(unknowns)).asJava();
        return new DerivationSearch(hypotheses, elaborator.meter, SearchLimit.PATIENT, false);
    }
}
