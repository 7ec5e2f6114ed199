package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Natives;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Enumerates terms by size, each from smaller ones that were new, and groups them by their values on the tests. */
final class Enumeration {
    static final int TESTS = 48;

    private static final int MOST_TERMS = 150_000;
    /** Terms are hashed on the first tests, whose small values seldom make a call run out of steps. */
    private static final int HASHED = 16;

    private final Nodes nodes;
    private final Tester tester;
    private final List<Head> heads;
    private final List<Node> variables;
    private final IntUnaryOperator mostSymbols;
    /** The terms that were new, by size and sort. */
    private final List<Map<Type, List<Sample>>> bySize = new ArrayList<>();

    private final Map<List<Object>, List<Sample>> buckets = new HashMap<>();
    private int count;

    /** A term, and the earlier one that has the same values, unless it is new. */
    record Classified(Sample sample, @Nullable Sample earlier) {}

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

        /** Whether the two have a value on so many tests of a mask that agreeing there means something. */
        boolean isComparable(Sample other, long mask) {
            return IntStream.range(0, TESTS)
                            .filter(test -> (mask >> test & 1) != 0 && at(test) != null && other.at(test) != null)
                            .count()
                    >= HASHED;
        }

        /** The values of one field of a sample of tuples. */
        Sample field(int index, Type type) {
            Sample field = new Sample(nodes.anything(type), List.of());
            field.values = new Term<?>[TESTS];
            Arrays.setAll(field.values, test -> at(test) instanceof Compound<?> tuple ? tuple.argument(index) : null);
            return field;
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

    /**
     * The terms over some heads and variables.
     *
     * @param mostSymbols for a size, how many operations the arguments of a term may have between them
     */
    Enumeration(Nodes nodes, Tester tester, List<Head> heads, List<Node> variables, IntUnaryOperator mostSymbols) {
        this.nodes = nodes;
        this.tester = tester;
        this.heads = heads;
        this.variables = variables;
        this.mostSymbols = mostSymbols;
        bySize.add(Map.of());
    }

    /** The size of the terms that it has come to. */
    int size() {
        return bySize.size() - 1;
    }

    /** How many terms it has looked at. */
    int count() {
        return count;
    }

    boolean hasRoom() {
        return count < MOST_TERMS;
    }

    /** The terms of the next size, which are made as they are asked for. Those of the size before must have been. */
    Iterator<Classified> grow() {
        int size = bySize.size();
        bySize.add(new LinkedHashMap<>());
        Stream<Node> atoms =
                size == 1 ? Stream.concat(variables.stream(), Stream.of(nodes.yes, nodes.no)) : Stream.empty();
        return io.vavr.collection.Iterator.<Sample>concat(
                        atoms.map(this::sampleOf).toList(),
                        io.vavr.collection.Iterator.ofAll(heads)
                                .flatMap(head -> applications(head, size).toList()))
                .takeWhile(sample -> hasRoom())
                .map(this::classify)
                .filter(Objects::nonNull);
    }

    /** The new terms up to a size. */
    List<Sample> known(int largest) {
        return bySize.subList(1, largest + 1).stream()
                .flatMap(level -> level.values().stream())
                .flatMap(List::stream)
                .toList();
    }

    /** Of any term over its variables. */
    Sample sampleOf(Node term) {
        Sample sample =
                new Sample(term, term.arguments().stream().map(this::sampleOf).toList());
        if (term.kind == Kind.VARIABLE) {
            int number = (int) variables.subList(0, variables.indexOf(term)).stream()
                    .filter(other -> other.type == term.type)
                    .count();
            sample.values = new Term<?>[TESTS];
            Arrays.setAll(sample.values, test -> tester.valueOf(term.type, number, test));
        }
        return sample;
    }

    /** No variable occurs more than twice. */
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
                    combine(parameters, size - 1, mostSymbols.applyAsInt(size), new ArrayList<>(), found);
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

    /** Null if it has too few values to tell. */
    private @Nullable Classified classify(Sample sample) {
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
                return new Classified(sample, earlier);
            }
        }
        bucket.add(sample);
        bySize.get(size())
                .computeIfAbsent(sample.term.type, type -> new ArrayList<>())
                .add(sample);
        return new Classified(sample, null);
    }
}
