package dev.relata.proofs.format.tip;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.Theory;
import dev.relata.adt.TheoryBuilder;
import dev.relata.adt.access.Handles;
import dev.relata.adt.access.Semantics;
import dev.relata.adt.lang.Item;
import dev.relata.adt.lang.SortTree;
import dev.relata.adt.lang.Tree;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.proofs.format.smtlib.Sexp;
import dev.relata.proofs.format.smtlib.Signature;
import dev.relata.proofs.format.smtlib.Unsupported;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Quantifiers;
import dev.relata.proofs.trusted.logic.Type;
import java.math.BigInteger;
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
 * Writes the sorts and functions that some formulas reach as the items of a theory, each at its own sorts. A sort about
 * which nothing is known is a copy of Nat, into which any counterexample fits. A selector is undefined on other generators.
 */
final class ItemWriter {
    private static final int LARGEST_TERM = 200_000;
    private static final int DEEPEST = 400;
    private static final int MOST_SORTS = 500;
    private static final int MOST_EQUATIONS = 200;

    final Closures closures;
    /** The generators, by their names in the theory; that of an opaque sort is an element of it. */
    final Map<String, Head> generators = new HashMap<>();

    /** For a plain script, the equations of its recursive definitions, which hold whether or not those terminate. */
    final List<Restated> restated = new ArrayList<>();

    private final Signature signature;
    private final Nodes nodes;
    private final Sexp cause;
    private final RelNames names = new RelNames();
    private final List<Type> sorts = new ArrayList<>();
    private final Map<Head, Position> positions = new HashMap<>();
    private final Map<Head, List<Item.Equation>> equations = new LinkedHashMap<>();
    private final Deque<Runnable> pending = new ArrayDeque<>();
    private final Set<Node> locals = new HashSet<>();
    private final Map<Kind, Head> helpers = new EnumMap<>(Kind.class);
    private final Set<Node> patternVariables = new HashSet<>();
    /** Of the operations that the translation adds, with an index for each argument. */
    private final Map<Head, Node> bodies = new HashMap<>();

    private final Set<Head> trusted = new HashSet<>();
    /** The functions that the one being written is recursive with. */
    private Set<Head> group = Set.of();

    /** For the equation or claim that is being written. */
    private TreeMaker make;

    private int depth;
    private boolean isTerminationPromised = true;

    /** For a plain script, the axioms that serve as equations. Null for a TIP file. */
    private @Nullable Map<Head, List<StatedEquation>> stated;

    /** An equation of an operation, as a formula and as the statement of an axiom. */
    record Restated(String operation, List<Node> variables, Node formula, Tree.ForAll statement) {}

    /** For a plain script, which promises no termination, and may have quantifiers anywhere but no function as a value. */
    ItemWriter(Signature signature, Sexp cause, Map<Head, List<StatedEquation>> stated) {
        this(signature, cause);
        this.stated = stated;
        doubtTermination();
    }

