package dev.relata.proofs.format.tip;

import dev.relata.proofs.format.smtlib.Sexp;
import dev.relata.proofs.format.smtlib.Unsupported;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Takes the quantifiers out of a formula. One that is universal where it stands gives variables. Any other gives its
 * instances at the variables so far in a claim, and an unknown function in an axiom.
 */
final class Prenex {
    private static final int MOST_INSTANCES = 16;
    private static final int MOST_VISITS = 10_000;
    private static final int DEEPEST = 600;

    final List<Node> variables = new ArrayList<>();
    /** The formula without its quantifiers. */
    final Node matrix;
    /** Whether the result says just what the formula did; if not, a claim has become stronger. */
    boolean isExact = true;

    private final Nodes nodes;
    private final ItemWriter writer;
    private final boolean isClaim;
    private final boolean keepsWitnesses;
    private final Deque<String> names;
    private final Set<String> given = new HashSet<>();
    private final Sexp text;
    private int visits;
    private int depth;

    private Prenex(Nodes nodes, ItemWriter writer, boolean isClaim, List<String> names, Sexp text, Node formula) {
        this(nodes, writer, isClaim, false, names, text, List.of(), formula);
    }

    private Prenex(
            Nodes nodes,
            ItemWriter writer,
            boolean isClaim,
            boolean keepsWitnesses,
            List<String> names,
            Sexp text,
            List<Node> free,
            Node formula) {
        this.keepsWitnesses = keepsWitnesses;
        this.variables.addAll(free);
        this.text = text;
        this.nodes = nodes;
        this.writer = writer;
        this.isClaim = isClaim;
        this.names = new ArrayDeque<>(names);
        this.matrix = of(formula, true);
    }

    /** The variables get their names from the text, unless it does not show them all in order; then they are v!1, v!2. */
    static Prenex of(Nodes nodes, ItemWriter writer, boolean isClaim, Sexp text, Node formula) {
        List<String> names = namesIn(text);
        Prenex named = new Prenex(nodes, writer, isClaim, names, text, formula);
        return named.isExact && named.variables.size() != names.size()
                ? new Prenex(nodes, writer, isClaim, List.of(), text, formula)
                : named;
    }

    /** A claim about some free variables too, in which a quantifier that is not universal stays, where its sorts are exact. */
    static Prenex keepingWitnesses(Nodes nodes, ItemWriter writer, Sexp text, List<Node> free, Node formula) {
        return new Prenex(nodes, writer, true, true, namesIn(text), text, free, formula);
    }

    /** None, if a quantifier stands inside a term, where it may be moved or copied. */
    private static List<String> namesIn(Sexp formula) {
        List<String> names = new ArrayList<>();
        Deque<Sexp> unvisited = new ArrayDeque<>(List.of(formula));
        Set<Sexp> insideTerms = Collections.newSetFromMap(new IdentityHashMap<>());
        while (!unvisited.isEmpty()) {
            Sexp part = unvisited.pop();
            boolean isQuantifier = Set.of("forall", "exists").contains(part.opening()) && part.items.size() == 3;
            if (isQuantifier && insideTerms.contains(part)) {
                return List.of();
            } else if (isQuantifier) {
                part.get(1).items.stream()
                        .filter(pair -> !pair.items.isEmpty())
                        .forEach(pair -> names.add(pair.get(0).text));
            } else if (insideTerms.contains(part)
                    || !Set.of("par", "!", "not", "and", "or", "=>").contains(part.opening())) {
                insideTerms.addAll(
                        part.opening().equals("let") && part.items.size() == 3 && !insideTerms.contains(part)
                                ? List.of(part.get(1))
                                : part.items);
            }
            int last = part.opening().equals("!") ? 1 : part.items.size() - 1;
            for (int i = last; i >= (isQuantifier ? 2 : 0); i--) {
                unvisited.push(part.get(i));
            }
        }
        return names;
    }

    private String nextName() {
        String base = names.isEmpty() ? "v!" + (given.size() + 1) : names.remove();
        String name = base;
        for (int number = 2; !given.add(name); number++) {
            name = base + "!" + number;
        }
        return name;
    }

    private Node of(Node formula, boolean isPositive) {
        if (formula.subterms().stream().noneMatch(part -> part.kind == Kind.FORALL || part.kind == Kind.EXISTS)) {
            return formula;
        } else if (++visits > MOST_VISITS || ++depth > DEEPEST) {
            throw new Unsupported(text, "proving with quantifiers in so large or deep a formula");
        }
        Node free = withoutQuantifiers(formula, isPositive);
        depth--;
        return free;
    }

    private Node withoutQuantifiers(Node formula, boolean isPositive) {
        return switch (formula.kind) {
            case NOT -> nodes.not(of(formula.argument(0), !isPositive));
            case AND, OR -> nodes.map(formula, part -> of(part, isPositive));
            case IMPLIES ->
                nodes.apply(Kind.IMPLIES, of(formula.argument(0), !isPositive), of(formula.argument(1), isPositive));
            case FORALL, EXISTS ->
                (formula.kind == Kind.FORALL) == isPositive
                        ? universal(formula, isPositive)
                        : existential(formula, isPositive);
            case EQUAL ->
                formula.argument(0).isFormula()
                        ? of(
                                nodes.apply(
                                        Kind.AND,
                                        nodes.apply(Kind.IMPLIES, formula.arguments()),
                                        nodes.apply(Kind.IMPLIES, formula.argument(1), formula.argument(0))),
                                isPositive)
                        : formula;
            case ITE ->
                of(
                        nodes.apply(
                                Kind.AND,
                                nodes.apply(Kind.IMPLIES, formula.argument(0), formula.argument(1)),
                                nodes.apply(Kind.IMPLIES, nodes.not(formula.argument(0)), formula.argument(2))),
                        isPositive);
            default -> formula;
        };
    }

    private Node universal(Node binder, boolean isPositive) {
        List<Node> own = binder.head.parameters.stream()
                .map(type -> writer.variable(nextName(), type))
                .toList();
        variables.addAll(own);
        return of(Binders.instantiate(nodes, binder.argument(0), own), isPositive);
    }

    private Node existential(Node binder, boolean isPositive) {
        if (keepsWitnesses && !Cardinality.holdsDeclaredSort(binder.head.parameters)) {
            return binder;
        }
        isExact = false;
        names.clear();
        List<Type> known = variables.stream().map(variable -> variable.type).toList();
        List<List<Node>> choices = List.of(List.of());
        for (Type type : binder.head.parameters) {
            List<Node> candidates = isClaim
                    ? variables.stream()
                            .filter(variable -> variable.type == type)
                            .toList()
                    : List.of(nodes.apply(new Head(Kind.FUNCTION, "witness", known, type), variables));
            choices = choices.stream()
                    .flatMap(chosen -> candidates.stream()
                            .map(next -> Stream.concat(chosen.stream(), Stream.of(next))
                                    .toList()))
                    .limit(MOST_INSTANCES)
                    .toList();
        }
        List<Node> instances = new ArrayList<>(List.of(nodes.truth(!isPositive)));
        choices.forEach(
                values -> instances.add(of(Binders.instantiate(nodes, binder.argument(0), values), isPositive)));
        return nodes.apply(isPositive ? Kind.OR : Kind.AND, instances);
    }
}
