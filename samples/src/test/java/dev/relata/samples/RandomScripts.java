package dev.relata.samples;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares the verdicts on random incremental scripts that mix every theory with those of another solver. */
final class RandomScripts {
    private static final String DECLARATIONS = """
            (set-logic ALL) (declare-sort U 0)
            (declare-datatypes ((C 0) (L 0)) (((red) (green) (mixed (warm Bool))) ((nil) (cons (head Int) (tag C) (tail L)))))
            (declare-fun f (U U) U) (declare-fun g (Real) Real) (declare-fun h (Int) U) (declare-fun k (L Bool) Int)
            (declare-fun p (U) Bool)
            """;
    /** For each sort, its forms; a capital in angle brackets stands for a term of the sort with that initial. */
    private static final Map<String, List<String>> FORMS = Map.of(
            "Bool",
                    List.of(
                            "(not <B>)",
                            "(and <B> <B>)",
                            "(or <B> <B> <B>)",
                            "(=> <B> <B>)",
                            "(xor <B> <B>)",
                            "(= <B> <B>)",
                            "(ite <B> <B> <B>)",
                            "(= <U> <U>)",
                            "(distinct <U> <U> <U>)",
                            "(p <U>)",
                            "(< <R> <R>)",
                            "(= <R> <R>)",
                            "(>= <R> <R> <R>)",
                            "(<= <I> <I>)",
                            "(> <I> <I>)",
                            "(= <I> <I>)",
                            "(distinct <I> <I>)",
                            "(= <L> <L>)",
                            "((_ is cons) <L>)",
                            "(distinct <C> <C> <C>)",
                            "(warm <C>)",
                            "(let ((I0 <I>) (I1 <I>)) <B>)"),
            "U", List.of("(f <U> <U>)", "(h <I>)", "(ite <B> <U> <U>)"),
            "Real",
                    List.of(
                            "(+ <R> <R>)",
                            "(- <R> <R>)",
                            "(* 2.5 <R>)",
                            "(/ <R> 3.0)",
                            "(g <R>)",
                            "1.0",
                            "(- 0.5)",
                            "(ite <B> <R> <R>)"),
            "Int",
                    List.of(
                            "(+ <I> <I>)",
                            "(- <I>)",
                            "(* 3 <I>)",
                            "(* <I> (- 2))",
                            "1",
                            "4",
                            "(head <L>)",
                            "(k <L> <B>)",
                            "(abs <I>)",
                            "(mod <I> 3)",
                            "(div <I> (- 2))",
                            "(match <L> ((nil <I>) ((cons I0 C0 L1) <I>)))"),
            "C", List.of("red", "green", "(mixed <B>)", "(tag <L>)"),
            "L", List.of("nil", "(cons <I> <C> <L>)", "(tail <L>)", "(ite <B> <L> <L>)"));

    private static final List<String> SORTS = List.of("Bool", "U", "Real", "Int", "C", "L");

    private static final int CHECKS = 4;

    private final Random random;
    /** Leaving some forms out makes the rest meet more often. */
    private final Map<String, List<String>> forms = new HashMap<>();

    private RandomScripts(long seed) {
        random = new Random(seed);
    }

    static void compare(String peer, int count, long seed) throws IOException, InterruptedException {
        RandomScripts scripts = new RandomScripts(seed);
        Path file = Files.createTempFile("random", ".smt2");
        List<String> texts = Stream.generate(scripts::script).limit(count).toList();
        Files.writeString(file, String.join("\n(reset)\n", texts));
        List<String> ours = SmtRace.run(
                        List.of(Benchmarks.ROOT.resolve("relata").toString(), "run", file.toString()), 600)
                .lines();
        List<String> agreed = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Files.writeString(file, texts.get(i));
            // The peer may crash or give up; what it has answered until then still counts.
            List<String> theirs = SmtRace.run(List.of(peer, file.toString()), 10).lines().stream()
                    .takeWhile(line -> line.matches("(un)?sat"))
                    .toList();
            if (!ours.subList(i * CHECKS, i * CHECKS + theirs.size()).equals(theirs)) {
                throw new IllegalStateException("the verdicts on " + file + " differ");
            }
            agreed.addAll(theirs);
        }
        Benchmarks.row(
                "%d of %d verdicts compared and equal, %d of them unsat",
                agreed.size(), count * CHECKS, Collections.frequency(agreed, "unsat"));
        Files.delete(file);
    }

    private String script() {
        StringBuilder text = new StringBuilder(DECLARATIONS);
        for (String sort : SORTS) {
            List<String> all = new ArrayList<>(requireNonNull(FORMS.get(sort)));
            Collections.shuffle(all, random);
            forms.put(sort, all.subList(0, 2 + random.nextInt(all.size() - 1)));
            IntStream.range(0, 3)
                    .forEach(i -> text.append("(declare-const %c%d %s)".formatted(sort.charAt(0), i, sort)));
        }
        for (int check = 0; check < CHECKS; check++) {
            text.append(check == 2 ? "\n(pop 1)" : check == 1 ? "\n(push 1)" : "");
            for (int i = random.nextInt(6); i >= 0; i--) {
                text.append("\n(assert ")
                        .append(term("Bool", 2 + random.nextInt(3)))
                        .append(')');
            }
            text.append("\n(check-sat)");
        }
        return text.toString();
    }

    private String term(String sort, int depth) {
        if (depth == 0 || random.nextInt(depth * depth + 1) == 0) {
            return sort.substring(0, 1) + random.nextInt(3);
        }
        List<String> own = requireNonNull(forms.get(sort));
        return Pattern.compile("<([A-Z])>")
                .matcher(own.get(random.nextInt(own.size())))
                .replaceAll(hole -> term(
                        SORTS.stream()
                                .filter(name -> name.startsWith(hole.group(1)))
                                .findFirst()
                                .orElseThrow(),
                        depth - 1));
    }
}
