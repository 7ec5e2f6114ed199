package dev.relata.adt;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A random recursive operation {@code f(Nat, Nat, Int, List<Nat>, Tree)}, with helpers. Many do not terminate. */
final class RandomRecursion {
    private static final Pattern GAP = Pattern.compile("#(\\w)");

    private final Random random;

    /** Which arguments the calls change; the others are mostly passed on. */
    private final String changed;

    final String text;

    RandomRecursion(long seed) {
        random = new Random(seed);
        changed = pick("A", "AB", "I", "AI", "L", "L", "LA", "T", "TL");
        text = fill("""
                data Tree = leaf | node(Tree, Tree)
                op h(List<Nat>): List<Nat> #h | h([x | r]) = #H
                op s(List<Nat>): (List<Nat>, List<Nat>) | s([]) = ([], []) | s([x | r]) = let (p, q) = s(r) in #S
                op f(Nat, Nat, Int, List<Nat>, Tree): Nat #G | f(a, b, i, xs, t) = (#E) mod 3
                """);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String fill(String template) {
        return GAP.matcher(template)
                .replaceAll(
                        gap -> Matcher.quoteReplacement(fill(choice(gap.group(1).charAt(0)))));
    }

    private String choice(char gap) {
        char focus = changed.charAt(random.nextInt(changed.length()));
        return switch (gap) {
            case 'h' -> pick("| h([]) = []", "| h([]) = []", "| h([]) = [] | h([x]) = []", "| h([]) = [0]", "");
            case 'H' ->
                pick(
                        "r",
                        "h(r)",
                        "[x | h(r)]",
                        "[x, x | h(r)]",
                        "if x > 0 then [x - 1 | h(r)] else h(r)",
                        "[x + 1 | h(r)]");
            case 'S' -> pick("([x | q], p)", "([x | p], q)", "([x | p], [x | q])", "(append(p, q), [x])", "(r, p)");
            case 'G' ->
                pick(
                        "",
                        "",
                        "| f(0, b, i, xs, t) = 0",
                        "| f(a, a, 0, xs, t) = 1",
                        "| f(a, b, i, [], t) = 0",
                        "| f(a, b, i, xs, t) = 2 when #C");
            case 'E' ->
                pick(
                        "if #C then #R else 0",
                        "if #C then 1 else #R",
                        "if #C and #C then #R else 2",
                        "if #C then #R else if #C then #R else 0",
                        "if #C or #R = 0 then 1 else 0");
            case 'R' ->
                focus == 'T'
                        ? pick(
                                "match t { node(node(u, v), w): f(a, b, i, #l, #U), _: 0 }",
                                "match t { leaf: 0, node(u, node(v, w)): f(a, b, i, #l, #U), node(u, _): f(a, b, i, #l, u) }")
                        : pick(
                                "#F",
                                "#F",
                                "#F",
                                "#F + #F",
                                focus == 'L' ? "(match xs { [b | xs]: #F, _: 0 })" : "(let b = #B in #F)",
                                "sum(map(b -> #F, xs))");
            case 'F' -> "f(#a, #b, #i, #l, t)";
            case 'a', 'b', 'i', 'l' ->
                changed.indexOf(Character.toUpperCase(gap)) >= 0
                        ? "#" + Character.toUpperCase(gap)
                        : gap == 'l' ? "xs" : "" + gap;
            case 'A' ->
                pick(
                        "a",
                        "a + 1",
                        "a + 1",
                        "a - 1",
                        "a + b",
                        "2 * a",
                        "a * a",
                        "a / 2",
                        "a / b",
                        "a mod b",
                        "(a + b) / 2",
                        "b",
                        "size(h(xs))");
            case 'B' -> pick("b", "b", "b + 1", "b - 1", "b - a", "a", "0", "pre(b)", "(a + b) / 2");
            case 'I' ->
                pick("i + 1", "i - 1", "i - 2", "i / 2", "i / -2", "-i", "i mod 2", "i * 2", "1 - i", "i + toInt(a)");
            case 'L' ->
                pick(
                        "xs",
                        "h(xs)",
                        "rest(xs)",
                        "h(rest(xs))",
                        "drop(a, xs)",
                        "take(size(xs) / 2, xs)",
                        "drop(size(xs) / 2, xs)",
                        "[a | xs]",
                        "filter(y -> y > 0, xs)",
                        "filter(y -> y < a, [a | xs])",
                        "append(xs, h(xs))",
                        "(let (p, _) = s(xs) in p)",
                        "(let (_, q) = s(xs) in q)");
            case 'U' ->
                pick(
                        "node(u, node(v, w))",
                        "node(node(u, v), w)",
                        "node(w, u)",
                        "node(w, w)",
                        "node(v, node(w, u))",
                        "node(node(w, v), u)",
                        "t");
            default ->
                switch (focus) {
                    case 'I' -> pick("i < 3", "i > 0", "i = 0", "i != 0", "i <= toInt(a)", "abs(i) > 1", "i * i < 9");
                    case 'L' ->
                        pick(
                                "xs = []",
                                "xs != []",
                                "size(xs) < 2",
                                "size(xs) > 1",
                                "size(xs) <= a",
                                "h(xs) != []",
                                "a > 0");
                    default ->
                        pick(
                                "a < b",
                                "a >= b",
                                "a <= b",
                                "a = b",
                                "a > 0",
                                "b = 0",
                                "a < 5",
                                "a * a <= b",
                                "a + 1 < b",
                                "a / b > 0");
                };
        };
    }
}
