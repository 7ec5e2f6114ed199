package dev.relata.proofs.solver;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntObjectHashMap;
import dev.relata.adt.Expr;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.TheorySolver;
import dev.relata.proofs.smt.engine.Valuation;
import dev.relata.proofs.smt.theory.Congruence;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.refutation.Justification;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a user's theory in an engine. */
final class PluginAdapter implements TheorySolver, Plugin.Host {
    private final Plugin plugin;
    private final Engine engine;
    private final Function<Expr<?>, Node> lowering;
    private final Justification why;
    private final IntObjectHashMap<int[]> reasons = new IntObjectHashMap<>();
    /** The literals that it has been told of, in order, and where each level starts among them. */
    private final IntArrayList told = new IntArrayList();

    private final IntHashSet isTold = new IntHashSet();
    private final IntArrayList levels = new IntArrayList();

    PluginAdapter(Plugin plugin, Engine engine, Function<Expr<?>, Node> lowering) {
        this.plugin = plugin;
        this.engine = engine;
        this.lowering = lowering;
        this.why = new Justification.Foreign(
                plugin.name(),
                plugin.checker()
                        .<Predicate<List<Node>>>map(test -> clause -> test.test(Subterm.all(engine.nodes, clause)))
                        .orElse(null));
    }

    @Override
    public void meet(Node term) {
        plugin.meet(new Subterm(engine.nodes, term));
    }

    @Override
    public void push() {
        levels.add(told.size());
        plugin.push();
    }

    @Override
    public void pop(int count) {
        levels.elementsCount -= count;
        while (told.size() > levels.buffer[levels.size()]) {
            isTold.remove(told.removeLast());
        }
        plugin.pop(count);
    }

    @Override
    public void assigned(int literal) {
        Node atom = engine.atomOf(literal);
        if (!atom.kind.isJunction() && !atom.kind.isBinder() && isTold.add(literal)) {
            told.add(literal);
            plugin.assigned(new Subterm(engine.nodes, engine.formulaOf(literal)));
        }
    }

    @Override
    public void propagate() {
        plugin.propagate();
    }

    @Override
    public int explain(int literal) {
        return engine.lemma(reasons.get(literal), why);
    }

    @Override
    public void finalCheck() {
        plugin.finalCheck();
    }

    @Override
    public void contribute(Valuation valuation) {
        plugin.model().forEach((term, value) -> valuation.putIfAbsent(term.node, value.node));
    }

    @Override
    public Subterm term(Expr<?> expression) {
        return new Subterm(engine.nodes, lowering.apply(expression));
    }

    @Override
    public boolean isTrue(Subterm formula) {
        return engine.knows(formula.node) && engine.value(engine.literalOf(formula.node)) > 0;
    }

    @Override
    public boolean areEqual(Subterm a, Subterm b) {
        Congruence closure = engine.shared(Congruence.class);
        return a.equals(b) || (closure != null && closure.areEqual(a.node, b.node));
    }

    @Override
    public void conflict(List<Subterm> formulas) {
        engine.conflict(denials(formulas).toArray(), why);
    }

    private IntStream denials(List<Subterm> formulas) {
        for (Subterm formula : formulas) {
            if (!isTrue(formula)) {
                throw new IllegalArgumentException(formula + " is not true now");
            }
        }
        return formulas.stream().mapToInt(formula -> -engine.literalOf(formula.node));
    }

    @Override
    public void imply(Subterm formula, List<Subterm> because) {
        IntStream denials = denials(because);
        if (!engine.knows(formula.node)) {
            addLemma(Stream.concat(Stream.of(formula), because.stream().map(Subterm::not))
                    .toList());
        } else if (!isTrue(formula)) {
            int literal = engine.literalOf(formula.node);
            reasons.put(
                    literal, IntStream.concat(IntStream.of(literal), denials).toArray());
            engine.imply(literal, this);
        }
    }

    @Override
    public void addLemma(List<Subterm> clause) {
        if (!clause.stream().allMatch(formula -> formula.node.isFormula())) {
            throw new IllegalArgumentException(clause + " is no list of formulas");
        }
        engine.learn(clause.stream().map(formula -> formula.node).toList(), why);
    }

    @Override
    public <T> T shared(Class<T> type, Supplier<? extends T> maker) {
        if (engine.shared(type) == null) {
            engine.share(type, maker.get());
        }
        return requireNonNull(engine.shared(type));
    }
}
