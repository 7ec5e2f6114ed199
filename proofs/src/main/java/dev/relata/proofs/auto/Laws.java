package dev.relata.proofs.auto;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.logic.Head;
import dev.relata.proofs.logic.Kind;
import dev.relata.proofs.logic.Node;
import dev.relata.proofs.logic.Nodes;
import dev.relata.proofs.logic.Type;
import dev.relata.proofs.smt.Definitions;
import dev.relata.proofs.smt.Rule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The lemmas that a proof may use, and the rewrite rules that they give. */
public final class Laws {
    final Nodes nodes;
    final Definitions definitions;
    final TermOrder order;
    final Set<Node> lemmas = new LinkedHashSet<>();
    /** The lemmas that the solver gets; the others only rewrite. */
    final List<Node> instantiable = new ArrayList<>();

    private final Map<Head, List<Law>> byHead = new HashMap<>();
    private final Map<Head, Map<Shape, Node>> shapes = new LinkedHashMap<>();

    /** One that is not oriented rewrites only an instance that it makes smaller. */
    record Law(Rule rule, boolean isOriented) {}

    /** With all three, ordered rewriting sorts the operands of a head. */
    enum Shape {
        COMMUTES,
        ASSOCIATES,
        EXCHANGES;

        Node equation(Nodes nodes, Head head, List<Node> operands) {
            Node x = operands.get(0);
            Node y = operands.get(1);
            if (this == COMMUTES) {
                return nodes.equal(nodes.apply(head, x, y), nodes.apply(head, y, x));
            }
            Node z = operands.get(2);
            return nodes.equal(
                    nodes.apply(head, x, nodes.apply(head, y, z)),
                    this == ASSOCIATES
                            ? nodes.apply(head, nodes.apply(head, x, y), z)
                            : nodes.apply(head, y, nodes.apply(head, x, z)));
        }
    }

    public Laws(Nodes nodes, Definitions definitions) {
        this(nodes, definitions, new TermOrder(definitions));
    }

    private Laws(Nodes nodes, Definitions definitions, TermOrder order) {
        this.nodes = nodes;
        this.definitions = definitions;
        this.order = order;
    }

    Laws copy() {
        return keeping(lemmas);
    }

    /** Only some of the lemmas, in the same order. */
    Laws keeping(Collection<Node> kept) {
        Laws fewer = new Laws(nodes, definitions, order);
        lemmas.stream().filter(kept::contains).forEach(fewer::add);
        return fewer;
    }

    List<Law> at(Head head) {
        return byHead.getOrDefault(head, List.of());
    }

    Collection<Node> shapeLemmas(Head head) {
        return shapes.getOrDefault(head, Map.of()).values();
    }

    boolean commutes(Head head) {
        return shapes.getOrDefault(head, Map.of()).containsKey(Shape.COMMUTES);
    }

    Node commutativity(Head head) {
        return requireNonNull(shapes.getOrDefault(head, Map.of()).get(Shape.COMMUTES));
    }

    boolean sorts(Head head) {
        return shapeLemmas(head).size() == 3;
    }

    List<Head> lackingExchange() {
        return shapes.entrySet().stream()
                .filter(entry -> entry.getValue().keySet().equals(EnumSet.of(Shape.COMMUTES, Shape.ASSOCIATES)))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** A closed formula, which may be universal. */
    public void add(Node lemma) {
        add(lemma, true);
    }

    void add(Node lemma, boolean isForSolver) {
        if (lemma.size > Rewriter.LARGEST_TERM || !lemmas.add(lemma)) {
            return;
        }
        if (isForSolver) {
            instantiable.add(lemma);
        }
        List<Node> conditions = new ArrayList<>();
        Node conclusion = Syntactic.conclusionOf(lemma.kind == Kind.FORALL ? lemma.argument(0) : lemma, conditions);
        if (conclusion.kind != Kind.EQUAL) {
            boolean holds = conclusion.kind != Kind.NOT;
            add(lemma, conditions, holds ? conclusion : conclusion.argument(0), nodes.truth(holds), true);
            return;
        }
        for (int side = 0; side < 2; side++) {
            Node left = conclusion.argument(side);
            Node right = conclusion.argument(1 - side);
            if (!order.isGreater(right, left, true)) {
                add(lemma, conditions, left, right, order.isGreater(left, right, true));
            }
            if (conditions.isEmpty()) {
                noteShape(left, conclusion, lemma);
            }
        }
    }

    private void noteShape(Node side, Node equation, Node lemma) {
        Shape shape = shapeOf(side, equation, Kind.BOUND);
        if (shape != null) {
            shapes.computeIfAbsent(side.head, key -> new EnumMap<>(Shape.class)).putIfAbsent(shape, lemma);
        }
    }

    /** Whether a formula is one of the three laws that it lacks; rewriting may show it, and yet need it to sort. */
    boolean lacksShape(Node formula) {
        return formula.kind == Kind.EQUAL
                && formula.arguments().stream().anyMatch(side -> {
                    Shape shape = shapeOf(side, formula, Kind.VARIABLE);
                    return shape != null
                            && !shapes.getOrDefault(side.head, Map.of()).containsKey(shape);
                });
    }

    private @Nullable Shape shapeOf(Node side, Node equation, Kind variables) {
        List<Node> operands = Syntactic.leaves(side, variables);
        if (side.kind == Kind.FUNCTION
                && side.head.parameters.equals(List.of(side.type, side.type))
                && operands.stream().allMatch(operand -> operand.type == side.type)) {
            for (Shape shape : Shape.values()) {
                if (operands.size() == (shape == Shape.COMMUTES ? 2 : 3)
                        && shape.equation(nodes, side.head, operands).equals(equation)) {
                    return shape;
                }
            }
        }
        return null;
    }

    private void add(Node lemma, List<Node> conditions, Node left, Node right, boolean isOriented) {
        List<Type> variables = lemma.kind == Kind.FORALL ? lemma.head.parameters : List.of();
        if (left.kind != Kind.BOUND
                && !Syntactic.isConstructed(left)
                && Syntactic.leaves(left, Kind.BOUND).size() == variables.size()) {
            byHead.computeIfAbsent(left.head, key -> new ArrayList<>())
                    .add(new Law(new Rule(variables, left, conditions, right, lemma), isOriented));
        }
    }
}
