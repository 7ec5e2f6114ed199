package dev.relata.proofs.induct;

import dev.relata.adt.theory.Lifted;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.induct.Suppositions.Item;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A way to split a branch. No split loses a proof, so only their order matters: the cheapest is taken, and is not undone.
 *
 * @param age that of what the cases suppose
 * @param cases formulas of which one holds; asking for them notes why in the branch
 */
record Fork(int cost, int age, Supplier<List<Node>> cases) {
    private static final int GUARD = 1;
    private static final int DISJUNCTION = 2;
    private static final int FINITE_SUBJECT = 3;
    private static final int PROVISO = 6;
    private static final int INNER_SUBJECT = 9;
    private static final int OUTER_SUBJECT = 11;
    /** Most equations and denied calls that a derivation needs come from a fact that was never meant. */
    private static final int UNLIKELY_PROVISO = 12;

    /**
     * Null if there is none.
     *
     * @param blocked the terms whose generators a rule would have to know
     * @param provisos conditions under which a goal holds
     */
    static @Nullable Fork cheapest(
            RuleContext context, Suppositions branch, Map<Node, Boolean> blocked, List<Node> provisos, int oldest) {
        Nodes nodes = context.forms.nodes;
        List<Fork> forks = new ArrayList<>();
        for (Item item : branch.items) {
            if (item.origin() == null && item.age() <= oldest) {
                addAwaited(context, branch, item, forks);
            }
            if (item.isSpent() || item.age() > oldest) {
                continue;
            }
            List<Node> disjuncts = disjunctsOf(nodes, item.formula());
            if (HornForms.isCall(item.formula())) {
                forks.add(new Fork(
                        costOf(context.forms, item, blocked), item.age() + 1, () -> inverted(context, item, branch)));
            } else if (!disjuncts.isEmpty()) {
                int cost = DISJUNCTION
                        + distanceOf(Syntactic.variablesOf(item.formula()), blocked)
                        + item.age()
                        + doubtOf(item.formula());
                forks.add(new Fork(cost, Math.min(item.age(), 1), () -> disjuncts));
            }
        }
        provisos.forEach(proviso -> forks.add(byTruth(
                nodes,
                proviso,
                proviso.kind == Kind.EQUAL || HornForms.isRelational(proviso) ? UNLIKELY_PROVISO : PROVISO)));
        blocked.forEach((term, isInner) -> {
            int cost = isInner && !Schemes.isRecursive(term.type)
                    ? FINITE_SUBJECT
                    : isInner && term.type == Type.NAT ? FINITE_SUBJECT + 1 : isInner ? INNER_SUBJECT : OUTER_SUBJECT;
            // Nothing unfolds when a computed list gets a generator, as it does for a variable.
            if (term.kind == Kind.VARIABLE || !Schemes.isRecursive(term.type)) {
                addDissection(context, branch, term, cost, forks);
            }
        });
        return forks.stream().min(Comparator.comparingInt(Fork::cost)).orElse(null);
    }

    private static Fork byTruth(Nodes nodes, Node atom, int cost) {
        return new Fork(cost, 1, () -> List.of(nodes.not(atom), atom));
    }

    /** What keeps the operations in an item from being unfolded. */
    private static void addAwaited(RuleContext context, Suppositions branch, Item item, List<Fork> forks) {
        for (Node term : item.formula().subterms()) {
            Node guard = branch.guardOf(term);
            while (guard != null && (guard.kind == Kind.NOT || guard.kind.isJunction())) {
                guard = guard.argument(0);
            }
            if (guard != null
                    && guard.isClosed()
                    && !branch.simplest(guard).kind.isValue()) {
                forks.add(byTruth(context.forms.nodes, guard, GUARD + item.age()));
            } else if (term.kind == Kind.FUNCTION && term.type.shape != Type.Shape.OPAQUE) {
                Node subject = Blockers.awaitedBy(term, context.forms.facts);
                boolean isMatch =
                        !Normalisation.isRecursive(term.head) || Lifted.behind(Raising.functorOf(term)) != null;
                if (subject != null && isMatch) {
                    addDissection(context, branch, subject, FINITE_SUBJECT + 3 + item.age(), forks);
                }
            }
        }
    }

