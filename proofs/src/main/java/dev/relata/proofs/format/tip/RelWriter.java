package dev.relata.proofs.format.tip;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Op;
import dev.relata.proofs.format.smtlib.Sexp;
import dev.relata.proofs.format.smtlib.Signature;
import dev.relata.proofs.format.smtlib.Unsupported;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the sorts and functions that some formulas reach as {@code .rel} definitions, each at its own sorts. A sort about
 * which nothing is known is a copy of Nat, into which any counterexample fits. A selector is undefined on other generators.
 */
final class RelWriter {
    private static final int LARGEST_TERM = 200_000;
    private static final int DEEPEST = 400;
    private static final int MOST_SORTS = 500;
    private static final int MOST_EQUATIONS = 200;

    final Closures closures;
    /** The generators, by their names in the text; that of an opaque sort is an element of it. */
    final Map<String, Head> generators = new HashMap<>();

    private final Signature signature;
    private final Nodes nodes;
    private final Sexp cause;
    private final RelNames names = new RelNames();
    private final List<Type> sorts = new ArrayList<>();
    private final Map<Head, List<String>> equations = new LinkedHashMap<>();
    private final Deque<Runnable> pending = new ArrayDeque<>();
    private final Set<Node> locals = new HashSet<>();
    private final Map<Kind, Head> helpers = new EnumMap<>(Kind.class);
    private final Set<Node> patternVariables = new HashSet<>();
    private final Map<Head, Node> bodies = new HashMap<>();
    private final Set<Head> trusted = new HashSet<>();
    /** The functions that the one being written is recursive with. */
    private Set<Head> group = Set.of();

    private int depth;
    private boolean isTerminationPromised = true;

    /** What cannot be written is reported at the cause. */
    RelWriter(Signature signature, Sexp cause) {
        this.signature = signature;
        this.nodes = signature.nodes;
        this.cause = cause;
        this.closures = new Closures(nodes);
    }

    /** Leaves it to the termination analysis which definitions a proof may use. */
    void doubtTermination() {
        isTerminationPromised = false;
    }

    Node variable(String name, Type type) {
        Node variable = nodes.variable(name, type);
        locals.add(variable);
        return variable;
    }

    String nameOf(Node variable) {
        return names.of(variable.head, variable.head.name);
    }

    /** A claim's variables with their sorts, and its formula. */
    String claim(List<Node> variables, Node formula) {
        group = Set.of();
        String declared = variables.stream()
                .map(each -> nameOf(each) + ": " + sort(each.type))
                .collect(Collectors.joining(", "));
        return (variables.isEmpty() ? "" : "(" + declared + ")") + ": "
                + text(closures.lift(formula, locals::contains));
    }

    /** All that the claims so far need. The promise of termination may hold only for lazy evaluation. */
    String definitions() {
        String direct = written();
        if (!isTerminationPromised) {
            return direct;
        }
        Demand demand = new Demand(signature, equations.keySet());
        List<Head> lazy = equations.keySet().stream()
                .filter(head -> trusted.contains(head) && !demand.forcesItsOwnCalls(head))
                .toList();
        if (lazy.isEmpty()) {
            return direct;
        }
        Set<String> doubtful = Handles.open(Theory.parse(direct)).declarations().stream()
                .filter(each -> each.functor instanceof Op op
                        && Semantics.recursionOf(op).doubtful().contains(op))
                .map(each -> each.name)
                .collect(Collectors.toSet());
        lazy.stream().filter(head -> doubtful.contains(name(head))).forEach(this::defineIndirectly);
        return written();
    }

