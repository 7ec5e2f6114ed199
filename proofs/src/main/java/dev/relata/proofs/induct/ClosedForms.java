package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Types;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.proofs.rewrite.Laws;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says what an operation with accumulators or with a tuple of results computes, in terms of the other operations. That is
 * the lemma which relates an optimised program to the plain one, such as {@code go(xs, best) = max(best, largest(xs))}.
 */
final class ClosedForms {

    /** The goal, and the right sides of the operations that it reaches. */
    private final List<Node> bodies;

    private final List<Head> signature;
    private final TheoryFacts facts;
    private final Nodes nodes;
    private final Tester tester;
    private final Vocabulary vocabulary;
    private final Predicate<Node> prover;
    /** The searches that are under way, for each call that has no closed form yet. */
    private final List<List<TermSearch>> searches = new ArrayList<>();

    private boolean hasBegun;

    /** The signature has each operation after those that it calls. The prover says whether it has made a lemma of a conjecture. */
    ClosedForms(
            List<Node> bodies,
            List<Head> signature,
            TheoryFacts facts,
            Tester tester,
            Vocabulary vocabulary,
            Predicate<Node> prover) {
        this.bodies = bodies;
        this.signature = signature;
        this.facts = facts;
        this.nodes = facts.nodes;
        this.tester = tester;
        this.vocabulary = vocabulary;
        this.prover = prover;
    }

    /** Goes on until it has looked at so many terms for each call. True if it has proved a lemma. */
    boolean prove(int terms) {
        boolean isNews = !hasBegun && begin();
        for (List<TermSearch> own : List.copyOf(searches)) {
            if (own.stream().anyMatch(search -> search.succeedsWithin(terms))) {
                searches.remove(own);
                isNews = true;
            }
        }
        return isNews;
    }

    private boolean begin() {
        hasBegun = true;
        boolean isNews = false;
        for (Node call : signature.stream()
                .filter(this::isOptimised)
                .flatMap(this::callsOf)
                .toList()) {
            List<Head> heads = headsBeside(call.head);
            searches.add(shapesOf(call).stream()
                    .map(shape -> new TermSearch(shape, accumulatorsOf(shape.head), heads, tester, vocabulary, prover))
                    .toList());
            isNews |= followsRecurrence(call);
        }
        return isNews;
    }

    /** Its call on variables. If it takes a function, as a fold does, one for each function that it is given. */
    private Stream<Node> callsOf(Head operation) {
        if (operation.parameters.stream().noneMatch(type -> Types.holdsFunctions(SolverTerms.sortOf(type)))) {
            return Stream.of(nodes.apply(operation, vocabulary.variables(operation.parameters)));
        }
        Predicate<Node> isFunction = argument -> argument.head.functor instanceof Closure;
        return bodies.stream()
                .flatMap(body -> body.subterms().stream())
                .filter(call ->
                        call.head == operation && call.arguments().stream().anyMatch(isFunction))
                .map(call -> vocabulary.onVariables(call, isFunction, List.of()))
                .distinct();
    }

    private boolean isOptimised(Head operation) {
        if (operation.kind != Kind.FUNCTION || !Normalisation.isRecursive(operation)) {
            return false;
        }
        return isTuple(operation.result) || !accumulatorsOf(operation).isEmpty();
    }

    static boolean isTuple(Type type) {
        return type.shape == Type.Shape.DATA && type.generators().size() == 1 && !Schemes.isRecursive(type);
    }

    /** The places of the arguments that no pattern looks into, but that a recursive call changes. */
    private List<Integer> accumulatorsOf(Head operation) {
        List<DefiningRule> rules = facts.rulesOf(operation);
        return IntStream.range(0, operation.parameters.size())
                .filter(i -> isTuple(operation.parameters.get(i))
                        || rules.stream().allMatch(rule -> rule.left().argument(i).kind == Kind.BOUND))
                .filter(i -> rules.stream()
                        .anyMatch(rule -> Schemes.selfCalls(rule, facts)
                                .anyMatch(call ->
                                        !call.argument(i).equals(rule.left().argument(i)))))
                .boxed()
                .toList();
    }

