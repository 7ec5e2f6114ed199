package dev.relata.proofs.rewrite;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import io.vavr.collection.Array;
import io.vavr.collection.Seq;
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
    /** The search for a proof leaves larger terms alone. */
    public static final int LARGEST_TERM = 3000;

    public final Nodes nodes;
    public final Definitions definitions;
    public final TermOrder order;
    public final Set<Node> lemmas = new LinkedHashSet<>();
    /** The lemmas that the solver gets; the others only rewrite. */
    public final List<Node> instantiable = new ArrayList<>();

    private final Map<Object, Seq<Law.Schema>> byFamily = new HashMap<>();

    private final Map<Head, Map<AlgebraicLaw, Node>> shapes = new LinkedHashMap<>();

    /** With all three, ordered rewriting sorts the operands of a head. */
    public enum AlgebraicLaw {
        COMMUTES,
        ASSOCIATES,
        EXCHANGES;

        public Node equation(Nodes nodes, Head head, List<Node> operands) {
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

    public Laws copy() {
        Laws copy = keeping(lemmas);
        copy.byFamily.putAll(byFamily);
        return copy;
    }

    /** Only some of the lemmas, in the same order. */
    public Laws keeping(Collection<Node> kept) {
        Laws fewer = new Laws(nodes, definitions, order);
        lemmas.stream().filter(kept::contains).forEach(fewer::add);
        return fewer;
    }

    /** The key of a head's laws, which all instances of a generic operation share. */
    public static Object familyOf(Head head) {
        return head.functor != null ? head.functor : head.isStandard() ? "" : head.name;
    }

    public Seq<Law.Schema> at(Head head) {
        return byFamily.getOrDefault(familyOf(head), Array.empty());
    }

    /** Adds a law that is tried before all earlier ones. */
    public void prefer(Object family, Law.Schema law) {
        byFamily.merge(family, Array.of(law), (earlier, first) -> first.appendAll(earlier));
    }

    public Collection<Node> shapeLemmas(Head head) {
        return shapes.getOrDefault(head, Map.of()).values();
    }

    public boolean commutes(Head head) {
        return shapes.getOrDefault(head, Map.of()).containsKey(AlgebraicLaw.COMMUTES);
    }

    public Node commutativity(Head head) {
        return requireNonNull(shapes.getOrDefault(head, Map.of()).get(AlgebraicLaw.COMMUTES));
    }

    public boolean sorts(Head head) {
        return shapeLemmas(head).size() == 3;
    }

    public List<Head> lackingExchange() {
        return shapes.entrySet().stream()
                .filter(entry ->
                        entry.getValue().keySet().equals(EnumSet.of(AlgebraicLaw.COMMUTES, AlgebraicLaw.ASSOCIATES)))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** A closed formula, which may be universal. */
    public void add(Node lemma) {
        add(lemma, true);
    }

    public void add(Node lemma, boolean isForSolver) {
        if (lemma.size > LARGEST_TERM || !lemmas.add(lemma)) {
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
        AlgebraicLaw shape = shapeOf(side, equation, Kind.BOUND);
        if (shape != null) {
            shapes.computeIfAbsent(side.head, key -> new EnumMap<>(AlgebraicLaw.class))
                    .putIfAbsent(shape, lemma);
        }
    }

    /** Whether a formula is one of the three laws that it lacks; rewriting may show it, and yet need it to sort. */
    public boolean lacksShape(Node formula) {
        return formula.kind == Kind.EQUAL
                && formula.arguments().stream().anyMatch(side -> {
                    AlgebraicLaw shape = shapeOf(side, formula, Kind.VARIABLE);
                    return shape != null
                            && !shapes.getOrDefault(side.head, Map.of()).containsKey(shape);
                });
    }

    private @Nullable AlgebraicLaw shapeOf(Node side, Node equation, Kind variables) {
        List<Node> operands = Syntactic.leaves(side, variables);
        if (side.kind == Kind.FUNCTION
                && side.head.parameters.equals(List.of(side.type, side.type))
                && operands.stream().allMatch(operand -> operand.type == side.type)) {
            for (AlgebraicLaw shape : AlgebraicLaw.values()) {
                if (operands.size() == (shape == AlgebraicLaw.COMMUTES ? 2 : 3)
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
            Law law = new Law(new DefiningRule(variables, left, conditions, right, lemma), isOriented, null);
            byFamily.put(familyOf(left.head), at(left.head).append(term -> law));
        }
    }
}
