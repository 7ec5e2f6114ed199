package dev.relata.proofs.check;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.analysis.Recursion;
import dev.relata.adt.model.Intrinsic;
import dev.relata.adt.model.Op;
import dev.relata.adt.model.Prelude;
import dev.relata.core.store.Meter;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.formula.Equations;
import dev.relata.proofs.formula.Formulas;
import dev.relata.proofs.kernel.Inference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites with hypotheses, lemmas and equations, innermost first, and records how. A rule that only permutes, such as
 * commutativity, is used only where it makes a term smaller in the standard order.
 */
final class Simplifier {
    private static final int MOST_REWRITES = 20_000;
    private static final int DEEPEST = 150;
    private static final int DEEPEST_CONDITION = 3;

    /** A larger numeral is not counted down by an equation on {@code succ}. */
    private static final Numeral<?> LARGEST_UNFOLDED = Numeral.unbounded(32);

    /** Under some conditions, the left side equals the right. The function finishes the derivation of a lemma's instance. */
    private record Law(
            Lemma lemma,
            List<Term<?>> conditions,
            Term<?> left,
            Term<?> right,
            BiFunction<Term<?>, Map<Term<?>, Term<?>>, Term<?>> finish,
            boolean permutes) {}

    private final Equations definitions;
    private final Meter meter;
    private final Deque<Law> laws;
    private final int[] allowance;
    private final Map<Term<?>, Equality> done = new HashMap<>();
    private @Nullable Term<?> absurdity;
    private int depth;
    private int conditionDepth;
    /** How many undecided conditions lie above; beneath one, a recursion could be unfolded for ever. */
    private int undecided;

    Simplifier(Equations definitions, Meter meter) {
        this(definitions, meter, new ArrayDeque<>(), new int[] {MOST_REWRITES});
    }

    private Simplifier(Equations definitions, Meter meter, Deque<Law> laws, int[] allowance) {
        this.definitions = definitions;
        this.meter = meter;
        this.laws = laws;
        this.allowance = allowance;
    }

    /** Uses a lemma from now on, before all earlier ones. */
    void use(Lemma lemma) {
        done.clear();
        List<Term<?>> conditions = new ArrayList<>();
        Term<?> formula = lemma.formula();
        for (;
                Formulas.headOf(formula) == Prelude.IMPLIES;
                formula = Formulas.argumentsOf(formula).get(1)) {
            conditions.add(Formulas.argumentsOf(formula).get(0));
        }
        Term<?> conclusion = formula;
        List<Term<?>> parts = Formulas.argumentsOf(formula);
        if (Formulas.headOf(formula) == Prelude.NOT) {
            add(
                    lemma,
                    conditions,
                    parts.get(0),
                    Formulas.FALSE,
                    (proof, meanings) -> Logic.firstOf(Formulas.substitute(conclusion, meanings), proof));
            return;
        }
        add(lemma, conditions, formula, Formulas.TRUE, (proof, meanings) -> Inference.TRUTH.of(proof));
        if (Formulas.headOf(formula) == Prelude.EQUAL
                && !add(lemma, conditions, parts.get(0), parts.get(1), (proof, meanings) -> proof)) {
            add(lemma, conditions, parts.get(1), parts.get(0), (proof, meanings) -> Inference.SYM.of(proof));
        }
    }

    private boolean add(
            Lemma lemma,
            List<Term<?>> conditions,
            Term<?> left,
            Term<?> right,
            BiFunction<Term<?>, Map<Term<?>, Term<?>>, Term<?>> finish) {
        Predicate<Term<?>> isOpen = lemma.names()::contains;
        boolean permutes = Formulas.match(left, right, isOpen, new HashMap<>())
                && Formulas.match(right, left, isOpen, new HashMap<>());
        boolean[] recurs = {false};
        right.forEachNode(
                part -> recurs[0] |= Formulas.isTyped(part) && Formulas.match(left, part, isOpen, new HashMap<>()));
        boolean isUsable = Formulas.namesIn(left)
                        .containsAll(lemma.names().stream()
                                .filter(Formulas.namesIn(lemma.formula())::contains)
                                .toList())
                && Formulas.asGenerated(left) == null
                && !(Formulas.nodeOf(left) instanceof Numeral)
                && (permutes || !recurs[0]);
        if (isUsable) {
            laws.push(new Law(lemma, conditions, left, right, finish, permutes));
        }
        return isUsable;
    }

    /** Uses a hypothesis as it is, and all that its instance at its own variables simplifies and falls apart into. */
    void assume(Lemma hypothesis) {

        Equality simpler = simplify(hypothesis.formula());
        Term<?> proof = hypothesis.instance().apply(Terms.list(hypothesis.names()));
        takeApart(simpler.term(), simpler.forward(proof), 0);
        if (!hypothesis.names().isEmpty()
                || (simpler.derivation() != null && Formulas.headOf(hypothesis.formula()) == Prelude.EQUAL)) {
            use(hypothesis);
        }
    }

