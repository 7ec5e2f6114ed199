package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.rewrite.Fitting.Fact;
import dev.relata.proofs.smt.facts.Subtraction;
import dev.relata.proofs.trusted.HornClause;
import dev.relata.proofs.trusted.Splits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a search for derivations does with all that is no relation's call: it simplifies expressions, decides conditions and
 * solves them for their unknowns. All sorts are known.
 */
final class Conditions {
    private static final int MOST_SOLUTIONS = 100;
    private static final Budget NARROWING = Budget.unlimited().steps(20_000).answers(MOST_SOLUTIONS);

    /** The values that some unknowns can have, each choice as a list; and whether those are all. */
    record Choices(List<Term<?>> unknowns, List<List<Term<?>>> values, boolean areAll) {}

    private final Unknowns unknowns;
    private final Meter meter;
    private final SearchLimit limit;
    private final Simplification simplifier;
    private final boolean hasHypotheses;
    private final List<Fact> given;
    private final Map<Term<?>, Term<?>> normalForms = new IdentityHashMap<>();
    private final Map<Term<?>, Optional<Fact>> decisions = new HashMap<>();

    /** Hears of each equation that is found between expressions without unknowns, and of each decision. */
    Consumer<Fact> listener = fact -> {};

    Conditions(Unknowns unknowns, List<Citable> hypotheses, Meter meter, SearchLimit limit) {
        this.unknowns = unknowns;
        this.meter = meter;
        this.limit = limit;
        this.simplifier = new Simplification(meter);
        this.hasHypotheses = !hypotheses.isEmpty();
        this.given = hypotheses.stream()
                .map(each -> new Fact(each.formula(), each.derivation()))
                .toList();
        hypotheses.forEach(simplifier::assume);
    }

