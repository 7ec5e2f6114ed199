package dev.relata.proofs.induct;

import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Looks for a term with the values of a call, or of each part of it; perhaps only where one accumulator is at most another. */
final class TermSearch {
    private static final int LARGEST = 12;
    private static final int MOST_SYMBOLS = 5;

    private final Node call;
    private final List<Integer> accumulators;
    private final Nodes nodes;
    private final Tester tester;
    private final Vocabulary vocabulary;
    private final Predicate<Node> prover;
    private final Enumeration terms;
    private final List<Wanted> targets = new ArrayList<>();
    private Iterator<Enumeration.Classified> level = Collections.emptyIterator();

    /** The parts, the tests on which the conditions hold, and the terms that have been found for the parts. */
    private record Wanted(
            List<Node> conditions, long tests, List<Enumeration.Sample> parts, Map<Integer, Node> found) {}

    /** The accumulators are places among the call's arguments. The prover says whether it has made a lemma of a conjecture. */
    TermSearch(
            Node call,
            List<Integer> accumulators,
            List<Head> heads,
            Tester tester,
            Vocabulary vocabulary,
            Predicate<Node> prover) {
        this.accumulators = accumulators;
        this.nodes = vocabulary.nodes;
        this.tester = tester;
        this.vocabulary = vocabulary;
        this.prover = prover;
        this.call = call;
        this.terms = new Enumeration(nodes, tester, heads, Syntactic.variablesOf(call), size -> MOST_SYMBOLS);
    }

    private void chooseTargets() {
        Enumeration.Sample whole = terms.sampleOf(call);
        List<Type> fields =
                ClosedForms.isTuple(call.type) ? call.type.generators().get(0).parameters : List.of();
        List<Enumeration.Sample> parts = fields.isEmpty()
                ? List.of(whole)
                : IntStream.range(0, fields.size())
                        .mapToObj(i -> whole.field(i, fields.get(i)))
                        .toList();
        targets.add(new Wanted(List.of(), -1, parts, new TreeMap<>()));
        for (List<Node> conditions : invariants()) {
            long tests = conditions.stream()
                    .mapToLong(each -> terms.sampleOf(each).testsWhere(true))
                    .reduce(-1, (a, b) -> a & b);
            targets.add(new Wanted(conditions, tests, parts, new TreeMap<>()));
        }
    }

    private List<List<Node>> invariants() {
        List<Node> numbers = accumulators.stream()
                .flatMap(i -> Syntactic.variablesOf(call.argument(i)).stream())
                .filter(variable -> variable.type.isNumeric())
                .toList();
        List<List<Node>> found = new ArrayList<>();
        for (Node a : numbers) {
            List<Node> sign =
                    a.type == Type.INT ? List.of(vocabulary.stock("le", vocabulary.number(0, a.type), a)) : List.of();
            found.addAll(sign.isEmpty() ? List.of() : List.of(sign));
            for (Node b : numbers.stream()
                    .filter(b -> b.type == a.type && !b.equals(a))
                    .toList()) {
                Node order = vocabulary.stock("le", a, b);
                found.add(List.of(order));
                found.addAll(sign.isEmpty() ? List.of() : List.of(List.of(sign.get(0), order)));
            }
        }
        return found;
    }

    boolean succeedsWithin(int most) {
        if (terms.size() == 0) {
            chooseTargets();
        }
        while (terms.count() < most && (level.hasNext() || terms.size() < LARGEST)) {
            if (!level.hasNext()) {
                level = terms.grow();
                continue;
            }
            Enumeration.Classified next = level.next();
            for (Wanted target : next.earlier() == null ? List.copyOf(targets) : List.<Wanted>of()) {
                if (completes(target, next.sample()) && isProved(target)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean completes(Wanted target, Enumeration.Sample sample) {
        for (int i = 0; i < target.parts.size(); i++) {
            Enumeration.Sample part = target.parts.get(i);
            if (!target.found.containsKey(i)
                    && part.term.type == sample.term.type
                    && sample.agreesWith(part, target.tests)
                    && sample.isComparable(part, target.tests)) {
                target.found.put(i, sample.term);
            }
        }
        return target.found.size() == target.parts.size();
    }

    /** A term that fails the further tests makes way for later ones. A true lemma has one attempt. */
    private boolean isProved(Wanted target) {
        List<Node> parts = List.copyOf(target.found.values());
        Node value = ClosedForms.isTuple(call.type)
                ? nodes.apply(call.type.generators().get(0), parts)
                : parts.get(0);
        Node conjecture = nodes.implies(target.conditions, nodes.equal(call, value));
        if (!tester.passes(conjecture)) {
            Node latest = Collections.max(parts, Comparator.comparingInt(part -> part.size));
            target.found.remove(parts.indexOf(latest));
            return false;
        }
        targets.remove(target);
        return prover.test(conjecture);
    }
}