    /** What cannot be written is reported at the cause. */
    ItemWriter(Signature signature, Sexp cause) {
        this.signature = signature;
        this.nodes = signature.nodes;
        this.cause = cause;
        this.make = new TreeMaker(cause.position());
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

    /** An axiom, or a theorem whose proof is to be found. */
    Item.Claim claim(String name, List<Node> variables, Node formula, boolean isAxiom, Position position) {
        group = Set.of();
        make = new TreeMaker(position);
        List<Tree.Binding> bound = variables.stream()
                .map(each -> make.binding(nameOf(each), sort(each.type)))
                .toList();
        Tree body = tree(closures.lift(formula, locals::contains));
        return new Item.Claim(name, new Tree.ForAll(bound, body, position), isAxiom ? null : position, position);
    }

    static TheoryBuilder builderOf(List<Item> items) {
        TheoryBuilder builder = Theory.builder();
        items.forEach(Handles.open(builder));
        return builder;
    }

    /** All that the claims so far need. The promise of termination may hold only for lazy evaluation. */
    List<Item> definitions() {
        List<Item> direct = written();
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
        Set<String> doubtful = Handles.open(builderOf(direct).build()).declarations().stream()
                .filter(each -> each.functor instanceof Op op
                        && !Semantics.recursionOf(op).isStructural())
                .map(each -> each.name)
                .collect(Collectors.toSet());
        lazy.stream().filter(head -> doubtful.contains(name(head))).forEach(this::defineIndirectly);
        return written();
    }

    private List<Item> written() {
        for (int opened = 0; opened < sorts.size() || !pending.isEmpty() || !closures.unwritten.isEmpty(); ) {
            if (!pending.isEmpty()) {
                pending.remove().run();
            } else if (!closures.unwritten.isEmpty()) {
                defineLambda(closures.unwritten.remove());
            } else {
                generatorsOf(sorts.get(opened++)).forEach(this::declaration);
            }
        }
        List<Item> items = new ArrayList<>();
        for (Type type : sorts) {
            SortTree.Written sort = sort(type);
            items.add(new Item.Data(
                    sort.name(),
                    List.of(),
                    generatorsOf(type).stream().map(this::declaration).toList(),
                    sort.position()));
        }
        equations.forEach((head, own) -> {
            Item.Case declared = declaration(head);
            boolean isTrusted = isTerminationPromised && trusted.contains(head);
            items.add(new Item.Operation(
                    declared.name(),
                    declared.fields(),
                    sort(head.result),
                    List.copyOf(own),
                    isTrusted,
                    null,
                    declared.position()));
        });
        return items;
    }

    private List<Head> generatorsOf(Type type) {
        return switch (type.shape) {
            case FUNCTION -> closures.of(type).generators();
            case OPAQUE -> List.of(nodes.element(0, type).head);
            default -> type.generators();
        };
    }

    private Item.Case declaration(Head head) {
        List<SortTree> fields = head.kind == Kind.ELEMENT && head.result.shape == Type.Shape.OPAQUE
                ? List.of(new SortTree.Known(Prelude.NAT_SORT))
                : head.parameters.stream().<SortTree>map(this::sort).toList();
        return new Item.Case(name(head), fields, positionOf(head));
    }

    /** What the file does not declare stands where it was first needed. */
    private Position positionOf(Head head) {
        return positions.computeIfAbsent(head, key -> signature.positionOf(head, make.position));
    }

    private SortTree.Written sort(Type type) {
        return new SortTree.Written(name(type), List.of(), signature.positionOf(type, cause.position()));
    }

    private String name(Type type) {
        if (type == Type.REAL || sorts.size() > MOST_SORTS) {
            throw new Unsupported(
                    cause, type == Type.REAL ? "proving with real numbers" : "a data type that nests ever new sorts");
        } else if (stated != null && type.shape == Type.Shape.FUNCTION) {
            throw new Unsupported(cause, "proving with functions as values");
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

    String name(Head head) {
        if (names.has(head)) {
            return names.of(head, "");
        }
        boolean isElement = head.kind == Kind.ELEMENT && head.result.shape == Type.Shape.OPAQUE;
        String name = names.of(
                head, isElement ? "some " + head.result : head.kind == Kind.TESTER ? "is " + head.name : head.name);
        name(head.result);
        positionOf(head);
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
        head.parameters.forEach(this::name);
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
            Kind kind = helpers.keySet().stream()
                    .filter(each -> helpers.get(each) == head)
                    .findFirst()
                    .orElseThrow();
            requireNonNull(equations.get(head))
                    .add(Euclid.equationOf(kind, name(head), new TreeMaker(positionOf(head))));
        } else if (closures.isApply(head)) {
            defineTables(closures.of(head.parameters.get(0)));
        } else if (stated != null) {
            stated.getOrDefault(head, List.of()).forEach(each -> equation(each.left(), each.guards(), each.right()));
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
        equation(left, List.of(), right);
    }

    private void equation(Node left, List<Node> guards, Node right) {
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
        make = new TreeMaker(positionOf(left.head));
        Tree call = make.call(
                name(left.head),
                nodes.replace(left, renaming::get).arguments().stream()
                        .map(this::tree)
                        .toList());
        Tree value = tree(closures.lift(nodes.replace(right, renaming::get), locals::contains));
        Tree guard = guards.isEmpty() ? null : tree(nodes.replace(nodes.apply(Kind.AND, guards), renaming::get));
        requireNonNull(equations.get(left.head)).add(new Item.Equation(call, value, guard, make.position));
        if (stated != null && !signature.rulesOf(left.head).isEmpty()) {
            List<Node> variables =
                    left.subterms().stream().filter(renaming::containsKey).toList();
            List<Tree.Binding> bound = variables.stream()
                    .map(each -> make.binding(requireNonNull(renaming.get(each)).head.name, sort(each.type)))
                    .toList();
            Tree.ForAll statement = new Tree.ForAll(bound, make.call("=", call, value), make.position);
            restated.add(new Restated(name(left.head), variables, nodes.equal(left, right), statement));
        }
    }

    private Tree tree(Node term) {
        if (term.size > LARGEST_TERM || ++depth > DEEPEST) {
            throw new Unsupported(
                    cause, "proving with a term of more than " + LARGEST_TERM + " nodes, or " + DEEPEST + " deep");
        }
        Tree tree = translate(term.kind == Kind.ITE ? outlined(term) : term);
        depth--;
        return tree;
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

    private Tree translate(Node term) {
        name(term.type);
        if (stated != null && Quantifiers.isQuantifier(term) && !Cardinality.holdsDeclaredSort(term.head.parameters)) {
            return quantified(term);
        } else if (term.kind.isBinder()) {
            throw new Unsupported(cause, "a quantifier inside a term or a definition");
        } else if (term.kind == Kind.EQUAL && Closures.holdsFunctions(term.argument(0).type)) {
            throw new Unsupported(cause, "equality of functions");
        }
        List<Tree> parts = term.arguments().stream().map(this::tree).collect(Collectors.toCollection(ArrayList::new));
        if (term.isFormula()
                && term.head.isStandard()
                && term.arity() == 2
                && term.argument(0).type == Type.INT
                && term.arguments().stream().allMatch(ItemWriter::isBare)) {
            Tree intZero = make.call("int", make.numeral(BigInteger.ZERO), make.numeral(BigInteger.ZERO));
            parts.set(0, make.call("add", intZero, parts.get(0)));
        }
        return switch (term.kind) {
            case TRUE, FALSE, NOT -> make.call(term.head.name, parts);
            case NUMERAL -> make.numeral(requireNonNull(term.constant).numerator());
            case TESTER ->
                term.head.constructor().parameters.isEmpty() && group.isEmpty()
                        ? make.call("=", parts.get(0), make.call(name(term.head.constructor())))
                        : make.call(name(term.head), parts);
            case NEGATE -> make.call("sub", make.numeral(BigInteger.ZERO), parts.get(0));
            case ITE -> make.call("if", parts);
            case AND, OR ->
                parts.isEmpty() ? make.call(String.valueOf(term.kind == Kind.AND)) : make.chain(term.head.name, parts);
            case IMPLIES -> make.call("implies", parts);
            case EQUAL -> make.call("=", parts);
            case LESS -> make.call("lt", parts);
            case AT_MOST -> make.call("le", parts);
            case GREATER -> make.call("gt", parts);
            case AT_LEAST -> make.call("ge", parts);
            case ADD -> make.chain("add", parts);
            case SUBTRACT -> make.call("sub", parts);
            case MULTIPLY -> make.call("mul", parts);
            case DIV, MOD, ABS -> make.call(name(helpers.computeIfAbsent(term.kind, Euclid::headOf)), parts);
            default ->
                locals.contains(term)
                        ? make.variable(patternVariables.contains(term) ? term.head.name : nameOf(term))
                        : make.call(name(term.head), parts);
        };
    }

    private Tree quantified(Node binder) {
        List<Node> own = variables(binder.head.parameters);
        Tree body = tree(Binders.instantiate(nodes, binder.argument(0), own));
        for (int i = own.size() - 1; i >= 0; i--) {
            body = make.quantified(binder.kind == Kind.EXISTS, nameOf(own.get(i)), sort(own.get(i).type), body);
        }
        return body;
    }

    /** Whether nothing in it shows that it is an Int, so that it would be taken for a Nat. */
    private static boolean isBare(Node term) {
        return switch (term.kind) {
            case NUMERAL -> true;
            case ADD, SUBTRACT, MULTIPLY, NEGATE -> term.arguments().stream().allMatch(ItemWriter::isBare);
            case ITE -> isBare(term.argument(1)) && isBare(term.argument(2));
            default -> false;
        };
    }
}