    private String written() {
        for (int opened = 0; opened < sorts.size() || !pending.isEmpty() || !closures.unwritten.isEmpty(); ) {
            if (!pending.isEmpty()) {
                pending.remove().run();
            } else if (!closures.unwritten.isEmpty()) {
                defineLambda(closures.unwritten.remove());
            } else {
                generatorsOf(sorts.get(opened++)).forEach(this::declaration);
            }
        }
        StringBuilder text = new StringBuilder();
        for (Type type : sorts) {
            String cases = generatorsOf(type).stream().map(this::declaration).collect(Collectors.joining(" | "));
            text.append("data ").append(sort(type)).append(" = ").append(cases).append('\n');
        }
        equations.forEach((head, lines) -> {
            text.append(isTerminationPromised && trusted.contains(head) ? "trusted op " : "op ")
                    .append(declaration(head))
                    .append(": ")
                    .append(sort(head.result));
            lines.forEach(line -> text.append("\n  | ").append(line));
            text.append('\n');
        });
        return text.toString();
    }

    private List<Head> generatorsOf(Type type) {
        return switch (type.shape) {
            case FUNCTION -> closures.of(type).generators();
            case OPAQUE -> List.of(nodes.element(0, type).head);
            default -> type.generators();
        };
    }

    private String declaration(Head head) {
        List<String> fields = head.kind == Kind.ELEMENT && head.result.shape == Type.Shape.OPAQUE
                ? List.of("Nat")
                : head.parameters.stream().map(this::sort).toList();
        return call(name(head), fields);
    }

    private static String call(String name, List<String> arguments) {
        return arguments.isEmpty() ? name : name + "(" + String.join(", ", arguments) + ")";
    }

    private String sort(Type type) {
        if (type == Type.REAL || sorts.size() > MOST_SORTS) {
            throw new Unsupported(
                    cause, type == Type.REAL ? "proving with real numbers" : "a data type that nests ever new sorts");
        } else if (type == Type.BOOL || type == Type.INT) {
            return type.name;
        } else if (!names.has(type)) {
            if (Cardinality.isInItsOwnDomain(type)) {
                throw new Unsupported(cause, "the sort " + type + ", whose arguments can hold its own values,");
            }
            sorts.add(type);
        }
        return names.of(type, type.name.replace("=>", "fun"));
    }

    private String name(Head head) {
        if (names.has(head)) {
            return names.of(head, "");
        }
        boolean isElement = head.kind == Kind.ELEMENT && head.result.shape == Type.Shape.OPAQUE;
        String name = names.of(
                head, isElement ? "some " + head.result : head.kind == Kind.TESTER ? "is " + head.name : head.name);
        sort(head.result);
        if (head.kind == Kind.CONSTRUCTOR || head.kind == Kind.ELEMENT) {
            generators.put(name, head);
        } else {
            equations.put(head, new ArrayList<>());
            pending.add(() -> define(head));
        }
        return name;
    }

    private List<Node> variables(List<Type> types) {
        return types.stream().map(type -> variable("x", type)).toList();
    }

    private void define(Head head) {
        head.parameters.forEach(this::sort);
        List<Node> arguments = variables(head.parameters);
        Node call = nodes.apply(head, arguments);
        group = signature.groupOf(head);
        if (!group.isEmpty()) {
            trusted.add(head);
            // It can return at once, with a function that holds itself or whose calls never end.
            isTerminationPromised &= !Closures.holdsFunctions(head.result);
        }
        if (head.kind == Kind.SELECTOR || head.kind == Kind.TESTER) {
            for (Head constructor :
                    head.kind == Kind.TESTER ? head.parameters.get(0).generators() : List.of(head.constructor())) {
                Node applied = nodes.apply(head, nodes.apply(constructor, variables(constructor.parameters)));
                equation(applied, Matches.reduced(nodes, applied));
            }
        } else if (bodies.containsKey(head)) {
            compile(call, Binders.instantiate(nodes, bodies.get(head), arguments));
        } else if (helpers.containsValue(head)) {
            helpers.forEach((kind, helper) -> {
                if (helper == head) {
                    requireNonNull(equations.get(head)).add(name(head) + Euclid.equationOf(kind));
                }
            });
        } else if (closures.isApply(head)) {
            defineTables(closures.of(head.parameters.get(0)));
        }
        for (DefiningRule rule : signature.rulesOf(head)) {

            compile(call, Binders.instantiate(nodes, rule.right(), arguments));
        }
    }

