package dev.relata.adt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random operations as text: overlapping, guarded, non-linear and partial, and recursive on a smaller first argument. */
final class RandomTheory {
    static final List<String> SORTS = List.of("Nat", "Bool", "Tree", "List<Nat>", "Int", "Set<Nat>");

    private record Signature(String name, List<String> parameters, String result) {}

    private static final List<Signature> STOCK = Stream.of(
                    "succ Nat Nat",
                    "add Nat Nat Nat",
                    "sub Nat Nat Nat",
                    "mul Nat Nat Nat",
                    "div Nat Nat Nat",
                    "mod Nat Nat Nat",
                    "gcd Nat Nat Nat",
                    "size List<Nat> Nat",
                    "size Set<Nat> Nat",
                    "abs Int Nat",
                    "first List<Nat> Nat",
                    "lt Nat Nat Bool",
                    "ge Int Int Bool",
                    "and Bool Bool Bool",
                    "or Bool Bool Bool",
                    "implies Bool Bool Bool",
                    "contains List<Nat> Nat Bool",
                    "subSet Set<Nat> Set<Nat> Bool",
                    "distinct List<Nat> Bool",
                    "node Tree Bool Tree Tree",
                    "tip Nat Tree",
                    "cons Nat List<Nat> List<Nat>",
                    "append List<Nat> List<Nat> List<Nat>",
                    "reverse List<Nat> List<Nat>",
                    "int Nat Nat Int",
                    "mul Int Int Int",
                    "sub Int Int Int",
                    "div Int Int Int",
                    "mod Int Int Int",
                    "insert Nat Set<Nat> Set<Nat>",
                    "difference Set<Nat> Set<Nat> Set<Nat>",
                    "union Set<Nat> Set<Nat> Set<Nat>")
            .map(line -> List.of(line.split(" ")))
            .map(words -> new Signature(words.get(0), words.subList(1, words.size() - 1), words.get(words.size() - 1)))
            .toList();

    final Random random;
    final StringBuilder text = new StringBuilder("data Tree = leaf | tip(Nat) | node(Tree, Bool, Tree)\n");
    private final List<Signature> own = new ArrayList<>();

    /** The variables in scope, with their sorts. */
    final Map<String, String> variables = new LinkedHashMap<>();

    private final List<String> smaller = new ArrayList<>();
    private Signature defining;

    RandomTheory(long seed) {
        random = new Random(seed);
        for (int i = 0; i < 3; i++) {
            defining = new Signature("f" + i, List.of(pick(SORTS), pick(SORTS)), pick(SORTS));
            text.append("op %s(%s): %s\n"
                    .formatted(defining.name, String.join(", ", defining.parameters), defining.result));
            for (int left = 1 + random.nextInt(4); left > 0; left--) {
                equation(left == 1 && random.nextInt(4) > 0 ? 0 : 2);
            }
            own.add(defining);
        }
        variables.clear();
        smaller.clear();
    }

    <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private void equation(int depth) {
        variables.clear();
        smaller.clear();
        String first = pattern(defining.parameters.get(0), depth);
        boolean hasParts = first.contains("(") && !first.startsWith("int");
        smaller.addAll(hasParts ? named(defining.parameters.get(0)) : List.of());
        String second = pattern(defining.parameters.get(1), depth);
        String guard = depth > 0 && random.nextInt(3) == 0 ? " when " + expression("Bool", 2) : "";
        text.append("  | %s(%s, %s) = %s%s\n"
                .formatted(defining.name, first, second, expression(defining.result, 2), guard));
    }

    private List<String> named(String sort) {
        return variables.keySet().stream()
                .filter(name -> variables.get(name).equals(sort))
                .toList();
    }

