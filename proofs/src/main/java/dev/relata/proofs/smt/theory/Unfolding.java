package dev.relata.proofs.smt.theory;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.engine.DepthBound;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.TheorySolver;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Quantifiers;
import dev.relata.proofs.trusted.logic.Type;
import dev.relata.proofs.trusted.refutation.Justification;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Evaluation inside the closure. An equation fires on a relevant call whose arguments' classes match it. Its right side
 * becomes relevant while its conditions hold, so of a chain of reductions only the last term is worked on.
 */
public final class Unfolding implements TheorySolver, DepthBound {
    /**
     * How far it goes. A new term is one deeper than the call that it comes from, or more if it takes a split or a
     * universal formula.
     *
     * @param grows whether the bound on depth rises once no assignment stays within it
     */
    public record Reach(int depth, boolean grows, int splitCost, int instanceCost, int mostInstances) {
        public static final Reach GROWING = new Reach(8, true, 1, 3, 20_000);
    }

    /**
     * A claim about all values often needs induction, and unfolding it at its witnesses then never ends. So a search gives
     * up once its final checks have visited this many terms under an exists or a negated forall.
     */
    private static final long MOST_WITNESSED_VISITS = 1_000_000;

    private final Engine engine;
    private final Congruence closure;
    private final Reach reach;
    private final Instances instances;
    private final Map<Node, List<Firing>> firings = new HashMap<>();
    private final Map<Node, Node> witnessed = new HashMap<>();
    private final Set<Node> givenFacts = new HashSet<>();
    private final Set<Node> asked = new HashSet<>();
    private final IntIntHashMap depths = new IntIntHashMap();
    private int bound;
    private long witnessedVisits;
    private boolean isUsed;
    /** The literal that is assumed while the present bound holds, or 0. */
    private int limit;

    private Relevance.@Nullable Path blocked;

    private record Firing(DefiningRule rule, List<Node> conditions, Node right) {}

    /** The engine has a congruence closure. */
    public Unfolding(Engine engine, Reach reach) {
        this.engine = engine;
        this.closure = requireNonNull(engine.shared(Congruence.class));
        this.reach = reach;
        this.bound = reach.depth;
        this.instances = new Instances(engine, closure, this, reach);
        engine.share(DepthBound.class, this);
    }

    @Override
    public void meet(Node term) {
        depths.putIfAbsent(term.id, 0);
        isUsed |= Quantifiers.isQuantifier(term) || !rulesAt(term).isEmpty();
    }

    private List<DefiningRule> rulesAt(Node term) {
        boolean isDivision = term.kind == Kind.QUOTIENT || term.kind == Kind.REMAINDER;
        return Triggers.isCall(term) || (isDivision && term.argument(1).constant == null)
                ? engine.definitions.rulesOf(term.head)
                : List.of();
    }

    @Override
    public boolean isNeeded() {
        return isUsed;
    }

    @Override
    public void begin() {
        witnessedVisits = 0;
    }

    @Override
    public int limit() {
        if (limit == 0 && isUsed && reach.grows) {
            engine.search.restart();
            limit = engine.literalOf(engine.nodes.variable("depth at most " + bound, Type.BOOL));
        }
        return limit;
    }

    @Override
    public void deepen() {
        engine.search.add(engine.search.log.hypothesis(-limit));
        limit = 0;
        bound += bound / 2;
    }

    int depthOf(Node term) {
        return depths.get(term.id);
    }

    /** Whether a depth is within the bound; if not, the path to it is noted. */
    boolean admits(int depth, Relevance.Path path) {
        blocked = depth > bound && blocked == null ? path : blocked;
        return depth <= bound;
    }

    /** Gives a formula's new terms their depth. */
    void date(Node formula, int depth) {
        formula.bottomUp(node -> !depths.containsKey(node.id), node -> depths.put(node.id, depth));
    }

    @Override
    public void finalCheck() {
        if (!isUsed || witnessedVisits > MOST_WITNESSED_VISITS) {
            return;
        }
        blocked = null;
        Relevance relevance = new Relevance(engine);
        for (int i = 0; i < engine.roots.size(); i++) {
            relevance.add(engine.atomOf(engine.roots.get(i)), Relevance.START);
        }
        List<ClassMember> calls = new ArrayList<>();
        List<Node> universals = new ArrayList<>();
        List<Node> terms = new ArrayList<>();
        int visits = 0;
        boolean hasExistential = false;
        for (Relevance.Item item = relevance.next(); item != null; item = relevance.next()) {
            ClassMember member = closure.find(item.node());
            if (Quantifiers.isQuantifier(item.node())) {
                Node formula = engine.formulaOf(relevance.trueLiteral(item.node()));
                hasExistential |= formula.kind != Kind.FORALL;
                if (Quantifiers.isUniversal(formula)) {
                    universals.add(formula);
                    instances.madeOf(formula).forEach(made -> relevance.add(made, Relevance.START));
                } else {
                    witness(formula, item.path(), relevance);
                }
            } else if (member != null && member.arguments.length > 0) {
                calls.add(member);
            }
            if (reach.grows && !item.node().isFormula() && !item.node().kind.isBinder()) {
                terms.add(item.node());
            }
            unfold(item, member, relevance);
            visits++;
        }
        witnessedVisits += hasExistential ? visits + engine.variableCount() : 0;
        if (!engine.hasObjection() && blocked != null && reach.grows) {
            block(blocked);
        } else if (!engine.hasObjection()) {
            instances.extend(universals, calls);
        }
        if (!engine.hasObjection() && reach.grows) {
            instances.guess(universals, terms);
        }
    }

