package dev.relata.proofs.induct;

import dev.relata.adt.theory.Auxiliary;
import dev.relata.adt.theory.Quantification;
import dev.relata.core.budget.Meter;
import dev.relata.proofs.rewrite.Law;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.theory.Triggers;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sequent, simplified first by itself and then with the instances of its induction hypotheses that its terms call for. */
final class Subgoal {
    private static final int MOST_INSTANCES = 10;
    private static final int ROUNDS = 2;

    final Sequent sequent;
    final Conjuncts clause;
    /** Before the induction hypotheses are used: what is known, what is denied of the goal, and their instances. */
    final List<Node> given;

    final List<Node> denied;
    final List<Node> inductive = new ArrayList<>();

    private final Laws laws;
    private final Nodes nodes;
    private final Set<Node> instances = new HashSet<>();

    /** @throws Normalisation.Endless if the rewriting seems to be */
    Subgoal(Sequent sequent, Laws laws, Meter meter) {
        this.sequent = sequent;
        this.laws = laws;
        this.nodes = laws.nodes;
        this.clause = new Conjuncts(laws, meter);
        sequent.given().stream()
                .filter(formula -> formula.kind != Kind.FORALL)
                .forEach(formula -> clause.add(formula, false));
        clause.add(nodes.not(sequent.goal()), true);
        clause.simplify();
        given = clause.remaining(false);
        denied = clause.remaining(true);
        for (int round = 0; round < ROUNDS && !clause.isContradictory; round++) {
            List<Node> found = instantiate();
            for (Node instance : found) {
                Node simple = round == 0 ? clause.rewriter.peek(instance) : nodes.yes;
                if (simple.kind != Kind.TRUE && !inductive.contains(simple)) {
                    inductive.add(simple);
                }
            }
            found.forEach(instance -> clause.add(instance, false));
            clause.simplify();
        }
    }

    private List<Node> instantiate() {
        List<Node> found = new ArrayList<>();
        Set<Node> terms = new LinkedHashSet<>();
        boolean isIdle = sequent.inductive().isEmpty() && laws.eager.isEmpty();
        for (Node formula : isIdle ? List.<Node>of() : clause.formulas()) {
            for (Node term : formula.subterms()) {
                terms.add(term);
                if (laws.commutes(term.head)) {
                    terms.add(nodes.apply(term.head, term.argument(1), term.argument(0)));
                }
            }
        }
        for (Node hypothesis : sequent.inductive()) {
            if (hypothesis.kind == Kind.FORALL) {
                instantiate(hypothesis, new Node[hypothesis.head.parameters.size()], terms, found);
            } else if (instances.add(hypothesis)) {
                found.add(hypothesis);
            }
        }
        for (Node hypothesis : sequent.inductive()) {
            List<Node> conditions = new ArrayList<>();
            Syntactic.conclusionOf(hypothesis.kind == Kind.FORALL ? hypothesis.argument(0) : nodes.yes, conditions);
            conditions.stream()
                    .filter(condition ->
                            (condition.kind == Kind.FUNCTION || Laws.destructures(condition)) && !condition.isClosed())
                    .forEach(condition -> instantiateAt(condition, hypothesis, terms, found));
        }
        laws.eager.forEach(eager -> instantiateAt(eager.trigger(), eager.lemma(), terms, found));
        return found;
    }

    /** Instantiates a lemma where a part of it, which may be an equation, matches a term. */
    private void instantiateAt(Node part, Node lemma, Set<Node> terms, List<Node> found) {
        for (Node term : terms) {
            for (int turn = 0; term.head == part.head && turn < (part.kind == Kind.EQUAL ? 2 : 1); turn++) {
                @Nullable Node[] values = new Node[lemma.head.parameters.size()];
                boolean matches = turn == 0
                        ? DefiningRule.match(nodes, part, term, values)
                        : DefiningRule.match(nodes, part.argument(0), term.argument(1), values)
                                && DefiningRule.match(nodes, part.argument(1), term.argument(0), values);
                if (matches) {
                    instantiate(lemma, values, terms, found);
                    break;
                }
            }
        }
    }

    private void instantiate(Node hypothesis, @Nullable Node[] values, Set<Node> terms, List<Node> found) {
        List<Type> sorts = hypothesis.head.parameters;
        if (!solvePatterns(hypothesis.argument(0), sorts, values)) {
            return;
        }
        Node body = clause.rewriter.peek(withKnown(hypothesis.argument(0), sorts, values));
        Consumer<@Nullable Node[]> action = chosen -> {
            List<Node> all = Triggers.filled(nodes, sorts, chosen);
            Node instance = Binders.instantiate(nodes, hypothesis.argument(0), all);
            if (instances.size() < MOST_INSTANCES && instances.add(instance)) {
                clause.rewriter.uses.add(new Law.Use(hypothesis, all));
                found.add(instance);
            }
        };
        for (List<Node> trigger : body.kind == Kind.TRUE ? List.<List<Node>>of() : Triggers.of(body)) {
            match(trigger, terms, values, action);
        }
    }