    private static void addDissection(RuleContext context, Suppositions branch, Node term, int cost, List<Fork> forks) {
        if (term.type == Type.BOOL) {
            forks.add(byTruth(context.forms.nodes, term, cost));
        } else if (term.type == Type.NAT || term.type.shape == Type.Shape.DATA) {
            forks.add(new Fork(cost + (RuleContext.isMadeUp(term) ? 1 : 0), 1, () -> {
                TheoryFacts.Cased cased = context.forms.facts.dissected(context.unabridged(term));
                branch.use(cased.fact());
                return cased.patterns().stream()
                        .map(pattern -> context.forms.nodes.equal(term, pattern))
                        .toList();
            }));
        }
    }

    /** None unless the formula is a disjunction in some form. */
    private static List<Node> disjunctsOf(Nodes nodes, Node formula) {
        boolean holds = formula.kind != Kind.NOT;
        Node atom = holds ? formula : formula.argument(0);
        if (atom.kind == Kind.EQUAL && atom.argument(0).isFormula()) {
            Node other = holds ? atom.argument(1) : nodes.not(atom.argument(1));
            return List.of(
                    nodes.apply(Kind.AND, atom.argument(0), other),
                    nodes.apply(Kind.AND, nodes.not(atom.argument(0)), nodes.not(other)));
        }
        return switch (atom.kind) {
            case OR -> atom.arguments();
            case AND -> atom.arguments().stream().map(nodes::not).toList();
            case IMPLIES -> List.of(nodes.not(atom.argument(0)), nodes.apply(Kind.AND, atom.arguments()));
            default -> List.of();
        };
    }

    /** What it costs that a hypothesis may not apply here, least of all one that waits for an equation. */
    private static int doubtOf(Node formula) {
        return formula.kind != Kind.IMPLIES ? 0 : formula.argument(0).kind == Kind.EQUAL ? 7 : 3;
    }

    /** What it costs that a split is not about the terms that the rules wait for. */
    private static int distanceOf(List<Node> subjects, Map<Node, Boolean> blocked) {
        int distance = blocked.isEmpty() ? 1 : 4;
        for (Node subject : subjects) {
            Boolean isInner = blocked.get(subject);
            distance = isInner == null ? distance : Math.min(distance, isInner ? 0 : 2);
        }
        return distance;
    }

    /** An inversion is worth most if it cannot go on for ever, or if generators rule out some clauses. */
    private static int costOf(HornForms forms, Item item, Map<Node, Boolean> blocked) {
        Node call = item.formula();
        int ways = fitting(forms, call);
        boolean isNarrow = !HornForms.isRecursive(call.head)
                || ways < forms.waysOf(call.head).size()
                || consumesGenerator(forms, call);
        return (isNarrow ? 3 : 5) + (ways > 3 ? 1 : 0) + distanceOf(call.arguments(), blocked) + 2 * item.age();
    }

    /** Whether each clause takes apart an argument of a call that a generator has built. */
    private static boolean consumesGenerator(HornForms forms, Node call) {
        return IntStream.range(0, call.arity())
                .anyMatch(i -> Syntactic.isConstructed(call.argument(i))
                        && forms.waysOf(call.head).stream()
                                .allMatch(way ->
                                        Syntactic.isConstructed(way.conclusion().argument(i))));
    }

    /** How many clauses generators do not rule out. */
    static int fitting(HornForms forms, Node call) {
        int count = 0;
        for (HornForms.RuleWay way : forms.waysOf(call.head)) {
            count += fits(way, call) ? 1 : 0;
        }
        return count;
    }

    private static boolean fits(HornForms.RuleWay way, Node call) {
        return !HornForms.clash(way.conclusion(), call);
    }

    /** What each clause that fits says of a call that holds. */
    static List<Node> inverted(RuleContext context, Item item, Suppositions branch) {
        HornForms forms = context.forms;
        Node call = item.formula();
        TheoryFacts.Inverted inversion = forms.facts.inverted(context.unabridged(call));
        branch.spend(item);
        branch.use(inversion.fact());
        List<Node> cases = new ArrayList<>();
        List<HornForms.RuleWay> ways = forms.waysOf(call.head);
        for (int i = 0; i < ways.size(); i++) {
            if (fits(ways.get(i), call)) {
                List<Node> premises = new ArrayList<>();
                Node instance = Binders.instantiate(
                        forms.nodes, ways.get(i).body(), inversion.variables().get(i));
                List<Node> parts = forms.ties(Syntactic.conclusionOf(instance, premises), call);
                parts.addAll(premises);
                cases.add(
                        parts.isEmpty()
                                ? forms.nodes.yes
                                : parts.size() == 1 ? parts.get(0) : forms.nodes.apply(Kind.AND, parts));
            }
        }
        return cases;
    }
}