    /** Leads a function's calls of itself through a second operation, where they give no induction hypothesis. */
    private void defineIndirectly(Head function) {
        List<Node> arguments = variables(function.parameters);
        Node call = nodes.apply(function, arguments);
        Head again = new Head(Kind.FUNCTION, function.name + " again", function.parameters, function.result);
        bodies.put(again, Binders.abstracted(nodes, arguments, call));
        trusted.add(again);
        group = Stream.concat(signature.groupOf(function).stream(), Stream.of(again))
                .collect(Collectors.toSet());
        requireNonNull(equations.get(function)).clear();
        Node body =
                Binders.instantiate(nodes, signature.rulesOf(function).get(0).right(), arguments);
        compile(call, nodes.rewrite(body, part -> part.head == function ? nodes.apply(again, part.arguments()) : part));
    }

    private void defineTables(Closures.Sort sort) {
        Head apply = sort.apply();
        trusted.add(apply);
        List<Node> arguments = variables(apply.parameters.subList(1, apply.parameters.size()));
        UnaryOperator<Node> applied = function -> nodes.apply(
                apply, Stream.concat(Stream.of(function), arguments.stream()).toList());
        Node result = variable("x", apply.result);
        equation(applied.apply(nodes.apply(sort.constant(), result)), result);
        if (sort.entry() != null) {
            List<Node> fields = variables(sort.entry().parameters);
            List<Node> tests = IntStream.range(0, arguments.size())
                    .mapToObj(i -> nodes.equal(arguments.get(i), fields.get(i)))
                    .toList();
            Node choice = nodes.apply(
                    Kind.ITE,
                    nodes.apply(Kind.AND, tests),
                    fields.get(tests.size()),
                    applied.apply(fields.get(tests.size() + 1)));
            equation(applied.apply(nodes.apply(sort.entry(), fields)), choice);
        }
    }

    private void defineLambda(Head lambda) {
        Head apply = closures.of(lambda.result).apply();
        name(apply);
        List<Node> captured = variables(lambda.parameters);
        List<Node> arguments = variables(apply.parameters.subList(1, apply.parameters.size()));
        Node body =
                Binders.instantiate(nodes, closures.function(lambda, captured).argument(0), arguments);
        group = Set.of();
        compile(
                nodes.apply(
                        apply,
                        Stream.concat(Stream.of(nodes.apply(lambda, captured)), arguments.stream())
                                .toList()),
                body);
    }

    /** Moves the tests on a call's variables into its patterns. */
    private void compile(Node call, Node body) {
        Node subject = requireNonNull(equations.get(call.head)).size() < MOST_EQUATIONS
                ? Matches.firstSubject(body, match -> locals.contains(Matches.subjectOf(match)) && !isComparison(match))
                : null;
        if (subject == null) {
            equation(call, body);
            return;
        }
        for (Head constructor : subject.type.generators()) {
            Node pattern = nodes.apply(constructor, variables(constructor.parameters));
            Function<Node, @Nullable Node> replacement = part -> part.equals(subject) ? pattern : null;
            compile(nodes.replace(call, replacement), Matches.reduced(nodes, nodes.replace(body, replacement)));
        }
    }

    /** Whether a match outside any recursion only picks out a few constants. It stays a comparison, which has two cases rather than many. */
    private boolean isComparison(Node match) {
        return group.isEmpty() && Matches.picksFewConstants(match);
    }

    private void equation(Node left, Node right) {
        Map<Node, Node> renaming = new HashMap<>();
        for (Node part : left.subterms()) {
            if (locals.contains(part)) {
                renaming.put(
                        part,
                        nodes.apply(new Head(
                                Kind.VARIABLE,
                                names.of(renaming.size(), "v" + renaming.size()),
                                List.of(),
                                part.type)));
                patternVariables.add(requireNonNull(renaming.get(part)));
                locals.add(requireNonNull(renaming.get(part)));
            }
        }
        String line = call(
                        name(left.head),
                        nodes.replace(left, renaming::get).arguments().stream()
                                .map(this::text)
                                .toList())
                + " = " + text(closures.lift(nodes.replace(right, renaming::get), locals::contains));
        requireNonNull(equations.get(left.head)).add(line);
    }

