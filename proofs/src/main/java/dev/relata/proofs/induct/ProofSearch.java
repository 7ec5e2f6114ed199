package dev.relata.proofs.induct;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.refute.EquationGaps;
import dev.relata.proofs.refute.RandomValues;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.smt.theory.Triggers;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes turns between the goal and the discovery of lemmas, with more steps in each round. */
final class ProofSearch {
    private static final long FIRST_SLICE = 30_000;
    private static final long CONJECTURE_STEPS = 12_000;
    private static final int FIRST_TERMS = 800;
    private static final int ROUNDS_ON_RULES = 8;
    private static final int MOST_FUNCTIONS = 24;
    /** After this many rounds, the search has taken about as many steps as the solver may take by itself. */
    private static final int ROUNDS_BEFORE_SOLVER = 4;

    private final Inducer inducer;
    /** The laws that it began with. */
    private final Laws given;

    private final TheoryFacts facts;
    private final Nodes nodes;
    private final Laws laws;
    private final Meter meter;
    private final Node goal;
    private final Names names;
    private final Vocabulary vocabulary;
    private final Set<Head> functions;
    private final Tester tester;
    private final Conjectures explorer;
    private final ClosedForms closedForms;
    /** Only if the goal has relations. */
    private final @Nullable RuleInducer rules;

    /** Conjectures that have passed the tests, but have no proof yet. */
    private final List<Node> open = new ArrayList<>();

    /** The laws of the lemmas and of the open conjectures. What follows from those is not worth a proof of its own. */
    private final Laws believed;

    private final Deque<Node> algebra = new ArrayDeque<>();

    /** How many of the lemmas are among those. */
    private int shared;

    private boolean isExplored;
    private @Nullable Impasse impasse;

    ProofSearch(TheoryFacts facts, Laws laws, Meter meter, Names names, Node goal) {
        this.facts = facts;
        this.nodes = facts.nodes;
        this.laws = laws;
        this.meter = meter;
        this.goal = goal;
        this.names = names;
        RuleContext context = facts.lowering.hasRelations() && HornForms.isRelational(goal)
                ? new RuleContext(facts, laws, meter)
                : null;
        this.functions = facts.reachedFrom(
                context == null ? Extensions.withAgreements(goal, facts, names) : context.forms.termsBehind(goal),
                MOST_FUNCTIONS);
        RandomValues values = new RandomValues(EquationGaps.unmatched(functions, facts));
        this.tester = new Tester(values, meter);
        this.vocabulary = new Vocabulary(facts.lowering, names);
        List<Head> signature = signature(functions);
        this.given = laws.copy();
        this.believed = laws.copy();
        this.explorer = new Conjectures(nodes, tester, names, signature);
        algebra.addAll(new Templates(vocabulary, names, signature, hasProducts()).all());

        this.inducer = new Inducer(facts, laws, meter, tester, names, functions);
        this.rules = context == null ? null : new RuleInducer(context, names, inducer, values);
        this.closedForms = new ClosedForms(bodies(), signature, facts, tester, vocabulary, this::establishOrKeep);
    }

    private boolean hasProducts() {
        return bodies().stream()
                .flatMap(term -> term.subterms().stream())
                .anyMatch(part -> part.kind == Kind.MULTIPLY && Triggers.isCall(part));
    }

    /** The goal, and the right sides of the operations that it reaches. */
    private List<Node> bodies() {
        List<Node> bodies = new ArrayList<>(List.of(goal));
        functions.stream()
                .filter(head -> head.kind == Kind.FUNCTION)
                .forEach(head -> facts.rulesOf(head).forEach(rule -> bodies.add(rule.right())));
        return bodies;
    }

