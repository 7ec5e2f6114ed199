package dev.relata.proofs;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A random well-sorted program. Each node has its {@code .rel} text and its meaning in an environment, which is worked
 * out naively, with nothing of the library. A tuple is a list of two, and a function a Java function.
 */
final class RandomProgram {
    static final List<String> FORMS = List.of(
            "let",
            "match",
            "guard",
            "repeated variable",
            "missing case",
            "shadowing",
            "tuple",
            "Option",
            "function",
            "capture",
            "function passed",
            "function returned",
            "operation as function",
            "map",
            "filter",
            "fold",
            "iff",
            "String",
            "Map",
            "decreasing");

    private static final String HELPERS = """
            type Both = (Nat, Nat)
            type Step<T> = T -> T
            op twice(Step<T>, T): T | twice(f, x) = f(f(x))
            op plus(Nat): Step<Nat> | plus(n) = x -> x + n
            op between(i: Nat, n: Nat): List<Nat> decreasing n - i
              | between(i, n) = if i < n then [i | between(i + 1, n)] else []
            """;

    /** So few that binders often hide each other. */
    private static final List<String> NAMES = List.of("a", "b", "u", "v");

    private static final List<Kind> COMPARABLE =
            Stream.of(Kind.values()).filter(kind -> kind != Kind.FUNCTION).toList();

    enum Kind {
        NAT("Nat"),
        BOOL("Bool"),
        LIST("List<Nat>"),
        BOTH("Both"),
        OPTION("Option<Nat>"),
        STRING("String"),
        MAP("Map<String, Nat>"),
        FUNCTION("Step<Nat>");

        final String text;

        Kind(String text) {
            this.text = text;
        }

        /** A value's text with its last number changed, or else another of the sort. */
        String valueOtherThan(String value) {
            String near = value.replaceFirst("(\\d)(\\D*)$", "$11$2");
            return !near.equals(value)
                    ? near
                    : switch (this) {
                        case BOOL -> String.valueOf(value.equals("false"));
                        case LIST -> "[0]";
                        case OPTION -> "some(0)";
                        case STRING -> "\"p" + value.substring(1);
                        default -> "map{\"p\": 0}";
                    };
        }
    }

    /** No case applies. */
    static final class NoValue extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    record Node(String text, Function<Map<String, Object>, Object> meaning) {
        Object in(Map<String, Object> environment) {
            return meaning.apply(environment);
        }
    }

    /** Its test adds what the pattern binds to a map. */
    private record Shape(String text, BiPredicate<Object, Map<String, Object>> fits) {}

    private record Arm(Shape pattern, Node guard, Node body) {}

    private static final Node ALWAYS = new Node("true", unused -> true);

    final Set<String> used = new TreeSet<>();
    final Kind result;
    private final SplittableRandom random;
    private final Node body;

    RandomProgram(long seed) {
        random = new SplittableRandom(seed);
        result = any(COMPARABLE);
        body = node(result, 3, Map.of("a", Kind.NAT, "b", Kind.LIST));
    }

    String text() {
        return HELPERS + "op main(Nat, List<Nat>): " + result.text + " | main(a, b) = " + body.text + "\n";
    }

    /** The text of {@code main}'s value, if it has one. */
    Optional<String> valueAt(int number, List<Integer> list) {
        try {
            return Optional.of(shown(
                    result,
                    body.in(Map.of(
                            "a",
                            big(number),
                            "b",
                            list.stream().map(RandomProgram::big).toList()))));
        } catch (NoValue undefined) {
            return Optional.empty();
        }
    }

    private static String shown(Kind kind, Object value) {
        return switch (kind) {
            case BOTH -> "(" + list(value).get(0) + ", " + list(value).get(1) + ")";
            case OPTION ->
                ((Optional<?>) value).map(content -> "some(" + content + ")").orElse("none");
            case STRING -> "\"" + value + "\"";
            case MAP ->
                ((Map<?, ?>) value)
                        .entrySet().stream()
                                .map(entry -> "\"" + entry.getKey() + "\": " + entry.getValue())
                                .collect(Collectors.joining(", ", "map{", "}"));
            default -> value.toString();
        };
    }

