package dev.relata.proofs.elaborate;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.core.budget.Meter;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.rewrite.Law;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Rewriter;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.smt.facts.Verbatim;
import dev.relata.proofs.trusted.Equations;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The steps with which {@code simp} rewrites: computation, hypotheses and lemmas, latest first, and then equations. Each
 * has a derivation. Stored proofs depend on this order, and on the very terms that come out.
 */
final class Simplification extends Rewriter {
    private static final int DEEPEST = 150;
    private static final Allowance ALLOWANCE =
            new Allowance(DEEPEST, Integer.MAX_VALUE, Long.MAX_VALUE, 20_000, 3, false);

    /** A larger numeral is not counted down by an equation on {@code succ}. */
    private static final Numeral<?> LARGEST_UNFOLDED = Numeral.unbounded(32);

    private final Verbatim verbatim;
    /** The terms that a permuting law has made smaller. */
    private final Set<Node> passed = new HashSet<>();

    private @Nullable Term<?> absurdity;

    Simplification(Meter meter) {
        this(new TheoryFacts(), meter);
    }

    private Simplification(TheoryFacts facts, Meter meter) {
        super(new Laws(facts.nodes, facts), meter, ALLOWANCE);
        this.verbatim = new Verbatim(facts.lowering);
    }

    /** Uses a lemma from now on, before all earlier ones. */
    void use(Citable lemma) {
        forget();
        LemmaLaw.of(lemma).forEach(law -> law.addTo(laws, verbatim));
    }

