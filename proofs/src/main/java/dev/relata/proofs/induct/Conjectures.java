package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Natives;
import dev.relata.core.term.Term;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Discovers conjectures in the manner of QuickSpec. It enumerates terms by size, each from smaller ones that were new,
 * and equates a term with an earlier one that has the same values on the tests.
 */
final class Conjectures {
    private static final int LARGEST = 9;
    private static final int MOST_TERMS = 150_000;
    /** Terms are hashed on the first tests, whose small values seldom make a call run out of steps. */
    private static final int HASHED = 16;

    private static final int TESTS = 48;
    private static final int LARGEST_CONDITIONAL = 5;

    private final Nodes nodes;
    private final Tester tester;
    private final Names names;
    private final List<Head> heads;
    /** The terms that were new, by size and sort. */
    private final List<Map<Type, List<Sample>>> bySize = new ArrayList<>();

    private final Map<List<Object>, List<Sample>> buckets = new HashMap<>();
    private final Deque<Iterator<Node>> stages = new ArrayDeque<>();
    private final Set<Node> given = new HashSet<>();
    private int count;

    /** A term, with its values as far as they have been needed. */
    final class Sample {
        final Node term;
        private final List<Sample> parts;
        private final int symbols;
        private @Nullable Term<?>[] values = {};

        private Sample(Node term, List<Sample> parts) {
            this.term = term;
            this.parts = parts;
            this.symbols = parts.stream().mapToInt(part -> part.symbols).sum() + (parts.isEmpty() ? 0 : 1);
        }

        @Nullable
        Term<?> at(int test) {
            if (test >= values.length) {
                int known = values.length;
                values = Arrays.copyOf(values, test < HASHED ? HASHED : TESTS);
                for (int i = known; i < values.length; i++) {
                    values[i] = compute(i);
                }
            }
            return values[test];
        }

        private @Nullable Term<?> compute(int test) {
            Term<?>[] arguments = new Term<?>[parts.size()];
            for (int i = 0; i < arguments.length; i++) {
                Term<?> argument = parts.get(i).at(test);
                if (argument == null) {
                    return null;
                }
                arguments[i] = argument;
            }
            return tester.apply(term, arguments);
        }

        /** The general terms come first, so that their laws make those of their instances needless. */
        private int repeats() {
            return term.size - term.subterms().size();
        }

        /** Whether the two agree on the tests of a mask, wherever both have a value. */
        boolean agreesWith(Sample other, long mask) {
            for (int test = 0; test < TESTS; test++) {
                Term<?> own = (mask >> test & 1) == 0 ? null : at(test);
                if (own != null && other.at(test) != null && !own.equals(other.at(test))) {
                    return false;
                }
            }
            return true;
        }

        /** The tests on which a formula has a truth value. */
        long testsWhere(boolean holds) {
            long mask = 0;
            for (int test = 0; test < TESTS; test++) {
                mask |= Natives.truth(holds).equals(at(test)) ? 1L << test : 0;
            }
            return mask;
        }
    }

    Conjectures(Nodes nodes, Tester tester, Names names, List<Head> heads) {
        this.nodes = nodes;
        this.tester = tester;
        this.names = names;
        this.heads = heads;
        bySize.add(Map.of());
    }

    /** The next conjecture, which has passed only the first tests; null when there is no more. */
    @Nullable
    Node next() {
        while (!stages.isEmpty() || (bySize.size() <= LARGEST && count < MOST_TERMS)) {
            if (stages.isEmpty()) {
                grow();
            } else if (!stages.getFirst().hasNext()) {
                stages.remove();
            } else {
                Node conjecture = names.canonical(stages.getFirst().next());
                if (given.add(conjecture)) {
                    return conjecture;
                }
            }
        }
        return null;
    }

    private void grow() {
        int size = bySize.size();
        bySize.add(new LinkedHashMap<>());
        if (size == 1) {
            addAtoms();
        }
        stages.add(heads.stream()
                .map(head -> applications(head, size).iterator())
                .collect(Collectors.collectingAndThen(Collectors.toList(), this::conjectures)));
        if (size == 3 || size == LARGEST_CONDITIONAL) {
            stages.add(Stream.of(size)
                    .flatMap(largest -> Implications.among(nodes, known(largest)).stream())
                    .iterator());
        }
    }

    private List<Sample> known(int largest) {
        return bySize.subList(1, largest + 1).stream()
                .flatMap(level -> level.values().stream())
                .flatMap(List::stream)
                .toList();
    }