    /** The operations that recurse or match, with the generators and numerals that the goal and their equations build. */
    private List<Head> signature(Set<Head> functions) {
        Set<Head> heads = new LinkedHashSet<>();
        List<Node> bodies = new ArrayList<>(List.of(goal));
        for (Head function : functions) {
            List<DefiningRule> rules = function.kind == Kind.FUNCTION ? facts.rulesOf(function) : List.of();
            boolean isTotal = IntStream.range(0, function.parameters.size())
                    .allMatch(i -> rules.isEmpty() || EquationGaps.covers(rules, i));
            if (isTotal) {
                rules.forEach(rule -> bodies.add(rule.fact()));
            }
            if (function.kind == Kind.FUNCTION
                    ? Normalisation.isRecursive(function) || (isTotal && rules.size() != 1)
                    : isWorthExploring(function, heads)) {
                heads.add(function);
            }
        }
        List<Head> ordered = new ArrayList<>(heads);
        ordered.sort(Comparator.comparingInt(laws.order::levelOf));
        heads.clear();
        bodies.stream()
                .flatMap(body -> body.subterms().stream())
                .filter(part -> Syntactic.isConstructed(part)
                        && !part.isFormula()
                        && (part.kind != Kind.NUMERAL || part.head.name.matches("[01]")))
                .forEach(part -> heads.add(part.head));
        heads.add(Head.standard(Kind.EQUAL));
        heads.add(Head.standard(Kind.NOT));
        heads.addAll(ordered);
        return List.copyOf(heads);
    }

    /** The solver knows arithmetic, so it takes part only through sums, products, one comparison, and what the goal has. */
    private boolean isWorthExploring(Head arithmetic, Set<Head> chosen) {
        return arithmetic.kind.isComparison()
                ? chosen.stream()
                        .noneMatch(head -> head.kind.isComparison() && head.parameters.equals(arithmetic.parameters))
                : arithmetic.kind == Kind.ADD
                        || arithmetic.kind == Kind.MULTIPLY
                        || goal.subterms().stream().anyMatch(part -> part.head == arithmetic);
    }

    /**
     * Null once nothing is left to try, or the solver has succeeded; before that, only the meter ends it.
     *
     * @param isSolved whether the solver shows the goal by itself, which is asked once
     */
    Writeup.@Nullable Found run(Set<String> taken, BooleanSupplier isSolved) {
        inducer.completeSorting();
        if (rules != null) {
            return byRules(rules, taken, isSolved);
        }
        int lemmas = -1;
        for (int round = 0; ; round++) {
            long slice = (long) (FIRST_SLICE * Math.pow(1.5, Math.min(round, 40)));
            long start = meter.steps();
            for (int level = 0; level <= Math.min(2 + round / 3, 4); level++) {
                Outline outline = inducer.proveGoal(goal, taken, level, slice);
                if (outline != null) {
                    return inducer.found(outline);
                }
            }
            if (round % 3 == 0 && round <= 6 && closedForms.prove(FIRST_TERMS << round)) {
                Outline outline = inducer.proveGoal(goal, taken, 1, slice);
                if (outline != null) {
                    return inducer.found(outline);
                }
            }
            Writeup.Found found = round == 0 ? byContents(taken) : null;
            if (found != null) {
                return found;
            }
            boolean hadRoom = meter.steps() - start < slice;
            if (round == ROUNDS_BEFORE_SOLVER && isSolved.getAsBoolean()) {
                return null;
            } else if (round % 3 == 0) {
                noteImpasse(taken);
            }
            if (isExplored && hadRoom && lemmas == laws.lemmas.size() && round > 8) {
                return null;
            }
            lemmas = laws.lemmas.size();
            explore(meter.steps() + 2 * slice);
            retry(meter.steps() + slice, 1 + round / 4);
        }
    }

    /** The lemmas about operations that are discovered between the rounds serve the relations too. */
    private Writeup.@Nullable Found byRules(RuleInducer prover, Set<String> taken, BooleanSupplier isSolved) {
        for (int round = 0; round < ROUNDS_ON_RULES; round++) {
            Outline outline = prover.attempt(goal, taken, round);
            if (outline != null) {
                return inducer.found(outline);
            } else if (round == 1 && isSolved.getAsBoolean()) {
                return null;
            }
            impasse = impasse != null && impasse.isEnough() ? impasse : prover.impasse();
            explore(meter.steps() + (FIRST_SLICE << round));
            retry(meter.steps() + (FIRST_SLICE << round), 1 + round / 2);
        }
        return null;
    }