    /** Uses a hypothesis as it is, and all that its instance at its own variables simplifies and falls apart into. */
    void assume(Citable hypothesis) {
        Equality<Term<?>> simpler = simplify(hypothesis.formula());
        Term<?> proof = hypothesis.derivation();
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
            use(Citable.fixed(formula, proof));
        }
    }

    /** Itself, with its full allowance again. */
    Simplification afresh() {
        restart();
        return this;
    }

    Equality<Term<?>> simplify(Term<?> term) {
        return normal(verbatim.node(term)).map(verbatim::expression);
    }

    /** The derivation of a formula, or null if rewriting does not show it. */
    @Nullable
    Term<?> prove(Term<?> formula) {
        return prove(verbatim.node(formula));
    }

    @Override
    protected @Nullable Term<?> prove(Node formula) {
        if (absurdity != null) {
            return Logic.fromFalse(absurdity, expression(formula));
        }
        Equality<Node> simpler = normal(formula);
        Term<?> goal = expression(simpler.term());
        List<Term<?>> parts = Formulas.argumentsOf(goal);
        Term<?> proof = goal.equals(Formulas.TRUE) ? Equality.TRUTH : null;
        if (Formulas.headOf(goal) == Prelude.IMPLIES) {
            Term<?> consequence = supposing(parts.get(0), Inference.ASSUME.of(parts.get(0)), () -> prove(parts.get(1)));
            proof = consequence == null ? null : Inference.DISCHARGE.of(parts.get(0), consequence);
        } else if (Formulas.headOf(goal) == Prelude.NOT) {
            Term<?> impossible = supposing(parts.get(0), Logic.supposedTrue(parts.get(0)), () -> absurdity);
            proof = impossible == null ? null : Logic.denial(goal, impossible);
        }
        return proof == null ? null : simpler.backward(proof);
    }

    private @Nullable Term<?> supposing(Term<?> formula, Term<?> proof, Supplier<@Nullable Term<?>> work) {
        Term<?> result = locally(() -> {
            takeApart(formula, proof, 0);
            return work.get();
        });
        absurdity = null;
        return result;
    }

    @Override
    protected Term<?> expression(Node term) {
        return verbatim.expression(term);
    }

    /** Stored proofs may turn a term either way where just an overloaded name decides, so only the way back is barred. */
    @Override
    protected boolean descends(Node from, Node to) {
        if (Terms.order().compare(expression(to), expression(from)) <= 0) {
            passed.add(from);
            return true;
        }
        return !passed.contains(to) && differsFirstInOverload(from, to);
    }

    private static boolean differsFirstInOverload(Node first, Node second) {
        Node a = first;
        Node b = second;
        while (a.head == b.head) {
            int place = Arrays.mismatch(a.arguments().toArray(), b.arguments().toArray());
            a = a.argument(place);
            b = b.argument(place);
        }
        Functor f = a.head.functor;
        Functor g = b.head.functor;
        return f != null && g != null && f != g && f.name().equals(g.name());
    }

    @Override
    protected @Nullable Equality<Node> atRoot(Node node) {
        Term<?> term = expression(node);
        Equality<Node> step = lowered(Formulas.headOf(term) == Prelude.EQUAL ? equation(term) : compute(term));
        step = step == null ? byLaws(node) : step;
        step = step == null ? lowered(Quotients.respell(term)) : step;
        return step == null && Formulas.headOf(term) instanceof Op op ? unfold(op, term) : step;
    }

    private @Nullable Equality<Node> lowered(@Nullable Equality<Term<?>> step) {
        return step == null ? null : step.map(verbatim::node);
    }

    private static @Nullable Equality<Term<?>> compute(Term<?> term) {
        Term<?> value = Formulas.computed(term);
        return value == null ? null : new Equality<>(value, Inference.COMPUTE.of(term));
    }

    private static @Nullable Equality<Term<?>> equation(Term<?> term) {
        List<Term<?>> sides = Formulas.argumentsOf(term);
        if (sides.get(0).equals(sides.get(1))) {
            return new Equality<>(Formulas.TRUE, Inference.TRUTH.of(Inference.REFL.of(sides.get(0))));
        }
        Term<?> clash = clash(term, Logic.supposedTrue(term), 0);
        return clash == null
                ? compute(term)
                : new Equality<>(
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

    /** Which conditions an equation has depends on the call, so it is a law at that call alone. */
    private @Nullable Equality<Node> unfold(Op op, Term<?> term) {
        Equality<Term<?>> spelledOut = Quotients.withNumeralsAsPairs(term);
        Term<?> call = spelledOut.term();
        List<TypedEquation> equations = Equations.of(op);
        int count = op == Prelude.APPLY ? 1 : Quantification.isQuantifier(op) ? 0 : equations.size();
        for (int number = 1; number <= count; number++) {
            Term<?> formula = op == Prelude.APPLY || isWorthUnfolding(op, equations.get(number - 1), call)
                    ? Equations.at(number, call).orElse(null)
                    : null;
            if (formula != null) {
                List<Node> conditions = new ArrayList<>();
                Term<?> equation = Logic.conclusionOf(formula, condition -> conditions.add(verbatim.node(condition)));
                Node left = verbatim.node(call);
                Node right = verbatim.node(Formulas.argumentsOf(equation).get(1));
                Term<?> proof = Inference.EQUATION.of(number, call);
                DefiningRule rule = new DefiningRule(List.of(), left, conditions, right, nodes.yes);
                Equality<Node> step = apply(new Law(rule, true, (none, met) -> Logic.detach(proof, met)), left);
                if (step != null) {
                    return spelledOut.map(verbatim::node).then(step);
                }
            }
        }
        return null;
    }

    private boolean isWorthUnfolding(Op op, TypedEquation equation, Term<?> call) {
        boolean countsDown = op.intrinsic != null
                && Formulas.argumentsOf(call).stream()
                        .anyMatch(argument ->
                                Formulas.nodeOf(argument) instanceof Numeral<?> n && n.compareTo(LARGEST_UNFOLDED) > 0);
        boolean[] recursOnCalls = {false};
        equation.right()
                .forEachNode(node -> recursOnCalls[0] |= isInBranch()
                        && Formulas.isTyped(node)
                        && Formulas.headOf(node) instanceof Op callee
                        && Semantics.recursionOf(op).contains(callee)
                        && (Formulas.argumentsOf(equation.left()).stream().allMatch(Formulas::isVariable)
                                || op.intrinsic == Intrinsic.QUOTIENT
                                || op.intrinsic == Intrinsic.REMAINDER));
        return !countsDown && !recursOnCalls[0];
    }
}
