package dev.relata.proofs.smt.engine;

import static dev.relata.proofs.smt.engine.FunctionSorts.resultOf;
import static java.util.Objects.requireNonNull;

import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Rational;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Some values of each sort. An opaque sort counts as infinite, since a formula without quantifiers cannot bound it. */
public final class Inhabitants {
    private static final int MOST_SORTS = 2000;

    private final Nodes nodes;
    private final Map<Type, Node> least = new HashMap<>();
    private final Set<Type> finite = new HashSet<>(List.of(Type.BOOL));
    private final Map<Type, List<Node>> series = new HashMap<>();

    public Inhabitants(Nodes nodes) {
        this.nodes = nodes;
    }

    /** Whether the sort has a value; a badly founded data type has none. */
    public boolean isInhabited(Type type) {
        if (!least.containsKey(type)) {
            List<Type> reached = new ArrayList<>(type.reachable(MOST_SORTS));
            for (int i = 0; i < Math.min(reached.size(), MOST_SORTS); i++) {
                if (reached.get(i).shape == Type.Shape.FUNCTION && !reached.contains(resultOf(reached.get(i)))) {
                    reached.addAll(resultOf(reached.get(i)).reachable(MOST_SORTS));
                }
            }
            for (boolean changed = true; changed; ) {
                changed = false;
                for (int i = reached.size() - 1; i >= 0; i--) {
                    changed |= improve(reached.get(i));
                }
            }
        }
        return least.containsKey(type);
    }

    private boolean improve(Type type) {
        if (type.shape == Type.Shape.FUNCTION && !least.containsKey(resultOf(type))) {
            return false;
        } else if (type.shape != Type.Shape.DATA) {
            return least.putIfAbsent(type, type == Type.BOOL ? nodes.no : numbered(type, 0)) == null;
        }
        boolean changed = false;
        boolean isFinite = true;
        for (Head constructor : type.generators()) {
            isFinite &= finite.containsAll(constructor.parameters);
            if (least.keySet().containsAll(constructor.parameters)) {
                Node value = nodes.apply(constructor, fields(constructor));
                Node known = least.get(type);
                if (known == null || value.size < known.size) {
                    least.put(type, value);
                    changed = true;
                }
            }
        }
        return (isFinite && finite.add(type)) || changed;
    }

    private List<Node> fields(Head constructor) {
        List<Node> fields = new ArrayList<>();
        for (Type field : constructor.parameters) {
            fields.add(least(field));
        }
        return fields;
    }

    public Node least(Type type) {
        isInhabited(type);
        return requireNonNull(least.get(type));
    }

    /** A term of the sort that a written proof can have, as it cannot an element. */
    public Node someTerm(Type type) {
        return nodes.replace(least(type), part -> part.kind == Kind.ELEMENT ? nodes.anything(part.type) : null);
    }

    public boolean isFinite(Type type) {
        return isInhabited(type) && finite.contains(type);
    }

    /** A series that has infinitely many different values, for a sort that has. */
    public Node numbered(Type type, int number) {
        if (type.shape != Type.Shape.DATA) {
            return type.isNumeric() ? nodes.numeral(Rational.of(number), type) : nodes.element(number, type);
        }
        List<Node> known = series.computeIfAbsent(type, key -> new ArrayList<>(List.of(least(key))));
        while (known.size() <= number) {
            known.add(grown(type, known.size() - 1));
        }
        return known.get(number);
    }

    /** Varying a number or an element keeps the values small, so that is preferred to nesting. */
    private Node grown(Type type, int number) {
        Node grown = null;
        for (Head constructor : type.generators()) {
            for (int i = 0; i < constructor.parameters.size(); i++) {
                Type field = constructor.parameters.get(i);
                if (!isFinite(field) && (grown == null || field.shape != Type.Shape.DATA)) {
                    List<Node> fields = fields(constructor);
                    fields.set(i, numbered(field, number));
                    grown = nodes.apply(constructor, fields);
                }
            }
        }
        return requireNonNull(grown);
    }
}