    private void takeApart(Term<?> formula, Term<?> proof, int level) {
        List<Term<?>> parts = Formulas.argumentsOf(formula);
        List<Compound<?>> generated = Formulas.generatedSides(formula);
        if (formula.equals(Formulas.FALSE)) {
            absurdity = proof;
        } else if (Formulas.headOf(formula) == Prelude.AND && level < DEEPEST) {
            Term<?> first = Logic.firstOf(formula, proof);
            takeApart(parts.get(0), Logic.fromEqualsTrue(first), level + 1);
            takeApart(parts.get(1), Inference.CONVERT.of(Logic.evaluate(formula, true, first), proof), level + 1);
        } else if (!generated.isEmpty()
                && generated.get(0).functor() == generated.get(1).functor()
                && level < DEEPEST) {
            for (int i = 0; i < generated.get(0).arity(); i++) {
                takeApart(
                        Formulas.equal(
                                generated.get(0).argument(i), generated.get(1).argument(i)),
                        Inference.INJECTIVE.of(proof, i),
                        level + 1);
            }
        } else {
            use(Lemma.fixed(formula, proof));
        }
    }

    /** The derivation of a formula, or null if rewriting does not show it. */
    @Nullable
    Term<?> prove(Term<?> formula) {
        if (absurdity != null) {
            return Logic.fromFalse(absurdity, formula);
        }
        Equality simpler = simplify(formula);
        Term<?> goal = simpler.term();
        List<Term<?>> parts = Formulas.argumentsOf(goal);
        Term<?> proof = goal.equals(Formulas.TRUE) ? Logic.TRUTH : null;
        if (depth++ < DEEPEST && Formulas.headOf(goal) == Prelude.IMPLIES) {
            Term<?> consequence =
                    supposing(parts.get(0), Inference.ASSUME.of(parts.get(0))).prove(parts.get(1));
            proof = consequence == null ? null : Inference.DISCHARGE.of(parts.get(0), consequence);
        } else if (depth <= DEEPEST && Formulas.headOf(goal) == Prelude.NOT) {
            Term<?> impossible = supposing(
                            parts.get(0),
                            Logic.fromEqualsTrue(Inference.ASSUME.of(Formulas.equal(parts.get(0), Formulas.TRUE))))
                    .absurdity;
            proof = impossible == null
                    ? null
                    : Logic.fromEqualsTrue(Logic.evaluate(
                            goal,
                            false,
                            Logic.byContradiction(
                                    parts.get(0), false, (opposite, wanted) -> Logic.fromFalse(impossible, wanted))));
        }
        depth--;
        return proof == null ? null : simpler.backward(proof);
    }

    private Simplifier supposing(Term<?> formula, Term<?> proof) {
        Simplifier inner = new Simplifier(definitions, meter, new ArrayDeque<>(laws), allowance);
        inner.depth = depth;
        inner.conditionDepth = conditionDepth;
        inner.takeApart(formula, proof, 0);
        return inner;
    }

    /** Whether it stopped short because the rewriting seemed endless. */
    boolean isSpent() {
        return allowance[0] <= 0;
    }

    Equality simplify(Term<?> term) {
        Equality known = done.get(term);
        if (known != null) {
            return known;
        }
        allowance[0] = ++depth > DEEPEST ? 0 : allowance[0];
        Equality result = Equality.same(term);
        while (!isSpent()) {
            meter.step();
            result = result.then(arguments(result.term()));
            Equality step = atRoot(result.term());
            if (step == null) {
                break;
            }
            allowance[0]--;
            result = result.then(step);
        }
        depth--;
        if (undecided == 0 && conditionDepth == 0) {
            done.put(term, result);
        }
        return result;
    }

    private Equality arguments(Term<?> term) {
        boolean isLazy = Formulas.headOf(term) instanceof Op op && op.isLazy();
        List<Equality> arguments = new ArrayList<>();
        for (Term<?> argument : Formulas.argumentsOf(term)) {
            boolean isBranch = isLazy && !arguments.isEmpty();
            undecided += isBranch ? 1 : 0;
            arguments.add(
                    isBranch && Formulas.asGenerated(arguments.get(0).term()) != null
                            ? Equality.same(argument)
                            : simplify(argument));
            undecided -= isBranch ? 1 : 0;
        }
        return Equality.inside(term, arguments);
    }

    private @Nullable Equality atRoot(Term<?> term) {
        Equality computed = Formulas.headOf(term) == Prelude.EQUAL ? equation(term) : compute(term);
        if (computed != null) {
            return computed;
        }
        for (Law law : laws) {
            Equality rewritten = apply(law, term);
            if (rewritten != null) {
                return rewritten;
            }
        }
        Equality respelled = Quotients.respell(term);
        return respelled == null ? unfold(term) : respelled;
    }

    private static @Nullable Equality compute(Term<?> term) {
        Term<?> value = Formulas.computed(term);
        return value == null ? null : new Equality(value, Inference.COMPUTE.of(term));
    }

