package dev.relata.proofs.induct;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.horn.Conditional;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.refute.RandomValues;
import dev.relata.proofs.refute.RuleTester;
import dev.relata.proofs.refute.RuleTester.Trial;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves formulas about relations by one induction whose cases a {@link Tableau} closes. Any further induction is a lemma,
 * which it guesses where a case stays open; a lemma without relations goes to the {@link Inducer}.
 */
final class RuleInducer {
    private static final long FIRST_SLICE = 150_000;
    private static final long PLAIN_LEMMA_STEPS = 30_000;
    private static final int MOST_SCHEMES = 6;
    private static final int MOST_MENDED_SCHEMES = 3;
    private static final int MOST_LEMMAS_PER_CASE = 4;

    private final RuleContext context;
    private final HornForms forms;
    private final Nodes nodes;
    private final Laws laws;
    private final Meter meter;
    private final Names names;
    private final Vocabulary vocabulary;
    private final Inducer inducer;
    private final RuleTester tester;
    private final OpenCases openCases;
    private final Subsumption subsumption;
    private final RuleSchemes derivations;

    private final Map<Sequent, Leaf> leaves = new HashMap<>();
    private final Set<Effort> failures = new HashSet<>();
    private final List<Node> underWay = new ArrayList<>();
    private long deadline;
    private long slice;
    /** The cases of the likeliest induction on the goal, or on one of its parts. */
    private List<Sequent> stuck = List.of();

    private boolean isStuckOnGoal;

    /** The latest attempt on a sequent, and how many lemmas there were. */
    private record Leaf(@Nullable Outline outline, List<Tableau.OpenEnd> open, long steps, int lemmas) {}

    private record Effort(Node conjecture, int level, int lemmas, long slice) {}

    /** The cases of an induction, and an estimate of the share of them that stays open. */
    private record Shortfall(Scheme scheme, List<Sequent> cases, double share) {}

    RuleInducer(RuleContext context, Names names, Inducer inducer, RandomValues values) {
        this.context = context;
        this.forms = context.forms;
        this.nodes = forms.nodes;
        this.laws = context.laws;
        this.meter = context.meter;
        this.names = names;
        this.vocabulary = new Vocabulary(forms.facts.lowering, names);
        this.inducer = inducer;

        this.tester = new RuleTester(forms, values, meter);
        this.subsumption = new Subsumption(forms, nodes);
        this.openCases = new OpenCases(context, names, inducer, tester, this::isProgress, this::isSpent);
        this.derivations = new RuleSchemes(forms, names, vocabulary, tester);
    }

    /** Each round has more steps, and lets lemmas nest deeper. */
    @Nullable
    Outline attempt(Node goal, Set<String> taken, int round) {
        slice = FIRST_SLICE << Math.min(round, 20);
        deadline = meter.steps() + slice;
        underWay.clear();
        underWay.add(names.canonical(goal));
        Outline outline = round == 0 ? prove(goal, List.of(), taken, 0) : null;
        if (outline == null) {
            for (Node law : new RuleTemplates(forms, names, goal).all()) {
                deadline = meter.steps() + slice / 4;
                if (isProgress(law) && !subsumption.isRule(law) && tester.test(law) != Trial.BROKEN) {
                    establish(law, List.of(), Math.min(round, 2));
                }
            }
        }
        deadline = meter.steps() + slice;
        return outline != null ? outline : prove(goal, List.of(), taken, Math.min(1 + (round + 1) / 2, 3));
    }

    private boolean isSpent() {
        return meter.steps() > deadline;
    }

    private @Nullable Outline prove(Node formula, List<Node> siblings, Set<String> taken, int level) {
        Sequent whole = new Sequent(List.of(), List.of(), formula);
        Outline outline = leaf(whole, Tableau.Depth.GLANCE).outline;
        List<Node> parts = partsOf(formula);
        if (outline == null && !parts.isEmpty()) {
            boolean areProved = true;
            for (Node part : parts) {
                areProved &= establish(part, parts, level);
            }
            outline = areProved ? leaf(whole, Tableau.Depth.DEEP).outline : null;
        }
        List<Scheme> schemes = outline != null ? List.of() : schemesFor(formula, siblings, taken);
        for (int i = 0; outline == null && i < schemes.size(); i++) {
            outline = schemes.get(i)
                    .prove(formula, branch(taken, sequent -> leaf(sequent, Tableau.Depth.SHALLOW).outline));
        }
        if (outline == null && parts.isEmpty() && schemes.stream().noneMatch(DerivationInduction.class::isInstance)) {
            outline = byMeasure(formula, whole);
        }
        if (outline != null || level == 0) {
            return outline;
        }
        for (Shortfall shortfall : shortfalls(formula, schemes, taken, parts.isEmpty())) {
            // The first choice may be wrong, so it does not get all that is left.
            long end = deadline;
            deadline -= Math.max(0, end - meter.steps()) / 3;
            boolean isMended = shortfall.cases.stream().allMatch(sequent -> mend(sequent, level));
            deadline = end;
            if (isMended) {
                return shortfall.scheme.prove(
                        formula, branch(taken, sequent -> leaf(sequent, Tableau.Depth.SHALLOW).outline));
            }
        }
        return null;
    }