    private Node withKnown(Node body, List<Type> sorts, @Nullable Node[] values) {
        List<Node> partial = new ArrayList<>();
        for (Node value : values) {
            partial.add(
                    value == null ? nodes.bound(sorts.size() - 1 - partial.size(), sorts.get(partial.size())) : value);
        }
        return Binders.instantiate(nodes, body, partial);
    }

    /** Takes the values that leading conditions such as {@code xs = cons(#1, #0)} fix; false if one has no solution yet. */
    private boolean solvePatterns(Node body, List<Type> sorts, @Nullable Node[] values) {
        for (Node rest = body;
                rest.kind == Kind.IMPLIES && rest.argument(0).kind == Kind.EQUAL;
                rest = rest.argument(1)) {
            Node equation = rest.argument(0);
            int side = equation.argument(0).kind == Kind.VARIABLE ? 0 : 1;
            if (equation.argument(side).kind == Kind.VARIABLE
                    && !equation.isClosed()
                    && isPattern(equation.argument(1 - side))
                    && equation.argument(1 - side).kind != Kind.BOUND
                    && !DefiningRule.match(
                            nodes,
                            equation.argument(1 - side),
                            clause.rewriter.peek(equation.argument(side)),
                            values)) {
                return false;
            }
            solveCase(withKnown(equation, sorts, values), values);
        }
        return true;
    }

    /** The condition of a case, such as {@code halves(ys) = (#1, #0)}, fixes its variables once the subject's generator is known. */
    private void solveCase(Node equation, @Nullable Node[] values) {
        for (int side = 0; side < equation.arity() && equation.kind == Kind.EQUAL; side++) {
            Node subject = equation.argument(side);
            Node pattern = equation.argument(1 - side);
            @Nullable Node[] extended = values.clone();
            if (subject.isClosed()
                    && !pattern.isClosed()
                    && pattern.kind == Kind.CONSTRUCTOR
                    && isPattern(pattern)
                    && DefiningRule.match(nodes, pattern, clause.rewriter.peek(subject), extended)) {
                System.arraycopy(extended, 0, values, 0, values.length);
            }
        }
    }

    private static boolean isPattern(Node term) {
        return term.kind == Kind.BOUND
                || (Syntactic.isConstructed(term) && term.arguments().stream().allMatch(Subgoal::isPattern));
    }

    private void match(
            List<Node> patterns, Set<Node> terms, @Nullable Node[] values, Consumer<@Nullable Node[]> action) {
        if (patterns.isEmpty()) {
            action.accept(values);
            return;
        }
        for (Node term : terms) {
            @Nullable Node[] extended = term.head == patterns.get(0).head ? values.clone() : values;
            if (term.head == patterns.get(0).head && DefiningRule.match(nodes, patterns.get(0), term, extended)) {
                match(patterns.subList(1, patterns.size()), terms, extended, action);
            }
        }
    }

    /** Whether it has terms that the solver settles by instances, of lemmas or of equations without patterns. */
    boolean needsInstances() {
        return clause.formulas().stream()
                .flatMap(formula -> formula.subterms().stream())
                .anyMatch(part -> Auxiliary.behind(part.head.functor) != null
                        || Normalisation.isSelection(part.head, laws.definitions));
    }

    /** What it knows that has a quantifier. */
    List<Node> quantifiedFormulas() {
        return clause.formulas().stream()
                .filter(formula ->
                        formula.subterms().stream().anyMatch(part -> Quantification.isQuantifier(part.head.functor)))
                .toList();
    }

    /** The goal after rewriting, behind what is known. */
    Node formula() {
        List<Node> known = new ArrayList<>();
        Node goal = goalFrom(known);
        return nodes.implies(known, goal);
    }

    private Node goalFrom(List<Node> known) {
        Stream.of(given, inductive, denied).forEach(known::addAll);
        return denied.isEmpty() ? nodes.no : nodes.not(known.remove(known.size() - 1));
    }

    /** The goal after rewriting, and on further lines what is known. */
    String text(UnaryOperator<Node> readable) {
        List<Node> known = new ArrayList<>();
        return Raising.text(readable.apply(goalFrom(known)))
                + known.stream()
                        .map(formula -> "\n  given " + Raising.text(readable.apply(formula)))
                        .collect(Collectors.joining());
    }
}