    private static @Nullable Equality equation(Term<?> term) {
        List<Term<?>> sides = Formulas.argumentsOf(term);
        if (sides.get(0).equals(sides.get(1))) {
            return new Equality(Formulas.TRUE, Inference.TRUTH.of(Inference.REFL.of(sides.get(0))));
        }
        Term<?> supposed = Logic.fromEqualsTrue(Inference.ASSUME.of(Formulas.equal(term, Formulas.TRUE)));
        Term<?> clash = clash(term, supposed, 0);
        return clash == null
                ? compute(term)
                : new Equality(
                        Formulas.FALSE,
                        Logic.byContradiction(term, false, (opposite, goal) -> Inference.ABSURD.of(clash, goal)));
    }

    /** From an equation's derivation, that of one between different generators inside it, if there is one. */
    private static @Nullable Term<?> clash(Term<?> equation, Term<?> proof, int level) {
        List<Term<?>> sides = Formulas.argumentsOf(equation);
        List<Compound<?>> generated = Formulas.generatedSides(equation);
        if (sides.stream().allMatch(side -> Formulas.nodeOf(side) instanceof Numeral)) {
            return sides.get(0).equals(sides.get(1)) ? null : proof;
        } else if (generated.isEmpty()
                || level > DEEPEST
                || generated.get(0).functor() != generated.get(1).functor()) {
            return generated.isEmpty() || level > DEEPEST ? null : proof;
        }
        Term<?> found = null;
        for (int i = 0; i < generated.get(0).arity() && found == null; i++) {
            found = clash(
                    Formulas.equal(
                            generated.get(0).argument(i), generated.get(1).argument(i)),
                    Inference.INJECTIVE.of(proof, i),
                    level + 1);
        }
        return found;
    }

    private @Nullable Equality apply(Law law, Term<?> term) {
        List<Term<?>> names = law.lemma.names();
        Map<Term<?>, Term<?>> meanings = new HashMap<>();
        if (Formulas.headOf(law.left) != Formulas.headOf(term)
                || !Formulas.match(law.left, term, names::contains, meanings)
                || !meanings.entrySet().stream()
                        .allMatch(each ->
                                names.contains(each.getKey()) || each.getKey().equals(each.getValue()))) {
            return null;
        }
        Term<?> right = Formulas.substitute(law.right, meanings);
        if (right.equals(term) || (law.permutes && Terms.order().compare(right, term) > 0)) {
            return null;
        }
        Term<?> proof = law.lemma
                .instance()
                .apply(Terms.list(names.stream()
                        .<Term<?>>map(name -> meanings.getOrDefault(name, name))
                        .toList()));
        for (Term<?> condition : law.conditions) {
            proof = discharged(proof, Formulas.substitute(condition, meanings));
        }
        return proof == null ? null : new Equality(right, law.finish.apply(proof, meanings));
    }

    private @Nullable Term<?> discharged(@Nullable Term<?> implication, Term<?> condition) {
        conditionDepth++;
        Term<?> proof = implication == null || conditionDepth > DEEPEST_CONDITION ? null : prove(condition);
        conditionDepth--;
        return proof == null ? null : Inference.MP.of(requireNonNull(implication), proof);
    }

    private @Nullable Equality unfold(Term<?> term) {
        Equality spelledOut = Quotients.withNumeralsAsPairs(term);
        Equality unfolded = unfoldAsWritten(spelledOut.term());
        return unfolded == null ? null : spelledOut.then(unfolded);
    }

    private @Nullable Equality unfoldAsWritten(Term<?> term) {
        if (!(Formulas.headOf(term) instanceof Op op)) {
            return null;
        }
        List<List<Term<?>>> equations = definitions.of(op);
        for (int number = 1; number <= equations.size(); number++) {
            Term<?> formula = isWorthUnfolding(op, equations.get(number - 1), term)
                    ? definitions.at(number, term).orElse(null)
                    : null;
            Term<?> proof = Inference.EQUATION.of(number, term);
            for (;
                    formula != null && Formulas.headOf(formula) == Prelude.IMPLIES;
                    formula = Formulas.argumentsOf(formula).get(1)) {
                proof = discharged(proof, Formulas.argumentsOf(formula).get(0));
            }
            if (formula != null && proof != null) {
                return new Equality(Formulas.argumentsOf(formula).get(1), proof);
            }
        }
        return null;
    }

    private boolean isWorthUnfolding(Op op, List<Term<?>> equation, Term<?> call) {
        boolean countsDown = op.intrinsic != null
                && Formulas.argumentsOf(call).stream()
                        .anyMatch(argument ->
                                Formulas.nodeOf(argument) instanceof Numeral<?> n && n.compareTo(LARGEST_UNFOLDED) > 0);
        boolean[] recursOnCalls = {false};
        equation.get(2)
                .forEachNode(node -> recursOnCalls[0] |= undecided > 0
                        && Formulas.isTyped(node)
                        && Formulas.headOf(node) instanceof Op callee
                        && Recursion.of(op).contains(callee)
                        && (Formulas.argumentsOf(equation.get(0)).stream().allMatch(Formulas::isVariable)
                                || op.intrinsic == Intrinsic.QUOTIENT
                                || op.intrinsic == Intrinsic.REMAINDER));
        return !countsDown && !recursOnCalls[0];
    }
}
