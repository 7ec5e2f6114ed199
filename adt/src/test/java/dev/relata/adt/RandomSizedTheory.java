package dev.relata.adt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Random operations {@code f0} to {@code f2} that build their results from their arguments, through accumulators, guards,
 * functions, tuples and each other. Some are partial, and some do not end. A capital letter stands for a sort.
 */
final class RandomSizedTheory {
    static final int OPERATIONS = 3;

    static final Map<Character, String> SORTS = Map.of(
            'L', "List<Nat>",
            'T', "Tree",
            'N', "Nat",
            'I', "Int",
            'S', "String",
            'O', "Option<List<Nat>>",
            'P', "(List<Nat>, List<Nat>)");

    private static final Pattern GAP = Pattern.compile("#(\\w)");

    /** Ways to cover a sort with patterns. */
    private static final Map<Character, String> PATTERNS = Map.of(
            'L', "[] ; [#N | #L] @ [] ; [#N] ; [#N, #N | #L] @ [0 | #L] ; [#N | #L] ; [] @ [#N] ; [#N | #L]",
            'T', "tip(#N) ; node(#T, #T) @ node(node(#T, #T), #T) ; node(#T, #T) ; tip(#N)",
            'N', "0 ; succ(#N) @ 0 ; 2 ; succ(#N) @ succ(succ(#N)) ; #N",
            'I', "0 ; int(#N, #N) @ int(succ(#N), 0) ; #I",
            'S', "\"\" ; String.of([#N | #L]) @ \"a\" ; String.of(#L)");

    private static final Map<Character, String> CONSTANTS = Map.of(
            'L', "[] @ [1]",
            'T', "tip(0) @ node(tip(1), tip(0))",
            'N', "0 @ 1 @ 2",
            'I', "-1 @ int(2, 0)",
            'S', "\"\" @ \"a\"",
            'O', "some([]) @ none",
            'P', "([], [])");

    private static final Map<Character, String> FORMS = Map.of(
            'L', """
            [#N | #L] @ [#N | #L] @ append(#L, #L) @ append(#L, [#N]) @ rest(#L) @ take(#N, #L) @ drop(#N, #L) @ reverse(#L)
            @ filter(e -> e < #N, #L) @ map(e -> e + 1, #L) @ fold((a, e) -> [e | a], #L, #L) @ twice(a -> [#N | a], #L)
            @ (let s = #L in let n = #N in append(filter(e -> e < n, s), filter(e -> e != n, s)))
            @ (let s = #L in let n = #N in append(filter(e -> e >= n, s), filter(e -> e < n, s)))
            @ (let (p, q) = #P in append(q, p)) @ (let (p, _) = #P in p) @ (match #O { some(p): p, _: #L })""",
            'T', "node(#T, #T) @ node(#T, #T) @ tip(#N) @ fold((a, e) -> node(a, tip(e)), #T, #L)",
            'N', """
            #N + 1 @ (#N + #N) @ (#N + #N) @ (#N - #N) @ 2 * (#N) @ ((#N) mod 3) * (#N) @ (#N) / 2 @ (#N) / (#N) @ pre(#N)
            @ max(#N, #N) @ size(append(#L, [0])) @ sum(take(2, #L)) @ size(append(#S, "")) @ abs(#I) @ first([#N | #L])
            @ size({#N, #N}) @ size(put(map{1: 1}, #N, #N))""",
            'I',
                    "(#I + #I) @ (#I - #I) @ -(#I) @ toInt(#N) @ int(#N, #N) @ (#I) / -2 @ (#I) mod -3 @ (#I) * ((#I) mod -2)",
            'S', "append(#S, \"cd\") @ append(\"b\", #S) @ String.of(#L)",
            'O', "some(#L) @ some(#L) @ (match #O { some(p): some([#N | p]), _: #O })",
            'P', "(#L, #L) @ (let (p, q) = #P in ([#N | q], p))",
            'B', "#N < #N @ #N >= #N @ #N = #N @ #N != 1 @ #I > #I @ #I != -1 @ #L = #L @ #T = #T @ #S = #S");

    final Random random;
    final StringBuilder text = new StringBuilder("""
            data Tree = tip(Nat) | node(Tree, Tree)
            op twice(A -> A, A): A | twice(f, x) = f(f(x))
            op tips(Tree): List<Nat> | tips(tip(n)) = [n] | tips(node(l, r)) = append(tips(l), tips(r))
            op countDown(Nat): Nat | countDown(0) = 0 | countDown(succ(n)) = countDown(n)
            """);

    /** For each operation, the sorts of its two arguments and of its result. */
    final List<String> signatures = new ArrayList<>();

    private final Map<Character, List<String>> variables = new HashMap<>();
    private final Map<Character, List<String>> parts = new HashMap<>();
    private int defining;
    private int names;