    /** A true existential formula is asked once to hold of its witnesses, and from then on that instance is relevant. */
    private void witness(Node formula, Relevance.Path path, Relevance relevance) {
        Node instance = witnessed.get(formula);
        if (instance != null) {
            relevance.add(instance, new Relevance.Path(path, engine.literalOf(formula), List.of()));
            return;
        }
        instance = Quantifiers.witnessed(engine.nodes, formula);
        witnessed.put(formula, instance);
        date(instance, depthOf(Quantifiers.binderOf(formula)));
        engine.learn(List.of(engine.nodes.not(formula), instance), Justification.Plain.WITNESS);
    }

    private void unfold(Relevance.Item item, @Nullable ClassMember call, Relevance relevance) {
        List<TriggerMatcher.Stuck> stuck = new ArrayList<>();
        for (DefiningRule rule : rulesAt(item.node())) {
            TriggerMatcher matcher =
                    new TriggerMatcher(engine, closure, rule.variables().size());
            if (call != null && !matcher.arguments(rule.left(), call, 0, () -> true)) {
                stuck.addAll(matcher.stuck);
                continue;
            }
            Relevance.Path path = new Relevance.Path(item.path(), 0, matcher.pairs);
            Firing firing = firingOf(rule, item.node(), call);
            if (firing == null) {
                if (admits(depthOf(item.node()) + 1, path)) {
                    fire(rule, matcher.terms(), depthOf(item.node()) + 1);
                }
                return;
            } else if (follow(firing, path, relevance)) {
                return;
            }
        }
        for (TriggerMatcher.Stuck each : stuck) {
            if (split(each, depthOf(item.node()) + reach.splitCost, item.path())) {
                return;
            }
        }
    }

    /** The equation may have fired on a congruent call. */
    private @Nullable Firing firingOf(DefiningRule rule, Node term, @Nullable ClassMember call) {
        ClassMember other = call;
        do {
            boolean isCongruent = call == null || requireNonNull(other).isCongruentTo(call);
            for (Firing firing : firings.getOrDefault(other == null ? term : other.node, List.of())) {
                if (isCongruent && firing.rule.fact().equals(rule.fact())) {
                    return firing;
                }
            }
            other = other == null ? null : other.next;
        } while (other != call);
        return null;
    }

    private void fire(DefiningRule rule, List<Node> values, int depth) {
        Nodes nodes = engine.nodes;
        Node instance = values.isEmpty()
                ? rule.fact()
                : Binders.instantiate(nodes, rule.fact().argument(0), values);
        date(instance, depth);
        engine.request(() -> {
            List<Node> conditions = new ArrayList<>();
            for (Node condition : rule.conditions()) {
                conditions.add(Binders.instantiate(nodes, condition, values));
                engine.clausifier.needBoth(conditions.get(conditions.size() - 1));
            }
            if (givenFacts.add(rule.fact())) {
                engine.give(rule.fact());
            }
            if (!values.isEmpty()) {
                engine.clausifier.add(List.of(nodes.not(rule.fact()), instance), new Justification.Instance(values));
            }
            firings.computeIfAbsent(Binders.instantiate(nodes, rule.left(), values), key -> new ArrayList<>())
                    .add(new Firing(rule, conditions, Binders.instantiate(nodes, rule.right(), values)));
        });
    }

    /** Whether its conditions hold. Each is relevant if those before it hold. */
    private static boolean follow(Firing firing, Relevance.Path start, Relevance relevance) {
        Relevance.Path path = start;
        for (Node condition : firing.conditions) {
            relevance.add(condition, path);
            if (!relevance.holds(condition)) {
                return false;
            }
            path = new Relevance.Path(path, relevance.trueLiteral(condition), List.of());
        }
        relevance.add(firing.right, path);
        return true;
    }

    /** Whether it has asked for something new, or would have within the bound. */
    private boolean split(TriggerMatcher.Stuck stuck, int cost, Relevance.Path path) {
        Node term = stuck.member().node;
        boolean isNumeral = stuck.pattern().kind == Kind.NUMERAL;
        Node question = isNumeral ? engine.nodes.equal(term, stuck.pattern()) : term;
        int depth = Math.max(cost, depthOf(term) + reach.splitCost);
        if (asked.contains(question) || !admits(depth, path)) {
            return !asked.contains(question);
        }
        asked.add(question);
        DataTypes dataTypes = engine.shared(DataTypes.class);
        engine.meanings.cases(term).forEach(each -> date(each, depth));
        if (isNumeral) {
            engine.consider(question);
        } else if (term.type == Type.NAT) {
            engine.split(term, 0);
        } else if (dataTypes != null) {
            dataTypes.split(term);
        }
        return true;
    }

    /** Rules out, for as long as the bound is assumed, what led beyond it. */
    private void block(Relevance.Path end) {
        IntArrayList clause = IntArrayList.from(-limit);
        List<ClassMember> pairs = new ArrayList<>();
        for (Relevance.Path path = end; path != null; path = path.before()) {
            pairs.addAll(path.pairs());
            if (path.literal() != 0) {
                clause.add(-path.literal());
            }
        }
        clause.add(closure.denial(pairs.toArray(new ClassMember[0])));
        engine.search.conflict(engine.search.log.hypothesis(clause.toArray()));
    }
}
