package dev.relata.proofs.smt.theory;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.TheorySolver;
import dev.relata.proofs.smt.engine.Valuation;
import dev.relata.proofs.trusted.logic.Inequality;
import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.refutation.Justification;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** LinearForm arithmetic: literals become bounds of the simplex, a conflict a Farkas lemma, and a fraction a branch. */
public final class LinearArithmetic implements TheorySolver {
    private static final Justification OPPOSED = new Justification.Farkas(List.of(Rational.ONE, Rational.ONE));

    private final Engine engine;
    private final Simplex simplex = new Simplex();
    private final Map<LinearForm, Quantity> byForm = new HashMap<>();
    private final Map<Node, Quantity> byTerm = new HashMap<>();
    private final Map<Node, LinearForm> forms = new HashMap<>();
    private final @Nullable Combination combination;
    private final IntArrayList pending = new IntArrayList();
    private final List<Undo> trail = new ArrayList<>();
    private final IntArrayList levels = new IntArrayList();
    private Quantity.@Nullable Bound[] byLiteral = {};
    /** By the slot of an implied literal, the literal that implied it. */
    private int[] causes = {};

    private int taken;
    private int branches;

    private record Undo(Quantity.Bound set, Quantity.@Nullable Bound before) {}

    public LinearArithmetic(Engine engine) {
        this.engine = engine;
        Congruence closure = engine.shared(Congruence.class);
        this.combination = closure == null ? null : new Combination(engine, closure);
    }

    @Override
    public void need(Node atom, int literal) {
        if (!atom.kind.isComparison()) {
            return;
        }
        Inequality meaning = Inequality.of(atom, literal > 0);
        if (meaning.form().terms.isEmpty()) {
            if (meaning.bound().signum() < 0) {
                Justification why = new Justification.Farkas(List.of(Rational.ONE));
                engine.search.add(engine.lemma(new int[] {-literal}, why));
            }
            return;
        }
        boolean isUpper = meaning.form().factors.get(0).signum() > 0;
        Rational sign = isUpper ? Rational.ONE : Rational.MINUS_ONE;
        Quantity subject = quantityOf(isUpper ? meaning.form() : meaning.form().homogeneousOver(sign));
        Amount limit = new Amount(meaning.bound().times(sign), meaning.isStrict() ? sign.negated() : Rational.ZERO);
        Quantity.Bound bound = new Quantity.Bound(subject, isUpper, limit, literal);
        if (Engine.slotOf(-Math.abs(literal)) >= byLiteral.length) {
            byLiteral = Arrays.copyOf(byLiteral, 4 * Math.abs(literal) + 4);
            causes = Arrays.copyOf(causes, byLiteral.length);
        }
        byLiteral[Engine.slotOf(literal)] = bound;
        subject.possibleBounds.add(bound);
        Quantity.Bound opposite = subject.bound(!isUpper);
        if (opposite != null && !opposite.admits(limit)) {
            engine.search.add(engine.lemma(new int[] {-literal, -opposite.literal()}, OPPOSED));
        }
    }

    private Quantity quantityOf(LinearForm form) {
        if (form.terms.size() == 1) {
            return quantityOf(form.terms.get(0));
        }
        Quantity slack = byForm.get(form);
        if (slack == null) {
            List<Quantity> parts = new ArrayList<>();
            for (Node term : form.terms) {
                parts.add(quantityOf(term));
            }
            slack = simplex.add(form, parts);
            byForm.put(form, slack);
        }
        return slack;
    }

    private Quantity quantityOf(Node term) {
        Quantity quantity = byTerm.get(term);
        if (quantity == null) {
            quantity = simplex.add(LinearForm.of(term), List.of());
            byTerm.put(term, quantity);
        }
        return quantity;
    }

    private Quantity.@Nullable Bound boundOf(int literal) {
        return Engine.slotOf(literal) < byLiteral.length ? byLiteral[Engine.slotOf(literal)] : null;
    }

    @Override
    public void assigned(int literal) {
        if (boundOf(literal) != null) {
            pending.add(literal);
        }
    }

    @Override
    public void propagate() {
        int assigned = engine.search.trailSize();
        while (taken < pending.size() && !engine.hasConflict()) {
            impose(requireNonNull(boundOf(pending.get(taken++))));
        }
        // Propagation is cheaper than pivoting, so it goes first.
        Row row = engine.hasConflict() || assigned < engine.search.trailSize() ? null : simplex.repair(engine.meter);
        if (row != null) {
            reportConflict(row);
        }
    }

