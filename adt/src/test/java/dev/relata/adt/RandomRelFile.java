package dev.relata.adt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random stratified rules as {@code .rel} text, and what they derive, found by trying every value of every variable until
 * nothing changes. A value is its own text. Relations come in pairs, which may call each other and negate earlier pairs.
 */
final class RandomRelFile {
    private static final int RELATIONS = 6;
    private static final String UNDEFINED = "undefined";

    /** The sorts, with all the values that the rules can give. */
    enum Kind {
        NAT("Nat", "0", "1", "2", "3"),
        HUE("Hue", "red", "green", "blue"),
        BOX("Box", "empty", "full(red)", "full(green)", "full(blue)");

        final String sort;

        @SuppressWarnings("ImmutableEnumChecker")
        final List<String> values;

        Kind(String sort, String... values) {
            this.sort = sort;
            this.values = List.of(values);
        }
    }

    private record Value(String text, Function<Map<String, String>, String> in) {}

    private record Test(String text, Predicate<Map<String, String>> holds) {}

    private record Clause(int relation, List<Value> conclusion, List<Test> premises, Map<String, Kind> variables) {}

    final List<List<Kind>> columns = new ArrayList<>();
    final List<Set<List<String>>> derived = new ArrayList<>();

    private final Random random;
    private final List<Clause> clauses = new ArrayList<>();

    /** Of the rule that is being made. */
    private Map<String, Kind> variables = new LinkedHashMap<>();

    RandomRelFile(Random random) {
        this.random = random;
        for (int i = 0; i < RELATIONS; i++) {
            columns.add(Stream.generate(this::kind).limit(1 + random.nextInt(2)).toList());
            derived.add(new HashSet<>());
        }
        for (int i = 0; i < RELATIONS; i++) {
            for (int rules = 2 + random.nextInt(2); rules > 0; rules--) {
                clauses.add(clause(i, rules == 1 ? random.nextInt(2) : 1 + random.nextInt(3)));
            }
        }
        for (int pair = 0; pair < RELATIONS / 2; pair++) {
            saturate(pair);
        }
    }

    /** The file, with its relations, rules and premises in a new order. */
    String text() {
        List<String> items = new ArrayList<>(List.of("data Hue = red | green | blue", "data Box = empty | full(Hue)"));
        for (int i = 0; i < RELATIONS; i++) {
            int relation = i;
            items.add("rel r" + i
                    + columns.get(i).stream().map(kind -> kind.sort).collect(Collectors.joining(", ", "(", ")"))
                    + shuffled(
                            clauses.stream()
                                    .filter(each -> each.relation == relation)
                                    .map(this::textOf),
                            ""));
        }
        return shuffled(items.stream(), "\n");
    }

    private String textOf(Clause clause) {
        return "\n  | " + call(clause.relation, clause.conclusion) + (clause.premises.isEmpty() ? "" : " when ")
                + shuffled(clause.premises.stream().map(Test::text), " and ");
    }

    private String shuffled(Stream<String> parts, String between) {
        List<String> all = new ArrayList<>(parts.toList());
        Collections.shuffle(all, random);
        return String.join(between, all);
    }

