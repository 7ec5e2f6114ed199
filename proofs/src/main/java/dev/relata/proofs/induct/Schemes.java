package dev.relata.proofs.induct;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.proofs.refute.EquationGaps;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The inductions that are worth trying on a formula, likeliest first. Each kind scores the ones that it proposes. */
final class Schemes {
    private final TheoryFacts definitions;
    private final Laws laws;
    private final Names names;
    private final Tester tester;
    private final Nodes nodes;
    private final Function<Sequent, List<Node>> guesser;

    /** The guesser gives the lemmas that might prove a sequent. */
    Schemes(TheoryFacts definitions, Laws laws, Names names, Tester tester, Function<Sequent, List<Node>> guesser) {
        this.nodes = laws.nodes;
        this.definitions = definitions;
        this.laws = laws;
        this.names = names;
        this.tester = tester;
        this.guesser = guesser;
    }

    /** The subgoal is the simplified formula, whose variables are these. */
    List<Scheme> of(Subgoal subgoal, List<Node> variables) {
        Map<Scheme, Integer> scores = new LinkedHashMap<>();
        subjects(subgoal, variables).forEach((subject, score) -> {
            if (subject.kind != Kind.VARIABLE) {
                scores.put(new RecursionInduction(definitions, subject), score);
            } else if (variables.contains(subject)) {
                if (!MutualInduction.partnersOf(subject.type).isEmpty()) {
                    scores.put(new MutualInduction(subject, laws, names, tester, guesser), score);
                }
                if (recursDirectly(subject.type)) {
                    scores.put(new StructuralInduction(nodes, subject, Map.of()), score);
                }
            }
        });
        BoundInduction fromBound = BoundInduction.of(definitions, laws, names, subgoal, variables);
        if (fromBound != null) {
            scores.put(fromBound, fromBound.score());
        }
        return scores.entrySet().stream()
                .sorted(Map.Entry.<Scheme, Integer>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The variables that operations recurse on, and the calls whose recursion is not that of one variable, with their scores. */
    private Map<Node, Integer> subjects(Subgoal subgoal, List<Node> variables) {
        Map<Node, Integer> scores = new LinkedHashMap<>();
        Set<Node> calls = new LinkedHashSet<>();
        Stream.concat(subgoal.denied.stream(), subgoal.given.stream())
                .forEach(formula -> calls.addAll(formula.subterms()));
        calls.addAll(subgoal.sequent.goal().subterms());
        for (Node call : calls) {
            List<DefiningRule> rules = call.head.functor instanceof Op && !LinearForm.isInterpreted(call)
                    ? definitions.rulesOf(call.head)
                    : List.of();
            for (int i = 0; !rules.isEmpty() && i < call.arity(); i++) {
                int weight =
                        isMatched(rules, i) && EquationGaps.covers(rules, i) ? (isMatchedFirst(rules, i) ? 4 : 2) : 0;
                for (Node variable : weight == 0 ? List.<Node>of() : reached(call.argument(i))) {
                    scores.merge(variable, weight, Integer::sum);
                }
            }
            if (rules.isEmpty() && call.kind == Kind.FUNCTION) {
                // Only lemmas say how it recurses.
                call.arguments()
                        .forEach(argument ->
                                reached(argument).forEach(variable -> scores.merge(variable, 1, Integer::sum)));
            } else if (call.kind == Kind.FUNCTION && !isPlain(rules)) {
                addRecursion(call, rules, variables, scores);
            }
        }
        return scores;
    }

    /** The variables whose generators would show at the top of a term. */
    private static List<Node> reached(Node term) {
        if (term.kind == Kind.VARIABLE) {
            return List.of(term);
        }
        return term.kind == Kind.CONSTRUCTOR || LinearForm.isInterpreted(term)
                ? term.arguments().stream()
                        .filter(part -> part.type == term.type)
                        .flatMap(part -> reached(part).stream())
                        .toList()
                : List.of();
    }

    static boolean isRecursive(Type type) {
        return recursDirectly(type) || !MutualInduction.partnersOf(type).isEmpty();
    }

    private static boolean recursDirectly(Type type) {
        return type == Type.NAT
                || type.generators().stream().anyMatch(generator -> generator.parameters.contains(type));
    }

    private static boolean isMatched(List<DefiningRule> rules, int position) {
        return rules.stream().anyMatch(rule -> rule.left().argument(position).kind != Kind.BOUND);
    }

    private static boolean isMatchedFirst(List<DefiningRule> rules, int position) {
        return rules.stream().allMatch(rule -> rule.left().argument(position).kind != Kind.BOUND);
    }

    private Stream<Node> selfCalls(DefiningRule rule) {
        return selfCalls(rule, definitions);
    }

    /** The calls of an equation's own operation on its right side. */
    static Stream<Node> selfCalls(DefiningRule rule, Definitions definitions) {
        return partsOf(rule, definitions).filter(part -> part.head == rule.left().head);
    }

    /** Those of its right side, and of the cases of each {@code match} and {@code let} there. */
    private static Stream<Node> partsOf(DefiningRule rule, Definitions definitions) {
        return rule.right().subterms().stream()
                .flatMap(part -> part.head.functor instanceof Op op && Lifted.behind(op) != null
                        ? definitions.rulesOf(part.head).stream().flatMap(inner -> partsOf(inner, definitions))
                        : Stream.of(part));
    }

    /** Whether structural induction on one argument gives a hypothesis for each of its recursive calls. */
    private boolean isPlain(List<DefiningRule> rules) {
        return rules.stream().flatMap(this::selfCalls).findAny().isEmpty()
                || IntStream.range(0, rules.get(0).left().arity())
                        .anyMatch(i -> rules.stream()
                                .allMatch(rule -> selfCalls(rule)
                                        .allMatch(call -> rule.left()
                                                .argument(i)
                                                .arguments()
                                                .contains(call.argument(i)))));
    }

    /** Where an argument is no variable, one inside it stands in. */
    private void addRecursion(Node call, List<DefiningRule> rules, List<Node> variables, Map<Node, Integer> scores) {
        List<Node> chosen = new ArrayList<>();
        for (Node argument : call.arguments()) {
            Optional<Node> variable = Stream.concat(Syntactic.variablesOf(argument).stream(), variables.stream())
                    .filter(each -> each.type == argument.type && variables.contains(each) && !chosen.contains(each))
                    .filter(each -> Syntactic.contains(argument, each)
                            || !call.arguments().contains(each))
                    .findFirst();
            int position = chosen.size();
            boolean isFixed = Syntactic.variablesOf(argument).isEmpty()
                    && rules.stream()
                            .allMatch(rule -> selfCalls(rule)
                                    .allMatch(inner -> inner.argument(position)
                                            .equals(rule.left().argument(position))));
            if (variable.isEmpty() && !isFixed) {
                return;
            }
            chosen.add(isFixed ? argument : variable.orElseThrow());
        }
        Node scheme = nodes.apply(call.head, chosen);
        // An operation on integers that is merely trusted to end often does not on negative ones.
        if ((call.head.functor instanceof Op op && Semantics.recursionOf(op).terminates())
                || !call.head.parameters.contains(Type.INT)
                || tester.seemsToEnd(scheme)) {
            scores.merge(scheme, scheme.equals(call) ? 9 + rules.size() / 4 : 1, Integer::sum);
        }
    }
}