    /** The implications that a formula comes to, such as those of an {@code iff}; none if it is one already. */
    private List<Node> partsOf(Node formula) {
        List<Node> variables = Syntactic.variablesOf(formula);
        List<Conditional> parts = forms.of(Binders.forAll(nodes, variables, formula));
        if (parts.size() == 1
                && parts.get(0).unknowns().size() == variables.size()
                && !hidesPremise(formula, parts.get(0))) {
            return List.of();
        }
        List<Node> lemmas = new ArrayList<>();
        for (Conditional part : parts) {
            Set<String> taken = Names.in(variables);
            List<Node> values = new ArrayList<>(variables);
            part.unknowns().stream()
                    .skip(variables.size())
                    .forEach(unknown -> values.add(names.fresh(unknown.type, taken)));
            lemmas.add(forms.at(nodes.implies(part.conditions(), part.conclusion()), values));
        }
        return lemmas;
    }

    private boolean hidesPremise(Node formula, Conditional form) {
        List<Node> premises = new ArrayList<>();
        DerivationInduction.conclusionOf(nodes, formula, premises);
        return premises.stream().filter(HornForms::isCall).count() < form.premises();
    }

    private List<Scheme> schemesFor(Node formula, List<Node> siblings, Set<String> taken) {
        List<Scheme> schemes = new ArrayList<>(derivations.of(formula, siblings, taken));
        Subgoal subgoal =
                new SequentProver(context.plainLaws(), meter).simplify(new Sequent(List.of(), List.of(), formula));
        // A map that is only passed along says nothing by its generators.
        List<Node> subjects = Syntactic.variablesOf(formula);
        subjects.removeIf(variable -> variable.type.shape == Type.Shape.OPAQUE && slice <= 2 * FIRST_SLICE);
        List<Scheme> structural = subgoal == null ? List.of() : inducer.schemes.of(subgoal, subjects);
        schemes.addAll(structural.subList(
                0, Math.min(structural.size(), schemes.isEmpty() || slice > 2 * FIRST_SLICE ? MOST_SCHEMES : 3)));
        return schemes.subList(0, Math.min(schemes.size(), MOST_SCHEMES));
    }

    /** The inductions that leave the smallest share of their cases open, and the proof without any. */
    private List<Shortfall> shortfalls(Node formula, List<Scheme> schemes, Set<String> taken, boolean isWhole) {
        List<Shortfall> found = new ArrayList<>();
        for (Scheme scheme : schemes) {
            List<Sequent> all = new ArrayList<>();
            scheme.prove(formula, branch(taken, sequent -> {
                all.add(sequent);
                return new Outline.Solved(sequent, Set.of(), Set.of());
            }));
            int open = 0;
            int seen = 0;
            for (; seen < all.size() && open < 2; seen++) {
                open += leaf(all.get(seen), Tableau.Depth.SHALLOW).outline == null ? 1 : 0;
            }
            // A derivation has no case that its rules exclude, where a structure has many that close at once.
            found.add(
                    new Shortfall(scheme, all, (scheme instanceof DerivationInduction ? 0 : 1) + open / (seen + 1.0)));
        }
        found.sort(Comparator.comparingDouble(Shortfall::share));
        List<Shortfall> best = new ArrayList<>(found.subList(0, Math.min(found.size(), MOST_MENDED_SCHEMES)));
        Sequent whole = new Sequent(List.of(), List.of(), formula);
        if (isWhole) {
            best.add(new Shortfall((claim, branch) -> branch.solve(whole), List.of(whole), 1));
        }
        if (!best.isEmpty()
                && !isSpent()
                && (underWay.size() == 1
                        || partsOf(underWay.get(0)).stream()
                                .map(names::canonical)
                                .anyMatch(names.canonical(formula)::equals))) {
            stuck = best.get(0).cases;
            isStuckOnGoal = underWay.size() == 1;
        }
        return best;
    }

