package dev.relata.proofs.induct;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.horn.Inferred;
import dev.relata.proofs.horn.Resolver;
import dev.relata.proofs.horn.Usable;
import dev.relata.proofs.induct.Suppositions.Item;
import dev.relata.proofs.rewrite.Law;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proves a sequent about relations without induction. On each branch it infers forwards, runs the rules backwards from the
 * goals, asks the solver about what has no relations, and otherwise splits. It only chooses facts: the instances, inversions
 * and openings from which the solver then refutes the sequent as it was given.
 */
final class Tableau {
    private static final int SIDE_SPLITS = 4;

    /** How far it looks. */
    enum Depth {
        GLANCE(2, 3, 3, 1000, 3, 8000),
        SHALLOW(6, 3, 3, 1500, 4, 25_000),
        DEEP(10, 4, 5, 10_000, 10, 150_000);

        final int splits;
        /** A formula that is older is not taken apart. */
        final int age;
        /** How high a derivation of a goal may be. */
        final int height;
        /** The steps of the resolver on one branch. */
        final int fuel;
        /** How many derivations with provisos it follows up on one branch. */
        final int candidates;

        final long steps;

        Depth(int splits, int age, int height, int fuel, int candidates, long steps) {
            this.splits = splits;
            this.age = age;
            this.height = height;
            this.fuel = fuel;
            this.candidates = candidates;
            this.steps = steps;
        }
    }

    /** What closes a branch: facts, and some of the cases that it supposes. */
    private record Support(Set<Law.Use> uses, Set<Node> splits, Set<Node> cases) {
        Support() {
            this(new LinkedHashSet<>(), new LinkedHashSet<>(), new HashSet<>());
        }

        void add(Support other, Collection<Node> discharged) {
            uses.addAll(other.uses);
            splits.addAll(other.splits);
            other.cases.stream().filter(each -> !discharged.contains(each)).forEach(cases::add);
        }
    }

    /** A branch that could not be closed, with the conditions under which one of its goals would hold. */
    record OpenEnd(Suppositions branch, List<Node> provisos) {}

    /** After a failure, the branches on the way to the one that stayed open, outermost first. */
    final List<OpenEnd> open = new ArrayList<>();

    private final RuleContext context;
    private final HornForms forms;
    private final Nodes nodes;
    private final Sequent sequent;
    private final Depth depth;
    private final SequentProver closer;
    private final Set<Set<Node>> unrefuted = new HashSet<>();
    private final Set<Head> relevant = new HashSet<>();
    private long deadline;

    Tableau(RuleContext context, Sequent sequent, Depth depth) {
        this.context = context;
        this.forms = context.forms;
        this.nodes = forms.nodes;
        this.sequent = sequent;
        this.depth = depth;
        sequent.formulas().forEach(formula -> relevant.addAll(forms.relationsIn(formula)));
        this.closer = new SequentProver(context.plainLaws(), context.meter);
    }

    /** What the step {@code smt} tries. It has more steps than the search that may have written that step. */
    static @Nullable Disproof prove(Sequent sequent, Laws laws, Meter meter, Depth deepest) {

        if (!(laws.definitions instanceof TheoryFacts facts)
                || !facts.lowering.hasRelations()
                || sequent.formulas().anyMatch(formula -> formula.size > Laws.LARGEST_TERM)
                || sequent.formulas().noneMatch(HornForms::isRelational)) {
            return null;
        }
        RuleContext context = new RuleContext(facts, laws, meter);
        Disproof disproof = null;
        for (Depth depth : EnumSet.range(Depth.GLANCE, deepest)) {
            disproof = disproof != null ? disproof : new Tableau(context, sequent, depth).refute(2 * depth.steps);
        }
        return disproof;
    }

    @Nullable
    Disproof refute(long steps) {
        deadline = context.meter.steps() + steps;
        Suppositions root = new Suppositions(context);
        sequent.given().forEach(formula -> root.add(formula, 0));
        root.add(nodes.not(sequent.goal()), 0);
        sequent.inductive().forEach(formula -> root.add(formula, 0));
        Support support = close(root.settled(), depth.splits, true);
        return support == null ? null : closer.certify(sequent, support.uses, List.copyOf(support.splits));
    }

