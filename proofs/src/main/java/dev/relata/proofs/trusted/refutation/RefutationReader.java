package dev.relata.proofs.trusted.refutation;

import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Replays the lines of a written refutation of some formulas. It finds sorts and heads by name among those of the formulas. */
public final class RefutationReader {
    private static final int MOST_SORTS = 10_000;

    private final Nodes nodes;
    private final RefutationChecker checker;
    private final Map<String, Type> sortsByName = new HashMap<>();
    private final Map<List<Object>, Head> heads = new HashMap<>();
    private final List<Type> sorts = new ArrayList<>();
    private final List<Node> terms = new ArrayList<>();

    public RefutationReader(Nodes nodes, Collection<Node> given) {
        this.nodes = nodes;
        this.checker = new RefutationChecker(nodes, this::term, new HashSet<>(given)::contains);
        List.of(Type.BOOL, Type.NAT, Type.INT, Type.REAL).forEach(this::know);
        Set<Node> seen = new HashSet<>();
        for (Node formula : given) {
            formula.bottomUp(node -> !seen.contains(node), node -> {
                seen.add(node);
                know(node.head);
                know(node.type);
                node.head.parameters.forEach(this::know);
            });
        }
    }

    private void know(Head head) {
        if (!head.isStandard() && head.kind != Kind.NUMERAL) {
            heads.putIfAbsent(List.of(head.kind, head.name, head.result, head.parameters), head);
        }
    }

    private void know(Type type) {
        sortsByName.putIfAbsent(type.name, type);
    }

    /** A sort's fields become known when a line names it, since a nested data type reaches sorts without end. */
    private void open(Type type) {
        if (sorts.size() >= MOST_SORTS) {
            throw new Flaw("there are too many sorts");
        }
        sorts.add(type);
        for (Head generator : type.generators()) {
            know(generator);
            generator.parameters.forEach(this::know);
            generator.selectors().forEach(this::know);
        }
    }

    public void requireRefuted() {
        checker.requireRefuted();
    }

    /** Takes the words of one line, and throws a {@link Flaw} unless it holds. */
    public void read(List<String> words) {
        try {
            step(words.get(0), words.subList(1, words.size()));
        } catch (Flaw flaw) {
            throw flaw;
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
            throw new Flaw("this " + words.get(0) + " line is malformed: " + e.getMessage());
        }
    }

    private void step(String rule, List<String> rest) {
        switch (rule) {
            case "sort" -> {
                Type type = sortsByName.get(decoded(rest.get(0)));
                if (type == null) {
                    throw new Flaw("the problem has no sort " + decoded(rest.get(0)));
                }
                open(type);
            }
            case "term" -> terms.add(make(rest.get(0).split(":", -1), termsOf(rest.subList(1, rest.size()))));
            case "given" -> checker.given(Integer.parseInt(rest.get(0)));
            case "junction" -> checker.lemma(numbers(rest), Justification.Plain.JUNCTION);
            case "closure" -> checker.lemma(numbers(rest), Justification.Plain.CLOSURE);
            case "witness" -> checker.lemma(numbers(rest), Justification.Plain.WITNESS);
            case "meaning", "cases", "instance", "farkas", "resolve" -> {
                int zero = rest.indexOf("0");
                justified(rule, numbers(rest.subList(0, zero)), rest.subList(zero + 1, rest.size()));
            }
            default -> throw new Flaw("there is no rule " + rule);
        }
    }

    private void justified(String rule, int[] clause, List<String> evidence) {
        switch (rule) {
            case "meaning" ->
                checker.lemma(
                        clause, new Justification.Meaning(termsOf(evidence).get(0)));
            case "cases" ->
                checker.lemma(clause, new Justification.Cases(termsOf(evidence).get(0)));
            case "instance" -> checker.lemma(clause, new Justification.Instance(termsOf(evidence)));
            case "farkas" ->
                checker.lemma(
                        clause,
                        new Justification.Farkas(
                                evidence.stream().map(Rational::parse).toList()));
            default ->
                checker.derive(
                        clause, IntStream.of(numbers(evidence)).map(n -> n - 1).toArray());
        }
    }

    private Node make(String[] word, List<Node> arguments) {
        if (word[0].equals("witness")) {
            return nodes.witness(arguments.get(0), Integer.parseInt(word[1]));
        }
        Kind kind = Kind.valueOf(word[0].toUpperCase(Locale.ROOT));
        if (word.length == 1) {
            return nodes.apply(kind, arguments);
        }
        Type type = sort(word[1]);
        if (kind.isBinder()) {
            List<Type> variables = Arrays.stream(word).skip(2).map(this::sort).toList();
            if (kind != Kind.LAMBDA ? type != Type.BOOL : !isFunctionOf(type, variables)) {
                throw new Flaw("a binder cannot have the sort " + type);
            }
            return nodes.bind(kind, variables, type, arguments.get(0));
        } else if (kind == Kind.NUMERAL) {
            return nodes.numeral(Rational.parse(word[2]), type);
        } else if (kind == Kind.VARIABLE && decoded(word[2]).equals(nodes.anything(type).head.name)) {
            return nodes.anything(type);
        } else if (kind == Kind.BOUND) {
            return nodes.bound(Integer.parseInt(word[2]), type);
        }
        List<Type> parameters =
                arguments.stream().map(argument -> argument.type).toList();
        Head head = heads.get(List.of(kind, decoded(word[2]), type, parameters));
        if (head == null) {
            throw new Flaw("the problem has no " + decoded(word[2]) + " from " + parameters + " to " + type);
        }
        return nodes.apply(head, arguments);
    }

    private static boolean isFunctionOf(Type type, List<Type> variables) {
        return type.shape == Type.Shape.FUNCTION
                && type.arguments.subList(0, type.arguments.size() - 1).equals(variables);
    }

    private Type sort(String number) {
        return sorts.get(Integer.parseInt(number) - 1);
    }

    private Node term(int number) {
        return terms.get(number - 1);
    }

    private List<Node> termsOf(List<String> words) {
        return IntStream.of(numbers(words)).mapToObj(this::term).toList();
    }

    private static int[] numbers(List<String> words) {
        int[] numbers = new int[words.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = Integer.parseInt(words.get(i));
        }
        return numbers;
    }

    private static String decoded(String word) {
        return URLDecoder.decode(word, StandardCharsets.UTF_8);
    }
}
