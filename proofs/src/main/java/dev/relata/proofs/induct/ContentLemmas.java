package dev.relata.proofs.induct;

import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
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
import org.jspecify.annotations.Nullable;

/**
 * Proves what each operation of a program does with the elements that it moves, from the innermost operation outwards.
 * The lemmas speak of operations that the program may lack, such as the number of an element's occurrences in a heap, or
 * that each list in a list is sorted. Tests decide which lemmas are attempted, and what the program's own tests mean.
 */
final class ContentLemmas {
    private final Node goal;
    private final Nodes nodes;
    private final Elements elements;
    private final Lemmas lemmas;
    private final List<Transfer> transfers;
    private final AmountLemmas amounts;
    private final @Nullable OrderLemmas orders;

    /** The operations are those that the goal reaches, each after those that it calls. */
    ContentLemmas(
            Node goal,
            Elements elements,
            List<Head> operations,
            Definitions definitions,
            Vocabulary vocabulary,
            Lemmas lemmas) {
        this.goal = goal;
        this.nodes = vocabulary.nodes;
        this.elements = elements;
        this.lemmas = lemmas;
        this.amounts = new AmountLemmas(vocabulary, elements, lemmas);
        List<Node> terms = new ArrayList<>(List.of(goal));
        operations.forEach(operation -> definitions.rulesOf(operation).forEach(rule -> terms.add(rule.right())));
        // A call of an operation with one plain equation is never left standing.
        List<Head> standing = operations.stream()
                .filter(each -> Normalisation.isRecursive(each)
                        || definitions.rulesOf(each).size() > 1)
                .filter(each -> each.functor instanceof Op op && Lifted.behind(op) == null)
                .toList();
        this.transfers = Transfer.of(standing, terms, elements, vocabulary, amounts.count.parameters);
        this.orders = ElementOrder.existsOn(elements) ? new OrderLemmas(vocabulary, elements, lemmas, transfers) : null;
    }

    /** False if the goal does not seem to be about amounts or order. */
    boolean prove() {
        Map<Transfer, Node> readings = new LinkedHashMap<>();
        Set<Summary> needed = new LinkedHashSet<>();
        boolean needsOrder = false;
        for (Transfer transfer : transfers) {
            boolean isAsked = goal.subterms().stream().anyMatch(part -> part.head == transfer.call().head);
            for (Summary amount : amounts.amounts) {
                Node reading = amounts.readingOf(transfer, amount);
                if (reading != null
                        && (isAsked || amount == amounts.count)
                        && read(transfer, List.of(reading), readings)
                        && isAsked) {
                    needed.add(amount);
                }
            }
            if (isAsked && amounts.comparesContents(transfer)) {
                needed.add(amounts.count);
            }
            needsOrder |= orders != null
                    && read(transfer, orders.readingsOf(transfer), readings)
                    && isAsked
                    && transfer.inputs().stream().anyMatch(elements::isContainer);
        }
        Type sorted = sortOfEqualSortedLists();
        needed.addAll(sorted == null ? List.of() : List.of(amounts.count));
        OrderLemmas order = needsOrder || sorted != null ? orders : null;
        if (order == null && needed.isEmpty()) {
            return false;
        }
        proveAll(readings, needed, order);
        if (order != null && sorted != null) {
            order.addUniqueness(sorted, amounts.count);
        }
        return true;
    }

    /** Notes the first of some terms that a call seems to equal. */
    private boolean read(Transfer transfer, List<Node> meanings, Map<Transfer, Node> readings) {
        Optional<Node> found = meanings.stream()
                .map(meaning -> nodes.equal(transfer.call(), meaning))
                .filter(lemmas::passes)
                .findFirst();
        found.ifPresent(equation -> readings.put(transfer, equation));
        return found.isPresent();
    }

    /** Null unless the goal equates two lists that seem to be in order. */
    private @Nullable Type sortOfEqualSortedLists() {
        List<Node> conditions = new ArrayList<>();
        Node conclusion = Syntactic.conclusionOf(goal, conditions);
        return orders != null
                        && conclusion.kind == Kind.EQUAL
                        && elements.isList(conclusion.argument(0).type)
                        && lemmas.passes(conditions, orders.order.holdsOf(conclusion.argument(0)))
                ? conclusion.argument(0).type
                : null;
    }

    private void proveAll(Map<Transfer, Node> readings, Set<Summary> needed, @Nullable OrderLemmas order) {
        if (order != null) {
            readings.keySet().forEach(transfer -> order.addWeakening(transfer.inputs()));
        }
        for (int i = 0; i < transfers.size(); i++) {
            Transfer transfer = transfers.get(i);
            if (readings.containsKey(transfer)) {
                lemmas.add(readings.get(transfer));
            } else if (needed.contains(amounts.count) && amounts.comparesContents(transfer)) {
                amounts.addComparison(transfer);
            } else if (!transfer.outputs().isEmpty()
                    && transfer.inputs().stream().anyMatch(elements::isContainer)) {

                for (Summary amount : needed) {
                    amounts.addAbout(transfer, amount, transfers.subList(0, i));
                }
                if (order != null) {
                    order.addAbout(transfer);
                }
            }
        }
    }
}