    /** Off the main line, it is on a proviso, and follows up no provisos of its own. */
    private @Nullable Support close(Suppositions branch, int splits, boolean isMain) {
        if (context.meter.steps() > deadline) {
            return null;
        }
        new Saturation(context, depth, relevant, branch).run();
        if (branch.isContradictory) {
            return supportOf(branch, List.of());
        }
        Resolver resolver = new Resolver(forms, branch, context.meter, depth.fuel, false);
        List<Inferred> candidates = derivations(branch, resolver, depth.height);
        Support support = candidates.isEmpty() || !candidates.get(0).provisos().isEmpty() ? bySolver(branch) : null;
        Map<Node, @Nullable Support> shown = new LinkedHashMap<>();
        for (int i = 0; support == null && i < Math.min(candidates.size(), depth.candidates); i++) {
            support = isMain || candidates.get(i).provisos().isEmpty()
                    ? byDerivation(branch, candidates.get(i), shown)
                    : null;
        }
        if (support != null) {
            return support;
        }
        List<Node> provisos =
                shown.keySet().stream().filter(each -> shown.get(each) == null).toList();
        Fork fork = splits <= 0 ? null : Fork.cheapest(context, branch, resolver.blocked, provisos, depth.age);
        support = fork == null ? null : bySplitting(branch, fork, splits, isMain);
        if (support == null && isMain) {
            open.add(0, new OpenEnd(branch, provisos));
        }
        return support;
    }

    /** The derivations of a branch's goals, those that need the least first. */
    static List<Inferred> derivations(Suppositions branch, Resolver resolver, int highest) {
        List<Usable> goals = branch.items.stream()
                .flatMap(item -> branch.conditionalsOf(item).stream())
                .filter(usable -> usable.form().conclusion().kind == Kind.FALSE)
                .toList();
        Map<Set<Node>, Inferred> found = new LinkedHashMap<>();
        for (int height = 0; height <= highest && !found.containsKey(Set.<Node>of()); height++) {
            for (Usable goal : goals) {
                resolver.conclusions(goal, height).forEach(answer -> found.putIfAbsent(answer.provisos(), answer));
            }
        }
        // A proviso that is the goal itself, or that is denied as it stands, leads nowhere.
        return found.values().stream()
                .filter(answer -> answer.provisos().stream().noneMatch(proviso -> branch.denies(proviso)))
                .sorted(Comparator.comparingInt(answer -> 2 * answer.provisos().size() - Math.min(1, answer.facts())))
                .sorted(Comparator.comparing(answer -> !answer.provisos().isEmpty()))
                .toList();
    }

    private @Nullable Support byDerivation(
            Suppositions branch, Inferred derivation, Map<Node, @Nullable Support> shown) {
        Support all = new Support();
        for (Node proviso : derivation.provisos()) {
            if (!shown.containsKey(proviso)) {
                Suppositions aside = branch.copy(Tableau::asBackground).supposing(nodes.not(proviso), 0);
                shown.put(proviso, close(aside.settled(), SIDE_SPLITS, false));
            }
            Support own = shown.get(proviso);
            if (own == null) {
                return null;
            }
            all.add(own, List.of(nodes.not(proviso)));
        }
        branch.use(derivation);
        Support rest = supportOf(branch, derivation.provisos());
        if (rest != null) {
            all.add(rest, derivation.provisos());
        }
        return rest == null ? null : all;
    }

    /** For a proviso, the branch's own goals are gone, and what it has about relations is not taken apart. */
    private static @Nullable Item asBackground(Item item) {
        boolean isRelational = HornForms.isRelational(item.formula());
        return isRelational && item.formula().kind == Kind.NOT
                ? null
                : new Item(item.formula(), item.age() + 1, item.isSpent() || isRelational, item.origin());
    }