    private SearchPlace branch(Set<String> taken, Function<Sequent, @Nullable Outline> solver) {
        return new DelegatingPlace(inducer.root(taken), forms.facts, solver);
    }

    private Leaf leaf(Sequent sequent, Tableau.Depth depth) {
        Leaf known = leaves.get(sequent);
        long steps = Math.min(depth.steps, slice / 5);
        if (known != null && (known.outline != null || (known.lemmas == laws.lemmas.size() && known.steps >= steps))) {
            return known;
        } else if (isSpent()) {
            return known != null ? known : new Leaf(null, List.of(), 0, 0);
        }
        Tableau tableau = new Tableau(context, sequent, depth);
        Disproof disproof = tableau.refute(steps);
        Set<Node> needed = disproof == null ? new HashSet<>() : disproof.hypotheses();
        needed.retainAll(laws.lemmas);
        Leaf leaf = new Leaf(
                disproof == null ? null : new Outline.Solved(sequent, needed, needed),
                tableau.open,
                steps,
                laws.lemmas.size());
        leaves.put(sequent, leaf);
        return leaf;
    }

    /** Whether a case closes, by a deeper search or with new lemmas. */
    private boolean mend(Sequent sequent, int level) {
        for (int lemmas = 0; lemmas < MOST_LEMMAS_PER_CASE && !isSpent(); lemmas++) {
            Leaf leaf = leaf(sequent, Tableau.Depth.SHALLOW);
            if (leaf.outline != null || leaf(sequent, Tableau.Depth.DEEP).outline != null) {
                return true;
            } else if (IntStream.range(0, level)
                    .noneMatch(lower ->
                            openCases.guessesFor(leaf.open).anyMatch(guess -> establish(guess, List.of(), lower)))) {
                return false;
            }
        }
        return leaf(sequent, Tableau.Depth.DEEP).outline != null;
    }

    /** A guess is useless if it is a lemma, or an instance of a formula that is waiting for it. */
    private boolean isProgress(Node guess) {
        return !laws.lemmas.contains(inducer.closed(guess))
                && underWay.stream().noneMatch(waiting -> subsumption.isInstance(guess, waiting));
    }

    /** Whether it is a lemma afterwards. */
    private boolean establish(Node conjecture, List<Node> siblings, int level) {
        if (laws.lemmas.contains(inducer.closed(conjecture))) {
            return true;
        }
        Effort effort = new Effort(conjecture, level, laws.lemmas.size(), slice);
        if (isSpent() || failures.contains(effort)) {
            return false;
        }
        boolean isProved;
        if (HornForms.isRelational(conjecture)) {
            underWay.add(conjecture);
            Outline outline = prove(conjecture, siblings, Names.in(List.of(conjecture)), level);
            underWay.remove(underWay.size() - 1);
            isProved = outline != null;
            if (outline != null) {
                inducer.adopt(conjecture, outline);
            }
        } else {
            isProved = inducer.establishWanted(conjecture, level + 1, (level + 1) * PLAIN_LEMMA_STEPS);
        }
        if (!isProved && !isSpent()) {
            failures.add(effort);
        }
        return isProved;
    }

    /** Where a rule takes larger strides than a generator, the formula is shown for all numbers below a bound. */
    private @Nullable Outline byMeasure(Node formula, Sequent whole) {
        List<Node> variables = Syntactic.variablesOf(formula);
        Node bound = names.fresh(Type.NAT, Names.in(variables));
        for (Node variable : variables) {
            if (variable.type == Type.NAT
                    && forms.callsIn(formula).stream()
                            .anyMatch(call -> call.arguments().contains(variable))) {
                Node lemma = nodes.implies(List.of(vocabulary.stock("lt", variable, bound)), formula);
                Set<String> taken = Names.in(List.of(lemma));
                Outline outline = new StructuralInduction(nodes, bound, Map.of())
                        .prove(lemma, branch(taken, sequent -> leaf(sequent, Tableau.Depth.SHALLOW).outline));
                if (outline != null) {
                    inducer.adopt(lemma, outline);
                    return leaf(whole, Tableau.Depth.DEEP).outline;
                }
            }
        }
        return null;
    }

    /** Where the likeliest induction is stuck, and the lemma that would help most. Null before it has come so far. */
    @Nullable
    Impasse impasse() {
        deadline = meter.steps() + FIRST_SLICE;
        Leaf leaf = stuck.stream()
                .map(each -> leaf(each, Tableau.Depth.SHALLOW))
                .filter(each -> each.outline == null)
                .findFirst()
                .orElse(null);
        return leaf == null || leaf.open.isEmpty() ? null : openCases.impasse(stuck, leaf.open, isStuckOnGoal);
    }
}