    /** A call with the parts of its tuples named. If it gives a tuple, also with a generator at the argument that it recurses on. */
    private List<Node> shapesOf(Node call) {
        Node open = call;
        for (Node argument : call.arguments()) {
            open = isTuple(argument.type)
                    ? Syntactic.replace(
                            nodes,
                            open,
                            argument,
                            vocabulary.patterns(argument.type, List.of(open)).get(0))
                    : open;
        }
        List<Node> shapes = new ArrayList<>(List.of(open));
        Node subject = isTuple(call.type) ? Blockers.awaitedBy(open, facts) : null;
        for (Node pattern : subject == null ? List.<Node>of() : vocabulary.patterns(subject.type, List.of(open))) {
            if (pattern.arity() > 0) {
                shapes.add(Syntactic.replace(nodes, open, requireNonNull(subject), pattern));
            }
        }
        return shapes;
    }

    /** The plain operations, the generators, and the arithmetic that an accumulator is likely to need. */
    private List<Head> headsBeside(Head operation) {
        Set<Head> heads = new LinkedHashSet<>();
        for (Head head : signature) {
            boolean isUseful = head.kind == Kind.FUNCTION
                    ? head != operation && !isTuple(head.result) && !calls(head, operation)
                    : head.kind != Kind.EQUAL
                            && head.kind != Kind.NOT
                            && !head.kind.isComparison()
                            && !isTuple(head.result);
            if (isUseful) {
                heads.add(head);
            }
        }
        facts.reachedFrom(bodies.subList(0, 1), 2 * signature.size() + 8).stream()
                .filter(head -> Normalisation.isSelection(head, facts))
                .forEach(heads::add);
        List<Type> results =
                isTuple(operation.result) ? operation.result.generators().get(0).parameters : List.of(operation.result);
        for (Type number : results.stream().filter(Type::isNumeric).distinct().toList()) {
            Node one = vocabulary.number(1, number);
            heads.addAll(List.of(one.head, vocabulary.stock("add", one, one).head));
            if (number == Type.NAT) {
                heads.add(Head.standard(Kind.SUCC));
            }
        }
        return List.copyOf(heads);
    }

    private boolean calls(Head caller, Head callee) {
        return facts.reachedFrom(List.of(nodes.apply(caller, vocabulary.variables(caller.parameters))), 50)
                .contains(callee);
    }

    /**
     * A loop that carries the last few values of a recurrence obeys that recurrence itself, whatever it starts from. So for
     * {@code fib}, {@code loop(n + 2, a, b) = loop(n, a, b) + loop(n + 1, a, b)}.
     */
    private boolean followsRecurrence(Node call) {
        Node subject = Blockers.awaitedBy(call, facts);
        if (subject == null || accumulatorsOf(call.head).size() < 2) {
            return false;
        }
        List<Node> recurrences = signature.stream()
                .filter(plain -> plain.kind == Kind.FUNCTION
                        && plain.result == call.type
                        && plain.parameters.equals(List.of(subject.type)))
                .flatMap(plain -> facts.rulesOf(plain).stream())
                .filter(rule -> Schemes.selfCalls(rule, facts).count() > 1)
                .map(rule -> withCall(rule, call, subject))
                .toList();
        return recurrences.stream()
                .anyMatch(recurrence -> tester.passes(recurrence) && prover.test(unfolded(recurrence)));
    }

    /** An equation of a unary operation, about the call instead, as a function of that one argument. */
    private Node withCall(DefiningRule rule, Node call, Node argument) {
        List<Node> used = new ArrayList<>(List.of(call));
        rule.variables().forEach(type -> used.add(vocabulary.variable(type, used)));
        Node equation =
                Binders.instantiate(nodes, nodes.equal(rule.left(), rule.right()), used.subList(1, used.size()));
        return nodes.rewrite(
                equation,
                part -> part.head == rule.left().head
                        ? Syntactic.replace(nodes, call, argument, part.argument(0))
                        : part);
    }

    /** A lemma about calls that unfold would never match. */
    private Node unfolded(Node formula) {
        try {
            return new Normalisation(new Laws(nodes, facts), new Meter(Budget.unlimited()), new ArrayList<>())
                    .normalForm(formula);
        } catch (Normalisation.Endless e) {
            return formula;
        }
    }
}