    private void addAtoms() {
        Set<String> taken = new HashSet<>();
        Set<Type> sorts = new LinkedHashSet<>();
        heads.forEach(head -> sorts.addAll(head.parameters));
        for (Type type : sorts) {
            boolean isCombined = heads.stream().anyMatch(head -> Collections.frequency(head.parameters, type) > 1);
            for (int number = 0; number < (type == Type.BOOL ? 0 : isCombined ? 3 : 2); number++) {
                Sample variable = new Sample(names.fresh(type, taken), List.of());
                variable.values = new Term<?>[TESTS];
                for (int test = 0; test < TESTS; test++) {
                    variable.values[test] = tester.valueOf(type, number, test);
                }
                classify(variable);
            }
        }
        classify(new Sample(nodes.yes, List.of()));
        classify(new Sample(nodes.no, List.of()));
    }

    private Iterator<Node> conjectures(List<Iterator<Sample>> sources) {
        Deque<Iterator<Sample>> left = new ArrayDeque<>(sources);
        return Stream.generate(() -> {
                    while (!left.isEmpty() && count < MOST_TERMS) {
                        Node found = left.getFirst().hasNext()
                                ? classify(left.getFirst().next())
                                : null;
                        if (found != null) {
                            return Optional.of(found);
                        } else if (!left.getFirst().hasNext()) {
                            left.remove();
                        }
                    }
                    return Optional.<Node>empty();
                })
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .iterator();
    }

    /** Larger terms must have few operations, and no variable more than twice. */
    private Stream<Sample> applications(Head head, int size) {
        if (head.kind == Kind.EQUAL) {
            List<Sample> variables = size == 3
                    ? known(1).stream()
                            .filter(each -> each.term.kind == Kind.VARIABLE)
                            .toList()
                    : List.of();
            return variables.stream()
                    .flatMap(a -> variables.stream()
                            .filter(b -> a.term.type == b.term.type && a.term.id < b.term.id)
                            .map(b -> sample(head, List.of(a, b))));
        }
        List<Type> parameters = head.kind == Kind.SUCC
                ? List.of(Type.NAT)
                : head.kind == Kind.NOT ? List.of(Type.BOOL) : head.parameters;
        return Stream.of(head)
                .flatMap(unused -> {
                    List<List<Sample>> found = new ArrayList<>();
                    combine(parameters, size - 1, size <= 5 ? 3 : 2, new ArrayList<>(), found);
                    return found.stream();
                })
                .filter(parts -> head.kind == Kind.ADD
                        || head.kind.isComparison()
                        || parts.stream().noneMatch(part -> part.term.type == Type.INT && part.term.constant != null))
                .filter(parts -> head.kind != Kind.NOT || parts.get(0).term.kind == Kind.FUNCTION)
                .map(parts -> sample(head, parts))
                .filter(sample -> Syntactic.variablesOf(sample.term).stream()
                        .allMatch(variable -> Syntactic.occurrences(sample.term, variable) <= 2))
                .sorted(Comparator.comparingInt(Sample::repeats));
    }

    private Sample sample(Head head, List<Sample> parts) {
        return new Sample(
                nodes.apply(head, parts.stream().map(part -> part.term).toList()), parts);
    }

    private void combine(List<Type> sorts, int size, int symbols, List<Sample> chosen, List<List<Sample>> found) {
        if (chosen.size() == sorts.size()) {
            found.addAll(size == 0 ? List.of(List.copyOf(chosen)) : List.of());
            return;
        }
        int later = sorts.size() - chosen.size() - 1;
        for (int own = later == 0 ? Math.max(1, size) : 1; own <= size - later && found.size() < MOST_TERMS; own++) {
            for (Sample part : bySize.get(own).getOrDefault(sorts.get(chosen.size()), List.of())) {
                if (part.symbols <= symbols) {
                    chosen.add(part);
                    combine(sorts, size - own, symbols - part.symbols, chosen, found);
                    chosen.remove(chosen.size() - 1);
                }
            }
        }
    }

    /** Gives the equation with an earlier term, or keeps the term as new. */
    private @Nullable Node classify(Sample sample) {
        count++;
        List<Object> key = new ArrayList<>(List.of(sample.term.type));
        for (int test = 0; test < HASHED; test++) {
            key.add(sample.at(test) == null ? "" : requireNonNull(sample.at(test)));
        }
        if (Collections.frequency(key, "") > HASHED / 2) {
            return null;
        }
        List<Sample> bucket = buckets.computeIfAbsent(key, unused -> new ArrayList<>(1));
        for (Sample earlier : bucket) {
            if (sample.agreesWith(earlier, -1)) {
                return earlier.term.kind == Kind.TRUE
                        ? sample.term
                        : earlier.term.kind == Kind.FALSE
                                ? nodes.not(sample.term)
                                : nodes.equal(sample.term, earlier.term);
            }
        }
        bucket.add(sample);
        bySize.get(bySize.size() - 1)
                .computeIfAbsent(sample.term.type, type -> new ArrayList<>())
                .add(sample);
        return null;
    }
}