    private String text(Node term) {
        if (term.size > LARGEST_TERM || ++depth > DEEPEST) {
            throw new Unsupported(
                    cause, "proving with a term of more than " + LARGEST_TERM + " nodes, or " + DEEPEST + " deep");
        }
        String text = spell(term.kind == Kind.ITE ? outlined(term) : term);
        depth--;
        return text;
    }

    /** A match on a call becomes an operation of its own, so that the call is made once, unless that would hide a recursion. */
    private Node outlined(Node choice) {
        Node subject = choice.argument(0).kind == Kind.TESTER ? Matches.subjectOf(choice) : null;
        Node stand = subject == null ? choice : variable("x", subject.type);
        Node body = subject == null ? choice : nodes.replace(choice, part -> part.equals(subject) ? stand : null);
        if (subject == null
                || isComparison(choice)
                || body.subterms().stream().anyMatch(part -> group.contains(part.head) || part.kind.isBinder())
                || equations.size() > 20 * MOST_EQUATIONS) {
            return choice;
        }
        List<Node> parameters =
                body.subterms().stream().filter(locals::contains).toList();
        Head head = new Head(
                Kind.FUNCTION,
                "match",
                parameters.stream().map(each -> each.type).toList(),
                choice.type);
        bodies.put(head, Binders.abstracted(nodes, parameters, body));
        return nodes.apply(
                head,
                parameters.stream()
                        .map(each -> each.equals(stand) ? subject : each)
                        .toList());
    }

    private String spell(Node term) {
        sort(term.type);
        if (term.kind.isBinder()) {
            throw new Unsupported(cause, "a quantifier inside a term or a definition");
        } else if (term.kind == Kind.EQUAL && Closures.holdsFunctions(term.argument(0).type)) {
            throw new Unsupported(cause, "equality of functions");
        }
        List<String> parts = term.arguments().stream().map(this::text).collect(Collectors.toCollection(ArrayList::new));
        if (term.isFormula()
                && term.head.isStandard()
                && term.arity() == 2
                && term.argument(0).type == Type.INT
                && term.arguments().stream().allMatch(RelWriter::isBare)) {
            parts.set(0, "(int(0, 0) + " + parts.get(0) + ")");
        }
        return switch (term.kind) {
            case TRUE, FALSE -> term.head.name;
            case NUMERAL -> "(" + term.head.name + ")";
            case TESTER ->
                term.head.constructor().parameters.isEmpty() && group.isEmpty()
                        ? "(" + parts.get(0) + " = " + name(term.head.constructor()) + ")"
                        : call(name(term.head), parts);
            case NOT -> "(not " + parts.get(0) + ")";
            case NEGATE -> "(0 - " + parts.get(0) + ")";
            case ITE -> "(if " + parts.get(0) + " then " + parts.get(1) + " else " + parts.get(2) + ")";
            case AND, OR, IMPLIES, EQUAL, LESS, AT_MOST, GREATER, AT_LEAST, ADD, SUBTRACT, MULTIPLY ->
                parts.isEmpty()
                        ? String.valueOf(term.kind == Kind.AND)
                        : "(" + String.join(term.kind == Kind.IMPLIES ? " implies " : " " + term.head.name + " ", parts)
                                + ")";
            case DIV, MOD, ABS -> call(name(helpers.computeIfAbsent(term.kind, Euclid::headOf)), parts);
            default ->
                patternVariables.contains(term)
                        ? term.head.name
                        : locals.contains(term) ? nameOf(term) : call(name(term.head), parts);
        };
    }

    /** Whether nothing in it shows that it is an Int, so that it would be read as a Nat. */
    private static boolean isBare(Node term) {
        return switch (term.kind) {
            case NUMERAL -> true;
            case ADD, SUBTRACT, MULTIPLY, NEGATE -> term.arguments().stream().allMatch(RelWriter::isBare);
            case ITE -> isBare(term.argument(1)) && isBare(term.argument(2));
            default -> false;
        };
    }
}
