package dev.relata.proofs.induct;

import dev.relata.core.term.Term;
import dev.relata.proofs.operand.CasePattern;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.facts.IntegerInduction;
import dev.relata.proofs.smt.facts.IntegerInduction.Side;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Induction over an integer from a bound. It tries each choice in turn, which is cheap, since a wrong one mostly fails at
 * the bound.
 *
 * @param bounds those to try, for each variable
 */
record BoundInduction(TheoryFacts facts, Names names, Map<Node, List<Node>> bounds, int score) implements Scheme {
    private static final int MOST_BOUNDS = 6;
    private static final int MOST_FUNCTIONS = 12;
    /** The score where a condition limits the variable, which a recursion's hypothesis would soon fail to meet. */
    private static final int FIRST = 20;

    private static final int LAST = 3;

    /** Null unless a variable stands where an equation or a lemma counts up or down. */
    static @Nullable BoundInduction of(
            TheoryFacts facts, Laws laws, Names names, Subgoal subgoal, List<Node> variables) {
        if (variables.stream().noneMatch(variable -> variable.type == Type.INT)) {
            return null;
        }
        List<Node> parts = Stream.of(List.of(subgoal.sequent.goal()), subgoal.denied, subgoal.given)
                .flatMap(List::stream)
                .flatMap(formula -> formula.subterms().stream())
                .distinct()
                .toList();
        Map<Node, List<Node>> bounds = new LinkedHashMap<>();
        boolean leaps = false;
        for (Node call : parts) {
            List<Node> known = call.kind == Kind.FUNCTION && call.head.parameters.contains(Type.INT)
                    ? partsOfFactsAbout(call, facts, laws)
                    : List.of();
            for (int i = 0; i < call.arity(); i++) {
                List<Rational> strides = argumentsAt(call.head, i, known)
                        .map(BoundInduction::strideOf)
                        .toList();
                leaps |= strides.stream().anyMatch(stride -> stride.compareTo(Rational.ONE) > 0);
                if (strides.contains(Rational.ONE)) {
                    for (Node variable : LinearForm.of(call.argument(i)).terms) {
                        if (variable.type == Type.INT && variables.contains(variable)) {
                            bounds.putIfAbsent(variable, boundsFor(facts.nodes, variable, call, i, parts, known));
                        }
                    }
                }
            }
        }
        List<Node> conditions = new ArrayList<>();
        Syntactic.conclusionOf(subgoal.sequent.goal(), conditions);
        boolean isLimited = conditions.stream()
                .flatMap(condition -> condition.subterms().stream())
                .anyMatch(part ->
                        part.kind.isComparison() && part.arguments().stream().anyMatch(bounds::containsKey));
        return bounds.isEmpty() ? null : new BoundInduction(facts, names, bounds, isLimited && !leaps ? FIRST : LAST);
    }

    private static List<Node> partsOfFactsAbout(Node call, TheoryFacts facts, Laws laws) {
        Stream<Node> equations = facts.reachedFrom(List.of(call), MOST_FUNCTIONS).stream()
                .filter(head -> head.kind == Kind.FUNCTION)
                .flatMap(head -> facts.rulesOf(head).stream())
                .map(DefiningRule::fact);
        return Stream.concat(equations, laws.lemmas.stream())
                .map(Node::subterms)
                .filter(parts -> parts.stream().anyMatch(part -> part.head == call.head))
                .flatMap(Set::stream)
                .toList();
    }

    private static Stream<Node> argumentsAt(Head head, int position, List<Node> parts) {
        return parts.stream().filter(part -> part.head == head).map(call -> call.argument(position));
    }

    private static Rational strideOf(Node argument) {
        return argument.type == Type.INT && !argument.isClosed()
                ? LinearForm.of(argument).constant.abs()
                : Rational.ZERO;
    }

    /** Likeliest first: where the formula has the function otherwise, where a fact fixes it, and the limits that they set. */
    private static List<Node> boundsFor(
            Nodes nodes, Node variable, Node call, int position, List<Node> parts, List<Node> known) {
        return Stream.of(
                        argumentsAt(call.head, position, parts),
                        argumentsAt(call.head, position, known),
                        comparedWith(
                                side -> side.kind == Kind.BOUND,
                                known.stream()
                                        .filter(part -> part.kind == Kind.EQUAL)
                                        .toList()),
                        comparedWith(variable::equals, parts),
                        comparedWith(side -> side.kind == Kind.BOUND, known),
                        Stream.of(nodes.numeral(Rational.ZERO, Type.INT)),
                        call.arguments().stream())
                .flatMap(terms -> terms)
                .filter(term -> term.type == Type.INT && term.isClosed() && !Syntactic.contains(term, variable))
                .map(term -> term.constant == null ? term : nodes.numeral(term.constant, Type.INT))
                .distinct()
                .limit(MOST_BOUNDS)
                .toList();
    }