    private void impose(Quantity.Bound bound) {
        Quantity subject = bound.subject();
        Quantity.Bound before = subject.bound(bound.isUpper());
        Quantity.Bound opposite = subject.bound(!bound.isUpper());
        if (opposite != null && !opposite.admits(bound.limit())) {
            engine.conflict(new int[] {-bound.literal(), -opposite.literal()}, OPPOSED);
        } else if (before == null || !bound.admits(before.limit())) {
            trail.add(new Undo(bound, before));
            subject.setBound(bound.isUpper(), bound);
            simplex.tighten(bound);
            for (Quantity.Bound other : subject.possibleBounds) {
                if (other.isUpper() != bound.isUpper()
                        && engine.value(other.literal()) == 0
                        && !bound.admits(other.limit())) {
                    causes[Engine.slotOf(-other.literal())] = bound.literal();
                    engine.imply(-other.literal(), this);
                }
            }
        }
    }

    @Override
    public int explain(int literal) {
        return engine.lemma(new int[] {literal, -causes[Engine.slotOf(literal)]}, OPPOSED);
    }

    private void reportConflict(Row row) {
        Quantity.Bound broken = requireNonNull(row.basic.broken());
        int[] clause = new int[row.size + 1];
        List<Rational> factors = new ArrayList<>(clause.length);
        for (int i = 0; i < row.size; i++) {
            boolean isUpper = broken.isUpper() != (row.factors[i].signum() > 0);
            clause[i] = -requireNonNull(row.variables[i].bound(isUpper)).literal();
            factors.add(row.factors[i].abs());
        }
        clause[row.size] = -broken.literal();
        factors.add(Rational.ONE);
        engine.conflict(clause, new Justification.Farkas(factors));
    }

    @Override
    public int favour(int literal) {
        Quantity.Bound bound = boundOf(literal);
        Quantity.Bound opposite = boundOf(-literal);
        Quantity.Bound either = bound == null ? opposite : bound;
        if (either == null) {
            return 0;
        }
        // A literal that says nothing to the simplex always suits it, and neither side of a branch does.
        Amount value = either.subject().current();
        boolean suits = bound != null && bound.admits(value);
        boolean oppositeSuits = opposite != null && opposite.admits(value);
        return suits ? 1 : oppositeSuits || opposite == null ? -1 : bound == null ? 1 : 0;
    }

    @Override
    public void push() {
        levels.add(trail.size(), pending.size());
    }

    @Override
    public void pop(int count) {
        levels.elementsCount -= 2 * count;
        taken = levels.buffer[levels.size() + 1];
        pending.elementsCount = taken;
        while (trail.size() > levels.buffer[levels.size()]) {
            Undo undo = trail.remove(trail.size() - 1);
            undo.set.subject().setBound(undo.set.isUpper(), undo.before);
        }
    }

    @Override
    public void finalCheck() {
        List<Quantity> fractional = new ArrayList<>();
        for (Quantity quantity : simplex.quantities) {
            if (quantity.parts.isEmpty() && !quantity.value.isWhole() && quantity.form.hasOnlyWholeTerms()) {
                fractional.add(quantity);
            }
        }
        if (!fractional.isEmpty()) {
            engine.consider(Branching.atom(engine.nodes, simplex.quantities, fractional, branches++, this::valueOf));
        } else if (combination != null) {
            combination.reconcile(this::valueOf);
        }
    }

    private Amount valueOf(Node term) {
        return valueOf(forms.computeIfAbsent(term, LinearForm::of));
    }

    private Amount valueOf(LinearForm form) {
        Amount sum = new Amount(form.constant, Rational.ZERO);
        for (int i = 0; i < form.terms.size(); i++) {
            sum = sum.plus(form.factors.get(i), quantityOf(form.terms.get(i)).value);
        }
        return sum;
    }

    @Override
    public void contribute(Valuation valuation) {
        Map<Node, Amount> amounts = new LinkedHashMap<>();
        for (Node term : combination == null ? List.<Node>of() : combination.sharedTerms()) {
            amounts.put(term, valueOf(term));
        }
        List<Amount> ordered = new ArrayList<>(amounts.values());
        Collections.sort(ordered);
        Rational tiny = Rational.ONE;
        for (int i = 1; i < ordered.size(); i++) {
            tiny = keepingOrder(ordered.get(i - 1), ordered.get(i), tiny);
        }
        for (Quantity quantity : simplex.quantities) {
            tiny = quantity.lower == null ? tiny : keepingOrder(quantity.lower.limit(), quantity.value, tiny);
            tiny = quantity.upper == null ? tiny : keepingOrder(quantity.value, quantity.upper.limit(), tiny);
            if (quantity.parts.isEmpty()) {
                amounts.put(quantity.form.terms.get(0), quantity.value);
            }
        }
        for (Map.Entry<Node, Amount> entry : amounts.entrySet()) {
            valuation.put(entry.getKey(), engine.nodes.numeral(entry.getValue().at(tiny), entry.getKey().type));
        }
    }

    /** The infinitesimal, made so small that the lower amount stays below the higher. */
    private static Rational keepingOrder(Amount low, Amount high, Rational tiny) {
        Rational gain = low.tiny().minus(high.tiny());
        Rational safe =
                gain.signum() <= 0 ? tiny : high.real().minus(low.real()).over(gain.plus(gain));
        return safe.compareTo(tiny) < 0 ? safe : tiny;
    }
}