    private static BigInteger big(long number) {
        return BigInteger.valueOf(number);
    }

    private static BigInteger nat(Object value) {
        return (BigInteger) value;
    }

    private static List<Object> list(Object value) {
        return List.copyOf((List<?>) value);
    }

    private static Object call(Object function, Object argument) {
        return ((Callable) function).apply(argument);
    }

    private interface Callable extends UnaryOperator<Object> {}

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Node node(Kind kind, int depth, Map<String, Kind> scope) {
        List<String> variables =
                NAMES.stream().filter(name -> scope.get(name) == kind).toList();
        int form = random.nextInt(10);
        if (!variables.isEmpty() && (depth <= 0 ? form < 8 : form == 9)) {
            String name = any(variables);
            return new Node(name, environment -> environment.get(name));
        } else if (depth <= 0) {
            return constant(kind);
        }
        return form < 3 ? cases(kind, depth, scope, form == 0) : new Place(depth - 1, scope).operation(kind);
    }

    private Node constant(Kind kind) {
        BigInteger n = big(random.nextInt(3));
        if (kind == Kind.FUNCTION) {
            used.add("operation as function");
            return new Node("succ", unused -> (Callable) x -> nat(x).add(BigInteger.ONE));
        }
        Object value =
                switch (kind) {
                    case BOOL -> random.nextBoolean();
                    case LIST -> any(List.of(List.of(), List.of(n, big(1))));
                    case BOTH -> List.of(n, big(1));
                    case OPTION -> any(List.of(Optional.empty(), Optional.of(n)));
                    case STRING -> any(List.of("", "p", "q"));
                    case MAP -> any(List.of(Map.of(), Map.of("p", n)));
                    default -> n;
                };
        return new Node(shown(kind, value), unused -> value);
    }

    /** Where operands are made. */
    private final class Place {
        private final int depth;
        private final Map<String, Kind> scope;

        Place(int depth, Map<String, Kind> scope) {
            this.depth = depth;
            this.scope = scope;
        }

        /** A form that evaluates all its operands first. */
        Node strict(String form, String format, Function<List<Object>, Object> meaning, Kind... kinds) {
            used.add(form);
            List<Node> operands =
                    Arrays.stream(kinds).map(kind -> node(kind, depth, scope)).toList();
            return new Node(
                    format.formatted(operands.stream().map(Node::text).toArray()),
                    environment -> meaning.apply(
                            operands.stream().map(each -> each.in(environment)).toList()));
        }

        Node operation(Kind kind) {
            return switch (kind) {
                case NAT -> number();
                case BOOL ->
                    switch (random.nextInt(3)) {
                        case 0 -> strict("iff", "(%s iff %s)", x -> x.get(0).equals(x.get(1)), Kind.BOOL, Kind.BOOL);
                        case 1 ->
                            strict(
                                    "<",
                                    "(%s < %s)",
                                    x -> nat(x.get(0)).compareTo(nat(x.get(1))) < 0,
                                    Kind.NAT,
                                    Kind.NAT);
                        default -> {
                            Kind compared = any(COMPARABLE);
                            yield strict("=", "(%s = %s)", x -> x.get(0).equals(x.get(1)), compared, compared);
                        }
                    };
                case LIST -> elements();
                case BOTH -> strict("tuple", "(%s, %s)", x -> x, Kind.NAT, Kind.NAT);
                case OPTION ->
                    random.nextBoolean()
                            ? strict("Option", "some(%s)", x -> Optional.of(x.get(0)), Kind.NAT)
                            : strict(
                                    "Map",
                                    "lookup(%s, %s)",
                                    x -> Optional.ofNullable(((Map<?, ?>) x.get(0)).get(x.get(1))),
                                    Kind.MAP,
                                    Kind.STRING);
                case STRING ->
                    strict("String", "append(%s, %s)", x -> x.get(0) + "" + x.get(1), Kind.STRING, Kind.STRING);
                case MAP ->
                    random.nextInt(3) > 0
                            ? strict("Map", "put(%s, %s, %s)", RandomProgram::changed, Kind.MAP, Kind.STRING, Kind.NAT)
                            : strict("Map", "remove(%s, %s)", RandomProgram::changed, Kind.MAP, Kind.STRING);
                case FUNCTION ->
                    random.nextInt(4) == 0
                            ? strict(
                                    "function returned",
                                    "plus(%s)",
                                    x -> (Callable) y -> nat(y).add(nat(x.get(0))),
                                    Kind.NAT)
                            : function(Kind.NAT, Kind.NAT);
            };
        }

