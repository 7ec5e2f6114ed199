package dev.relata.proofs.format.tip;

import dev.relata.proofs.format.smtlib.Signature;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An axiom in the form of an operation's equation: {@code guards imply left = right}, where the arguments on the left are
 * constructors and different variables. It says exactly what the axiom does.
 */
record StatedEquation(Node left, List<Node> guards, Node right) {
    /**
     * The equation that a conclusion gives under some conditions, if it reads like a case of a declared function.
     *
     * @param variables those for which it holds
     */
    static @Nullable StatedEquation of(
            Signature signature, ItemWriter writer, List<Node> variables, List<Node> conditions, Node conclusion) {
        Reading reading = new Reading(signature, writer, variables, conditions);
        if (conclusion.kind != Kind.EQUAL) {
            boolean holds = conclusion.kind != Kind.NOT;
            return reading.of(holds ? conclusion : conclusion.argument(0), signature.nodes.truth(holds));
        }
        StatedEquation forwards = reading.of(conclusion.argument(0), conclusion.argument(1));
        return forwards == null ? reading.of(conclusion.argument(1), conclusion.argument(0)) : forwards;
    }

    private record Reading(Signature signature, ItemWriter writer, List<Node> variables, List<Node> conditions) {
        @Nullable
        StatedEquation of(Node call, Node value) {
            if (call.kind != Kind.FUNCTION || !signature.rulesOf(call.head).isEmpty()) {
                return null;
            }
            Set<Node> bound = new HashSet<>();
            List<Node> guards = new ArrayList<>();
            Node left = signature.nodes.map(call, argument -> pattern(argument, bound, guards));
            if (guards.stream()
                    .flatMap(guard -> guard.subterms().stream())
                    .anyMatch(part -> part.kind == Kind.FUNCTION)) {
                return null;
            }
            guards.addAll(conditions);
            StatedEquation equation = new StatedEquation(left, List.copyOf(guards), value);
            boolean fits = equation.body()
                    .flatMap(term -> term.subterms().stream())
                    .noneMatch(part -> (variables.contains(part) && !bound.contains(part))
                            || (part.head == call.head && call.arguments().containsAll(part.arguments())));
            return fits ? equation : null;
        }

        /** What is no pattern becomes a new variable, which a guard compares with it. */
        private Node pattern(Node term, Set<Node> bound, List<Node> guards) {
            if (term.kind == Kind.CONSTRUCTOR) {
                return signature.nodes.map(term, field -> pattern(field, bound, guards));
            } else if (variables.contains(term) && bound.add(term)) {
                return term;
            }
            Node variable = writer.variable("x", term.type);
            guards.add(signature.nodes.equal(variable, term));
            return variable;
        }
    }

    /** All that is evaluated: the guards and the right side. */
    Stream<Node> body() {
        return Stream.concat(guards.stream(), Stream.of(right));
    }

    boolean callsItself() {
        return right.subterms().stream().anyMatch(part -> part.head == left.head);
    }

    /** Whether some call matches the patterns of both. */
    boolean overlaps(StatedEquation other) {
        return overlap(left, other.left);
    }

    private static boolean overlap(Node a, Node b) {
        return a.kind == Kind.VARIABLE
                || b.kind == Kind.VARIABLE
                || (a.head == b.head
                        && IntStream.range(0, a.arity()).allMatch(i -> overlap(a.argument(i), b.argument(i))));
    }
}
