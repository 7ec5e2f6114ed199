package dev.relata.proofs.induct;

import dev.relata.core.budget.Meter;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.rewrite.TermOrder;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Guesses lemmas from a subgoal that is stuck. Every guess has passed the tests. */
final class Generaliser {
    private static final int LARGEST = 70;
    private static final int MOST_OCCURRENCES = 6;

    private final TheoryFacts facts;
    private final Laws laws;
    private final Nodes nodes;
    private final Tester tester;
    private final Names names;
    private final Meter meter;
    private final Collection<Head> functions;

    private record Guess(List<Node> conditions, Node conclusion) {}

    Generaliser(TheoryFacts facts, Laws laws, Tester tester, Names names, Meter meter, Collection<Head> functions) {
        this.facts = facts;
        this.laws = laws;
        this.nodes = laws.nodes;
        this.tester = tester;
        this.names = names;
        this.meter = meter;
        this.functions = functions;
    }

    /** The smallest come first. */
    List<Node> guesses(Subgoal subgoal) {
        List<Node> conditions = new ArrayList<>(subgoal.given);
        conditions.addAll(subgoal.denied);
        if (conditions.isEmpty()) {
            return List.of();
        }
        Node goal = nodes.not(conditions.remove(conditions.size() - 1));
        Set<Node> bold = new LinkedHashSet<>();
        Set<Node> modest = new LinkedHashSet<>();
        for (Node conclusion : fertilised(goal, subgoal)) {
            List<Node> all = new ArrayList<>(conclusion.equals(goal) ? subgoal.inductive : List.of());
            all.addAll(conditions);
            if (conclusion.size <= 4 * LARGEST && !conclusion.kind.isValue()) {
                Guess plain = fewerConditions(stripped(new Guess(all, conclusion)));
                Guess general = apart(fewerConditions(stripped(abstracted(plain))));
                bold.add(formula(general));
                accumulators(general).forEach(guess -> bold.add(formula(guess)));
                modest.add(formula(plain));
                Node agreement =
                        Extensions.pointwise(general.conclusion, facts, names, Names.in(List.of(formula(general))));
                if (agreement != null) {
                    bold.add(formula(new Guess(general.conditions, agreement)));
                }
            }
        }
        Comparator<Node> bySize = Comparator.comparingInt(formula -> formula.size);
        return Stream.concat(
                        bold.stream().sorted(bySize),
                        modest.stream().sorted(bySize).limit(1))
                .filter(formula -> formula.size <= LARGEST && tester.test(formula) != Tester.TestResult.FAILED)
                .map(names::canonical)
                .distinct()
                .toList();
    }

    private Node formula(Guess guess) {
        return nodes.implies(guess.conditions, guess.conclusion);
    }

    private boolean passes(Guess guess) {
        return tester.passes(formula(guess));
    }

    /** The goal after the induction hypotheses have rewritten it in each way, and then as it is. */
    private Set<Node> fertilised(Node goal, Subgoal subgoal) {
        Set<Node> found = new LinkedHashSet<>();
        boolean isNegated = goal.kind == Kind.NOT;
        for (int side = 0; side < 2; side++) {
            Node rewritten = goal.kind == Kind.EQUAL
                    ? nodes.equal(rewrite(goal.argument(side), subgoal.inductive, 0), goal.argument(1 - side))
                    : rewrite(goal, subgoal.inductive, side);
            try {
                found.add(
                        rewritten.equals(goal)
                                ? goal
                                : new Normalisation(laws, meter, new ArrayList<>()).normalForm(rewritten));
            } catch (Normalisation.Endless e) {
                // Then there is no guess from this direction.
            }
        }
        List<Node> rest = subgoal.clause.remaining(true);
        if (rest.size() == 1 && !isNegated) {
            found.add(nodes.not(rest.get(0)));
        }
        found.add(goal);
        return found;
    }

    /** Applies each equation once, from the first side that occurs and is not a variable. */
    private Node rewrite(Node term, List<Node> equations, int firstSide) {
        Node result = term;
        for (Node equation : equations) {
            for (int turn = 0; equation.kind == Kind.EQUAL && turn < 2; turn++) {
                Node from = equation.argument(firstSide ^ turn);
                Node to = equation.argument(firstSide ^ turn ^ 1);
                boolean isHidden = Syntactic.contains(to, from) && Syntactic.contains(term, to);
                if (!isHidden && Syntactic.contains(term, from) && !from.kind.isValue()) {
                    result = Syntactic.replace(nodes, result, from, to);
                    break;
                }
            }
        }
        return result;
    }

    /** Takes away what both sides of an equation have around their difference. */
    private Guess stripped(Guess guess) {
        Node equation = guess.conclusion;
        if (equation.kind != Kind.EQUAL || equation.argument(0).head != equation.argument(1).head) {
            return guess;
        }
        Head head = equation.argument(0).head;
        List<Node> left = new ArrayList<>(equation.argument(0).arguments());
        List<Node> right = new ArrayList<>(equation.argument(1).arguments());
        if (laws.sorts(head) || head.kind == Kind.ADD) {
            left = Syntactic.operands(equation.argument(0), head);
            right = Syntactic.operands(equation.argument(1), head);
            left.removeIf(right::remove);
        }
        for (int i = left.size() - 1; !laws.sorts(head) && head.kind != Kind.ADD && i >= 0; i--) {
            if (left.get(i).equals(right.get(i))) {
                left.remove(i);
                right.remove(i);
            }
        }
        if (left.isEmpty() || right.isEmpty() || (left.size() > 1 && !laws.sorts(head) && head.kind != Kind.ADD)) {
            return guess;
        }
        Guess inner = new Guess(
                guess.conditions,
                nodes.equal(Syntactic.nested(nodes, head, left), Syntactic.nested(nodes, head, right)));
        return inner.conclusion.size < equation.size && passes(inner) ? stripped(inner) : guess;
    }