    /** One that fails is tried again when there are more lemmas. */
    private boolean establishOrKeep(Node conjecture) {
        boolean isProved = inducer.establishWanted(conjecture, 1, 2 * FIRST_SLICE);
        if (!isProved) {
            open.add(0, conjecture);
        }
        return isProved;
    }

    /** Its lemmas rewrite the program's own terms away, so they are kept apart from the others. */
    private Writeup.@Nullable Found byContents(Set<String> taken) {
        Elements elements = Elements.of(goal);
        if (elements == null) {
            return null;
        }
        Inducer own = new Inducer(facts, given.copy(), meter, tester, names, functions);

        List<Head> operations = facts.reachedFrom(List.of(goal), 2 * MOST_FUNCTIONS).stream()
                .filter(head -> head.kind == Kind.FUNCTION)
                .sorted(Comparator.comparingInt(laws.order::levelOf))
                .toList();
        boolean isPromising = new ContentLemmas(
                        goal, elements, operations, facts, vocabulary, new Lemmas(nodes, tester, own))
                .prove();
        Outline outline = isPromising ? own.proveGoal(goal, taken, 2, 4 * FIRST_SLICE) : null;
        return outline == null ? null : own.found(outline);
    }

    /** Null if it has not come to a subgoal that it could not close. */
    @Nullable
    Impasse impasse() {
        Subgoal stuck = inducer.stuck();
        return impasse != null || stuck == null ? impasse : new Impasse(stuck, null, false);
    }

    /** This is done along the way, since the budget is gone when the search gives up. */
    private void noteImpasse(Set<String> taken) {
        Subgoal stuck = inducer.stuck();
        if (stuck == null) {
            return;
        }
        List<Node> missing = inducer.missing(stuck, goal);
        for (Node lemma : missing) {
            Laws supposed = laws.copy();
            supposed.add(inducer.closed(lemma));
            if (new Inducer(facts, supposed, meter, tester, names, functions)
                            .proveGoal(goal, taken, 0, CONJECTURE_STEPS)
                    != null) {
                impasse = new Impasse(stuck, lemma, true);
                return;
            }
        }
        if (impasse == null || !impasse.isEnough()) {
            impasse = new Impasse(stuck, missing.isEmpty() ? asLemma(stuck) : missing.get(0), false);
        }
    }

    private @Nullable Node asLemma(Subgoal subgoal) {
        Node formula = names.canonical(subgoal.formula());
        return formula.equals(names.canonical(goal)) || tester.test(formula) == Tester.TestResult.FAILED
                ? null
                : formula;
    }

    private void explore(long end) {
        while (!isExplored && meter.steps() < end) {
            int level = algebra.isEmpty() ? 0 : 2;
            Node conjecture = algebra.isEmpty() ? explorer.next() : algebra.remove();
            isExplored = conjecture == null;
            laws.lemmas.stream().skip(shared).forEach(believed::add);
            shared = laws.lemmas.size();
            if (conjecture != null
                    && isNews(conjecture, believed)
                    && tester.passes(conjecture)
                    && !inducer.establish(conjecture, level, (1 + level) * CONJECTURE_STEPS)) {
                open.add(conjecture);
                believed.add(Binders.forAll(nodes, Syntactic.variablesOf(conjecture), conjecture));
            }
        }
    }

    /** Whether it is about some operation, and rewriting does not show it already. */
    private boolean isNews(Node conjecture, Laws known) {
        Subgoal subgoal = new SequentProver(known, meter).simplify(new Sequent(List.of(), List.of(), conjecture));
        return known.lacksShape(conjecture)
                || (subgoal != null
                        && !subgoal.clause.isContradictory
                        && conjecture.subterms().stream().anyMatch(Triggers::isCall));
    }

    private void retry(long end, int level) {
        for (Node conjecture : List.copyOf(open)) {
            if (meter.steps() < end
                    && (!isNews(conjecture, laws)
                            || inducer.establish(conjecture, level, 2L * level * CONJECTURE_STEPS))) {
                open.remove(conjecture);
            }
        }
    }
}
