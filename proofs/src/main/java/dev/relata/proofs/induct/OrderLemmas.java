package dev.relata.proofs.induct;

import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds out how a program's operations treat the order of elements: which bounds they keep or make, and what they keep sorted. */
final class OrderLemmas {
    final ElementOrder order;

    private final Vocabulary vocabulary;
    private final Nodes nodes;
    private final Elements elements;
    private final Lemmas lemmas;
    private final List<Transfer> transfers;
    private final List<Summary> bounds;
    private final Set<Type> weakened = new HashSet<>();

    OrderLemmas(Vocabulary vocabulary, Elements elements, Lemmas lemmas, List<Transfer> transfers) {
        this.vocabulary = vocabulary;
        this.nodes = vocabulary.nodes;
        this.elements = elements;
        this.lemmas = lemmas;
        this.transfers = transfers;
        this.order = new ElementOrder(vocabulary, elements, this::isKept);
        this.bounds = List.of(order.lowerBound, order.upperBound);
    }

    /** Whether some operation that adds to a container keeps it so, or one that makes a container makes it so. */
    private boolean isKept(Head invariant) {
        Type container = invariant.parameters.get(0);
        return transfers.stream()
                .filter(transfer -> transfer.call().type == container
                        && (transfer.inputs().size() > 1
                                || transfer.inputs().get(0).type != container
                                || transfer.call().arity() == 1))
                .anyMatch(transfer -> lemmas.passes(
                        transfer.inputs().stream()
                                .filter(input -> input.type == container)
                                .map(input -> nodes.apply(invariant, input))
                                .toList(),
                        nodes.apply(invariant, transfer.call())));
    }

    /** What a test on one container or two elements may mean, in terms of the order. */
    List<Node> readingsOf(Transfer test) {
        List<Node> inputs = test.inputs();
        if (!test.call().isFormula() || inputs.size() != test.call().arity() || inputs.size() > 2) {
            return List.of();
        } else if (inputs.size() == 1) {
            return elements.isContainer(inputs.get(0)) ? List.of(order.holdsOf(inputs.get(0))) : List.of();
        }
        List<Node> readings = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            for (Summary bound : inputs.get(i).type == elements.type ? bounds : List.<Summary>of()) {
                Node reading = bound.at(inputs.get(i), inputs.get(1 - i));
                readings.addAll(List.of(reading, nodes.not(reading)));
            }
        }
        return readings;
    }

    /** A bound that is further out is a bound too. */
    void addWeakening(List<Node> holders) {
        holders.stream()
                .filter(elements::isContainer)
                .map(holder -> holder.type)
                .filter(weakened::add)
                .forEach(this::addWeakening);
    }

    private void addWeakening(Type container) {
        List<Node> all = vocabulary.variables(List.of(elements.type, elements.type, container));
        for (Summary bound : bounds) {
            lemmas.add(
                    List.of(bound.at(all.get(0), all.get(2)), bound.at(all.get(1), all.get(0))),
                    bound.at(all.get(1), all.get(2)));
        }
    }

    void addAbout(Transfer transfer) {
        addWeakening(transfer.inputs());
        addWeakening(transfer.outputs());
        for (Summary bound : bounds) {
            addBounds(transfer, bound);
        }
        List<Node> containers =
                transfer.inputs().stream().filter(elements::isContainer).toList();
        for (Node output :
                transfer.outputs().stream().filter(elements::isContainer).toList()) {
            boolean isFound = false;
            for (List<Node> sorted : Transfer.subsets(containers)) {
                isFound = isFound
                        || lemmas.add(
                                behind(
                                        transfer,
                                        sorted.stream().map(order::holdsOf).toList()),
                                order.holdsOf(output));
            }
            if (!isFound && containers.size() == 2 && transfer.conditions().isEmpty()) {
                addJoin(output, containers.get(0), containers.get(1));
            }
        }
    }

    private void addBounds(Transfer transfer, Summary bound) {
        if (transfer.call().type == elements.type) {
            transfer.inputs().forEach(input -> lemmas.add(bound.at(transfer.call(), input)));
        }
        Node before = bound.of(transfer.inputs());
        Node after = bound.of(transfer.outputs());
        if (!lemmas.add(transfer.conditions(), nodes.equal(after, before))) {
            List<Node> containers =
                    transfer.inputs().stream().filter(elements::isContainer).toList();
            if (!lemmas.add(behind(transfer, List.of(bound.of(containers))), after)) {
                lemmas.add(behind(transfer, List.of(before)), after);
            }
        }
        for (Node pivot : Syntactic.variablesOf(transfer.call())) {
            for (Node output : pivot.type == elements.type ? transfer.outputs() : List.<Node>of()) {
                lemmas.add(transfer.conditions(), bound.at(pivot, output));
            }
        }
    }

    /** A call that puts one container in front of a list is in order if both are, and the list's head bounds the container. */
    private void addJoin(Node call, Node front, Node back) {
        List<Node> patterns = elements.isList(back.type) ? vocabulary.patterns(back.type, List.of(call)) : List.of();
        for (Node pattern : patterns.stream()
                .sorted(Comparator.comparingInt(each -> -each.arity()))
                .toList()) {
            Node joined = order.holdsOf(Syntactic.replace(nodes, call, back, pattern));
            for (Summary bound : pattern.arity() == 0 ? bounds.subList(0, 1) : bounds) {
                List<Node> parts = pattern.arity() == 0
                        ? List.of(order.holdsOf(front))
                        : List.of(order.holdsOf(front), bound.at(pattern.argument(0), front), order.holdsOf(pattern));
                lemmas.add(nodes.equal(joined, vocabulary.all(parts)));
            }
        }
    }

    private static List<Node> behind(Transfer transfer, List<Node> conditions) {
        return Stream.concat(transfer.conditions().stream(), conditions.stream())
                .toList();
    }

    /** Two lists in order are equal if they hold the same. */
    void addUniqueness(Type list, Summary count) {
        List<Node> all = vocabulary.variables(List.of(elements.type, elements.type, list, list));
        Node x = all.get(0);
        Node y = all.get(1);
        Node xs = all.get(2);
        Node ys = all.get(3);
        for (Summary bound : bounds) {
            lemmas.add(
                    List.of(bound.at(x, xs), vocabulary.stock("lt", vocabulary.number(0, Type.NAT), count.at(y, xs))),
                    bound.at(x, y));
        }
        if (!elements.type.isNumeric()) {
            lemmas.add(List.of(nodes.equal(order.rankOf(x), order.rankOf(y))), nodes.equal(x, y));
        }
        lemmas.addQuantified(
                List.of(
                        order.holdsOf(xs),
                        order.holdsOf(ys),
                        vocabulary.forEvery(x, nodes.equal(count.at(x, xs), count.at(x, ys)))),
                nodes.equal(xs, ys));
    }
}
