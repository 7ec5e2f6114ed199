package dev.relata.proofs.smt.engine;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.proofs.smt.sat.Cdcl;
import dev.relata.proofs.smt.sat.Extension;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Meanings;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Quantifiers;
import dev.relata.proofs.trusted.refutation.Justification;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Joins the search to the theories: it numbers formulas, passes on assignments, and takes in lemmas. Belongs to one thread.
 *
 * <ul>
 *   <li>Each atom has one variable of the search for good, and a negation is the negative literal.
 *   <li>Every clause is a step of the search's log: a hypothesis, a resolvent, or a lemma with its justification.
 *   <li>New terms and atoms enter only while no decision stands, so backtracking never removes one. A theory that wants
 *       some makes a {@linkplain #request request}, which is carried out after a restart.
 * </ul>
 *
 * <p>Take {@code x < 0} and {@code x > 1 or p}, numbered 1 and 2 with the parts 3 and 4. If the search tries 3, arithmetic
 * reports the lemma {@code -1 -3}. The search then learns -3 and propagates 4, and every theory's final check passes.
 */
public final class Engine implements Extension {
    public final Nodes nodes;

    public final Meanings meanings;
    public final Definitions definitions;
    public final Cdcl search = new Cdcl(this);
    public final Clausifier clausifier;
    /** The literals that were asserted, and then those that are assumed. */
    public final IntArrayList roots = new IntArrayList();

    public Meter meter = new Meter(Budget.unlimited(), false);

    private final List<Node> formulas = new ArrayList<>();
    private final IntIntHashMap variables = new IntIntHashMap();
    private final Map<Class<?>, Object> registry = new HashMap<>();
    private final IntHashSet guesses = new IntHashSet();
    private final IntArrayList told = new IntArrayList();
    private final Deque<Runnable> requests = new ArrayDeque<>();
    private TheorySolver[] theories = {};
    private TheorySolver[] impliers = {};
    private int asserted;
    private int delivered;

    /** An engine without theories, which takes their atoms for propositions. */
    public Engine(Nodes nodes, Definitions definitions) {
        this.nodes = nodes;
        this.definitions = definitions;
        this.meanings = new Meanings(nodes);
        this.clausifier = new Clausifier(this);
    }

    /** Before any formula. Final checks run in the order of installation, until one objects. */
    public void install(TheorySolver theory) {
        theories = Arrays.copyOf(theories, theories.length + 1);
        theories[theories.length - 1] = theory;
        registry.put(theory.getClass(), theory);
    }

    /** At any time between searches, for a theory that takes no notice of {@link TheorySolver#need}. It hears what it has missed. */
    public void installLate(TheorySolver theory, Runnable setUp) {
        search.restart();
        install(theory);
        setUp.run();
        clausifier.terms.forEach(theory::meet);
        for (int i = 0; i < delivered; i++) {
            theory.assigned(search.trailAt(i));
        }
    }

    public <T> void share(Class<T> type, T data) {
        registry.put(type, requireNonNull(data));
    }

    public <T> @Nullable T shared(Class<T> type) {
        return type.cast(registry.get(type));
    }

    TheorySolver[] theories() {
        return theories;
    }

    /** The number of a formula; a negation has the negative. A new one is made only while no decision stands. */
    public int literalOf(Node formula) {
        Node atom = formula.kind == Kind.NOT ? formula.argument(0) : formula;
        int variable = variables.get(atom.id);
        if (variable == 0) {
            formulas.add(atom);
            variable = formulas.size();
            variables.put(atom.id, variable);
            search.declareUpTo(variable);
        }
        return formula.kind == Kind.NOT ? -variable : variable;
    }

    public boolean knows(Node formula) {
        return variables.containsKey((formula.kind == Kind.NOT ? formula.argument(0) : formula).id);
    }

    public Node atomOf(int literal) {
        return formulas.get(Math.abs(literal) - 1);
    }

    public Node formulaOf(int literal) {
        return literal > 0 ? atomOf(literal) : nodes.not(atomOf(literal));
    }

    public int variableCount() {
        return formulas.size();
    }

    /** 1 for true, -1 for false, 0 for open. */
    public int value(int literal) {
        return search.value(literal);
    }

    /** Whether the theories have been told that this literal is true. */
    boolean isDelivered(int literal) {
        return search.value(literal) > 0 && search.placeOf(literal) < delivered;
    }

    /** Asserts a closed formula for good. */
    public void require(Node formula) {
        search.restart();
        roots.elementsCount = asserted++;
        roots.add(give(formula));
    }

    public int give(Node formula) {
        int literal = literalOf(formula);
        search.add(search.log.hypothesis(literal));
        clausifier.need(literal);
        return literal;
    }

    /** Has something introduced as soon as the search can start again. */
    public void request(Runnable introduction) {
        requests.add(introduction);
    }

    /** Asks for a lemma, which may have new terms. */
    public void learn(List<Node> clause, Justification why) {
        request(() -> clausifier.add(clause, why));
    }

    /** Asks for the lemma that a universal formula implies an instance. */
    public void instantiate(Node formula, List<Node> values) {
        learn(
                List.of(nodes.not(formula), Quantifiers.instance(nodes, formula, values)),
                new Justification.Instance(values));
    }

    /** Asks for a decision on an atom, true at first, and for the theories to honour it either way. */
    public void consider(Node atom) {
        if (!knows(atom)) {
            guesses.add(atom.id);
        }
        request(() -> {
            clausifier.needBoth(atom);
            search.prefer(literalOf(atom), true);
        });
    }

    /** Whether an atom is there only because a theory asked for a decision on it. */
    public boolean isGuess(Node atom) {
        return guesses.contains(atom.id);
    }

    /** Asks for the split of a term into its constructors, of which the search tries one first. */
    public void split(Node term, int first) {
        List<Node> cases = meanings.cases(term);
        learn(cases, new Justification.Cases(term));
        request(() -> {
            cases.forEach(each -> search.prefer(-literalOf(each), false));
            search.prefer(literalOf(cases.get(first)), true);
        });
    }

    /** Reports a lemma whose literals are all false. */
    public void conflict(int[] clause, Justification why) {
        search.conflict(lemma(clause, why));
    }

    public int lemma(int[] clause, Justification why) {
        return search.log.lemma(clause, why);
    }

    /** Makes a literal true, for a reason that the theory gives when it is asked. */
    public void imply(int literal, TheorySolver theory) {
        if (search.value(literal) <= 0) {
            int slot = slotOf(literal);
            impliers = slot < impliers.length ? impliers : Arrays.copyOf(impliers, 2 * slot);
            impliers[slot] = theory;
            search.imply(literal);
        }
    }

    /** A place for a literal in an array. */
    public static int slotOf(int literal) {
        return literal > 0 ? 2 * literal : 1 - 2 * literal;
    }

    public boolean hasConflict() {
        return search.hasConflict();
    }

    public boolean hasObjection() {
        return hasConflict() || !requests.isEmpty();
    }

    private void introduce() {
        search.restart();
        do {
            while (!requests.isEmpty()) {
                requests.remove().run();
            }
            clausifier.drain();
            for (TheorySolver theory : theories) {
                theory.settle();
            }
        } while (!requests.isEmpty() || clausifier.hasWork());
    }

    private int[] prepare(List<Node> assumptions) {
        search.restart();
        roots.elementsCount = asserted;
        int[] assumed = new int[assumptions.size()];
        for (int i = 0; i < assumed.length; i++) {
            assumed[i] = literalOf(assumptions.get(i));
            clausifier.need(assumed[i]);
        }
        roots.add(assumed);
        introduce();
        return assumed;
    }

    /**
     * A refutation, or null if the theories accept an assignment.
     *
     * @throws Halt if the budget runs out; the engine stays usable
     */
    public @Nullable Disproof refute(List<Node> assumptions, Meter budget) {
        meter = budget;
        int[] assumed = prepare(assumptions);
        DepthBound depth = shared(DepthBound.class);
        if (depth != null) {
            depth.begin();
        }
        while (true) {
            int limit = depth == null ? 0 : depth.limit();
            int[] all = Arrays.copyOf(assumed, assumed.length + (limit == 0 ? 0 : 1));
            Arrays.fill(all, assumed.length, all.length, limit);
            int step = search.search(all, meter);
            Disproof disproof = step == Cdcl.NO_STEP ? null : new Disproof(this, step);
            if (disproof == null
                    || depth == null
                    || limit == 0
                    || !disproof.core().contains(atomOf(limit))) {
                return disproof;
            }
            depth.deepen();
        }
    }

    /** Like {@link #refute}, but an assignment becomes a model, which counts only if it makes every formula true. */
    public Outcome solve(List<Node> assumptions, Meter budget) {
        Disproof disproof = refute(assumptions, budget);
        if (disproof != null) {
            return new Outcome.Refuted(disproof);
        }
        Interpretation model = model();
        return isSatisfiedBy(model) ? new Outcome.Satisfied(model) : new Outcome.Incomplete();
    }

    /** Whether the assertions and the last assumptions evaluate to true. */
    public boolean isSatisfiedBy(Interpretation model) {
        for (int i = 0; i < roots.size(); i++) {
            if (!nodes.yes.equals(model.evaluate(formulaOf(roots.get(i)), meter))) {
                return false;
            }
        }
        return true;
    }

    /** Whether the assertions have a call with equations or a quantifier, which can bring new terms without end. */
    public boolean isOpenEnded() {
        prepare(List.of());
        DepthBound depth = shared(DepthBound.class);
        return depth != null && depth.isNeeded();
    }

    /** The values of the assignment that the theories have just accepted. */
    public Interpretation model() {
        Valuation valuation = new Valuation(nodes);
        for (int variable = 1; variable <= formulas.size(); variable++) {
            valuation.putIfAbsent(atomOf(variable), nodes.truth(value(variable) > 0));
        }
        // A constructor's fields need their values first, and the first theories own the data types.
        for (int i = theories.length - 1; i >= 0; i--) {
            theories[i].contribute(valuation);
        }
        return valuation.interpretation(definitions);
    }

    /** A refutation by propagation alone, or null. */
    public @Nullable Disproof probe(List<Node> assumptions) {
        meter = new Meter(Budget.unlimited(), false);
        int step = search.probe(prepare(assumptions));
        return step == Cdcl.NO_STEP ? null : new Disproof(this, step);
    }

    @Override
    public void push() {
        told.add(delivered);
        for (TheorySolver theory : theories) {
            theory.push();
        }
    }

    @Override
    public void pop(int levels) {
        told.elementsCount -= levels;
        delivered = told.buffer[told.size()];
        for (TheorySolver theory : theories) {
            theory.pop(levels);
        }
    }

    @Override
    public void propagate() {
        while (delivered < search.trailSize()) {
            int literal = search.trailAt(delivered++);
            for (TheorySolver theory : theories) {
                theory.assigned(literal);
            }
        }
        for (int i = 0; i < theories.length && !hasConflict() && delivered == search.trailSize(); i++) {
            theories[i].propagate();
        }
    }

    @Override
    public int explain(int literal) {
        return impliers[slotOf(literal)].explain(literal);
    }

    @Override
    public int choose(int literal) {
        for (TheorySolver theory : theories) {
            int view = theory.favour(literal);
            if (view != 0) {
                return view * literal;
            }
        }
        return literal;
    }

    @Override
    public boolean accepts() {
        int assigned = search.trailSize();
        for (int i = 0; i < theories.length && !hasObjection(); i++) {
            theories[i].finalCheck();
        }
        boolean accepts = !hasObjection() && assigned == search.trailSize();
        if (!accepts && !hasConflict()) {
            introduce();
        }
        return accepts;
    }
}
