package dev.relata.proofs.induct;

import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds out what a program's operations do to a sum over elements, such as the number of times that one occurs. */
final class AmountLemmas {
    /** How often its parameter occurs. */
    final Summary count;

    /** That, the number of all elements, and their sum if they are numbers. */
    final List<Summary> amounts = new ArrayList<>();

    private final Vocabulary vocabulary;
    private final Nodes nodes;
    private final Elements elements;
    private final Lemmas lemmas;
    private final Map<Type, Head> conversions = new HashMap<>();

    AmountLemmas(Vocabulary vocabulary, Elements elements, Lemmas lemmas) {
        this.vocabulary = vocabulary;
        this.nodes = vocabulary.nodes;
        this.elements = elements;
        this.lemmas = lemmas;
        Node one = vocabulary.number(1, Type.NAT);
        this.count = new Summary(
                vocabulary,
                elements,
                "occurrences",
                1,
                Type.NAT,
                (sought, element) -> nodes.apply(
                        Kind.ITE, nodes.equal(sought.get(0), element), one, vocabulary.number(0, Type.NAT)));
        amounts.add(count);
        amounts.add(new Summary(vocabulary, elements, "elements", 0, Type.NAT, (none, element) -> one));
        if (elements.type.isNumeric()) {
            amounts.add(new Summary(vocabulary, elements, "total", 0, elements.type, (none, element) -> element));
        }
    }

    /** What a call on a container and on an amount's parameters may mean; null if it is no such call. */
    @Nullable
    Node readingOf(Transfer observation, Summary amount) {
        Node call = observation.call();
        List<Node> containers =
                observation.inputs().stream().filter(elements::isContainer).toList();
        List<Node> values = observation.inputs().stream()
                .filter(input -> input.type == elements.type)
                .toList();
        if (containers.size() != 1 || values.size() != amount.parameters.size() || call.arity() != values.size() + 1) {
            return null;
        }
        Node number = amount.at(values, containers);
        if (call.type == number.type || number.type != Type.NAT) {
            return call.type == number.type ? number : null;
        } else if (call.isFormula()) {
            return isPositive(number);
        }
        return call.type == Type.INT || Elements.isUnary(call.type)
                ? nodes.apply(conversions.computeIfAbsent(call.type, this::conversionTo), number)
                : null;
    }

    private Node isPositive(Node number) {
        return vocabulary.stock("lt", vocabulary.number(0, Type.NAT), number);
    }

    private Head conversionTo(Type type) {
        List<Node> cases = vocabulary.patterns(Type.NAT, List.of());
        List<Head> generators = type.generators().stream()
                .sorted(Comparator.comparingInt(head -> head.parameters.size()))
                .toList();
        return vocabulary.define("converted", List.of(Type.NAT), type, itself -> {
            Node less = nodes.apply(itself, cases.get(1).argument(0));
            Node zero = type == Type.INT ? vocabulary.number(0, type) : nodes.apply(generators.get(0));
            Node next = type == Type.INT
                    ? vocabulary.stock("add", vocabulary.number(1, type), less)
                    : nodes.apply(generators.get(1), less);
            return List.of(
                    new Vocabulary.Case(cases.subList(0, 1), zero), new Vocabulary.Case(cases.subList(1, 2), next));
        });
    }

    /** Whether a test on two containers seems to say that they hold the same, and may hold of different ones. */
    boolean comparesContents(Transfer test) {
        List<Node> inputs = test.inputs();
        return test.call().isFormula()
                && test.call().arity() == 2
                && inputs.stream().filter(elements::isContainer).count() == 2
                && lemmas.passes(List.of(test.call()), haveTheSame(inputs));
    }

    private Node haveTheSame(List<Node> pair) {
        return nodes.equal(count.of(pair.subList(0, 1)), count.of(pair.subList(1, 2)));
    }

    void addComparison(Transfer test) {
        Node same = haveTheSame(test.inputs());
        lemmas.add(List.of(test.call()), same);
        lemmas.addQuantified(List.of(vocabulary.forEvery(count.parameters.get(0), same)), test.call());
    }

    /** What comes out went in: all of it, all but one element, or a part of which another operation gives the rest. */
    void addAbout(Transfer transfer, Summary amount, List<Transfer> others) {
        Node call = transfer.call();
        List<Node> inputs = transfer.inputs();
        if (call.type == elements.type) {
            lemmas.add(isPositive(count.at(List.of(call), inputs)));
            return;
        }
        Node after = amount.of(transfer.outputs());
        for (List<Node> kept : Transfer.subsets(inputs)) {
            if (!kept.isEmpty() && lemmas.add(transfer.conditions(), nodes.equal(after, amount.of(kept)))) {
                return;
            }
        }
        List<Node> containers = inputs.stream().filter(elements::isContainer).toList();
        for (Node removed : transfer.conditions().isEmpty() ? inputs : List.<Node>of()) {
            if (removed.type == elements.type
                    && lemmas.add(
                            List.of(isPositive(count.at(List.of(removed), containers))),
                            nodes.equal(amount.of(List.of(call, removed)), amount.of(containers)))) {
                return;
            }
        }
        for (Transfer other : others) {
            if (other.inputs().equals(inputs)
                    && other.outputs().equals(List.of(other.call()))
                    && other.call().type == call.type) {
                lemmas.add(nodes.equal(amount.of(List.of(other.call(), call)), amount.of(containers)));
            }
        }
    }
}