    private static Stream<Node> comparedWith(Predicate<Node> isSubject, List<Node> parts) {
        return parts.stream()
                .filter(part -> part.kind.isComparison() || part.kind == Kind.EQUAL)
                .flatMap(test -> IntStream.range(0, 2)
                        .filter(side -> isSubject.test(test.argument(side)))
                        .mapToObj(side -> test.argument(1 - side)));
    }

    /**
     * The conditions are first assumed of the variable alone, so that the conclusion is shown all the way from the bound,
     * even where they fail. Then they are part of what is shown, so that the hypothesis holds for all other values.
     */
    @Override
    public @Nullable Outline prove(Node formula, SearchPlace branch) {
        List<Node> conditions = new ArrayList<>();
        Node conclusion = Syntactic.conclusionOf(formula, conditions);
        for (Map.Entry<Node, List<Node>> choice : bounds.entrySet()) {
            for (Node bound : choice.getValue()) {
                Outline outline = induct(conditions, conclusion, choice.getKey(), bound, branch);
                if (outline == null && !conditions.isEmpty()) {
                    outline = induct(List.of(), formula, choice.getKey(), bound, branch);
                }
                if (outline != null) {
                    return outline;
                }
            }
        }
        return null;
    }

    private @Nullable Outline induct(List<Node> assumed, Node goal, Node variable, Node bound, SearchPlace branch) {
        Node index = names.fresh(Type.INT, new HashSet<>(branch.taken()));
        List<Term<?>> general = Syntactic.variablesOf(goal).stream()
                .filter(each -> Stream.concat(Stream.of(variable, bound), assumed.stream())
                        .noneMatch(fixed -> Syntactic.contains(fixed, each)))
                .<Term<?>>map(Raising::typed)
                .toList();
        Term<?> start = Raising.typed(bound);
        IntegerInduction induction = new IntegerInduction(
                Raising.typed(goal), Raising.typed(variable), start, Raising.typed(index), general);
        SolverTerms lowering = facts.lowering;
        Outline base = Syntactic.contains(goal, variable)
                ? branch.solve(new Sequent(assumed, List.of(), lowering.lower(induction.at(start))))
                : null;
        if (base == null) {
            return null;
        }
        Map<String, Outline> cases = new LinkedHashMap<>(Map.of(IntegerInduction.BASE, base));
        for (Side side : Side.values()) {
            Term<?> previous = induction.at(induction.previous(side));
            List<Node> given = new ArrayList<>(assumed);
            given.add(lowering.lower(induction.range(side)));
            if (!general.isEmpty()) {
                given.add(lowering.lower(previous));
            }
            Outline step = branch.with(List.of(index))
                    .solve(new Sequent(
                            given,
                            List.of(lowering.forAll(general, previous)),
                            lowering.lower(induction.at(Raising.typed(index)))));
            if (step == null) {
                return null;
            }
            cases.put(
                    new CasePattern(side.caseName(), List.of(index.head.name)).toString(),
                    general.isEmpty() ? step : withPlainInstance(previous, step));
        }
        Outline outline = new Outline.Stepped(
                new Step.InductionFrom(variable.head.name, start.toString()),
                Operands.quoting(List.of(start)),
                List.of(variable, bound),
                cases);
        for (int i = 0; i < assumed.size(); i++) {
            outline = new Outline.Stepped(new Step.Assume("h"), Operands.NONE, List.of(), Map.of("1", outline));
        }
        return outline;
    }

    /** The hypothesis at the same values is stated outright, since the solver would come to it only after much unfolding. */
    private Outline withPlainInstance(Term<?> previous, Outline rest) {
        Map<String, Outline> parts = new LinkedHashMap<>();
        parts.put("1", new Outline.Stepped(new Step.Cite("ih"), Operands.NONE, List.of(), Map.of()));
        parts.put("2", rest);
        return new Outline.Stepped(
                new Step.Have("before", previous.toString()),
                Operands.quoting(List.of(previous)),
                List.of(facts.lowering.lower(previous)),
                parts);
    }
}