    private void saturate(int pair) {
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Clause clause :
                    clauses.stream().filter(each -> each.relation / 2 == pair).toList()) {
                for (Map<String, String> values : assignments(clause.variables)) {
                    List<String> row = valuesOf(clause.conclusion, values);
                    if (!row.contains(UNDEFINED)
                            && clause.premises.stream().allMatch(each -> each.holds.test(values))) {
                        grew |= derived.get(clause.relation).add(row);
                    }
                }
            }
        }
    }

    private static List<Map<String, String>> assignments(Map<String, Kind> variables) {
        List<Map<String, String>> all = List.of(Map.of());
        for (Map.Entry<String, Kind> variable : variables.entrySet()) {
            all = all.stream()
                    .flatMap(before ->
                            variable.getValue().values.stream().map(value -> with(before, variable.getKey(), value)))
                    .toList();
        }
        return all;
    }

    private static Map<String, String> with(Map<String, String> values, String name, String value) {
        Map<String, String> more = new HashMap<>(values);
        more.put(name, value);
        return more;
    }

    private static List<String> valuesOf(List<Value> arguments, Map<String, String> values) {
        return arguments.stream().map(each -> each.in.apply(values)).toList();
    }

    private Clause clause(int relation, int count) {
        variables = new LinkedHashMap<>();
        List<Test> premises = new ArrayList<>();
        Set<String> bound = new HashSet<>();
        for (int i = 0; i < count; i++) {
            if (random.nextBoolean()) {
                int callee = callee(relation, false);
                List<Value> arguments = columns.get(callee).stream()
                        .map(kind -> value(kind, true))
                        .toList();
                arguments.forEach(each -> bound.add(each.text));
                premises.add(holds(callee, arguments));
            } else {
                premises.add(test(relation, 2, false));
            }
        }
        List<Value> conclusion =
                columns.get(relation).stream().map(kind -> value(kind, true)).toList();
        // Without a bound, r(n - 1) when r(n) would call itself on ever larger numbers.
        conclusion.forEach(each -> bound.removeIf(name -> each.text.contains(name + " - 1")));
        Stream.concat(variables.keySet().stream().map(name -> variable(name)), conclusion.stream())
                .filter(each -> each.text.matches("n\\d|succ.*") && !bound.contains(each.text))
                .forEach(each -> premises.add(new Test(each.text + " < 4", values -> number(each, values) < 4)));
        // Each is mentioned outside all braces, so none belongs to a comprehension.
        variables.forEach((name, kind) -> premises.addAll(
                premises.stream().anyMatch(each -> each.text.contains("{"))
                        ? List.of(new Test(name + " in " + kind.sort, values -> true))
                        : List.of()));
        return new Clause(relation, conclusion, premises, variables);
    }

    private int callee(int caller, boolean isNegated) {
        return random.nextInt(caller / 2 * 2 + (isNegated ? 0 : 2));
    }

    private Kind kind() {
        return Kind.values()[random.nextInt(4) % 3];
    }

    private static Value variable(String name) {
        return new Value(name, values -> values.getOrDefault(name, UNDEFINED));
    }

    private Value variable(Kind kind) {
        String name = Character.toLowerCase(kind.sort.charAt(0)) + "" + random.nextInt(2);
        variables.put(name, kind);
        return variable(name);
    }

    private static int number(Value value, Map<String, String> values) {
        return Integer.parseInt(value.in.apply(values));
    }

    private Value value(Kind kind, boolean mayBeUndefined) {
        int form = random.nextInt(10);
        if (form < 2) {
            String constant = kind.values.get(random.nextInt(kind.values.size()));
            return new Value(constant, values -> constant);
        } else if (form < 5 && kind == Kind.BOX) {
            Value hue = value(Kind.HUE, false);
            return new Value("full(" + hue.text + ")", values -> "full(" + hue.in.apply(values) + ")");
        } else if (form >= 6 || kind != Kind.NAT) {
            return variable(kind);
        }
        Value n = variable(kind);
        Value m = form == 3 ? variable(kind) : n;
        return switch (form) {
            case 2 -> new Value("succ(" + n.text + ")", values -> "" + (number(n, values) + 1));
            case 3 ->
                new Value(
                        "(" + n.text + " + " + m.text + ") mod 4",
                        values -> "" + (number(n, values) + number(m, values)) % 4);
            default ->
                form == 4 && mayBeUndefined
                        ? new Value(
                                "3 / " + n.text,
                                values -> number(n, values) == 0 ? UNDEFINED : "" + 3 / number(n, values))
                        : new Value(n.text + " - 1", values -> "" + Math.max(0, number(n, values) - 1));
        };
    }

    private static String call(int relation, List<Value> arguments) {
        return arguments.stream().map(Value::text).collect(Collectors.joining(", ", "r" + relation + "(", ")"));
    }

    private Stream<List<String>> rows(int relation, List<Value> arguments, Map<String, String> values) {
        List<String> wanted = valuesOf(arguments, values);
        return derived.get(relation).stream()
                .filter(row -> IntStream.range(0, row.size())
                        .allMatch(
                                i -> wanted.get(i).equals("_") || wanted.get(i).equals(row.get(i))));
    }

    private Test holds(int relation, List<Value> arguments) {
        return new Test(
                call(relation, arguments),
                values -> rows(relation, arguments, values).findAny().isPresent());
    }

    private List<Value> argumentsFor(int relation) {
        return new ArrayList<>(columns.get(relation).stream()
                .map(kind -> random.nextInt(4) == 0 ? new Value("_", values -> "_") : value(kind, false))
                .toList());
    }

    private Test test(int relation, int depth, boolean isNegated) {
        int form = random.nextInt(depth == 0 ? 4 : 10);
        if (form < 2 || (relation < 2 && (isNegated || form == 9))) {
            Kind kind = kind();
            Value a = value(kind, false);
            Value b = value(kind, false);
            boolean isEqual = random.nextInt(3) == 0;
            return kind == Kind.NAT && form == 0
                    ? new Test(a.text + " <= " + b.text, values -> number(a, values) <= number(b, values))
                    : new Test(
                            a.text + (isEqual ? " = " : " != ") + b.text,
                            values -> a.in.apply(values).equals(b.in.apply(values)) == isEqual);
        } else if (form < 4) {
            int callee = callee(relation, isNegated);
            return holds(callee, argumentsFor(callee));
        } else if (form == 9) {
            return aggregate(callee(relation, true));
        }
        Test first = test(relation, depth - 1, isNegated || form < 7);
        if (form < 6) {
            return new Test("not (" + first.text + ")", first.holds.negate());
        }
        Test second = test(relation, depth - 1, isNegated);
        return form == 6
                ? new Test(
                        "(" + first.text + " implies " + second.text + ")",
                        first.holds.negate().or(second.holds))
                : new Test("(" + first.text + " or " + second.text + ")", first.holds.or(second.holds));
    }

    private Test aggregate(int callee) {
        List<Value> arguments = argumentsFor(callee);
        arguments.set(0, new Value("z" + callee, values -> "_"));
        boolean isSet = random.nextBoolean();
        Value least = value(Kind.NAT, false);
        return new Test(
                "size(" + (isSet ? "" : "bag") + "{z" + callee + " for " + call(callee, arguments) + "}) >= "
                        + least.text,
                values -> rows(callee, arguments, values)
                                .map(row -> isSet ? row.subList(0, 1) : row)
                                .distinct()
                                .count()
                        >= number(least, values));
    }
}
