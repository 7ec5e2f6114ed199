package dev.relata.proofs.format.smtlib;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A declared function, perhaps polymorphic, with an instance for each choice of its sort variables. */
final class DeclaredSymbol {
    final List<Type> variables;
    final List<Type> parameters;
    final Type result;
    private final Function<List<Type>, Instance> maker;
    /** How many symbols were declared before it. */
    int serial;

    /** A head to apply, or else a body to put the arguments into. */
    record Instance(Head head, @Nullable Node body) {
        Node apply(Nodes nodes, List<Node> arguments) {
            return body == null ? nodes.apply(head, arguments) : Binders.instantiate(nodes, body, arguments);
        }
    }

    /** The head gives the sorts, over the variables. */
    DeclaredSymbol(List<Type> variables, Head generic, Function<List<Type>, Instance> maker) {
        this.variables = variables;
        this.parameters = generic.parameters;
        this.result = generic.result;
        this.maker = maker;
    }

    static DeclaredSymbol of(Head head, @Nullable Node body) {
        Instance only = new Instance(head, body);
        return new DeclaredSymbol(List.of(), head, none -> only);
    }

    Instance at(List<Type> types) {
        return maker.apply(types);
    }

    /** The instance that takes these arguments and has this result, as far as that is given; null unless there is just one. */
    @Nullable
    Instance fitting(Sorts sorts, List<Node> arguments, @Nullable Type wanted, List<Type> given) {
        Map<Type, Type> chosen = variables.isEmpty() ? Map.of() : new HashMap<>(4);
        boolean fits = arguments.size() == parameters.size() && (given.isEmpty() || given.size() == variables.size());
        for (int i = 0; fits && i < given.size(); i++) {
            chosen.put(variables.get(i), given.get(i));
        }
        fits = fits && (wanted == null || match(sorts, result, wanted, chosen));
        // A whole number may stand for a real one, so those come last.
        for (int i = 0; fits && i < arguments.size(); i++) {
            fits = arguments.get(i).type == Type.INT
                    || sorts.openConstantOf(arguments.get(i).type) != null
                    || match(sorts, parameters.get(i), arguments.get(i).type, chosen);
        }
        for (int i = 0; fits && i < arguments.size(); i++) {
            fits = arguments.get(i).type != Type.INT
                    || match(sorts, parameters.get(i), Type.INT, chosen)
                    || match(sorts, parameters.get(i), Type.REAL, chosen);
        }
        if (!fits || chosen.size() < variables.size()) {
            return null;
        }
        List<Type> types = new ArrayList<>(variables.size());
        for (Type variable : variables) {
            types.add(requireNonNull(chosen.get(variable)));
        }
        return at(types);
    }

    private boolean match(Sorts sorts, Type pattern, Type type, Map<Type, Type> chosen) {
        if (variables.contains(pattern)) {
            Type before = chosen.putIfAbsent(pattern, type);
            return before == null || before == type;
        } else if (pattern.arguments.isEmpty()) {
            return pattern == type;
        }
        boolean fits = sorts.areOfOneFamily(pattern, type) && pattern.arguments.size() == type.arguments.size();
        for (int i = 0; fits && i < pattern.arguments.size(); i++) {
            fits = match(sorts, pattern.arguments.get(i), type.arguments.get(i), chosen);
        }
        return fits;
    }

    @Override
    public String toString() {
        return parameters.stream().map(type -> type.name).collect(Collectors.joining(" ", "(", ") " + result));
    }
}
