package dev.relata.proofs.smt.engine;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.relata.proofs.smt.sat.ProofLog;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import dev.relata.proofs.trusted.refutation.Justification;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Writes the steps of a refutation, each after the sorts and terms that it is the first to mention. */
final class RefutationWriter {
    private final Engine engine;
    private final ProofLog log;
    private final StringBuilder text;
    private final char space;
    private final char lineEnd;
    private final IntIntHashMap terms = new IntIntHashMap();
    private final Map<Type, Integer> sorts = new HashMap<>();
    private final Map<Head, String> words = new HashMap<>();

    RefutationWriter(Engine engine, StringBuilder text, char space, char lineEnd) {
        this.engine = engine;
        this.log = engine.search.log;
        this.text = text;
        this.space = space;
        this.lineEnd = lineEnd;
    }

    void write(int[] steps) {
        int[] numbers = new int[steps[steps.length - 1] + 1];
        for (int i = 0; i < steps.length; i++) {
            numbers[steps[i]] = i + 1;
            Object reason = log.reason(steps[i]);
            int[] clause = log.conclusion(steps[i]).clone();
            for (int k = 0; k < clause.length; k++) {
                clause[k] = Integer.signum(clause[k]) * numberOf(engine.atomOf(clause[k]));
            }
            if (reason instanceof Justification why) {
                lemma(clause, why);
            } else if (log.isLeaf(steps[i])) {
                begin("given", clause);
            } else {
                begin("resolve", clause);
                append(0);
                append(log.renumberedParents(steps[i], numbers));
            }
            text.append(lineEnd);
        }
    }

    private void lemma(int[] clause, Justification why) {
        if (why instanceof Justification.Meaning meaning) {
            about("meaning", clause, List.of(meaning.subject()));
        } else if (why instanceof Justification.Cases cases) {
            about("cases", clause, List.of(cases.subject()));
        } else if (why instanceof Justification.Instance instance) {
            about("instance", clause, instance.values());
        } else if (why instanceof Justification.Farkas farkas) {
            about("farkas", clause, List.of());
            for (Rational factor : farkas.factors()) {
                text.append(space).append(factor);
            }
        } else if (why instanceof Justification.Plain plain) {
            begin(plain.name().toLowerCase(Locale.ROOT), clause);
        } else {
            throw new IllegalStateException("the lemma of a user's theory cannot be written");
        }
    }

    private void about(String rule, int[] clause, List<Node> subjects) {
        int[] numbers = new int[subjects.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = numberOf(subjects.get(i));
        }
        begin(rule, clause);
        append(0);
        append(numbers);
    }

    private void begin(String rule, int[] clause) {
        text.append(rule);
        append(clause);
    }

    private void append(int... numbers) {
        for (int number : numbers) {
            text.append(space).append(number);
        }
    }

    private int numberOf(Node term) {
        term.bottomUp(node -> !terms.containsKey(node.id), this::define);
        return terms.get(term.id);
    }

    /** A witness is written over its quantifier, which may have witnesses in turn. */
    private static List<Node> partsOf(Node term) {
        Node quantifier = term.head.quantifier();
        return quantifier != null ? List.of(quantifier) : term.arguments();
    }

    private void define(Node term) {
        Node quantifier = term.head.quantifier();
        if (quantifier != null) {
            defineAll(quantifier);
        }
        String word = words.get(term.head);
        if (word == null) {
            word = wordOf(term.head);
            words.put(term.head, word);
        }
        text.append("term").append(space).append(word);
        for (Node part : partsOf(term)) {
            text.append(space).append(terms.get(part.id));
        }
        text.append(lineEnd);
        terms.put(term.id, terms.size() + 1);
    }

    /** A part has a lower id, so in that order no definition waits for another. */
    private void defineAll(Node root) {
        Set<Node> missing = new TreeSet<>(Comparator.comparingInt(node -> node.id));
        Deque<Node> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Node next = pending.pop();
            if (!terms.containsKey(next.id) && missing.add(next)) {
                pending.addAll(partsOf(next));
            }
        }
        missing.forEach(this::define);
    }

    private String wordOf(Head head) {
        if (head.quantifier() != null) {
            return "witness:" + head.index;
        }
        StringBuilder word = new StringBuilder(head.kind.name().toLowerCase(Locale.ROOT));
        if (head.isStandard()) {
            return word.toString();
        }
        word.append(':').append(numberOf(head.result));
        if (head.kind.isBinder()) {
            head.parameters.forEach(variable -> word.append(':').append(numberOf(variable)));
        } else if (head.kind == Kind.NUMERAL || head.kind == Kind.BOUND) {
            word.append(':').append(head.kind == Kind.BOUND ? String.valueOf(head.index) : head.name);
        } else {
            word.append(':').append(URLEncoder.encode(head.name, StandardCharsets.UTF_8));
        }
        return word.toString();
    }

    private int numberOf(Type type) {
        if (sorts.putIfAbsent(type, sorts.size() + 1) == null) {
            text.append("sort").append(space);
            text.append(URLEncoder.encode(type.name, StandardCharsets.UTF_8)).append(lineEnd);
        }
        return requireNonNull(sorts.get(type));
    }
}