    private @Nullable Support bySolver(Suppositions branch) {
        Map<Node, Node> origins = new LinkedHashMap<>();
        List<Node> given = new ArrayList<>();
        for (Item item : branch.items) {
            if (!HornForms.isRelational(item.formula())) {
                Node formula = context.unabridged(item.formula());
                if (item.origin() != null) {
                    origins.put(formula, item.origin());
                } else if (!(item.isSpent() && HornForms.isExistential(formula))) {
                    given.add(formula);
                }
            }
        }
        Set<Node> all = new HashSet<>(given);
        all.addAll(origins.keySet());
        if (all.stream().noneMatch(Tableau::needsSolver) || unrefuted.contains(all)) {
            return null;
        }
        Subgoal subgoal = closer.simplify(new Sequent(given, List.copyOf(origins.keySet()), nodes.no));
        Disproof disproof = subgoal == null ? null : closer.close(subgoal, SequentProver.Effort.LIGHT);
        if (disproof == null) {
            unrefuted.add(all);
            return null;
        }
        disproof.forEachExpansion(
                (fact, values) -> branch.uses.add(new Law.Use(origins.getOrDefault(fact, fact), values)),
                branch.splits::add);
        disproof.hypotheses().stream()
                .filter(fact -> fact.kind != Kind.FORALL && !all.contains(fact) && forms.facts.isKnown(fact))
                .forEach(branch::use);
        return supportOf(branch, List.of());
    }

    /** Rewriting has settled all that can be said of variables and generators, unless their sort has few values. */
    private static boolean needsSolver(Node formula) {
        return formula.subterms().stream()
                .anyMatch(part -> part.kind == Kind.FUNCTION || part.type.isNumeric() || part.kind.isJunction());
    }

    private @Nullable Support bySplitting(Suppositions branch, Fork fork, int splits, boolean isMain) {
        List<Node> cases = fork.cases().get();
        List<Suppositions> branches = cases.stream()
                .map(each -> branch.supposing(each, fork.age()).settled())
                .toList();
        int left = splits
                - (branches.stream().filter(each -> !each.isContradictory).count() > 1 ? 1 : 0);
        if (branch.cases.size() > 3 * depth.splits) {
            return null;
        }
        Support all = new Support();
        for (int i = 0; i < cases.size(); i++) {
            Support own = close(branches.get(i), left, isMain);
            if (own == null || !own.cases.contains(cases.get(i))) {
                // If the case played no part, the split was not needed.
                return own;
            }
            all.add(own, List.of(cases.get(i)));
        }
        List<Node> denials = cases.stream().map(nodes::not).toList();
        Support exhaustion = denials.contains(cases.isEmpty() ? nodes.no : cases.get(0))
                ? new Support()
                : supportOf(branch, denials);
        if (exhaustion != null) {
            all.add(exhaustion, denials);
        }
        return exhaustion == null ? null : all;
    }

    /** Has the solver refute a branch with some more cases, and keeps what it has needed. */
    private @Nullable Support supportOf(Suppositions branch, Collection<Node> more) {
        Map<Node, Node> cases = new LinkedHashMap<>();
        Stream.concat(branch.cases.stream(), more.stream()).forEach(each -> cases.put(context.unabridged(each), each));
        List<Node> given = new ArrayList<>(sequent.given());
        given.addAll(cases.keySet());
        Set<Law.Use> uses = new LinkedHashSet<>();
        for (Law.Use use : branch.uses) {
            uses.add(new Law.Use(
                    use.fact(), use.values().stream().map(context::unabridged).toList()));
        }
        Disproof disproof = closer.certify(
                new Sequent(given, sequent.inductive(), sequent.goal()), uses, List.copyOf(branch.splits));
        if (disproof == null) {
            return null;
        }
        Support support = new Support();
        disproof.forEachExpansion((fact, values) -> support.uses.add(new Law.Use(fact, values)), support.splits::add);
        for (Node fact : disproof.hypotheses()) {
            if (cases.containsKey(fact)) {
                support.cases.add(cases.get(fact));
            } else if (fact.kind != Kind.FORALL) {
                support.uses.add(new Law.Use(fact, List.of()));
            }
        }
        return support;
    }
}
