package dev.relata.proofs.induct;

import dev.relata.adt.theory.Closure;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A call on variables, seen as something that takes elements in and gives elements out.
 *
 * @param conditions if its value is a tuple, the equation that names the parts
 * @param inputs the arguments that hold elements
 * @param outputs the call, or those parts
 */
record Transfer(Node call, List<Node> conditions, List<Node> inputs, List<Node> outputs) {
    private static final int MOST_INPUTS = 4;

    /**
     * One for each operation that some terms call, in the order of the operations. An operation that is given a function
     * has one for each such function instead.
     *
     * @param reserved the variables that they must not use
     */
    static List<Transfer> of(
            List<Head> operations, List<Node> terms, Elements elements, Vocabulary vocabulary, List<Node> reserved) {
        Set<Node> calls = new LinkedHashSet<>();
        terms.forEach(term -> calls.addAll(term.subterms()));
        List<Transfer> transfers = new ArrayList<>();
        for (Head operation : operations) {
            List<Node> own = calls.stream()
                    .filter(call -> call.head == operation)
                    .map(call ->
                            vocabulary.onVariables(call, argument -> isFunction(argument, call, elements), reserved))
                    .distinct()
                    .toList();
            boolean takesFunction = !own.stream().allMatch(Transfer::isOnVariables);
            own.stream()
                    .filter(call -> !takesFunction || !isOnVariables(call))
                    .map(call -> of(call, elements, vocabulary, reserved))
                    .filter(transfer -> !transfer.inputs.isEmpty() && transfer.inputs.size() <= MOST_INPUTS)
                    .forEach(transfers::add);
        }
        // What takes a function apart, to apply it, moves no elements.
        Set<Type> functions = new HashSet<>();
        transfers.forEach(transfer -> transfer.call.arguments().stream()
                .filter(argument -> argument.kind != Kind.VARIABLE)
                .forEach(function -> functions.add(function.type)));
        transfers.removeIf(transfer -> transfer.inputs.stream().anyMatch(input -> functions.contains(input.type)));
        return transfers;
    }

    private static boolean isOnVariables(Node call) {
        return call.arguments().stream().allMatch(argument -> argument.kind == Kind.VARIABLE);
    }

    /** A function may also be a generator of a data type that stands for functions. No operation then takes two, or gives one. */
    private static boolean isFunction(Node argument, Node call, Elements elements) {
        return argument.head.functor instanceof Closure
                || (argument.kind == Kind.CONSTRUCTOR
                        && argument.type != call.type
                        && argument.type != elements.type
                        && argument.type.generators().size() > 3
                        && Collections.frequency(call.head.parameters, argument.type) == 1);
    }

    private static Transfer of(Node call, Elements elements, Vocabulary vocabulary, List<Node> reserved) {
        List<Node> inputs = call.arguments().stream()
                .filter(argument -> argument.kind == Kind.VARIABLE && elements.areIn(argument.type))
                .toList();
        if (call.type.shape != Type.Shape.DATA || call.type.generators().size() != 1) {
            return new Transfer(call, List.of(), inputs, elements.areIn(call.type) ? List.of(call) : List.of());
        }
        Node tuple = vocabulary
                .patterns(
                        call.type,
                        Stream.concat(reserved.stream(), Stream.of(call)).toList())
                .get(0);
        return new Transfer(
                call,
                List.of(vocabulary.nodes.equal(call, tuple)),
                inputs,
                tuple.arguments().stream()
                        .filter(part -> elements.areIn(part.type))
                        .toList());
    }

    /** The subsets of some terms, the smallest first. */
    static List<List<Node>> subsets(List<Node> terms) {
        return IntStream.range(0, 1 << terms.size())
                .mapToObj(mask -> IntStream.range(0, terms.size())
                        .filter(i -> (mask >> i & 1) != 0)
                        .mapToObj(terms::get)
                        .toList())
                .sorted(Comparator.comparingInt(List::size))
                .toList();
    }
}