        private Node number() {
            return switch (random.nextInt(7)) {
                case 0 -> strict("+", "(%s + %s)", x -> nat(x.get(0)).add(nat(x.get(1))), Kind.NAT, Kind.NAT);
                case 1 ->
                    strict(
                            "-",
                            "(%s - %s)",
                            x -> nat(x.get(0)).subtract(nat(x.get(1))).max(big(0)),
                            Kind.NAT,
                            Kind.NAT);
                case 2 -> strict("function", "(%s)(%s)", x -> call(x.get(0), x.get(1)), Kind.FUNCTION, Kind.NAT);
                case 3 ->
                    strict(
                            "function passed",
                            "twice(%s, %s)",
                            x -> call(x.get(0), call(x.get(0), x.get(1))),
                            Kind.FUNCTION,
                            Kind.NAT);
                case 4 ->
                    strict("String", "size(%s)", x -> big(x.get(0).toString().length()), Kind.STRING);
                default -> {
                    Node step = function(Kind.BOTH, Kind.NAT);
                    Node rest = strict("fold", "%s, %s", x -> x, Kind.NAT, Kind.LIST);
                    yield new Node("fold(" + step.text + ", " + rest.text + ")", environment -> {
                        List<Object> operands = list(rest.in(environment));
                        return list(operands.get(1)).stream()
                                .reduce(operands.get(0), (total, x) -> call(step.in(environment), List.of(total, x)));
                    });
                }
            };
        }

        private Node elements() {
            return switch (random.nextInt(4)) {
                case 0 ->
                    strict(
                            "cons",
                            "[%s | %s]",
                            x -> Stream.concat(Stream.of(x.get(0)), list(x.get(1)).stream())
                                    .toList(),
                            Kind.NAT,
                            Kind.LIST);
                case 1 ->
                    strict(
                            "map",
                            "map(%s, %s)",
                            x -> list(x.get(1)).stream()
                                    .map((Callable) x.get(0))
                                    .toList(),
                            Kind.FUNCTION,
                            Kind.LIST);
                case 2 ->
                    strict(
                            "decreasing",
                            "between(%s, 3)",
                            x -> Stream.iterate(nat(x.get(0)), i -> i.compareTo(big(3)) < 0, i -> i.add(big(1)))
                                    .toList(),
                            Kind.NAT);
                default -> {
                    Node test = function(Kind.NAT, Kind.BOOL);
                    Node all = strict("filter", "%s", x -> x.get(0), Kind.LIST);
                    yield new Node(
                            "filter(" + test.text + ", " + all.text + ")",
                            environment -> list(all.in(environment)).stream()
                                    .filter(x -> (boolean) call(test.in(environment), x))
                                    .toList());
                }
            };
        }

        private Node function(Kind from, Kind to) {
            Map<String, Kind> own = new HashMap<>();
            Shape parameter = from == Kind.BOTH ? pattern(from, own) : variable(from, own);
            Arm only = new Arm(parameter, ALWAYS, node(to, depth, widened(scope, own)));
            if (scope.keySet().stream().anyMatch(name -> !own.containsKey(name) && only.body.text.equals(name))) {
                used.add("capture");
            }
            return new Node("(" + parameter.text + " -> " + only.body.text + ")", environment ->
                    (Callable) argument -> firstThatApplies(List.of(only), argument, environment));
        }
    }

    /** A map with a key's value put in or, without one, taken out. */
    private static Object changed(List<Object> operands) {
        Map<Object, Object> map = new TreeMap<>((Map<?, ?>) operands.get(0));
        map.compute(operands.get(1), (key, earlier) -> operands.size() > 2 ? operands.get(2) : null);
        return map;
    }

    private Map<String, Kind> widened(Map<String, Kind> scope, Map<String, Kind> own) {
        Map<String, Kind> both = new HashMap<>(scope);
        both.putAll(own);
        if (both.size() < scope.size() + own.size()) {
            used.add("shadowing");
        }
        return both;
    }

