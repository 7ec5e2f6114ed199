package dev.relata.proofs.rewrite;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Auxiliary;
import dev.relata.adt.theory.Quantification;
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

    /** The lemmas that the solver would be slow or unable to instantiate, so that it is done before the solver starts. */
    public final List<Eager> eager = new ArrayList<>();

    private final Map<Object, Seq<Law.Schema>> byFamily = new HashMap<>();

    private final Map<Head, Map<AlgebraicLaw, Node>> shapes = new LinkedHashMap<>();

    /** A universal lemma, and the part of its body at whose matches it is instantiated. */
    public record Eager(Node lemma, Node trigger) {}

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

        List<Node> conditions = new ArrayList<>();
        Node conclusion = Syntactic.conclusionOf(lemma.kind == Kind.FORALL ? lemma.argument(0) : lemma, conditions);
        int explained = explainedSide(conclusion);
        // Read backwards, an explanation would flood the solver with the calls that it explains away.
        if (isForSolver && (explained < 0 || !conditions.isEmpty())) {
            instantiable.add(lemma);
        }
        if (lemma.kind == Kind.FORALL) {
            eagerTriggers(conditions, conclusion).forEach(trigger -> eager.add(new Eager(lemma, trigger)));
        }
        if (conclusion.kind != Kind.EQUAL) {
            boolean holds = conclusion.kind != Kind.NOT;
            add(lemma, conditions, holds ? conclusion : conclusion.argument(0), nodes.truth(holds), true);
            return;
        } else if (explained >= 0 || givesTuple(conclusion, 0) || givesTuple(conclusion, 1)) {
            int side = explained >= 0 ? explained : givesTuple(conclusion, 0) ? 0 : 1;
            add(lemma, conditions, conclusion.argument(side), conclusion.argument(1 - side), true);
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

    /** The side of an equation that is a call of the theory's operations, if the other has only those of a proof; else -1. */
    private static int explainedSide(Node equation) {
        if (equation.kind != Kind.EQUAL
                || equation.subterms().stream().allMatch(part -> Auxiliary.behind(part.head.functor) == null)) {
            return -1;
        }
        int side = callsTheory(equation.argument(0)) ? 0 : 1;
        return equation.argument(side).kind == Kind.FUNCTION
                        && callsTheory(equation.argument(side))
                        && !callsTheory(equation.argument(1 - side))
                ? side
                : -1;
    }

    /** Whether a side of an equation is a call, and the other a tuple that does without that operation. */
    private static boolean givesTuple(Node equation, int side) {
        Node call = equation.argument(side);
        Node tuple = equation.argument(1 - side);
        return call.kind == Kind.FUNCTION
                && tuple.kind == Kind.CONSTRUCTOR
                && tuple.type.generators().size() == 1
                && tuple.subterms().stream().noneMatch(part -> part.head == call.head);
    }

    private static boolean callsTheory(Node term) {
        return term.subterms().stream()
                .anyMatch(part -> part.kind == Kind.FUNCTION && Auxiliary.behind(part.head.functor) == null);
    }

    /**
     * A quantifier must be opened in each instance. No trigger of the solver covers the parts in a condition such as
     * {@code split(xs) = (ys, zs)}. And it would unfold the calls in a sum before it came to a lemma about that sum.
     */
    private static List<Node> eagerTriggers(List<Node> conditions, Node conclusion) {
        if (conditions.stream().anyMatch(condition -> Quantification.isQuantifier(condition.head.functor))) {
            return List.of(conclusion);
        } else if (!conditions.isEmpty() && destructures(conditions.get(0))) {
            return conditions.subList(0, 1);
        }
        return conclusion.arguments().stream()
                .filter(side -> conclusion.kind == Kind.EQUAL && side.kind == Kind.ADD)
                .flatMap(sum -> sum.arguments().stream())
                .filter(summand -> Auxiliary.behind(summand.head.functor) != null && callsTheory(summand))
                .toList();
    }

    /** Whether a condition names the parts of a call's value. */
    public static boolean destructures(Node condition) {
        return condition.kind == Kind.EQUAL
                && condition.arguments().stream().anyMatch(side -> side.kind == Kind.FUNCTION)
                && condition.arguments().stream().anyMatch(side -> side.kind == Kind.CONSTRUCTOR && side.arity() > 0);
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
        if ((side.kind == Kind.FUNCTION || side.kind == Kind.MULTIPLY)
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
