package dev.relata.proofs.rewrite;

import dev.relata.core.budget.Meter;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a term innermost first. Its user says which steps to try at the root of a term, and in which order.
 *
 * <ul>
 *   <li>A result equals its term, given the laws that were used. It has a derivation if those laws have them.
 *   <li>A law applies only where its conditions are shown, and one that is not oriented only where it makes the term
 *       smaller.
 *   <li>The first argument of {@code if}, {@code and}, {@code or} and {@code implies} goes first. If it becomes a truth
 *       value, the others wait for the step at the root, so a branch that is not taken is never entered.
 *   <li>It always ends. Once a limit is reached it is spent, and returns what it has.
 * </ul>
 *
 * <p>With the equation {@code x + 0 = x} and the law {@code x * y = y * x}, it takes {@code b * (a + 0) = a * b} to
 * {@code b * a = a * b} by the equation, and to {@code a * b = a * b} by the law. That leaves {@code a * b} alone, since
 * {@code b * a} is greater, and the step at the root gives {@code true}.
 */
public abstract class Rewriter {
    /**
     * When it is spent, and what it remembers.
     *
     * @param conditions how deep the conditions of laws may nest
     * @param isHasty whether a result is final wherever it turns up, even one found beneath an undecided condition
     */
    public record Allowance(int depth, int size, long visits, long rewrites, int conditions, boolean isHasty) {}

    protected final Nodes nodes;
    protected final Meter meter;
    protected Laws laws;

    private final Allowance allowance;
    private Map<Node, Equality<Node>> done = new HashMap<>();
    private boolean isSpent;
    private long visits;
    private long rewrites;
    private int depth;
    private int conditionDepth;
    private int undecided;

    protected Rewriter(Laws laws, Meter meter, Allowance allowance) {
        this.laws = laws;
        this.nodes = laws.nodes;
        this.meter = meter;
        this.allowance = allowance;
    }

    /** One step on a term whose arguments are rewritten, or null if there is none. */
    protected abstract @Nullable Equality<Node> atRoot(Node term);

    /** Whether a law that is not oriented may take one term to the other. */
    protected abstract boolean descends(Node from, Node to);

    /** Null unless a condition is shown; then its derivation, which is worthless unless the laws have theirs. */
    protected @Nullable Term<?> prove(Node condition) {
        Equality<Node> simpler = normal(condition);
        return simpler.term().kind == Kind.TRUE ? simpler.backward(Equality.TRUTH) : null;
    }

    /** Hears of each instance of a law that rewrites. */
    protected void used(DefiningRule rule, List<Node> values) {}

    /** A term as a derivation mentions it. */
    protected Term<?> expression(Node term) {
        return Raising.typed(term);
    }

    protected final Equality<Node> normal(Node term) {
        Equality<Node> result = done.get(term);
        if (result != null) {
            return result;
        }
        result = Equality.same(term);
        isSpent |= ++depth > allowance.depth;
        while (mayVisit(result.term())) {
            meter.step();
            result = result.then(inside(result.term()));
            Equality<Node> step = isFinal(result.term()) ? null : atRoot(result.term());
            if (step == null) {
                break;
            }
            isSpent |= ++rewrites >= allowance.rewrites;
            result = result.then(step);
        }
        depth--;
        if (conditionDepth == 0 && (undecided == 0 || allowance.isHasty)) {
            done.put(term, result);
            if (allowance.isHasty) {
                done.put(result.term(), Equality.same(result.term()));
            }
        }
        return result;
    }

    private boolean mayVisit(Node term) {
        isSpent |= ++visits > allowance.visits || term.size > allowance.size;
        return !isSpent;
    }

    private boolean isFinal(Node term) {
        Equality<Node> known = allowance.isHasty ? done.get(term) : null;
        return known != null && known.term().equals(term);
    }

    private Equality<Node> inside(Node term) {
        boolean isLazy = term.kind == Kind.ITE || term.kind.isJunction();
        List<Equality<Node>> parts = new ArrayList<>(term.arity());
        Node[] arguments = new Node[term.arity()];
        boolean isChanged = false;
        boolean isDerived = false;
        for (int i = 0; i < arguments.length; i++) {
            boolean isBranch = isLazy && i > 0;
            undecided += isBranch ? 1 : 0;
            Equality<Node> part = isBranch && arguments[0].kind.isValue()
                    ? Equality.same(term.argument(i))
                    : normal(term.argument(i));
            undecided -= isBranch ? 1 : 0;
            parts.add(part);
            arguments[i] = part.term();
            isChanged |= !part.term().equals(term.argument(i));
            isDerived |= part.derivation() != null;
        }
        return new Equality<>(
                isChanged ? nodes.apply(term.head, arguments) : term,
                isDerived
                        ? Inference.CONG.of(
                                expression(term),
                                parts.stream()
                                        .map(part -> part.proof(this::expression))
                                        .toList())
                        : null);
    }

    /** The step by the first of the laws that applies. */
    protected final @Nullable Equality<Node> byLaws(Node term) {
        for (Law.Schema schema : laws.at(term.head)) {
            Equality<Node> step = apply(schema.at(term), term);
            if (step != null) {
                return step;
            }
        }
        return null;
    }

    protected final @Nullable Equality<Node> apply(@Nullable Law law, Node term) {
        if (law == null
                || (conditionDepth >= allowance.conditions
                        && !law.rule().conditions().isEmpty())) {
            return null;
        }
        DefiningRule rule = law.rule();
        List<Node> values = match(rule, term);
        Node right = values == null ? term : Binders.instantiate(nodes, rule.right(), values);
        if (values == null || right.equals(term) || !(law.isOriented() || descends(term, right))) {
            return null;
        }
        List<Term<?>> met = new ArrayList<>();
        for (Node condition : rule.conditions()) {
            conditionDepth++;
            Term<?> proof = prove(Binders.instantiate(nodes, condition, values));
            conditionDepth--;
            if (proof == null) {
                return null;
            }
            met.add(proof);
        }
        used(rule, values);
        return new Equality<>(
                right, law.derivation() == null ? null : law.derivation().apply(values, met));
    }

    /** The values at which a rule's left side is a term, or null. */
    protected final @Nullable List<Node> match(DefiningRule rule, Node term) {
        @Nullable Node[] values = new Node[rule.variables().size()];
        return DefiningRule.match(nodes, rule.left(), term, values) ? DefiningRule.complete(values) : null;
    }

    /** Does some work whose new laws are dropped afterwards; null if that would nest too deep. */
    protected final @Nullable Term<?> locally(Supplier<@Nullable Term<?>> work) {
        Laws outerLaws = laws;
        Map<Node, Equality<Node>> outerResults = done;
        int outerUndecided = undecided;
        laws = laws.copy();
        done = new HashMap<>();
        undecided = 0;
        Term<?> result = depth++ < allowance.depth ? work.get() : null;
        depth--;
        laws = outerLaws;
        done = outerResults;
        undecided = outerUndecided;
        return result;
    }

    /** Whether an undecided condition lies above the term at hand, so that a recursion could be unfolded for ever. */
    protected final boolean isInBranch() {
        return undecided > 0;
    }

    /** Whether it has stopped short because the rewriting seemed endless. */
    public final boolean isSpent() {
        return isSpent;
    }

    /** Drops its results, which a new law outdates. */
    protected final void forget() {
        done.clear();
    }

    /** Starts afresh, with its full allowance. */
    protected final void restart() {
        forget();
        isSpent = false;
        visits = 0;
        rewrites = 0;
        depth = 0;
        conditionDepth = 0;
        undecided = 0;
    }
}