    private Node cases(Kind kind, int depth, Map<String, Kind> scope, boolean isLet) {
        Kind taken = any(List.of(Kind.values()));
        Node subject = node(taken, depth - 1, scope);
        List<Arm> arms = new ArrayList<>();
        int count = isLet ? 1 : 1 + random.nextInt(3);
        boolean isComplete = isLet ? taken != Kind.BOTH : random.nextInt(4) > 0;
        for (int i = 0; i < count; i++) {
            Map<String, Kind> own = new HashMap<>();
            boolean catchesAll = isComplete && i == count - 1;
            Shape pattern = catchesAll ? variable(taken, own) : pattern(taken, own);
            Map<String, Kind> inner = widened(scope, own);
            Node guard = isLet || catchesAll || random.nextInt(3) > 0 ? ALWAYS : node(Kind.BOOL, 1, inner);
            used.add(guard != ALWAYS ? "guard" : isLet ? "let" : isComplete ? "match" : "missing case");
            arms.add(new Arm(pattern, guard, node(kind, depth - 1, inner)));
        }
        String text = isLet
                ? "(let " + arms.get(0).pattern.text + " = " + subject.text + " in " + arms.get(0).body.text + ")"
                : arms.stream()
                        .map(arm -> arm.pattern.text + (arm.guard == ALWAYS ? "" : " when " + arm.guard.text) + ": "
                                + arm.body.text)
                        .collect(Collectors.joining(", ", "(match " + subject.text + " { ", " })"));
        return new Node(text, environment -> firstThatApplies(arms, subject.in(environment), environment));
    }

    private static Object firstThatApplies(List<Arm> arms, Object value, Map<String, Object> environment) {
        for (Arm arm : arms) {
            Map<String, Object> inner = new HashMap<>();
            if (arm.pattern.fits.test(value, inner)) {
                environment.forEach(inner::putIfAbsent);
                if ((boolean) arm.guard.in(inner)) {
                    return arm.body.in(inner);
                }
            }
        }
        throw new NoValue();
    }

    private Shape variable(Kind kind, Map<String, Kind> own) {
        String name = any(NAMES.stream()
                .filter(each -> own.getOrDefault(each, kind) == kind)
                .toList());
        if (own.put(name, kind) != null) {
            used.add("repeated variable");
        }
        return new Shape(
                name,
                (value, bound) -> bound.computeIfAbsent(name, unused -> value).equals(value));
    }

    private Shape pattern(Kind kind, Map<String, Kind> own) {
        if (kind == Kind.FUNCTION) {
            return variable(kind, own);
        } else if (kind != Kind.BOTH
                && (kind == Kind.BOOL || kind == Kind.STRING || kind == Kind.MAP || random.nextInt(3) == 0)) {
            Node constant = constant(kind);
            used.add(kind == Kind.MAP ? "map pattern" : "constant pattern");
            return new Shape(constant.text, (value, bound) -> value.equals(constant.in(bound)));
        }
        Shape first = random.nextInt(8) == 0 ? pattern(Kind.NAT, own) : variable(Kind.NAT, own);
        if (kind == Kind.NAT) {
            return new Shape(
                    "succ(" + first.text + ")",
                    (value, bound) -> nat(value).signum() > 0
                            && first.fits.test(nat(value).subtract(big(1)), bound));
        } else if (kind == Kind.OPTION) {
            return new Shape(
                    "some(" + first.text + ")",
                    (value, bound) -> ((Optional<?>) value)
                            .filter(x -> first.fits.test(x, bound))
                            .isPresent());
        }
        Shape second = variable(kind == Kind.LIST ? kind : Kind.NAT, own);
        return new Shape(
                (kind == Kind.LIST ? "[%s | %s]" : "(%s, %s)").formatted(first.text, second.text), (value, bound) -> {
                    List<Object> parts = list(value);
                    return !parts.isEmpty()
                            && first.fits.test(parts.get(0), bound)
                            && second.fits.test(
                                    kind == Kind.LIST ? parts.subList(1, parts.size()) : parts.get(1), bound);
                });
    }
}