    RandomSizedTheory(long seed) {
        random = new Random(seed);
        "LTNISOP"
                .chars()
                .forEach(each -> text.append(
                        "op typed%1$c(%2$s): %2$s | typed%1$c(x) = x\n".formatted(each, SORTS.get((char) each))));
        String first = pick("L @ L @ L @ T @ T @ N @ N @ I @ S");
        for (int i = 0; i < OPERATIONS; i++) {
            String result = pick("L @ L @ L @ L @ T @ N @ N @ I @ S @ O @ P");
            signatures.add(pick(first + " @ L @ " + first) + pick("L @ N @ " + result + " @ " + result) + result);
        }
        for (; defining < OPERATIONS; defining++) {
            String own = signatures.get(defining);
            text.append("op f%d(%s, %s): %s\n".formatted(defining, sort(own, 0), sort(own, 1), sort(own, 2)));
            for (String pattern : pick(PATTERNS.get(own.charAt(0))).split(" ; ", -1)) {
                if (random.nextInt(4) == 0) {
                    equation(own, pattern, true);
                }
                if (random.nextInt(12) > 0 || !pattern.contains("#")) {
                    equation(own, pattern, false);
                }
            }
        }
    }

    static String sort(String signature, int place) {
        return SORTS.get(signature.charAt(place));
    }

    String pick(String choices) {
        return pick(List.of(choices.split("\\s@ ", -1)));
    }

    <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private void equation(String own, String pattern, boolean isGuarded) {
        variables.clear();
        parts.clear();
        String first =
                GAP.matcher(pattern).replaceAll(gap -> variable(gap.group(1).charAt(0)));
        variables.forEach((sort, named) -> parts.put(sort, List.copyOf(named)));
        String second = variable(own.charAt(1));
        String guard = isGuarded ? " when " + fill(pick(FORMS.get('B')), 1) : "";
        text.append("  | f%d(%s, %s) = %s%s\n".formatted(defining, first, second, expression(own.charAt(2), 2), guard));
    }

    private String variable(char sort) {
        variables.computeIfAbsent(sort, unused -> new ArrayList<>()).add("v" + ++names);
        return "v" + names;
    }

    private String fill(String form, int depth) {
        return GAP.matcher(form)
                .replaceAll(
                        gap -> Matcher.quoteReplacement(expression(gap.group(1).charAt(0), depth)));
    }

    private String leaf(char sort) {
        return variables.containsKey(sort) && random.nextInt(8) > 0
                ? pick(variables.get(sort))
                : "typed%s(%s)".formatted(sort, pick(CONSTANTS.get(sort)));
    }

    private String expression(char sort, int depth) {
        int callee = random.nextInt(3) > 0 ? defining : random.nextInt(OPERATIONS);
        String signature = signatures.get(callee);
        char source = signature.charAt(0);
        int kind = random.nextInt(10);
        if (kind < 5 && depth >= 0 && signature.charAt(2) == sort) {
            if (parts.containsKey(source)) {
                return "f%d(%s, %s)"
                        .formatted(callee, pick(parts.get(source)), expression(signature.charAt(1), depth - 1));
            } else if (callee < defining || random.nextInt(20) == 0) {
                return "f%d(%s, %s)".formatted(callee, leaf(source), leaf(signature.charAt(1)));
            }
        }
        if (depth <= 0 || kind == 5) {
            return leaf(sort);
        }
        return kind == 6
                ? fill("(if %s then #%s else #%s)".formatted(pick(FORMS.get('B')), sort, sort), depth - 1)
                : fill(pick(FORMS.get(sort)), depth - 1);
    }

    /** The small values of a sort, as they print. */
    static List<String> values(char sort) {
        List<String> lists =
                List.of("[]", "[0]", "[1]", "[2]", "[0, 1]", "[1, 1]", "[2, 0]", "[0, 0, 1]", "[1, 2, 0, 1]");
        return switch (sort) {
            case 'L' -> lists;
            case 'T' ->
                List.of(
                        "tip(0)",
                        "tip(1)",
                        "node(tip(0), tip(0))",
                        "node(tip(2), tip(1))",
                        "node(tip(0), node(tip(1), tip(0)))",
                        "node(node(tip(1), tip(1)), tip(0))");
            case 'N' -> List.of("0", "1", "2", "3", "4");
            case 'I' -> List.of("-2", "-1", "0", "1", "3");
            case 'S' -> List.of("\"\"", "\"a\"", "\"b\"", "\"ab\"");
            case 'O' -> List.of("none", "some([])", "some([1])", "some([0, 2])");
            default -> List.of("([], [])", "([1], [])", "([0], [1, 2])");
        };
    }
}