    /** With each operation's call simplified. The generators around those are walked without recursion, and only once. */
    Term<?> normal(Term<?> expression) {
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return normalForms.containsKey(node) || Formulas.asGenerated(node) == null
                        ? List.of()
                        : Formulas.argumentsOf(node);
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> parts) {
                if (normalForms.containsKey(node)
                        || Formulas.nodeOf(node) instanceof Numeral
                        || Formulas.nodeOf(node) instanceof Var) {
                    return node;
                }
                Term<?> result = Formulas.asGenerated(node) == null
                        ? simplified(node)
                        : parts.equals(Formulas.argumentsOf(node))
                                ? node
                                : Formulas.apply(Formulas.sortOf(node), requireNonNull(Formulas.headOf(node)), parts);
                if (result.isGround()) {
                    normalForms.put(result, result);
                }
                return result;
            }
        }.over(unknowns.current(expression));
    }

    /** A call with its arguments simplified. */
    Term<?> normalCall(Term<?> call) {
        return Formulas.apply(
                Prelude.BOOL_SORT,
                requireNonNull(Formulas.headOf(call)),
                Formulas.argumentsOf(call).stream().<Term<?>>map(this::normal).toList());
    }

    private Term<?> simplified(Term<?> term) {
        if (Formulas.isVariable(term) && !hasHypotheses) {
            return term;
        } else if (term.isGround()) {
            Term<?> value = Formulas.computed(term);
            Equality<Term<?>> simpler = value != null
                    ? new Equality<>(value, Inference.COMPUTE.of(term))
                    : canonical(simplifier.afresh().simplify(term));
            if (simpler.derivation() != null) {
                listener.accept(new Fact(Formulas.equal(term, simpler.term()), simpler.derivation()));
            }
            return simpler.term();
        }
        Map<Term<?>, Term<?>> standsFor = new LinkedHashMap<>();
        return Formulas.substitute(
                simplifier.afresh().simplify(rigid(term, standsFor)).term(), standsFor);
    }

    /** A map or a set as evaluation writes it, so that one which is updated again and again does not grow. */
    private Equality<Term<?>> canonical(Equality<Term<?>> simpler) {
        Term<?> term = simpler.term();
        Term<?> sort = Formulas.sortOf(term);
        if (Types.isNumeric(sort) || Formulas.isFree(sort) || Types.holdsFunctions(sort) || !isValue(term)) {
            return simpler;
        }
        Term<?> value = Formulas.ofPattern(Semantics.evaluate(Formulas.erase(term), meter, null), sort, Var::name);
        Term<?> same = value.equals(term) ? null : simplifier.afresh().prove(Formulas.equal(term, value));
        return same == null ? simpler : simpler.then(new Equality<>(value, same));
    }

    private static boolean isValue(Term<?> term) {
        boolean[] is = {true};
        term.forEachNode(node -> is[0] &= !Formulas.isTyped(node)
                || Formulas.nodeOf(node) instanceof Numeral
                || (Formulas.asGenerated(node) != null && Types.dataOf(Formulas.sortOf(node)) != Prelude.SEQUENCE));
        return is[0];
    }

    /** With a variable for each unknown. The map gets the unknown of each. */
    static Term<?> rigid(Term<?> term, Map<Term<?>, Term<?>> standsFor) {
        Map<Term<?>, Term<?>> variables = new LinkedHashMap<>();
        Term<?> result = Formulas.replace(
                term,
                node -> node.isGround()
                        ? node
                        : Formulas.nodeOf(node) instanceof Var
                                ? variables.computeIfAbsent(
                                        node, key -> Formulas.variable("?" + variables.size(), Formulas.sortOf(node)))
                                : null);
        variables.forEach((unknown, variable) -> standsFor.put(variable, unknown));
        return result;
    }

    /** The derivation of a formula without unknowns; null if it is not shown. */
    @Nullable
    Term<?> derivationOf(Term<?> formula) {
        List<Term<?>> sides = Formulas.headOf(formula) == Prelude.EQUAL ? Formulas.argumentsOf(formula) : List.of();
        if (!sides.isEmpty() && sides.get(0).equals(sides.get(1))) {
            return Inference.REFL.of(sides.get(0));
        } else if (!sides.isEmpty() && sides.get(1).equals(Formulas.computed(sides.get(0)))) {
            return Inference.COMPUTE.of(sides.get(0));
        }
        Fact decision = decisions.computeIfAbsent(formula, this::decide).orElse(null);
        if (decision != null) {
            listener.accept(decision);
        }
        return decision != null && decision.formula().equals(formula) ? decision.derivation() : null;
    }

    /** From the derivation of a call, that of another with equal arguments; null if they are not shown to be. */
    @Nullable
    Term<?> converted(@Nullable Term<?> derivation, Term<?> call, Term<?> other) {
        if (derivation == null || call.equals(other)) {
            return derivation;
        }
        List<Term<?>> equalities = new ArrayList<>();
        for (Term<?> equation : HornClause.equations(call, other)) {
            Term<?> shown = derivationOf(equation);
            if (shown == null) {
                return null;
            }
            equalities.add(shown);
        }
        return Inference.CONVERT.of(Inference.CONG.of(call, equalities), derivation);
    }

    /** The formula or its negation, whichever is shown. */
    private Optional<Fact> decide(Term<?> formula) {
        boolean isRelational = RelationDefinition.occurIn(formula);
        ClosedCalls calls = new ClosedCalls(meter, limit);
        for (Term<?> side : List.of(formula, Formulas.not(formula))) {
            Term<?> derivation = simplifier.afresh().prove(side);
            derivation = derivation == null && isRelational ? calls.derivation(side) : derivation;
            if (derivation != null) {
                return Optional.of(new Fact(side, derivation));
            }
        }
        // On variables, simplification leaves such things as "p = q or true".
        Term<?> solved = Formulas.namesIn(formula).isEmpty()
                ? null
                : new Entailment(meter).given(given).lightly(formula);
        return solved == null ? Optional.empty() : Optional.of(new Fact(formula, solved));
    }

    /** Binds what a condition forces, and lists what is left of it; false if it is not met. */
    boolean reduce(Term<?> open, List<Term<?>> left) {
        Term<?> condition = unknowns.current(open);
        if (Formulas.headOf(condition) != Prelude.EQUAL) {
            return condition.isGround() ? derivationOf(condition) != null : left.add(condition);
        }
        Matching matching = new Matching(unknowns);
        List<Term<?>> written = new ArrayList<>();
        List<Term<?>> simplified = new ArrayList<>();
        List<Term<?>> sides = Formulas.argumentsOf(condition);
        boolean fits = matching.meet(sides.get(0), sides.get(1), written);
        for (int i = 0; fits && i < written.size(); i++) {
            List<Term<?>> own = Formulas.argumentsOf(written.get(i));
            fits = matching.meet(normal(own.get(0)), normal(own.get(1)), simplified);
        }
        for (int i = 0; fits && i < simplified.size(); i++) {
            Term<?> equation = unknowns.current(simplified.get(i));
            fits = equation.isGround() ? derivationOf(equation) != null : left.add(equation);
        }
        return fits;
    }

    /** What running some conditions backwards gives; null if they have variables, relations or functions in them. */
    @Nullable
    Choices narrowed(List<Term<?>> conditions) {
        Map<Term<?>, Term<?>> standsFor = new LinkedHashMap<>();
        Term<?> formula = rigid(Formulas.and(conditions), standsFor);
        List<Term<?>> variables = List.copyOf(Formulas.namesIn(formula));
        if (!standsFor.keySet().containsAll(variables)
                || RelationDefinition.occurIn(formula)
                || Quantification.occurIn(formula)
                || HornClause.sortsOf(variables).stream().anyMatch(Types::holdsFunctions)
                || Types.reachedFrom(HornClause.sortsOf(variables), known -> false).stream()
                        .anyMatch(data -> data.opaqueClass != null)) {
            return null;
        }
        List<Var<?>> plain = variables.stream()
                .<Var<?>>map(each -> Var.named(each.toString()))
                .toList();
        Op test = Op.of(plain, Formulas.erase(formula, each -> plain.get(variables.indexOf(each))), null);
        List<Instance> sorts =
                HornClause.sortsOf(variables).stream().map(Instance::of).toList();
        Answers<Answer> answers = Queries.solve(
                        plain, Semantics.solutions(test, List.copyOf(plain), sorts, Natives.TRUE))
                .within(NARROWING);
        List<List<Term<?>>> values = new ArrayList<>();
        boolean areAll = true;
        for (Answer answer : answers) {
            meter.step();
            if (answer.terms().stream().allMatch(Term::isGround)) {
                values.add(IntStream.range(0, plain.size())
                        .<Term<?>>mapToObj(
                                i -> Formulas.ofPattern(answer.terms().get(i), sorts.get(i).type, Var::name))
                        .toList());
            } else {
                areAll = false;
            }
        }
        return new Choices(
                variables.stream().<Term<?>>map(standsFor::get).toList(),
                values,
                areAll && answers.stopReason() == StopReason.COMPLETE);
    }

    /** The forms of the first unknown in a condition that has a relation in it, and so cannot run backwards; or null. */
    @Nullable
    Choices split(List<Term<?>> conditions) {
        for (Term<?> condition : conditions) {
            Term<?> unknown = RelationDefinition.occurIn(condition)
                    ? unknowns.in(condition).get(0)
                    : null;
            DataType data = unknown == null ? null : Types.dataOf(Formulas.sortOf(unknown));
            if (unknown != null && data != null && data.isGenerated()) {
                List<Term<?>> forms = Splits.of(Formulas.sortOf(unknown), (sort, index) -> unknowns.expression(sort));
                return new Choices(
                        List.of(unknown), forms.stream().map(List::<Term<?>>of).toList(), true);
            }
        }
        return null;
    }

    /** The equations on unknowns that some conditions offer, as {@code contains([p, q], _)} offers two. */
    List<Term<?>> equationsIn(List<Term<?>> conditions) {
        List<Term<?>> equations = new ArrayList<>();
        Deque<Term<?>> unread = new ArrayDeque<>();
        conditions.forEach(each -> unread.add(Formulas.headOf(each) == Prelude.EQUAL ? each : normal(each)));
        while (!unread.isEmpty()) {
            Term<?> part = unread.remove();
            if (Formulas.headOf(part) == Prelude.OR || Formulas.headOf(part) == Prelude.AND) {
                unread.addAll(Formulas.argumentsOf(part));
            } else if (Formulas.headOf(part) == Prelude.EQUAL && !part.isGround()) {
                equations.add(part);
            }
        }
        return equations;
    }

    /** Binds the unknowns of an equation as its form suggests: so that the sides are the same, or by subtraction. */
    boolean guess(Term<?> equation) {
        List<Term<?>> sides = Formulas.argumentsOf(equation);
        if (unknowns.unify(sides.get(0), sides.get(1))) {
            return true;
        }
        Term<?> sum = sides.get(sides.get(0).isGround() ? 1 : 0);
        Term<?> total = sides.get(sides.get(0).isGround() ? 0 : 1);
        Term<?> sort = Formulas.sortOf(sum);
        Term<?> rest =
                Formulas.headOf(sum) == Prelude.SUCC ? Formulas.argumentsOf(sum).get(0) : null;
        Term<?> known = Formulas.typed(sort, Numeral.unbounded(1));
        if (Formulas.headOf(sum) instanceof Op op && op.intrinsic == Intrinsic.ADD) {
            int side = Formulas.argumentsOf(sum).get(0).isGround() ? 1 : 0;
            rest = Formulas.argumentsOf(sum).get(side);
            known = Formulas.argumentsOf(sum).get(1 - side);
        }
        if (rest == null || !known.isGround() || !total.isGround()) {
            return false;
        }
        return guess(Formulas.equal(rest, normal(Subtraction.of(total, known))));
    }
}
