package dev.relata.proofs.auto;

import dev.relata.core.store.Meter;
import dev.relata.proofs.facts.Facts;
import dev.relata.proofs.logic.Binders;
import dev.relata.proofs.logic.Head;
import dev.relata.proofs.logic.Kind;
import dev.relata.proofs.logic.Node;
import dev.relata.proofs.logic.Nodes;
import dev.relata.proofs.smt.Rule;
import dev.relata.proofs.smt.Triggers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes turns between the goal and the discovery of lemmas, with more steps in each round. */
final class Search {
    private static final long FIRST_SLICE = 30_000;
    private static final long CONJECTURE_STEPS = 12_000;
    private static final int MOST_FUNCTIONS = 24;

    final Inducer inducer;

    private final Facts facts;
    private final Nodes nodes;
    private final Laws laws;
    private final Meter meter;
    private final Node goal;
    private final Tester tester;
    private final Explorer explorer;
    /** Conjectures that have passed the tests, but have no proof yet. */
    private final List<Node> open = new ArrayList<>();

    private boolean isExplored;

    Search(Facts facts, Laws laws, Meter meter, Names names, Node goal) {
        this.facts = facts;
        this.nodes = facts.nodes;
        this.laws = laws;
        this.meter = meter;
        this.goal = goal;
        Set<Head> functions = facts.reachedFrom(List.of(goal), MOST_FUNCTIONS);
        this.tester = new Tester(new Values(Values.unmatched(functions, facts)), meter);
        this.explorer = new Explorer(nodes, tester, names, signature(functions));
        this.inducer = new Inducer(facts, laws, meter, tester, names, functions);
    }

    /** The operations that recurse or match, with the generators and numerals that the goal and their equations build. */
    private List<Head> signature(Set<Head> functions) {
        Set<Head> heads = new LinkedHashSet<>();
        List<Node> bodies = new ArrayList<>(List.of(goal));
        for (Head function : functions) {
            List<Rule> rules = function.kind == Kind.FUNCTION ? facts.rulesOf(function) : List.of();
            boolean isTotal = IntStream.range(0, function.parameters.size()).allMatch(i -> rules.isEmpty() || Blockers.covers(rules, i));
            if (isTotal) {
                rules.forEach(rule -> bodies.add(rule.fact()));
            }
            if (function.kind != Kind.FUNCTION || Blockers.isRecursive(function) || (isTotal && rules.size() != 1)) {
                heads.add(function);
            }
        }
        List<Head> ordered = new ArrayList<>(heads);
        ordered.sort(Comparator.comparingInt(laws.order::levelOf));
        heads.clear();
        bodies.stream()
                .flatMap(body -> body.subterms().stream())
                .filter(part -> Syntactic.isConstructed(part) && !part.isFormula())
                .forEach(part -> heads.add(part.head));
        heads.add(Head.standard(Kind.EQUAL));
        heads.add(Head.standard(Kind.NOT));
        heads.addAll(ordered);
        return List.copyOf(heads);
    }

    /** Null once nothing is left to try; before that, only the meter ends it. */
    @Nullable
    Outline run(Set<String> taken) {
        inducer.completeSorting();
        int lemmas = -1;
        for (int round = 0; ; round++) {
            long slice = (long) (FIRST_SLICE * Math.pow(1.5, Math.min(round, 40)));
            long start = meter.steps();
            for (int level = 0; level <= Math.min(2 + round / 3, 4); level++) {
                Outline outline = inducer.proveGoal(goal, taken, level, slice);
                if (outline != null) {
                    return outline;
                }
            }
            boolean hadRoom = meter.steps() - start < slice;
            if (isExplored && hadRoom && lemmas == laws.lemmas.size() && round > 8) {
                return null;
            }
            lemmas = laws.lemmas.size();
            explore(meter.steps() + 2 * slice);
            retry(meter.steps() + slice, 1 + round / 4);
        }
    }

    private void explore(long end) {
        while (!isExplored && meter.steps() < end) {
            Node conjecture = explorer.next();
            isExplored = conjecture == null;
            if (conjecture != null && isNews(conjecture) && tester.passes(conjecture) && !inducer.establish(conjecture, 0, CONJECTURE_STEPS)) {
                open.add(conjecture);
            }
        }
    }

    /** Whether rewriting does not show it already, and it does not follow at once from an open conjecture. */
    private boolean isNews(Node conjecture) {
        Subgoal subgoal = new Closer(laws, meter).simplify(new Sequent(List.of(), List.of(), conjecture));
        return subgoal != null && !subgoal.clause.isContradictory && conjecture.subterms().stream().anyMatch(Triggers::isCall) && isNotOpen(conjecture);
    }

    private boolean isNotOpen(Node conjecture) {
        for (Node other : open) {
            List<Node> variables = Syntactic.variablesOf(other);
            if (!other.equals(conjecture) && Syntactic.subsumes(nodes, Binders.abstracted(nodes, variables, other), variables.size(), conjecture)) {
                return false;
            }
        }
        return true;
    }

    private void retry(long end, int level) {
        for (Node conjecture : List.copyOf(open)) {
            if (meter.steps() < end && (!isNews(conjecture) || inducer.establish(conjecture, level, 2 * level * CONJECTURE_STEPS))) {
                open.remove(conjecture);
            }
        }
    }
}