    private Guess fewerConditions(Guess guess) {
        Guess best = guess;
        if (passes(new Guess(List.of(), guess.conclusion))) {
            return new Guess(List.of(), guess.conclusion);
        }
        for (Node condition : guess.conditions.stream()
                .sorted(Comparator.comparingInt(each -> -each.size))
                .toList()) {
            List<Node> fewer = new ArrayList<>(best.conditions);
            fewer.remove(condition);
            best = passes(new Guess(fewer, guess.conclusion)) ? new Guess(fewer, guess.conclusion) : best;
        }
        return best;
    }

    private Guess parse(Node formula) {
        List<Node> conditions = new ArrayList<>();
        Node conclusion = Syntactic.conclusionOf(formula, conditions);
        return new Guess(conditions, conclusion);
    }

    /** Puts variables in place of subterms, first of those that occur more than once, and of larger ones before smaller. */
    private Guess abstracted(Guess guess) {
        Node whole = formula(guess);
        Set<String> taken = Names.in(List.of(whole));
        List<Node> parts = whole.subterms().stream()
                .filter(part -> !part.isFormula() && part.kind != Kind.VARIABLE)
                .sorted(Comparator.comparingInt(
                        part -> -part.size - (Syntactic.occurrences(whole, part) > 1 ? whole.size : 0)))
                .toList();
        Node best = whole;
        for (Node part : parts) {
            // A variable from inside the part stays tied to the conditions.
            List<Node> substitutes = new ArrayList<>(List.of(names.fresh(part.type, taken)));
            Syntactic.variablesOf(part).stream()
                    .filter(variable -> variable.type == part.type
                            && guess.conditions.stream().anyMatch(condition -> Syntactic.contains(condition, variable)))
                    .forEach(substitutes::add);
            for (Node substitute : substitutes) {
                Node general = Syntactic.replace(nodes, best, part, substitute);
                best = !general.equals(best) && tester.passes(general) && !isTrivial(general) ? general : best;
            }
        }
        return parse(best);
    }

    /** One that rewriting shows would not have left the subgoal stuck, so it is no generalisation of use. */
    private boolean isTrivial(Node formula) {
        Subgoal subgoal = new SequentProver(laws, meter).simplify(new Sequent(List.of(), List.of(), formula));
        return subgoal != null && subgoal.clause.isContradictory;
    }

    /** Renames some occurrences of a variable, so that an induction on it leaves the others alone. */
    private Guess apart(Guess guess) {
        Node best = formula(guess);
        for (Node variable : Syntactic.variablesOf(best)) {
            int count = Syntactic.occurrences(best, variable);
            Node other = names.fresh(variable.type, Names.in(List.of(best)));
            for (int mask = 1; count > 2 && count <= MOST_OCCURRENCES && mask < 1 << (count - 1); mask++) {
                Node general = renamed(nodes, best, variable, other, new int[] {mask});
                if (tester.passes(general)) {
                    best = general;
                    break;
                }
            }
        }
        return parse(best);
    }

    /** The mask has a bit for each occurrence that is still to come. */
    static Node renamed(Nodes nodes, Node term, Node part, Node replacement, int[] mask) {
        if (!term.equals(part)) {
            return nodes.map(term, argument -> renamed(nodes, argument, part, replacement, mask));
        }
        boolean isChosen = (mask[0] & 1) != 0;
        mask[0] >>= 1;
        return isChosen ? replacement : term;
    }

    /** For {@code f(x, start) = t}, tries {@code f(x, a) = g(t, a)} with each operation g that fits. */
    private List<Guess> accumulators(Guess guess) {
        List<Guess> found = new ArrayList<>();
        for (int side = 0; guess.conclusion.kind == Kind.EQUAL && side < 2; side++) {
            Node call = guess.conclusion.argument(side);
            Node other = guess.conclusion.argument(1 - side);
            for (int i = 0; call.kind == Kind.FUNCTION && i < call.arity(); i++) {
                int position = i;
                if (call.argument(i).kind != Kind.VARIABLE
                        && laws.definitions.rulesOf(call.head).stream()
                                .anyMatch(rule -> TermOrder.accumulates(rule, position))) {
                    List<Node> arguments = new ArrayList<>(call.arguments());
                    arguments.set(i, names.fresh(call.argument(i).type, Names.in(List.of(formula(guess)))));
                    Stream.of(List.of(other, arguments.get(i)), List.of(arguments.get(i), other))
                            .flatMap(pair -> functions.stream()
                                    .filter(g -> g != call.head
                                            && g.result == call.type
                                            && g.parameters.equals(List.of(pair.get(0).type, pair.get(1).type)))
                                    .map(g -> new Guess(
                                            guess.conditions,
                                            nodes.equal(nodes.apply(call.head, arguments), nodes.apply(g, pair)))))
                            .filter(this::passes)
                            .findFirst()
                            .ifPresent(found::add);
                }
            }
        }
        return found;
    }
}