    private String pattern(String sort, int depth) {
        int kind = random.nextInt(depth == 0 ? 1 : 5);
        if (kind == 0 || (sort.equals("Bool") && kind > 2)) {
            boolean repeats = depth == 1 && !named(sort).isEmpty() && random.nextInt(3) == 0;
            String name = repeats ? pick(named(sort)) : "v" + variables.size();
            variables.put(name, sort);
            return name;
        } else if (kind <= 2) {
            return constant(sort);
        }
        return switch (sort) {
            case "Nat" -> "succ(" + pattern(sort, depth - 1) + ")";
            case "Int" -> "int(" + pattern("Nat", depth - 1) + ", " + pattern("Nat", depth - 1) + ")";
            case "Tree" ->
                "node(" + pattern(sort, depth - 1) + ", " + pattern("Bool", depth - 1) + ", " + pattern(sort, depth - 1)
                        + ")";
            default ->
                (sort.startsWith("Set") ? "Set.cons(" : "cons(") + pattern("Nat", depth - 1) + ", "
                        + pattern(sort, depth - 1) + ")";
        };
    }

    private String constant(String sort) {
        return pick(
                switch (sort) {
                    case "Nat" -> List.of("0", "1", "2");
                    case "Int" -> List.of("-1", "int(0, 0)", "int(3, 1)");
                    case "Bool" -> List.of("true", "false");
                    case "Tree" -> List.of("leaf", "tip(0)");
                    case "List<Nat>" -> List.of("[]", "[0]", "[1, 0]");
                    default -> List.of("{}", "{1}", "{1, 0}");
                });
    }

    String expression(String sort, int depth) {
        int kind = random.nextInt(depth == 0 ? 2 : 10);
        if (kind < 2) {
            return named(sort).isEmpty() || random.nextInt(5) == 0 ? constant(sort) : pick(named(sort));
        } else if (kind == 2) {
            return "(if %s then %s else %s)"
                    .formatted(expression("Bool", depth - 1), expression(sort, depth - 1), expression(sort, depth - 1));
        } else if (kind < 6 && !smaller.isEmpty() && defining.result.equals(sort)) {
            return "%s(%s, %s)"
                    .formatted(defining.name, pick(smaller), expression(defining.parameters.get(1), depth - 1));
        } else if (kind < 6 && sort.equals("Bool")) {
            String compared = own.isEmpty() || kind == 3 ? pick(SORTS) : pick(own).result;
            return "(%s %s %s)"
                    .formatted(
                            expression(compared, depth - 1),
                            pick(List.of("=", "=", "!=")),
                            expression(compared, depth - 1));
        }
        List<Signature> defined =
                own.stream().filter(op -> op.result.equals(sort)).toList();
        Signature op = pick(
                defined.isEmpty() || random.nextInt(3) == 0
                        ? STOCK.stream()
                                .filter(stock -> stock.result.equals(sort))
                                .toList()
                        : defined);
        return op.parameters.stream()
                .map(parameter -> expression(parameter, depth - 1))
                .collect(Collectors.joining(", ", op.name + "(", ")"));
    }

    /** All values of a sort with exactly this many generators, as they print. */
    static List<String> values(String sort, int size) {
        List<String> all = new ArrayList<>();
        switch (size < 1 ? "" : sort) {
            case "" -> {}
            case "Nat" -> all.add("" + (size - 1));
            case "Int" -> all.addAll(size == 1 ? List.of("0") : List.of("" + (size - 1), "" + (1 - size)));
            case "Bool" -> all.addAll(size == 1 ? List.of("false", "true") : List.of());
            case "Tree" -> {
                all.add(size == 1 ? "leaf" : "tip(" + (size - 2) + ")");
                for (int left = 1; left < size - 2; left++) {
                    for (String l : values(sort, left)) {
                        values(sort, size - 2 - left)
                                .forEach(r -> all.addAll(List.of(
                                        "node(" + l + ", false, " + r + ")", "node(" + l + ", true, " + r + ")")));
                    }
                }
            }
            default ->
                lists(size).stream()
                        .filter(items -> sort.startsWith("List") || items.equals(List.copyOf(new TreeSet<>(items))))
                        .forEach(items -> all.add(
                                sort.startsWith("List")
                                        ? items.toString()
                                        : items.toString().replace('[', '{').replace(']', '}')));
        }
        return all;
    }

    private static List<List<Integer>> lists(int size) {
        return size == 1
                ? List.of(List.of())
                : IntStream.range(0, size - 2)
                        .boxed()
                        .flatMap(head -> lists(size - 2 - head).stream()
                                .map(tail -> Stream.concat(Stream.of(head), tail.stream())
                                        .toList()))
                        .toList();
    }
}
